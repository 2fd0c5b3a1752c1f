//! Evaluates the expressions of a model to numbers, linear forms and lists. Products of variables are refused, while
//! `abs`, `min`, `max` and conditions that are used as numbers become linear through helper variables.

use itertools::Itertools;
use num_integer::Integer;

use super::scope::Scope;
use super::syntax::{Expression, Function, Kind, Operator};
use super::value::{Quantity, Value};
use crate::constraints::builder::SystemBuilder;
use crate::constraints::form::{Form, too_large};
use crate::error::{Error, Result};
use crate::limits::{self, STEPS_FOR_AN_ITEM};
use crate::read::cursor::Cursor;
use crate::text::excerpt;

const NOT_LINEAR: &str = "only linear constraints have rows";

impl<'a> Scope<'a> {
    pub fn evaluate(&mut self, expression: &Expression<'a>) -> Result<Value> {
        self.spend(1).and_then(|()| self.evaluate_unplaced(expression)).map_err(|error| expression.at.place(error))
    }

    fn evaluate_unplaced(&mut self, expression: &Expression<'a>) -> Result<Value> {
        match &expression.kind {
            Kind::Number(number) => Ok((*number).into()),
            Kind::Word(word) => self.word(word, &expression.at),
            Kind::Quoted(name) => self.named_value(name).ok_or_else(|| no_value(name)),
            Kind::Name(name) => self.look_up(name, &expression.at),
            Kind::Indexed(name, indices) => {
                let (mut tuples, is_slice) = self.index_tuples(indices)?;
                if !is_slice {
                    return self.entries(name, &tuples.remove(0));
                }
                Ok(Value::List(tuples.iter().map(|tuple| self.entries(name, tuple)).collect::<Result<_>>()?))
            }
            Kind::Sum(terms) => {
                let terms =
                    terms.iter().map(|(sign, term)| Ok((*sign, self.evaluate(term)?))).collect::<Result<_>>()?;
                self.total(terms)
            }
            Kind::Product(first, factors) => {
                factors.iter().try_fold(self.evaluate(first)?, |left, (operator, at, factor)| {
                    let right = self.evaluate(factor)?;
                    self.product(left, *operator, right).map_err(|error| at.place(error))
                })
            }
            Kind::Range(ends) => Ok(Value::Range(self.number(&ends[0])?, self.number(&ends[1])?)),
            Kind::List(items) => Ok(Value::List(self.items(items, Self::evaluate)?.into())),
            Kind::ForEach(..) => Ok(Value::List(self.items(std::slice::from_ref(expression), Self::evaluate)?.into())),
            Kind::Ellipsis => Err(Error::new("dots stand between numbers in a list, as in {1, 2, ..., 9}")),
            Kind::Call(function, arguments) if !expression.is_claim() => self.call(*function, arguments),
            _ => self.condition(expression).map(Value::Truth),
        }
    }

    pub fn number(&mut self, expression: &Expression<'a>) -> Result<i64> {
        let not_fixed = || {
            expression.at.error("this must be a fixed whole number, made of indices and constants; for a choice that depends on a variable, write \"implies\"")
        };
        self.evaluate(expression)?.as_number().ok_or_else(not_fixed)
    }

    /// Evaluates a number, a constant or a sum of them without building linear forms. This is a fast path for indices
    /// and filters, which are evaluated in every iteration of a loop. On `None` the caller uses `evaluate`, which also
    /// reports any error.
    pub fn quick_number(&mut self, expression: &Expression<'a>) -> Option<i64> {
        self.spend(1).ok()?;
        match &expression.kind {
            Kind::Number(number) => Some(*number),
            Kind::Name(name) => self.constant(name)?.as_number(),
            Kind::Sum(terms) => terms.iter().try_fold(0_i64, |sum, (sign, term)| {
                sum.checked_add(self.quick_number(term)?.checked_mul(*sign)?).filter(|&sum| sum != i64::MIN)
            }),
            _ => None,
        }
    }

