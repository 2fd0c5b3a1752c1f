//! The public [`Builder`], with which a program makes a dataframe row by row.

use super::{Dataframe, Role, Term};
use crate::error::Error;
use crate::limits;
use crate::prime::Prime;
use crate::rational::Rational;

/// Marks a row that comes from no line of a source text.
const NO_SOURCE_LINE: u32 = 0;

/// Builds a [`Dataframe`]. As in any regression, the unknowns are called coefficients. They are counted from 0, in the
/// order of their names. The known number that multiplies one in a row is its factor.
#[derive(Clone, Debug)]
pub struct Builder {
    frame: Dataframe,
}

impl Builder {
    /// Begins a dataframe with no rows.
    ///
    /// # Errors
    /// If there are too many names, or one is empty or given twice.
    pub fn new(prime: Prime, names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self, Error> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        limits::VARIABLES.check(names.len())?;
        let mut seen = std::collections::HashSet::new();
        if let Some(name) = names.iter().find(|name| name.trim().is_empty() || !seen.insert(*name)) {
            return Err(Error::new(format!("the name \"{name}\" is empty or is given twice")));
        }
        Ok(Self { frame: Dataframe::new(prime, names) })
    }

    /// Adds the row `weight · |x − value|ₚ`, which makes `value` one of the coefficient's allowed values.
    ///
    /// # Errors
    /// If there is no such coefficient, the weight is not positive, or a size limit is exceeded.
    pub fn well(&mut self, coefficient: usize, value: i64, weight: impl Into<Rational>) -> Result<&mut Self, Error> {
        let weight = weight.into();
        if !weight.is_positive() {
            return Err(Error::new("a well's weight must be above 0"));
        }
        self.push(Role::Well, &[(coefficient, 1)], value, weight)
    }

    /// Adds the row `weight · |Σ factor · x − target|ₚ`, where each term is a coefficient and its factor.
    ///
    /// A positive weight asks for the equation, and a negative one forbids it.
    ///
    /// # Errors
    /// If there is no such coefficient, or a size limit is exceeded.
    pub fn row(
        &mut self,
        terms: &[(usize, i64)],
        target: i64,
        weight: impl Into<Rational>,
    ) -> Result<&mut Self, Error> {
        let weight = weight.into();
        self.push(if weight.is_negative() { Role::Forbidden } else { Role::Equation }, terms, target, weight)
    }

    fn push(&mut self, role: Role, terms: &[(usize, i64)], target: i64, weight: Rational) -> Result<&mut Self, Error> {
        let count = self.frame.names.len();
        if let Some((coefficient, _)) = terms.iter().find(|(coefficient, _)| *coefficient >= count) {
            return Err(Error::new(format!(
                "there is no coefficient {coefficient}: there are {count}, counted from 0"
            )));
        }
        let terms =
            combine_like_terms(terms.iter().map(|&(coefficient, factor)| Term::new(coefficient, factor)).collect());
        self.frame.push(role, terms, target.into(), weight, NO_SOURCE_LINE)?;
        Ok(self)
    }

    /// The finished dataframe.
    pub fn build(self) -> Dataframe {
        self.frame
    }
}

/// Sorts the terms by variable, adds up those on the same variable, and drops any that cancel.
pub(crate) fn combine_like_terms(mut terms: Vec<Term>) -> Vec<Term> {
    terms.sort_unstable_by_key(|term| term.variable);
    terms.dedup_by(|later, kept| {
        let same = later.variable == kept.variable;
        if same {
            kept.coefficient += &later.coefficient;
        }
        same
    });
    terms.retain(|term| !term.coefficient.is_zero());
    terms
}
