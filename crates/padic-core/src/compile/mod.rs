//! Problems, and the compilers that turn each kind into a dataframe.

pub mod alldiff;
pub mod clauses;
pub mod graph;
pub mod sudoku;

use crate::error::{Error, Result};
use crate::frame::labels::Labels;
use crate::prime::Prime;
use crate::rational::Rational;
use sudoku::Objective;

/// Choices for a compiler. The defaults meet the hypotheses of the compiler theorem.
///
/// Each kind of problem ignores the choices that do not apply to it.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// The prime, in place of the default or of a CSV's own.
    pub prime: Option<Prime>,
    /// The pinning weight, which must be positive.
    pub weight: Option<Rational>,
    /// The false labels of a Boolean formula.
    pub labels: Labels,
    /// The number of colours for a graph. The default is what a greedy colouring takes.
    pub colours: Option<usize>,
    /// The form of a Sudoku's objective.
    pub objective: Objective,
}

impl Options {
    /// The chosen weight, or one more than the largest incident weight.
    fn pinning_weight(&self, incident: &[Rational]) -> Result<Rational> {
        match &self.weight {
            Some(weight) if !weight.is_positive() => Err(Error::new("the pinning weight must be above 0")),
            Some(weight) => Ok(weight.clone()),
            None => Ok(incident.iter().max().unwrap_or(&Rational::ZERO) + &Rational::ONE),
        }
    }
}
