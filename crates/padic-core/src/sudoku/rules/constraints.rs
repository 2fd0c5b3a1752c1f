//! Collects the constraints of a Sudoku's variant rules. Each rule calls the methods of [`Constraints`] to post
//! disequalities, domain restrictions and constraints on affine forms. `problem::sudoku` then compiles those to rows.
//!
//! Invariant: the cells determine the value of every helper (auxiliary variable). So solutions can be counted and
//! compared by their cells alone.

use super::gesture::Gesture;
use super::placed::Placed;
use crate::constraints::form::Form;
use crate::constraints::linear::{Linear, Relation};
use crate::constraints::table::TableConstraint;
use crate::constraints::values::{Run, Values};
use crate::error::Result;
use crate::limits;
use crate::lists::pairs_of;
use crate::sudoku::geometry::Geometry;
use crate::sudoku::puzzle::Marks;

/// A constraint with its origin, which is the index of the placed rule that posted it. A rule on the whole grid has no
/// origin.
pub struct Sourced<T> {
    pub what: T,
    pub origin: Option<u32>,
}

type ValueFromCells = Box<dyn Fn(&[i64]) -> i64>;

/// An auxiliary variable, whose domain is 1 to `values`, and whose value is a function of some cells.
pub struct Helper {
    pub name: String,
    pub values: usize,
    cells: Vec<usize>,
    value: ValueFromCells,
}

pub struct Constraints<'a> {
    pub geometry: &'a Geometry,
    /// The all-different constraints, each as a set of variables.
    pub units: Vec<Sourced<Vec<usize>>>,
    pub pairs: Vec<Sourced<(usize, usize)>>,
    /// The domain restrictions, each as a cell with the only digits that it may hold.
    pub digits: Vec<Sourced<(usize, Marks)>>,
    pub linear: Vec<Linear>,
    pub helpers: Vec<Helper>,
    /// A feature of the puzzle that other Sudoku programs may interpret differently, if it has one. Such a puzzle is
    /// neither imported from another site nor exported to f-puzzles.
    pub dispute: Option<&'static str>,
    origin: Option<u32>,
    /// A low estimate of the number of rows, which is checked against the limit as rules are added.
    size: usize,
}

impl<'a> Constraints<'a> {
    fn none(geometry: &'a Geometry) -> Self {
        Self {
            geometry,
            units: Vec::new(),
            pairs: Vec::new(),
            digits: Vec::new(),
            linear: Vec::new(),
            helpers: Vec::new(),
            dispute: None,
            origin: None,
            size: 0,
        }
    }

    /// Collects the constraints of every variant rule. Those of the rows, columns and regions are not included.
    pub fn of(geometry: &'a Geometry) -> Result<Self> {
        Self::of_some(geometry, |_| true)
    }

    /// Collects only the rules on the whole grid and the all-different groups, such as cages. That is enough to know
    /// which cells are peers.
    pub fn of_peers(geometry: &'a Geometry) -> Result<Self> {
        Self::of_some(geometry, |placed| placed.rule.gesture() == Gesture::Group)
    }

    pub fn of_one(geometry: &'a Geometry, placed: &Placed) -> Self {
        let mut constraints = Self::none(geometry);
        constraints.add(placed);
        constraints
    }

    fn of_some(geometry: &'a Geometry, is_wanted: fn(&Placed) -> bool) -> Result<Self> {
        limits::PLACED_RULES.check(geometry.placed.len())?;
        let mut constraints = Self::none(geometry);
        for &rule in &geometry.rules {
            constraints.add(&Placed::new(rule, &[], &[], geometry)?);
        }
        // The pairs of the anti-knight and anti-king rules are ordered by their first cell, whichever rule they come
        // from.
        constraints.pairs.sort_by_key(|pair| pair.what.0);
        for (place, placed) in (0..).zip(&geometry.placed).filter(|(_, placed)| is_wanted(placed)) {
            placed.check(geometry)?;
            constraints.origin = Some(place);
            constraints.add(placed);
            limits::ROWS.check(constraints.size)?;
        }
        Ok(constraints)
    }

    fn add(&mut self, placed: &Placed) {
        if !placed.is_unfinished() {
            (placed.rule.0.constrain)(placed, self);
        }
    }

    fn sourced<T>(&self, what: T) -> Sourced<T> {
        Sourced { what, origin: self.origin }
    }

    pub fn side(&self) -> i64 {
        self.geometry.side as i64
    }

    pub fn range_of(&self, variable: usize) -> Run {
        match variable.checked_sub(self.geometry.cell_count()) {
            Some(helper) => (1, self.helpers[helper].values as i64),
            None => (1, self.side()),
        }
    }

    /// Posts an all-different constraint. No variable may be listed twice.
    pub fn all_differ(&mut self, variables: &[usize]) {
        self.units.push(self.sourced(variables.to_vec()));
    }

