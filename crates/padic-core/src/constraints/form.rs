//! Affine forms, `Σ coefficient · variable + constant`, with integer coefficients and arithmetic that checks for
//! overflow.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

use super::values::Run;
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form {
    /// The coefficient of each variable, by the variable's index. No coefficient is 0.
    pub terms: BTreeMap<usize, i64>,
    pub constant: i64,
}

pub fn too_large() -> Error {
    Error::new("a number is too large: the limit is 2^63")
}

impl Form {
    pub fn variable(variable: usize) -> Self {
        Self { terms: BTreeMap::from([(variable, 1)]), constant: 0 }
    }

    pub fn number(constant: i64) -> Self {
        Self { terms: BTreeMap::new(), constant }
    }

    /// Returns the sum of the variables. A variable that is listed twice counts twice.
    pub fn sum(variables: &[usize]) -> Self {
        let mut form = Self::default();
        for &variable in variables {
            *form.terms.entry(variable).or_default() += 1;
        }
        form
    }

    pub fn difference(a: usize, b: usize) -> Self {
        Self::variable(a) - Self::variable(b)
    }

    /// Returns the variable if the form is exactly one variable, with coefficient 1 and no constant.
    pub fn lone_variable(&self) -> Option<usize> {
        let (&variable, &coefficient) = self.terms.first_key_value()?;
        if self.terms.len() == 1 && coefficient == 1 && self.constant == 0 { Some(variable) } else { None }
    }

    pub fn term_list(&self) -> Vec<(usize, i64)> {
        self.terms.iter().map(|(&variable, &coefficient)| (variable, coefficient)).collect()
    }

    /// Returns `self + factor × other`, or an error if a number overflows.
    pub fn plus(mut self, factor: i64, other: &Self) -> Result<Self> {
        let add = |own: i64, theirs: i64| own.checked_add(theirs.checked_mul(factor)?).filter(|&sum| sum != i64::MIN);
        for (&variable, &coefficient) in &other.terms {
            match add(self.terms.get(&variable).copied().unwrap_or(0), coefficient).ok_or_else(too_large)? {
                0 => self.terms.remove(&variable),
                sum => self.terms.insert(variable, sum),
            };
        }
        self.constant = add(self.constant, other.constant).ok_or_else(too_large)?;
        Ok(self)
    }

    /// Returns the form's lower and upper bounds, given the bounds of each variable. They saturate at the ends of
    /// `i64`.
    pub fn range(&self, range_of: &dyn Fn(usize) -> Run) -> Run {
        let mut least = self.constant;
        let mut most = self.constant;
        for (&variable, &coefficient) in &self.terms {
            let (low, high) = range_of(variable);
            let ends = [low, high].map(|end| end.saturating_mul(coefficient));
            least = least.saturating_add(ends[0].min(ends[1]));
            most = most.saturating_add(ends[0].max(ends[1]));
        }
        (least, most)
    }

    fn plus_small(self, factor: i64, other: &Self) -> Self {
        self.plus(factor, other).expect("the operators are for small numbers, and users' go through `plus`")
    }
}

impl Add for Form {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.plus_small(1, &other)
    }
}

impl Sub for Form {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.plus_small(-1, &other)
    }
}

impl Mul<i64> for Form {
    type Output = Self;

    fn mul(self, factor: i64) -> Self {
        Self::default().plus_small(factor, &self)
    }
}
