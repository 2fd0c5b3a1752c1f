//! Builds a constraint [`System`] from the constraints of a model, one at a time.
//!
//! Every constraint is reduced to the shape "a linear form takes one of these values". A Boolean combination of such
//! conditions becomes one table constraint if it is small. Otherwise its parts are reified with helpers, which are
//! auxiliary variables.
//!
//! Invariant: a broken soft constraint violates exactly one row, and so costs exactly its weight. A broken required
//! constraint may violate more. Required constraints determine the value of each helper, so helpers add no solutions.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use itertools::Itertools;

use super::condition::Condition;
use super::form::{Form, too_large};
use super::linear::{Linear, Relation};
use super::objective::LinearObjective;
use super::system::{Helper, Meaning, Pair, System};
use super::table::TableConstraint;
use super::values::{Run, Values};
use crate::error::{Error, Result};
use crate::limits;
use crate::rational::Rational;

/// A condition whose forms have more combinations of values than this is encoded with helpers, and not as one table.
const LARGEST_TABLE: u64 = 2_000;
/// At most this many forms of a condition are examined. Each counts as at least two values, so a condition with
/// this many is far too large for a table.
const MOST_FORMS: usize = 64;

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
    iteration: String,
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
        self.iteration = iteration;
        self.origin = None;
    }

    fn origin(&mut self) -> u32 {
        let origins = &mut self.system.origins;
        *self.origin.get_or_insert_with(|| {
            origins.push((self.line, self.iteration.as_str().into()));
            origins.len() as u32 - 1
        })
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
            ([], _) if linear.holds(&[]) => Ok(()),
            _ => self.add_linear(linear, strength),
        }
    }

    /// Adds a Boolean combination of conditions as a constraint of the given strength.
    pub fn require(&mut self, condition: &Condition, strength: &Strength) -> Result<()> {
        match condition {
            Condition::Always(truth) => self.compare(&Form::default(), &Values::only((!truth).into()), strength),
            Condition::Among(form, allowed) => self.among(form, allowed, strength),
            Condition::All(parts) if *strength == Strength::Required => {
                parts.iter().try_for_each(|part| self.require(part, strength))
            }
            Condition::All(parts) | Condition::Any(parts) => {
                let forms: Vec<&Form> = condition
                    .forms()
                    .into_iter()
                    .unique()
                    .take(MOST_FORMS)
                    .sorted_by_key(|form| self.width(form))
                    .rev()
                    .collect();
                if forms.iter().map(|form| self.width(form)).fold(1, u64::saturating_mul) <= LARGEST_TABLE
                    && forms.len() < MOST_FORMS
                {
                    return self.table(condition, &forms, strength);
                }
                let count = self.count(parts)?;
                let least = if matches!(condition, Condition::All(_)) { parts.len() as i64 } else { 1 };
                self.among(&count, &Values::at_least(least), strength)
            }
        }
    }

    fn range(&self, form: &Form) -> Run {
        form.range(&|variable| self.system.range_of(variable))
    }

    /// The number of values in the form's range. A constant form counts as two, since a table's base must exceed its
    /// digit.
    fn width(&self, form: &Form) -> u64 {
        let (least, most) = self.range(form);
        most.abs_diff(least).saturating_add(1).max(2)
    }

    fn among(&mut self, form: &Form, allowed: &Values, strength: &Strength) -> Result<()> {
        let range = self.range(form);
        if allowed.complement().within(range) == Values::NONE {
            return Ok(());
        }
        let within = allowed.within(range);
        let is_plain = matches!(allowed.runs(), [_]) && within.single().is_none();
        let allowed = if is_plain { allowed } else { &within };
        self.add_linear(Linear::new(form, allowed), strength)
    }

    /// Adds the condition as one table constraint on its forms, of which the widest must come first.
    fn table(&mut self, condition: &Condition, forms: &[&Form], strength: &Strength) -> Result<()> {
        // A form whose range is far from 0 is shifted towards 0, to keep the table's bases small.
        let shift = |form: &Form| match self.range(form) {
            (least @ 2.., _) => least,
            (_, most @ ..0) => most,
            _ => 0,
        };
        let shifts: Vec<i64> = forms.iter().map(|form| shift(form)).collect();
        let shifted: Vec<Form> = forms
            .iter()
            .zip(&shifts)
            .map(|(&form, &shift)| form.clone().plus(-1, &Form::number(shift)))
            .collect::<Result<_>>()?;
        let table =
            TableConstraint::new(&shifted[0], &shifted[1..], &|variable| self.system.range_of(variable), |values| {
                let value_of = |form: &Form| {
                    forms[1..].iter().position(|own| *own == form).map(|place| values[place] + shifts[place + 1])
                };
                condition.allowed(&value_of).shifted(-shifts[0])
            })?;
        self.among(&table.form, &table.allowed, strength)
    }

    fn helper(&mut self, (least, most): Run, meaning: Meaning) -> Result<Form> {
        self.helper_rows = self
            .helper_rows
            .saturating_add(usize::try_from(most.abs_diff(least)).map_or(usize::MAX, |gap| gap.saturating_add(1)));
        limits::ROWS.check_so_far(self.helper_rows)?;
        let variable = self.system.names.len() + self.system.helpers.len();
        limits::VARIABLES.check_so_far(variable + 1)?;
        self.system.helpers.push(Helper { range: (least, most), line: self.line, meaning });
        Ok(Form::variable(variable))
    }

    /// Returns a form that counts how many of the conditions hold.
    fn count(&mut self, parts: &[Condition]) -> Result<Form> {
        parts.iter().try_fold(Form::default(), |count, part| count.plus(1, &self.indicator(part)?))
    }

    /// Reifies a condition: returns a form that is 1 where the condition holds, and 0 where it does not. A helper is
    /// added only if no existing form will do.
    pub fn indicator(&mut self, condition: &Condition) -> Result<Form> {
        let (form, allowed) = match condition {
            Condition::Always(truth) => return Ok(Form::number((*truth).into())),
            Condition::Among(form, allowed) => (form.clone(), allowed.clone()),
            Condition::All(parts) => (self.count(parts)?, Values::at_least(parts.len() as i64)),
            Condition::Any(parts) => (self.count(parts)?, Values::at_least(1)),
        };
        let (least, most) = self.range(&form);
        let is_bit = most.abs_diff(least) <= 1;
        match (is_bit, allowed.contains(least), allowed.contains(most)) {
            (true, false, true) => return form.plus(-1, &Form::number(least)),
            (true, true, false) => return Form::number(most).plus(-1, &form),
            _ => {}
        }
        let bit = self.helper((0, 1), Meaning::Whether(form.clone(), allowed.clone()))?;
        let holds = Condition::all(vec![Condition::among(&bit, &Values::only(1)), Condition::among(&form, &allowed)]);
        let fails = Condition::all(vec![
            Condition::among(&bit, &Values::only(0)),
            Condition::among(&form, &allowed.complement()),
        ]);
        let definition = Condition::any(vec![holds, fails]);
        let mut forms: Vec<&Form> = definition.forms().into_iter().unique().collect();
        forms.sort_by_key(|own| **own == bit);
        self.define_helper(|builder| builder.table(&definition, &forms, &Strength::Required))?;
        Ok(bit)
    }

    fn define_helper(&mut self, add_constraints: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let was_defining = std::mem::replace(&mut self.is_defining_helper, true);
        let result = add_constraints(self);
        self.is_defining_helper = was_defining;
        result
    }

    /// Adds a helper that is constrained to equal the maximum of the forms, and returns it.
    pub fn largest(&mut self, forms: &[Form]) -> Result<Form> {
        let ranges = forms.iter().map(|form| self.range(form));
        let (least, most) = ranges.reduce(|a, b| (a.0.max(b.0), a.1.max(b.1))).ok_or_else(too_large)?;
        let is_distance = matches!(forms, [a, b] if a.clone().plus(1, b) == Ok(Form::default()));
        let largest =
            self.helper((if is_distance { least.max(0) } else { least }, most), Meaning::Largest(forms.to_vec()))?;
        self.define_helper(|builder| {
            let mut equalities = Vec::new();
            for form in forms {
                let lead = largest.clone().plus(-1, form)?;
                builder.among(&lead, &Values::at_least(0), &Strength::Required)?;
                equalities.push(Condition::among(&lead, &Values::at_most(0)));
            }
            builder.require(&Condition::any(equalities), &Strength::Required)
        })?;
        Ok(largest)
    }

    fn add_linear(&mut self, linear: Linear, strength: &Strength) -> Result<()> {
        let runs = if let Relation::Among(allowed) = &linear.relation { allowed.runs().len() } else { 1 };
        self.size += (linear.terms.len().div_ceil(2) * runs.max(1)) as u64;
        let origin = Some(self.origin());
        let defines_helper = self.is_defining_helper;
        self.system.linear.push(Linear {
            weight: strength.weight(),
            line: self.line,
            origin,
            defines_helper,
            ..linear
        });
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
        self.system.pair_origins.push((place, origin));
        self.check_size()
    }

    fn check_size(&self) -> Result<()> {
        limits::ROWS.check_so_far(self.system.domains.total() + self.system.pairs.len() + self.system.linear.len())?;
        limits::TERMS.check_so_far(2 * self.size)
    }

    /// Returns the finished system. If the model uses no arithmetic, only the identity of its values matters, so they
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
