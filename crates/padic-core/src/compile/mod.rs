//! The choices with which [`Problem::compile`](crate::read::Problem::compile) turns a problem into signed rows.

pub(crate) mod alldiff;
pub(crate) mod builder;
pub(crate) mod clauses;
pub(crate) mod condition;
pub(crate) mod form;
pub(crate) mod goal;
pub(crate) mod graph;
pub(crate) mod linear;
pub(crate) mod sudoku;
pub(crate) mod table;
pub(crate) mod values;

use crate::error::{Error, Result};
pub use crate::frame::labels::Labels;
use crate::prime::Prime;
use crate::rational::Rational;
pub use crate::search::verdict::attainment::Attainment;
pub use alldiff::Array;
pub use sudoku::Objective;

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
    /// False labels of the user's own, in place of those: one integer for each variable, 1 modulo the prime.
    #[serde(default)]
    pub own_labels: Vec<Rational>,
    /// The number of colours for a graph. The default is what a greedy colouring takes.
    pub colours: Option<usize>,
    /// The form of a Sudoku's objective.
    pub objective: Objective,
    /// The weight of a Sudoku's clue rows, which must be positive. The default is the pinning weight.
    pub clue_weight: Option<Rational>,
}

impl Options {
    fn clue_weight(&self, pinning_weight: &Rational) -> Result<Rational> {
        match &self.clue_weight {
            Some(weight) if !weight.is_positive() => Err(Error::new("the clue weight must be above 0")),
            weight => Ok(weight.as_ref().unwrap_or(pinning_weight).clone()),
        }
    }

    /// The chosen weight, or one more than the largest incident weight.
    fn pinning_weight(&self, incident: &[Rational]) -> Result<Rational> {
        match &self.weight {
            Some(weight) if !weight.is_positive() => Err(Error::new("the pinning weight must be above 0")),
            Some(weight) => Ok(weight.clone()),
            None => Ok(incident.iter().max().unwrap_or(&Rational::ZERO) + &Rational::ONE),
        }
    }
}
