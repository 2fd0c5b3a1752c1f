//! What an expression of a model stands for.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::constraints::condition::Condition;
use crate::constraints::form::{Form, too_large};
use crate::error::Result;

#[derive(Clone)]
pub enum Value {
    Quantity(Quantity),
    /// `factor × |inner| + constant`. It is kept so for as long as it can be, as a comparison then needs no helper.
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
    /// How many named values it adds up, less those that it takes away. Names have an order and no size, so a
    /// comparison makes sense only where its two sides have as many.
    pub names: i64,
    /// For each of those terms, one of its values.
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
    /// About what a copy costs, in steps. A list is shared, and not copied.
    pub fn size(&self) -> usize {
        match self {
            Self::Quantity(Quantity { form, .. }) | Self::Distance { inner: form, .. } => 1 + 4 * form.terms.len(),
            Self::Truth(condition) => 1 + 40 * condition.size(),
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
