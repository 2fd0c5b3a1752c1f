//! Adds Boolean combinations of conditions to a [`SystemBuilder`].
//!
//! A combination becomes one table constraint if it is small. Otherwise its parts are reified with helpers, which are
//! auxiliary variables.

use itertools::Itertools;

use super::builder::{Strength, SystemBuilder};
use super::condition::Condition;
use super::form::{Form, too_large};
use super::linear::Linear;
use super::system::Meaning;
use super::values::Values;
use crate::error::Result;

/// A condition whose forms have more combinations of values than this is encoded with helpers, and not as one table.
const LARGEST_TABLE: u64 = 2_000;
/// At most this many forms of a condition are examined. Each counts as at least two values, so a condition with
/// this many is far too large for a table.
const MOST_FORMS: usize = 64;

impl SystemBuilder {
    /// Adds a Boolean combination of conditions as a constraint of the given strength.
    pub fn require(&mut self, condition: &Condition, strength: &Strength) -> Result<()> {
        match condition {
            Condition::Always(truth) => self.compare(&Form::default(), &Values::only((!truth).into()), strength),
            Condition::Among(form, allowed) => self.restrict(form, allowed, strength),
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
                    return self.condition_table(condition, &forms, strength);
                }
                let count = self.count(parts)?;
                let least = if matches!(condition, Condition::All(_)) { parts.len() as i64 } else { 1 };
                self.restrict(&count, &Values::at_least(least), strength)
            }
        }
    }

    /// The number of values in the form's range. A constant form counts as two, since a table's base must exceed its
    /// digit.
    fn width(&self, form: &Form) -> u64 {
        let (least, most) = self.range(form);
        most.abs_diff(least).saturating_add(1).max(2)
    }

    /// Adds the constraint that the form takes an allowed value, leaving out whatever its range already ensures.
    fn restrict(&mut self, form: &Form, allowed: &Values, strength: &Strength) -> Result<()> {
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
    fn condition_table(&mut self, condition: &Condition, forms: &[&Form], strength: &Strength) -> Result<()> {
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
        let table = self.tabulate(&shifted[0], &shifted[1..], |values| {
            let value_of = |form: &Form| {
                forms[1..].iter().position(|own| *own == form).map(|place| values[place] + shifts[place + 1])
            };
            condition.allowed(&value_of).shifted(-shifts[0])
        })?;
        self.restrict(&table.form, &table.allowed, strength)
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
        let bit = self.checked_helper((0, 1), Meaning::Whether(form.clone(), allowed.clone()))?;
        let holds = Condition::all(vec![Condition::among(&bit, &Values::only(1)), Condition::among(&form, &allowed)]);
        let fails = Condition::all(vec![
            Condition::among(&bit, &Values::only(0)),
            Condition::among(&form, &allowed.complement()),
        ]);
        let definition = Condition::any(vec![holds, fails]);
        let mut forms: Vec<&Form> = definition.forms().into_iter().unique().collect();
        forms.sort_by_key(|own| **own == bit);
        self.define_helper(|builder| builder.condition_table(&definition, &forms, &Strength::Required))?;
        Ok(bit)
    }

    /// Adds a helper that is constrained to equal the maximum of the forms, and returns it.
    pub fn largest(&mut self, forms: &[Form]) -> Result<Form> {
        let ranges = forms.iter().map(|form| self.range(form));
        let (least, most) = ranges.reduce(|a, b| (a.0.max(b.0), a.1.max(b.1))).ok_or_else(too_large)?;
        let is_distance = matches!(forms, [a, b] if a.clone().plus(1, b) == Ok(Form::default()));
        let largest = self
            .checked_helper((if is_distance { least.max(0) } else { least }, most), Meaning::Largest(forms.to_vec()))?;
        self.define_helper(|builder| {
            let mut equalities = Vec::new();
            for form in forms {
                let lead = largest.clone().plus(-1, form)?;
                builder.restrict(&lead, &Values::at_least(0), &Strength::Required)?;
                equalities.push(Condition::among(&lead, &Values::at_most(0)));
            }
            builder.require(&Condition::any(equalities), &Strength::Required)
        })?;
        Ok(largest)
    }
}
