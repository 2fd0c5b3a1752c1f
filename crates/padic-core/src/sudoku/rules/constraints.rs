//! What rules ask of the cells, as constraints on affine forms. The all-different compiler makes the rows.
//!
//! Invariant: the cells fix the value of every helper. So solutions are counted and compared by their cells alone.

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

/// Something that a rule asks for, with the rule's place unless it is on the whole grid.
pub struct Asked<T> {
    pub what: T,
    pub origin: Option<u32>,
}

type ValueFromCells = Box<dyn Fn(&[i64]) -> i64>;

/// A further coefficient, with values from 1 up.
pub struct Helper {
    pub name: String,
    pub values: usize,
    cells: Vec<usize>,
    value: ValueFromCells,
}

pub struct Constraints<'a> {
    pub geometry: &'a Geometry,
    /// Sets of coefficients that all differ.
    pub units: Vec<Asked<Vec<usize>>>,
    pub pairs: Vec<Asked<(usize, usize)>>,
    /// Cells, with the only digits that they may hold.
    pub digits: Vec<Asked<(usize, Marks)>>,
    pub linear: Vec<Linear>,
    pub helpers: Vec<Helper>,
    /// Why other programs may read this puzzle otherwise. A puzzle from another site is refused for that.
    pub dispute: Option<&'static str>,
    origin: Option<u32>,
    /// About how many rows there will be, or fewer.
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

    /// Of every rule, beyond rows, columns and regions.
    pub fn of(geometry: &'a Geometry) -> Result<Self> {
        Self::of_some(geometry, |_| true)
    }

    /// Enough to know which cells are peers.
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
        // Moves of chess are listed cell by cell, whichever rule they come from.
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

    fn asked<T>(&self, what: T) -> Asked<T> {
        Asked { what, origin: self.origin }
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

    /// The coefficients are distinct, and their values must be.
    pub fn all_differ(&mut self, variables: &[usize]) {
        self.units.push(self.asked(variables.to_vec()));
    }

    /// The two are distinct.
    pub fn differ(&mut self, a: usize, b: usize) {
        self.size += 1;
        self.pairs.push(self.asked((a.min(b), a.max(b))));
    }

    pub fn keep_digits(&mut self, cell: usize, is_kept: impl Fn(u8) -> bool) {
        let kept = (1..=self.geometry.side as u8).filter(|&digit| is_kept(digit)).collect();
        self.digits.push(self.asked((cell, kept)));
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

    /// `a − b` is at least `gap`.
    pub fn exceeds(&mut self, a: usize, b: usize, gap: i64) {
        self.among(Form::difference(a, b), Values::at_least(gap));
    }

    /// `allowed` says what `first` may be, for each combination of values of the others.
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

    /// Where `guard` has one of the values `keys`, `form` has one of the values `allowed`.
    pub fn guard(&mut self, guard: Form, keys: Values, form: Form, allowed: Values) {
        if !form.terms.is_empty() {
            let allowed = |key: &[i64]| if keys.contains(key[0]) { allowed.clone() } else { Values::NONE.complement() };
            self.table(form, &[guard], allowed);
        } else if !allowed.contains(form.constant) {
            self.among(guard, keys.complement());
        }
    }

    /// A further coefficient, from 1 to `values`. `value` gives it from the digits of `cells`, and the rule's
    /// constraints must allow it no other.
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

    /// The cells' digits, and then each helper's value. That is 0, like a blank, until its cells are filled.
    pub fn point(&self, digits: &[i64]) -> Vec<i64> {
        let value = |helper: &Helper| {
            let own: Vec<i64> = helper.cells.iter().map(|&cell| digits[cell]).collect();
            if own.contains(&0) { 0 } else { (helper.value)(&own) }
        };
        digits.iter().copied().chain(self.helpers.iter().map(value)).collect()
    }

    /// Each pair that must differ, once for each time that it is asked.
    pub fn differences(&self) -> impl Iterator<Item = Asked<(usize, usize)>> {
        let in_units = self.units.iter().flat_map(|unit| {
            pairs_of(&unit.what).map(|(a, b)| Asked { what: (a.min(b), a.max(b)), origin: unit.origin })
        });
        in_units.chain(self.pairs.iter().map(|pair| Asked { what: pair.what, origin: pair.origin }))
    }

    /// The origin of something that a full grid breaks, if it breaks anything.
    pub fn first_broken(&self, digits: &[i64]) -> Option<Asked<()>> {
        let point = self.point(digits);
        let clashes =
            self.differences().filter(|pair| point[pair.what.0] == point[pair.what.1]).map(|pair| pair.origin);
        let strays =
            self.digits.iter().filter(|kept| !kept.what.1.has(point[kept.what.0] as u8)).map(|kept| kept.origin);
        let broken = self.linear.iter().filter(|linear| !linear.holds(&point)).map(|linear| linear.origin);
        clashes.chain(strays).chain(broken).next().map(|origin| Asked { what: (), origin })
    }
}
