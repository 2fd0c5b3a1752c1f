//! Evaluates the Boolean expressions of a model (comparisons, `in`, connectives and `alldifferent`) to a [`Condition`],
//! which is a Boolean combination of constraints on linear forms.

use itertools::Itertools;

use super::arithmetic::no_value;
use super::scope::Scope;
use super::syntax::{Expression, Function, Kind, Sign};
use super::value::Value;
use crate::constraints::condition::Condition;
use crate::constraints::form::{Form, too_large};
use crate::constraints::values::Values;
use crate::error::{Error, Result};
use crate::limits::{self, STEPS_FOR_AN_ITEM};
use crate::text::excerpt;

/// The steps of work charged for each term in the sides of an `iff`. It copies both sides, so nesting doubles the size.
const STEPS_FOR_AN_IFF_TERM: usize = 50;

impl Sign {
    fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Self::Equal => left == right,
            Self::Unequal => left != right,
            Self::AtMost => left <= right,
            Self::AtLeast => left >= right,
            Self::Below => left < right,
            Self::Above => left > right,
        }
    }

    /// Returns the values of `left - right` for which the comparison holds.
    pub fn allowed(self) -> Values {
        match self {
            Self::Equal => Values::only(0),
            Self::Unequal => Values::of_runs([(i64::MIN, -1), (1, i64::MAX)]),
            Self::AtMost => Values::at_most(0),
            Self::AtLeast => Values::at_least(0),
            Self::Below => Values::at_most(-1),
            Self::Above => Values::at_least(1),
        }
    }
}

impl<'a> Scope<'a> {
    pub fn condition(&mut self, expression: &Expression<'a>) -> Result<Condition> {
        self.spend(1).and_then(|()| self.condition_unplaced(expression)).map_err(|error| expression.at.place(error))
    }

    fn condition_unplaced(&mut self, expression: &Expression<'a>) -> Result<Condition> {
        match &expression.kind {
            Kind::Chain(sides, signs) => {
                if let [left, right] = &sides[..]
                    && let Some(left) = self.quick_number(left)
                    && let Some(right) = self.quick_number(right)
                {
                    return Ok(Condition::Always(signs[0].holds(left, right)));
                }
                let sides: Vec<Value> = sides.iter().map(|side| self.evaluate(side)).collect::<Result<_>>()?;
                let links = sides.windows(2).zip(signs).map(|(sides, &sign)| self.compare(&sides[0], sign, &sides[1]));
                links.collect::<Result<_>>().map(Condition::all)
            }
            Kind::In { sides, is_denied } => {
                let subject = self.evaluate(&sides[0])?;
                let membership = self.membership(subject, &sides[1])?;
                Ok(if *is_denied { membership.negated() } else { membership })
            }
            Kind::Not(inner) => Ok(self.condition(inner)?.negated()),
            Kind::And(parts) => self.until_settled(parts, false).map(Condition::all),
            Kind::Or(parts) => self.until_settled(parts, true).map(Condition::any),
            Kind::Implies(sides) => match self.condition(&sides[0])? {
                Condition::Always(false) => Ok(Condition::Always(true)),
                premise => Ok(Condition::any(vec![premise.negated(), self.condition(&sides[1])?])),
            },
            Kind::Iff(sides) => {
                let both = vec![self.condition(&sides[0])?, self.condition(&sides[1])?];
                self.spend(both.iter().map(Condition::size).sum::<usize>() * STEPS_FOR_AN_IFF_TERM)?;
                let neither = both.iter().cloned().map(Condition::negated).collect();
                Ok(Condition::any(vec![Condition::all(both), Condition::all(neither)]))
            }
            Kind::Call(Function::AllDifferent, arguments) => {
                let members = self.members(arguments)?;
                self.spend(members.len().saturating_pow(2).saturating_mul(STEPS_FOR_AN_ITEM))?;
                let pairs = members.iter().tuple_combinations().map(|(a, b)| self.compare(a, Sign::Unequal, b));
                pairs.collect::<Result<_>>().map(Condition::all)
            }
            Kind::Call(function @ (Function::All | Function::Any), arguments) => {
                let parts = self
                    .arguments(arguments)?
                    .into_iter()
                    .map(|part| self.as_condition(part))
                    .collect::<Result<_>>()?;
                Ok(if *function == Function::All { Condition::all(parts) } else { Condition::any(parts) })
            }
            _ => self.evaluate(expression).and_then(|value| self.as_condition(value)),
        }
    }

    fn as_condition(&self, value: Value) -> Result<Condition> {
        let variable = match value {
            Value::Truth(condition) => return Ok(condition),
            Value::Quantity(quantity) if quantity.names == 0 => quantity.form.lone_variable(),
            _ => None,
        };
        let example = match variable.and_then(|variable| self.domains.variables.list.get(variable)) {
            Some(name) => format!("{} = 1", excerpt(name)),
            None => "x = 3 or x = 4".to_owned(),
        };
        Err(Error::new(format!("found a number, expected a condition with a relation of its own, as in \"{example}\"")))
    }