    /// Posts the constraint that two variables differ. They must not be the same variable.
    pub fn differ(&mut self, a: usize, b: usize) {
        self.size += 1;
        self.pairs.push(self.sourced((a.min(b), a.max(b))));
    }

    pub fn keep_digits(&mut self, cell: usize, is_kept: impl Fn(u8) -> bool) {
        let kept = (1..=self.geometry.side as u8).filter(|&digit| is_kept(digit)).collect();
        self.digits.push(self.sourced((cell, kept)));
    }

    pub fn push(&mut self, linear: Linear) {
        let runs = if let Relation::Among(allowed) = &linear.relation { allowed.runs().len() } else { 1 };
        self.size += runs.max(1);
        if !(linear.terms.is_empty() && linear.holds(&[])) {
            self.linear.push(Linear { origin: self.origin, line: 0, ..linear });
        }
    }

    pub fn among(&mut self, form: Form, allowed: Values) {
        self.push(Linear::new(&form, &allowed));
    }

    pub fn equal(&mut self, form: Form, total: i64) {
        self.among(form, Values::only(total));
    }

    pub fn avoid(&mut self, form: Form, forbidden: impl IntoIterator<Item = i64>) {
        self.among(form, Values::from_iter(forbidden).complement());
    }

    /// Posts the constraint that `a − b` is at least `gap`.
    pub fn exceeds(&mut self, a: usize, b: usize, gap: i64) {
        self.among(Form::difference(a, b), Values::at_least(gap));
    }

    /// Posts a table constraint. For each combination of values of `others`, `allowed` gives the values that `first`
    /// may take.
    pub fn table(&mut self, first: Form, others: &[Form], allowed: impl Fn(&[i64]) -> Values) {
        let table = TableConstraint::new(&first, others, &|variable| self.range_of(variable), allowed);
        let table = table.expect("a grid's numbers are small");
        self.among(table.form, table.allowed);
    }

    pub fn pair_table(&mut self, a: usize, b: usize, is_allowed: impl Fn(i64, i64) -> bool) {
        let digits = 1..=self.side();
        self.table(Form::variable(a), &[Form::variable(b)], |other| {
            digits.clone().filter(|&own| is_allowed(own, other[0])).collect()
        });
    }

    /// Posts an implication: if `guard` takes one of the values `keys`, then `form` must take one of the values
    /// `allowed`.
    pub fn guard(&mut self, guard: Form, keys: Values, form: Form, allowed: Values) {
        if !form.terms.is_empty() {
            let allowed = |key: &[i64]| if keys.contains(key[0]) { allowed.clone() } else { Values::NONE.complement() };
            self.table(form, &[guard], allowed);
        } else if !allowed.contains(form.constant) {
            self.among(guard, keys.complement());
        }
    }

    /// Adds an auxiliary variable with the domain 1 to `values`, and returns its index. `value` computes it from the
    /// digits of `cells`. The rule must post constraints that allow it no other value.
    pub fn helper(
        &mut self,
        role: &str,
        values: usize,
        cells: &[usize],
        value: impl Fn(&[i64]) -> i64 + 'static,
    ) -> usize {
        let name = format!("rule{}_{role}", self.origin.unwrap_or(0) + 1);
        self.helpers.push(Helper { name, values, cells: cells.to_vec(), value: Box::new(value) });
        self.geometry.cell_count() + self.helpers.len() - 1
    }

    /// Returns the cells' digits followed by each helper's value. A helper is 0, like a blank, until all its cells are
    /// filled.
    pub fn point(&self, digits: &[i64]) -> Vec<i64> {
        let value = |helper: &Helper| {
            let own: Vec<i64> = helper.cells.iter().map(|&cell| digits[cell]).collect();
            if own.contains(&0) { 0 } else { (helper.value)(&own) }
        };
        digits.iter().copied().chain(self.helpers.iter().map(value)).collect()
    }

    /// Returns each pair that must differ, once for each constraint that requires it.
    pub fn differences(&self) -> impl Iterator<Item = Sourced<(usize, usize)>> {
        let in_units = self.units.iter().flat_map(|unit| {
            pairs_of(&unit.what).map(|(a, b)| Sourced { what: (a.min(b), a.max(b)), origin: unit.origin })
        });
        in_units.chain(self.pairs.iter().map(|pair| Sourced { what: pair.what, origin: pair.origin }))
    }

    /// Returns the origin of a constraint that a filled grid breaks, or `None` if it breaks none.
    pub fn first_broken(&self, digits: &[i64]) -> Option<Sourced<()>> {
        let point = self.point(digits);
        let clashes =
            self.differences().filter(|pair| point[pair.what.0] == point[pair.what.1]).map(|pair| pair.origin);
        let strays =
            self.digits.iter().filter(|kept| !kept.what.1.has(point[kept.what.0] as u8)).map(|kept| kept.origin);
        let broken = self.linear.iter().filter(|linear| !linear.holds(&point)).map(|linear| linear.origin);
        clashes.chain(strays).chain(broken).next().map(|origin| Sourced { what: (), origin })
    }
}
