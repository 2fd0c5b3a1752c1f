//! Encodes a model's linear objective as weighted soft constraints on single variables.
//!
//! Each variable of the objective has a best value. Every other value is forbidden by a negative row, whose weight is
//! how much worse that value makes the objective. So where the constraints hold, the loss above the floor is the
//! objective's distance from its ideal value, which it has when every variable is at its best.

use std::ops::Range;

use super::form::{Form, too_large};
use super::linear::{Linear, Relation};
use super::system::System;
use crate::error::Result;
use crate::frame::priorities::ObjectiveRows;
use crate::rational::Rational;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearObjective {
    pub form: Form,
    pub is_maximum: bool,
    pub line: u32,
}

impl LinearObjective {
    fn best_value(&self, system: &System, variable: usize, coefficient: i64) -> i64 {
        let (least, most) = system.range_of(variable);
        if (coefficient > 0) == self.is_maximum { most } else { least }
    }

    pub fn rows(&self, system: &System) -> Result<Vec<Linear>> {
        let mut rows = Vec::new();
        for (&variable, &coefficient) in &self.form.terms {
            let best = self.best_value(system, variable, coefficient);
            for value in system.numbers_of(variable).into_iter().filter(|&value| value != best) {
                let shortfall = best
                    .checked_sub(value)
                    .and_then(|gap| gap.checked_mul(coefficient)?.checked_abs())
                    .ok_or_else(too_large)?;
                rows.push(Linear {
                    terms: vec![(variable, 1)],
                    relation: Relation::Unequal(value),
                    weight: shortfall.into(),
                    line: self.line,
                    origin: None,
                    defines_helper: false,
                });
            }
        }
        Ok(rows)
    }

    /// The most that the objective's rows can cost together, which is the width of the objective's range.
    pub fn span(&self, system: &System) -> Rational {
        let span = |(&variable, &coefficient): (&usize, &i64)| {
            let (least, most) = system.range_of(variable);
            &(&Rational::from(most) - &least.into()) * &Rational::from(coefficient).abs()
        };
        self.form.terms.iter().map(span).sum()
    }

    /// Returns what a dataframe must record to recover the objective's value from `rows`, the rows that encode it.
    pub fn as_rows(&self, system: &System, rows: Range<usize>) -> ObjectiveRows {
        let best_term = |(&variable, &coefficient): (&usize, &i64)| {
            &Rational::from(self.best_value(system, variable, coefficient)) * &coefficient.into()
        };
        let ideal = self.form.terms.iter().map(best_term).chain([self.form.constant.into()]).sum();
        ObjectiveRows { rows, ideal, is_maximum: self.is_maximum }
    }
}
