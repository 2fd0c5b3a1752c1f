//! Builds a constraint [`System`] one constraint at a time, for the model language and for a Sudoku's rules alike.
//!
//! Every constraint is reduced to the shape "a linear form takes one of these values". `reification.rs` does that for
//! Boolean combinations of conditions, and `devices.rs` for tables and guards.
//!
//! Invariant: a broken soft constraint violates exactly one row, and so costs exactly its weight. A broken required
//! constraint may violate more. Required constraints determine the value of each helper, so helpers add no solutions.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::form::Form;
use super::linear::{Linear, Relation};
use super::objective::LinearObjective;
use super::system::{Helper, Meaning, Pair, System};
use super::table::TableConstraint;
use super::values::{Run, Values};
use crate::error::{Error, Result};
use crate::limits;
use crate::rational::Rational;

/// Whether a constraint is soft, with a weight, or required. The order puts heavier weights later, and `Required` last.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    Soft(Rational),
    Required,
}

impl Strength {
    /// Returns the weight to store. A required constraint gets the placeholder 0, because its real weight depends on
    /// all the others. [`System::weigh_the_required`] replaces it at the end.
    fn weight(&self) -> Rational {
        if let Self::Soft(weight) = self { weight.clone() } else { Rational::ZERO }
    }
}

#[derive(Default)]
pub struct SystemBuilder {
    system: System,
    pair_places: HashMap<(u32, u32), usize>,
    /// An estimate of half the number of terms so far, which is checked against the limit on terms.
    size: u64,
    helper_rows: usize,
    line: u32,
    /// The loop iteration of a model's statement, until its first constraint has given it an origin.
    new_iteration: Option<String>,
    origin: Option<u32>,
    /// Whether the constraints now being added are those that fix a helper.
    is_defining_helper: bool,
}

impl SystemBuilder {
    /// Starts from a system that has its variables and domains, but no constraints yet.
    pub fn new(system: System) -> Self {
        Self { system, ..Self::default() }
    }

    /// Records that the constraints added next come from this source line and this loop iteration. `iteration` is empty
    /// outside a loop.
    pub fn begin(&mut self, line: usize, iteration: String) {
        self.line = line as u32;
        self.new_iteration = Some(iteration);
    }

    /// Records that the constraints added next come from the rule with this index, which has no source line.
    pub fn begin_rule(&mut self, index: u32) {
        self.origin = Some(index);
    }

    /// The [origin](crate::frame::Row::origins) of the constraints now being added, if they have one.
    pub fn origin(&mut self) -> Option<u32> {
        if let Some(iteration) = self.new_iteration.take() {
            self.origin = Some(self.system.origins.len() as u32);
            self.system.origins.push((self.line, iteration.into()));
        }
        self.origin
    }

    /// The system as it has been built so far.
    pub fn system(&self) -> &System {
        &self.system
    }

    pub fn set_goal(&mut self, goal: LinearObjective) -> Result<()> {
        if self.system.goal.is_some() {
            return Err(Error::new("this is a second objective; add the two up, each times its importance"));
        }
        self.system.goal = Some(goal);
        Ok(())
    }

    /// Adds the constraint that `gap`, the difference of a comparison's two sides, takes an allowed value. The form is
    /// not normalised, so the rows show it as the user wrote it.
    pub fn compare(&mut self, gap: &Form, allowed: &Values, strength: &Strength) -> Result<()> {
        let linear = Linear::new(gap, allowed);
        match (&linear.terms[..], &linear.relation) {
            (&[(a, 1), (b, -1)] | &[(b, -1), (a, 1)], Relation::Unequal(0)) => self.add_pair(a, b, strength),
            _ => self.add_linear(linear, strength),
        }
    }

    pub(super) fn range(&self, form: &Form) -> Run {
        form.range(&|variable| self.system.range_of(variable))
    }

    /// Combines several forms into one. For each combination of values of `others`, `allowed` gives the values that
    /// `first` may take.
    pub(super) fn tabulate(
        &self,
        first: &Form,
        others: &[Form],
        allowed: impl Fn(&[i64]) -> Values,
    ) -> Result<TableConstraint> {
        TableConstraint::new(first, others, &|variable| self.system.range_of(variable), allowed)
    }