    /// Evaluates the operands of `and` or `or`, and stops after one that has the fixed value `settling`. This short
    /// circuit keeps `i = 1 or x[i - 1] < x[i]` from looking up `x[0]`.
    fn until_settled(&mut self, parts: &[Expression<'a>], settling: bool) -> Result<Vec<Condition>> {
        let mut conditions: Vec<Condition> = Vec::new();
        for part in parts {
            if conditions.last().and_then(Condition::as_fixed) != Some(settling) {
                conditions.push(self.condition(part)?);
            }
        }
        Ok(conditions)
    }

    /// Evaluates the arguments of an `alldifferent`, each to a linear form.
    pub fn members(&mut self, arguments: &[Expression<'a>]) -> Result<Vec<Value>> {
        let members = self.arguments(arguments)?;
        let count = members.len() as u64;
        limits::ROWS.check(count * count.saturating_sub(1) / 2)?;
        members.into_iter().map(|member| self.quantity(member).map(Value::Quantity)).collect()
    }

    /// Whether the sides are two variables, or a variable and a domain value. Testing such sides for equality needs no
    /// arithmetic, so it works for named values too.
    pub fn are_plain(&self, left: &Value, right: &Value) -> bool {
        let is_variable =
            |value: &Value| matches!(value, Value::Quantity(quantity) if quantity.form.lone_variable().is_some());
        let is_value = |value: &Value| match value {
            Value::Quantity(quantity) if quantity.form.terms.is_empty() && quantity.names == 1 => true,
            _ => value.as_number().is_some_and(|number| self.domains.values.find(&number.to_string()).is_some()),
        };
        (is_variable(left) && (is_variable(right) || is_value(right))) || (is_value(left) && is_variable(right))
    }

    /// Returns the linear form `left - right`. The caller handles an absolute value that is compared with a number.
    pub fn gap(&mut self, left: &Value, sign: Sign, right: &Value) -> Result<Form> {
        let gap = match (left, right) {
            // An `alldifferent` calls this for every pair, so the usual case is written to copy only one side.
            (Value::Quantity(left), Value::Quantity(right)) => {
                self.spend(left.form.terms.len() + right.form.terms.len())?;
                Value::Quantity(left.clone().plus(-1, right)?)
            }
            _ => self.total(vec![(1, left.clone()), (-1, right.clone())])?,
        };
        if matches!(sign, Sign::Equal | Sign::Unequal) && self.are_plain(left, right) {
            return Ok(self.quantity(gap)?.form);
        }
        self.size(gap)
    }

    pub fn compare(&mut self, left: &Value, sign: Sign, right: &Value) -> Result<Condition> {
        if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
            return Ok(Condition::Always(sign.holds(left, right)));
        }
        if is_distance_and_number(left, right) {
            let gap = self.total(vec![(1, left.clone()), (-1, right.clone())])?;
            return self.among(gap, &sign.allowed());
        }
        Ok(Condition::among(&self.gap(left, sign, right)?, &sign.allowed()))
    }

    fn among(&mut self, value: Value, allowed: &Values) -> Result<Condition> {
        let Value::Distance { factor, inner, constant } = value else {
            return Ok(Condition::among(&self.size(value)?, allowed));
        };
        let sizes =
            allowed.shifted(constant.checked_neg().ok_or_else(too_large)?).divided(factor).within((0, i64::MAX));
        Ok(Condition::among(&inner, &sizes.union(&sizes.divided(-1))))
    }

    /// Evaluates an item of a set. If a value and a variable have the same name, the name means the value here.
    pub fn member_of_set(&mut self, item: &Expression<'a>) -> Result<Value> {
        match &item.kind {
            Kind::Name(name) if self.constant(name).is_none() => match self.named_value(name) {
                Some(value) => Ok(value),
                None => self.evaluate(item).map_err(|_| item.at.place(no_value(name))),
            },
            _ => self.evaluate(item),
        }
    }

    /// Evaluates a set to its items. Ranges are not expanded.
    pub fn set(&mut self, set: &Expression<'a>) -> Result<Vec<Value>> {
        match &set.kind {
            Kind::List(items) if items.len() == 2 && set.at.starts_with('[') => {
                Err(set.at.expected("a domain such as 1..9 or {1, 9}, as [1, 9] could be either"))
            }
            Kind::List(items) => self.items(items, Self::member_of_set),
            _ => match self.evaluate(set)? {
                Value::List(items) => Ok(items.to_vec()),
                range @ Value::Range(..) => Ok(vec![range]),
                _ => Err(set.at.expected("a domain such as {red, green} or 1..4")),
            },
        }
    }

    pub fn membership(&mut self, subject: Value, set: &Expression<'a>) -> Result<Condition> {
        let (ranges, others): (Vec<Value>, Vec<Value>) =
            self.set(set)?.into_iter().partition(|item| matches!(item, Value::Range(..)));
        let mut runs: Vec<(i64, i64)> = ranges
            .iter()
            .filter_map(|range| if let Value::Range(first, last) = *range { Some((first, last)) } else { None })
            .collect();
        let mut choices = Vec::new();
        for item in self.flattened(others)? {
            self.spend(STEPS_FOR_AN_ITEM)?;
            match item.as_number() {
                Some(number) if !self.are_plain(&subject, &item) => runs.push((number, number)),
                _ => choices.push(self.compare(&subject, Sign::Equal, &item)?),
            }
        }
        if !runs.is_empty() {
            choices.push(self.among(subject, &Values::of_runs(runs))?);
        }
        Ok(Condition::any(choices))
    }
}

pub fn is_distance_and_number(left: &Value, right: &Value) -> bool {
    let is_distance = |value: &Value| matches!(value, Value::Distance { .. });
    (is_distance(left) && right.as_number().is_some()) || (left.as_number().is_some() && is_distance(right))
}