    /// Returns every combination of the indices' values, and whether any index is a range or a list, as in
    /// `x[1..3, 2]`.
    pub fn index_tuples(&mut self, indices: &[Expression<'a>]) -> Result<(Vec<Vec<i64>>, bool)> {
        if let Some(tuple) = indices.iter().map(|index| self.quick_number(index)).collect() {
            return Ok((vec![tuple], false));
        }
        let mut choices: Vec<Vec<i64>> = Vec::new();
        let mut is_slice = false;
        for index in indices {
            let value = self.evaluate(index)?;
            is_slice |= matches!(value, Value::Range(..) | Value::List(_));
            let numbers: Option<Vec<i64>> = self.flattened(vec![value])?.iter().map(Value::as_number).collect();
            let advice =
                "an index must be a fixed whole number; to choose by a variable, write \"for i in …: x = i implies …\"";
            choices.push(numbers.ok_or_else(|| index.at.error(advice))?);
        }
        let count = choices.iter().map(Vec::len).fold(1, usize::saturating_mul);
        limits::VARIABLES.check(count)?;
        self.spend(if is_slice { STEPS_FOR_AN_ITEM * count } else { 1 })?;
        Ok((choices.into_iter().multi_cartesian_product().collect(), is_slice))
    }

    /// Evaluates the items of a list, running its comprehensions and filling in any ellipsis.
    pub fn items(
        &mut self,
        items: &[Expression<'a>],
        evaluate: fn(&mut Self, &Expression<'a>) -> Result<Value>,
    ) -> Result<Vec<Value>> {
        let mut values: Vec<Value> = Vec::new();
        for (place, item) in items.iter().enumerate() {
            match &item.kind {
                Kind::ForEach(inner, head) => self.for_each_iteration(head, &mut |scope| {
                    values.push(evaluate(scope, inner)?);
                    scope.spend(STEPS_FOR_AN_ITEM)?;
                    limits::ROWS.check_so_far(values.len())
                })?,
                Kind::Ellipsis if place > 0 && place + 1 < items.len() => {
                    let end = self.number(&items[place + 1])?;
                    let between = progression(&values, end).map_err(|error| item.at.place(error))?;
                    self.spend(STEPS_FOR_AN_ITEM * between.len())?;
                    values.extend(between.into_iter().map(Value::from));
                }
                _ => values.push(evaluate(self, item)?),
            }
        }
        Ok(values)
    }

    /// Evaluates a word that starts with a digit. It is a value such as `1st` if a domain has it, and otherwise a
    /// product such as `2a`.
    fn word(&mut self, word: &str, at: &Cursor) -> Result<Value> {
        if let Some(value) = self.named_value(word) {
            return Ok(value);
        }
        let (digits, name) = word.split_at(word.find(|c: char| !c.is_ascii_digit()).unwrap_or(word.len()));
        if digits.is_empty() {
            return Err(no_value(word));
        }
        let factor: i64 = digits.parse().map_err(|_| too_large())?;
        let unit = self.look_up(name, at)?;
        self.total(vec![(factor, unit)])
    }

    pub fn builder(&mut self) -> Result<&mut SystemBuilder> {
        self.has_arithmetic = true;
        self.builder.as_mut().ok_or_else(|| Error::new("this must be a fixed whole number"))
    }

    /// Converts a value to a linear form. An absolute value, or a condition on variables, needs a helper variable for
    /// that.
    pub fn quantity(&mut self, value: Value) -> Result<Quantity> {
        let form = match value {
            Value::Quantity(quantity) => return Ok(quantity),
            Value::Distance { factor, inner, constant } => {
                let opposite = Form::default().plus(-1, &inner)?;
                Form::number(constant).plus(factor, &self.builder()?.largest(&[inner, opposite])?)?
            }
            Value::Truth(condition) => match condition.as_fixed() {
                Some(truth) => Form::number(truth.into()),
                None => self.builder()?.indicator(&condition)?,
            },
            Value::Range(..) | Value::List(_) => {
                return Err(Error::new("found a list, expected one number; give it an index, or write sum(…)"));
            }
        };
        Ok(Quantity { form, ..Quantity::default() })
    }

    /// Converts a value to a linear form for use as a number. The named values in it must cancel, as they do in
    /// `a - b`, because otherwise the form would depend on the arbitrary numbers that stand for them.
    pub fn size(&mut self, value: Value) -> Result<Form> {
        let quantity = self.quantity(value)?;
        match quantity.examples.first() {
            Some(&example) if quantity.names != 0 => {
                let example = excerpt(&self.domains.values.list[example]);
                Err(Error::new(format!(
                    "arithmetic needs numbers, and the value \"{example}\" is none; names can only be compared, as in \"a < b\" or \"a = b + 1\""
                )))
            }
            example => {
                self.has_arithmetic |= !quantity.form.terms.is_empty();
                if example.is_some() {
                    self.domains.check_order(&quantity.examples)?;
                    self.orders_names = true;
                }
                Ok(quantity.form)
            }
        }
    }

    pub fn total(&mut self, terms: Vec<(i64, Value)>) -> Result<Value> {
        let (fixed, mut others): (Vec<_>, Vec<_>) = terms.into_iter().partition(|term| term.1.as_number().is_some());
        let mut sum = Quantity::default();
        for (factor, term) in fixed {
            sum = sum.plus(factor, &self.quantity(term)?)?;
        }
        if let [(scale, Value::Distance { factor, inner, constant })] = &mut others[..] {
            let constant = sum.form.plus(*scale, &Form::number(*constant))?.constant;
            let factor = factor.checked_mul(*scale).ok_or_else(too_large)?;
            return Ok(if factor == 0 {
                constant.into()
            } else {
                Value::Distance { factor, inner: std::mem::take(inner), constant }
            });
        }
        for (factor, term) in others {
            let term = self.quantity(term)?;
            self.spend(term.form.terms.len())?;
            sum = sum.plus(factor, &term)?;
        }
        Ok(Value::Quantity(sum))
    }

    fn product(&mut self, left: Value, operator: Operator, right: Value) -> Result<Value> {
        match (operator, left.as_number(), right.as_number()) {
            (Operator::Times, Some(factor), _) => self.total(vec![(factor, right)]),
            (Operator::Times, _, Some(factor)) => self.total(vec![(factor, left)]),
            (Operator::Times, ..) => Err(Error::new(format!(
                "two variables are multiplied, and {NOT_LINEAR}; for a choice between cases, write \"or\" or \"implies\""
            ))),
            (_, Some(number), Some(divisor)) => {
                if divisor == 0 {
                    return Err(Error::new("this divides by 0"));
                }
                number.checked_div(divisor).ok_or_else(too_large)?;
                let (quotient, remainder) = number.div_mod_floor(&divisor);
                match operator {
                    Operator::Mod => Ok(remainder.into()),
                    Operator::Over if remainder != 0 => {
                        Err(Error::new(format!("{number}/{divisor} is no whole number; \"div\" rounds down")))
                    }
                    _ => Ok(quotient.into()),
                }
            }
            _ => Err(Error::new(format!(
                "dividing a variable is not linear, and {NOT_LINEAR}; multiply through, or write \"x = 2k + r\" with new variables"
            ))),
        }
    }

    pub fn arguments(&mut self, arguments: &[Expression<'a>]) -> Result<Vec<Value>> {
        let values = self.items(arguments, Self::evaluate)?;
        self.flattened(values)
    }

    fn call(&mut self, function: Function, arguments: &[Expression<'a>]) -> Result<Value> {
        if let (Function::Length, [only]) = (function, arguments)
            && let Value::List(items) = self.evaluate(only)?
        {
            return Ok((items.len() as i64).into());
        }
        let mut values = self.arguments(arguments)?;
        match function {
            Function::Length => Ok((values.len() as i64).into()),
            Function::Count if !values.iter().all(|value| matches!(value, Value::Truth(_))) => Err(Error::new(
                "count takes conditions, as in \"count(x[i] = 2 for i in 1..n)\"; to add numbers up, write sum",
            )),
            Function::Abs if values.len() == 1 => {
                let inner = self.size(values.remove(0))?;
                Ok(if inner.terms.is_empty() {
                    inner.constant.abs().into()
                } else {
                    Value::Distance { factor: 1, inner, constant: 0 }
                })
            }
            Function::Abs => Err(Error::new("abs takes one number")),
            Function::Least | Function::Most if values.is_empty() => {
                Err(Error::new("there is nothing here to take the least or the most of"))
            }
            Function::Least | Function::Most => {
                let sign = if function == Function::Most { 1 } else { -1 };
                let forms: Vec<Form> = values
                    .into_iter()
                    .map(|value| Form::default().plus(sign, &self.size(value)?))
                    .collect::<Result<_>>()?;
                let largest = match forms
                    .iter()
                    .map(|form| form.terms.is_empty().then_some(form.constant))
                    .collect::<Option<Vec<i64>>>()
                {
                    Some(numbers) => Form::number(numbers.into_iter().max().unwrap_or(0)),
                    None => self.builder()?.largest(&forms)?,
                };
                Ok(Form::default().plus(sign, &largest)?.into())
            }
            _ => self.total(values.into_iter().map(|value| (1, value)).collect()),
        }
    }
}

pub fn no_value(name: &str) -> Error {
    Error::new(format!("\"{}\" is no value of any domain", excerpt(name)))
}

/// Returns the numbers that an ellipsis stands for, strictly between the last of `listed` and `end`. The step is the
/// difference of the last two listed numbers, or 1 if only one is listed.
fn progression(listed: &[Value], end: i64) -> Result<Vec<i64>> {
    let unclear = || Error::new("the numbers before the dots do not lead to the one after them in equal steps");
    let last: Vec<i64> = listed.iter().rev().take(3).map_while(Value::as_number).collect();
    let from = i128::from(*last.first().ok_or_else(unclear)?);
    let mut steps = last.iter().tuple_windows().map(|(&later, &earlier)| i128::from(later) - i128::from(earlier));
    let step = steps.next().unwrap_or(1);
    let distance = i128::from(end) - from;
    if step == 0 || steps.any(|earlier| earlier != step) || distance % step != 0 || distance / step < 1 {
        return Err(unclear());
    }
    limits::VALUES.check(distance / step)?;
    Ok((1..distance / step).map(|count| (from + count * step) as i64).collect())
}