    /// Adds a helper, and returns its index. The caller must add constraints that allow it only the value of its meaning.
    pub fn add_helper(&mut self, name: Option<String>, range: Run, meaning: Meaning) -> usize {
        self.helper_rows = self
            .helper_rows
            .saturating_add(usize::try_from(range.1.abs_diff(range.0)).map_or(usize::MAX, |gap| gap.saturating_add(1)));
        self.system.helpers.push(Helper { name, range, line: self.line, meaning });
        self.system.names.len() + self.system.helpers.len() - 1
    }

    /// As [`Self::add_helper`], for a helper with no name, whose range follows from the user's numbers and may be huge.
    pub(super) fn checked_helper(&mut self, range: Run, meaning: Meaning) -> Result<Form> {
        let variable = self.add_helper(None, range, meaning);
        limits::ROWS.check_so_far(self.helper_rows)?;
        limits::VARIABLES.check_so_far(variable + 1)?;
        Ok(Form::variable(variable))
    }

    /// Marks the constraints that `add_constraints` adds as those that fix a helper.
    pub(super) fn define_helper(&mut self, add_constraints: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let was_defining = std::mem::replace(&mut self.is_defining_helper, true);
        let result = add_constraints(self);
        self.is_defining_helper = was_defining;
        result
    }

    /// Adds a constraint at its own weight, unless it has no variable and is true.
    pub fn post(&mut self, linear: Linear) {
        if linear.terms.is_empty() && linear.holds(&[]) {
            return;
        }
        let runs = if let Relation::Among(allowed) = &linear.relation { allowed.runs().len() } else { 1 };
        self.size += (linear.terms.len().div_ceil(2) * runs.max(1)) as u64;
        let origin = self.origin();
        self.system.linear.push(Linear { line: self.line, origin, defines_helper: self.is_defining_helper, ..linear });
    }

    pub(super) fn add_linear(&mut self, linear: Linear, strength: &Strength) -> Result<()> {
        self.post(Linear { weight: strength.weight(), ..linear });
        self.check_size()
    }

    /// Adds the constraint that two variables differ. A pair that is stated twice counts once, with the greater of the
    /// two strengths.
    fn add_pair(&mut self, left: usize, right: usize, strength: &Strength) -> Result<()> {
        let pair = Pair { left: left as u32, right: right as u32, weight: strength.weight(), line: self.line };
        let origin = self.origin();
        self.size += 1;
        let pairs = &mut self.system.pairs;
        let place = match self.pair_places.entry((pair.left.min(pair.right), pair.left.max(pair.right))) {
            Entry::Occupied(place) => {
                let kept = &mut pairs[*place.get()];
                let is_greater = !kept.weight.is_zero() && *strength > Strength::Soft(kept.weight.clone());
                let other = if is_greater { std::mem::replace(kept, pair) } else { pair };
                self.system.restated.push((*place.get(), other.line));
                *place.get()
            }
            Entry::Vacant(place) => {
                pairs.push(pair);
                *place.insert(pairs.len() - 1)
            }
        };
        self.system.pair_origins.extend(origin.map(|origin| (place, origin)));
        self.check_size()
    }

    /// Returns an error if the system is already past the limit on rows or on terms.
    pub fn check_size(&self) -> Result<()> {
        limits::ROWS.check_so_far(self.system.domains.total() + self.system.pairs.len() + self.system.linear.len())?;
        limits::TERMS.check_so_far(2 * self.size)
    }

    pub fn into_system(self) -> System {
        self.system
    }

    /// Returns the finished system of a model. If the model uses no arithmetic, only the identity of its values matters, so they
    /// are renumbered from 1.
    pub fn finish(self, has_arithmetic: bool) -> System {
        let mut system = self.system;
        if !has_arithmetic {
            system.relabel();
        }
        system.weigh_the_required();
        system
    }
}
