//! An objective as rows, and what a point and a bound on the loss say of it.
//!
//! Each value of a variable is forbidden at the weight by which it falls short of that variable's best. So where the
//! constraints hold, the loss above the floor is how far the objective falls short of every variable at its best.

use super::alldiff::System;
use super::form::{Form, too_large};
use super::linear::{Linear, Relation};
use crate::error::Result;
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::text::grouped;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Goal {
    pub form: Form,
    pub is_maximum: bool,
    pub line: u32,
}

/// How a point stands in a model that has an objective or required constraints.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attainment {
    /// Whether the point is on the domain, and meets every required constraint.
    pub is_feasible: bool,
    /// Whether it is proved that no point does.
    pub is_impossible: bool,
    /// Whether more of the objective is better. It is `None` if there is no objective.
    pub is_maximum: Option<bool>,
    /// The objective's value, if there is one and the point is feasible.
    pub objective: Option<Rational>,
    /// It is proved that no feasible point does better. There is none where constraints have weights of their own.
    pub bound: Option<Rational>,
}

impl Attainment {
    /// The answer in a few words, such as `Maximum 51`, unless there is no more to say than the loss does.
    /// `is_least` says whether the point's loss is proved least.
    pub fn headline(&self, is_least: bool) -> Option<String> {
        if self.is_impossible {
            return Some("No solution".to_owned());
        }
        let is_maximum = self.is_maximum?;
        let limit = self
            .bound
            .as_ref()
            .map(|bound| format!("{} {}", if is_maximum { "at most" } else { "at least" }, grouped(bound)));
        Some(match (&self.objective, limit) {
            (Some(value), Some(_)) if is_least => {
                format!("{} {}", if is_maximum { "Maximum" } else { "Minimum" }, grouped(value))
            }
            (Some(value), None) if is_least => {
                format!("Objective {}, the best with the weights counted", grouped(value))
            }
            (Some(value), Some(limit)) => format!("Best so far {}, and the best is {limit}", grouped(value)),
            (Some(value), None) => format!("Best so far {}", grouped(value)),
            (None, _) => "No solution found yet".to_owned(),
        })
    }
}

impl Goal {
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
                });
            }
        }
        Ok(rows)
    }

    /// The most that its rows can cost together.
    pub fn span(&self, system: &System) -> Rational {
        let span = |(&variable, &coefficient): (&usize, &i64)| {
            let (least, most) = system.range_of(variable);
            &(&Rational::from(most) - &least.into()) * &Rational::from(coefficient).abs()
        };
        self.form.terms.iter().map(span).sum()
    }

    fn value(&self, value_of: impl Fn(usize, i64) -> Rational) -> Rational {
        let terms = self
            .form
            .terms
            .iter()
            .map(|(&variable, &coefficient)| &value_of(variable, coefficient) * &coefficient.into());
        terms.chain([self.form.constant.into()]).sum()
    }
}

impl System {
    /// `None` if nothing is required and there is no objective.
    pub fn attainment(
        &self,
        frame: &Dataframe,
        point: &[Rational],
        lower_bound: Option<&Rational>,
    ) -> Option<Attainment> {
        if self.required.is_none() && self.goal.is_none() {
            return None;
        }
        let is_required = |weight: &Rational| self.required.as_ref().is_some_and(|required| weight.abs() >= *required);
        let is_feasible = frame.is_on_domain(point)
            && !frame.rows().any(|row| row.is_interaction() && is_required(row.weight()) && row.is_violated(point));
        let least_excess = frame.floor().map(|floor| lower_bound.map_or(Rational::ZERO, |bound| bound - &floor));
        let is_impossible = least_excess.as_ref().is_some_and(is_required);
        let mut attainment = Attainment { is_feasible, is_impossible, is_maximum: None, objective: None, bound: None };

        let Some(goal) = &self.goal else { return Some(attainment) };
        attainment.is_maximum = Some(goal.is_maximum);
        attainment.objective = is_feasible.then(|| goal.value(|variable, _| point[variable].clone()));
        if let Some(excess) = least_excess
            && !is_impossible
            && self.weights().all(is_required)
        {
            let ideal = goal.value(|variable, coefficient| goal.best_value(self, variable, coefficient).into());
            attainment.bound = Some(if goal.is_maximum { &ideal - &excess } else { &ideal + &excess });
        }
        Some(attainment)
    }
}
