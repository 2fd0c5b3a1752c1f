//! The values to which a model's expressions evaluate: linear forms, absolute values, ranges, lists and conditions.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::constraints::condition::Condition;
use crate::constraints::form::{Form, too_large};
use crate::error::Result;

/// The steps of work charged for copying each term of a linear form.
const STEPS_FOR_A_TERM: usize = 4;

/// The steps of work charged for copying each term of a condition.
const STEPS_FOR_A_CONDITION_TERM: usize = 40;

#[derive(Clone)]
pub enum Value {
    Quantity(Quantity),
    /// The value `factor × |inner| + constant`. It stays in this form as long as it can, because comparing it with a
    /// number then needs no helper variable.
    Distance {
        factor: i64,
        inner: Form,
        constant: i64,
    },
    Range(i64, i64),
    List(Rc<[Value]>),
    Truth(Condition),
}

#[derive(Clone, Default)]
pub struct Quantity {
    pub form: Form,
    /// The sum of the coefficients of the terms that have named values, such as `Mon`. Named values have an order but
    /// no magnitude, so a comparison makes sense only if this is the same on both sides.
    pub names: i64,
    /// One named value from each term that `names` counts, for error messages and for checking that they have an order.
    pub examples: BTreeSet<usize>,
}

impl Quantity {
    pub fn plus(mut self, factor: i64, other: &Self) -> Result<Self> {
        let names =
            other.names.checked_mul(factor).and_then(|names| names.checked_add(self.names)).ok_or_else(too_large)?;
        self.examples.extend(&other.examples);
        Ok(Self { form: self.form.plus(factor, &other.form)?, names, examples: self.examples })
    }
}

impl From<Form> for Value {
    fn from(form: Form) -> Self {
        Self::Quantity(Quantity { form, ..Quantity::default() })
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Form::number(number).into()
    }
}

impl Value {
    /// Estimates the cost of copying the value, in steps of the limit on work. A list is shared and not copied, so it
    /// is cheap.
    pub fn size(&self) -> usize {
        match self {
            Self::Quantity(Quantity { form, .. }) | Self::Distance { inner: form, .. } => {
                1 + STEPS_FOR_A_TERM * form.terms.len()
            }
            Self::Truth(condition) => 1 + STEPS_FOR_A_CONDITION_TERM * condition.size(),
            Self::Range(..) | Self::List(_) => 1,
        }
    }

    pub fn as_number(&self) -> Option<i64> {
        match self {
            Self::Quantity(Quantity { form, examples, .. }) if form.terms.is_empty() && examples.is_empty() => {
                Some(form.constant)
            }
            _ => None,
        }
    }
}
