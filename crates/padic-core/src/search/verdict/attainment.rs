//! The part of a verdict that concerns a model's objective and its required constraints.

use super::{Conclusion, Quantity, Verdict};
use crate::frame::Dataframe;
use crate::problem::Problem;
use crate::rational::Rational;
use crate::text::grouped;

/// How a point stands in a model that has an objective or required constraints. A [`Verdict`] says this and more.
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
            return Some(Conclusion::NoSolution.title().to_owned());
        }
        let (extreme, side) = if self.is_maximum? { ("Maximum", "at most") } else { ("Minimum", "at least") };
        Some(match (self.objective.as_ref().map(grouped), &self.bound) {
            (Some(value), Some(_)) if is_least => format!("{extreme} {value}"),
            (Some(value), None) if is_least => format!("Objective {value}, the best with the weights counted"),
            (Some(value), Some(bound)) => format!("Best so far {value}, and the best is {side} {}", grouped(bound)),
            (Some(value), None) => format!("Best so far {value}"),
            (None, _) => "No solution found yet".to_owned(),
        })
    }
}

impl Problem {
    /// How a point stands, if this is a model with an objective or required constraints. `frame` is its dataframe,
    /// and `lower_bound` any proved bound on the loss.
    pub fn attainment(
        &self,
        frame: &Dataframe,
        point: &[Rational],
        lower_bound: Option<&Rational>,
    ) -> Option<Attainment> {
        let verdict = Verdict::with_bound(frame, point, lower_bound);
        let objective = verdict.objective();
        (verdict.states_requirements && self.formula().is_none()).then(|| Attainment {
            is_feasible: verdict.is_feasible,
            is_impossible: verdict.conclusion == Conclusion::NoSolution,
            is_maximum: objective.map(|objective| objective.quantity == Quantity::Maximum),
            objective: objective.and_then(|objective| objective.value.clone()),
            bound: objective.and_then(|objective| objective.bound.clone()),
        })
    }
}
