//! Collects the constraints of a Sudoku's variant rules. Those on affine forms go to the [`SystemBuilder`] that models
//! use too, whose methods a rule calls through [`Constraints`]. All-different groups and restrictions of digits are kept
//! here, because the grid needs them to know a cell's peers and its domain.
//!
//! Invariant: the cells determine the value of every helper (auxiliary variable). So solutions can be counted and
//! compared by their cells alone.

use std::ops::{Deref, DerefMut};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::gesture::Gesture;
use super::placed::Placed;
use crate::constraints::builder::SystemBuilder;
use crate::constraints::system::{Computation, Meaning, System};
use crate::error::Result;
use crate::limits;
use crate::lists::pairs_of;
use crate::rational::Rational;
use crate::sudoku::geometry::Geometry;
use crate::sudoku::puzzle::Marks;

/// A constraint with its origin, which is the index of the placed rule that posted it. A rule on the whole grid has no
/// origin.
pub struct Sourced<T> {
    pub what: T,
    pub origin: Option<u32>,
}

pub struct Constraints<'a> {
    pub geometry: &'a Geometry,
    /// The all-different constraints, each as a set of variables.
    pub units: Vec<Sourced<Vec<usize>>>,
    pub pairs: Vec<Sourced<(usize, usize)>>,
    /// The domain restrictions, each as a cell with the only digits that it may hold.
    pub digits: Vec<Sourced<(usize, Marks)>>,
    /// Its variables are the cells, which are not yet named and may each hold any digit, and then the helpers.
    pub builder: SystemBuilder,
    /// A feature of the puzzle that other Sudoku programs may interpret differently, if it has one. Such a puzzle is
    /// neither imported from another site nor exported to f-puzzles.
    pub dispute: Option<&'static str>,
}

impl Deref for Constraints<'_> {
    type Target = SystemBuilder;

    fn deref(&self) -> &SystemBuilder {
        &self.builder
    }
}

impl DerefMut for Constraints<'_> {
    fn deref_mut(&mut self) -> &mut SystemBuilder {
        &mut self.builder
    }
}

impl<'a> Constraints<'a> {
    fn none(geometry: &'a Geometry) -> Self {
        let mut cells = System::on_numbers(std::iter::repeat_n(String::new(), geometry.cell_count()), geometry.side);
        (0..geometry.cell_count()).for_each(|_| cells.domains.push(1..=geometry.side as u32));
        let builder = SystemBuilder::new(cells);
        Self { geometry, units: Vec::new(), pairs: Vec::new(), digits: Vec::new(), builder, dispute: None }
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
            constraints.begin_rule(place);
            constraints.add(placed);
            limits::ROWS.check_so_far(constraints.pairs.len())?;
            constraints.check_size()?;
        }
        Ok(constraints)
    }

    fn add(&mut self, placed: &Placed) {
        if !placed.is_unfinished() {
            (placed.rule.0.constrain)(placed, self);
        }
    }

    fn sourced<T>(&mut self, what: T) -> Sourced<T> {
        Sourced { what, origin: self.origin() }
    }

    pub fn side(&self) -> i64 {
        self.geometry.side as i64
    }

    /// Posts an all-different constraint. No variable may be listed twice.
    pub fn all_differ(&mut self, variables: &[usize]) {
        let unit = self.sourced(variables.to_vec());
        self.units.push(unit);
    }

    /// Posts the constraint that two variables differ. They must not be the same variable.
    pub fn differ(&mut self, a: usize, b: usize) {
        let pair = self.sourced((a.min(b), a.max(b)));
        self.pairs.push(pair);
    }

    pub fn keep_digits(&mut self, cell: usize, is_kept: impl Fn(u8) -> bool) {
        let kept = (1..=self.geometry.side as u8).filter(|&digit| is_kept(digit)).collect();
        let restriction = self.sourced((cell, kept));
        self.digits.push(restriction);
    }

    /// Adds an auxiliary variable with the domain 1 to `values`, and returns its index. `value` computes it from the
    /// digits of `cells`. The rule must post constraints that allow it no other value.
    pub fn helper(
        &mut self,
        role: &str,
        values: usize,
        cells: &[usize],
        value: impl Fn(&[i64]) -> i64 + Send + Sync + RefUnwindSafe + 'static,
    ) -> usize {
        let name = format!("rule{}_{role}", self.origin().unwrap_or(0) + 1);
        let unless_blank = move |digits: &[i64]| if digits.contains(&0) { 0 } else { value(digits) };
        let meaning = Meaning::Computed(cells.to_vec(), Computation(Arc::new(unless_blank)));
        self.add_helper(Some(name), (1, values as i64), meaning)
    }

    /// Returns the cells' digits followed by each helper's value. A helper is 0, like a blank, until all its cells are
    /// filled.
    pub fn point(&self, digits: &[i64]) -> Vec<i64> {
        let mut point: Vec<Rational> = digits.iter().map(|&digit| digit.into()).collect();
        point.resize(digits.len() + self.system().helpers.len(), Rational::ZERO);
        self.system().settle_helpers(&mut point);
        point.iter().filter_map(Rational::to_i64).collect()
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
        let broken = self.system().linear.iter().filter(|linear| !linear.holds(&point)).map(|linear| linear.origin);
        clashes.chain(strays).chain(broken).next().map(|origin| Sourced { what: (), origin })
    }
}
