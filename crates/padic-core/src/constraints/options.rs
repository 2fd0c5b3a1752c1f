//! The choices with which a problem is compiled to signed rows.

use crate::error::{Error, Result};
use crate::frame::labels::Labels;
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::named;

/// The paper's forms of the Sudoku objective.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Objective {
    /// One row for a clue, nine for a blank, and one for each of the 810 pairs of peers.
    #[default]
    Minimal,
    /// Nine wells on every cell, and a further row for each clue.
    Expanded,
    /// As minimal, but a pair that shares two units has two rows.
    PerUnit,
}

named!(Objective, "an objective", { Minimal => "minimal", Expanded => "expanded", PerUnit => "per-unit" });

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
    /// The user's own false labels, which override `labels`. There must be one integer for each variable, and each must
    /// be 1 modulo the prime.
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
    pub(crate) fn clue_weight(&self, pinning_weight: &Rational) -> Result<Rational> {
        match &self.clue_weight {
            Some(weight) if !weight.is_positive() => Err(Error::new("the clue weight must be above 0")),
            weight => Ok(weight.as_ref().unwrap_or(pinning_weight).clone()),
        }
    }

    /// Returns the pinning weight that the user chose. The default is one more than the largest incident weight, so
    /// that the wells outweigh the other rows on every coefficient.
    pub(crate) fn pinning_weight(&self, incident: &[Rational]) -> Result<Rational> {
        match &self.weight {
            Some(weight) if !weight.is_positive() => Err(Error::new("the pinning weight must be above 0")),
            Some(weight) => Ok(weight.clone()),
            None => Ok(incident.iter().max().unwrap_or(&Rational::ZERO) + &Rational::ONE),
        }
    }
}
