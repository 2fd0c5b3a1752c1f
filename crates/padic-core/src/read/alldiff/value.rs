//! What an expression of a model stands for.

use std::rc::Rc;

use crate::compile::condition::Condition;
use crate::compile::form::{Form, too_large};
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
    /// One of those values, for a message.
    pub example: Option<usize>,
}

impl Quantity {
    pub fn plus(self, factor: i64, other: &Self) -> Result<Self> {
        let names =
            other.names.checked_mul(factor).and_then(|names| names.checked_add(self.names)).ok_or_else(too_large)?;
        Ok(Self { form: self.form.plus(factor, &other.form)?, names, example: self.example.or(other.example) })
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
    pub fn as_number(&self) -> Option<i64> {
        match self {
            Self::Quantity(Quantity { form, names: 0, .. }) if form.terms.is_empty() => Some(form.constant),
            _ => None,
        }
    }
}
