//! The one place that decides what a result means. The page, the command and Python only put it into words.

pub mod attainment;
mod words;

use serde::{Deserialize, Serialize};

use super::questions::explain::{Explanation, Item};
use super::settings::{Method, Outcome, Proof, SolverHelp, Status};
use crate::frame::{Dataframe, Row};
use crate::rational::Rational;
use crate::text::named;

/// A result in one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Conclusion {
    /// The point meets every constraint, and there is no objective to improve.
    Solved,
    /// It is proved that no point is better. The problem has an objective or soft constraints, or no floor.
    BestPossible,
    /// It is proved that the constraints that must hold cannot all hold.
    NoSolution,
    /// None of those is known.
    #[default]
    NotFinished,
}

named!(Conclusion, "a verdict", {
    Solved => "solved",
    BestPossible => "best-possible",
    NoSolution => "no-solution",
    NotFinished => "not-finished",
});

/// What a problem asks to make as good as it can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// A model's `maximize`.
    Maximum,
    /// A model's `minimize`.
    Minimum,
    /// The total weight of the soft constraints that are given up.
    Cost,
}

/// What is known of the best value of an objective, or of the least cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum {
    /// Which of those it is.
    pub quantity: Quantity,
    /// The value at the point. There is none while a required constraint is broken.
    pub value: Option<Rational>,
    /// It is proved that no point does better. An objective has no bound of its own beside soft constraints.
    pub bound: Option<Rational>,
}

/// What is known of a point and of its problem, and which methods are behind that.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The result in one word.
    pub conclusion: Conclusion,
    /// Whether the point meets every constraint. That needs no floor, and an objective's rows are no constraints.
    pub is_solved: bool,
    /// Whether the author stated an objective, or marked some constraints as required.
    pub states_requirements: bool,
    /// Whether the point is on the domain, and meets every constraint that is not soft.
    pub is_feasible: bool,
    /// Whether it is proved that the constraints, soft ones included, cannot all hold.
    pub has_conflict: bool,
    /// This is present where there is an objective or there are soft constraints.
    pub optimum: Option<Optimum>,
    /// The method that found the point, or `None` if the point was given.
    pub found_by: Option<Method>,
    /// The part that an ordinary solver had in a point that the walk found.
    pub solver_help: SolverHelp,
    /// What proved the bound, the conflict, or that there is no solution. It is `None` if nothing of that is claimed.
    pub proved_by: Option<Proof>,
    has_soft: bool,
    has_floor: bool,
    /// Whether the rows were given as numbers, so that nobody has said which of them are constraints.
    is_table: bool,
    /// The loss and what is proved of it are known only for the result of a search.
    loss: Option<Rational>,
    lower_bound: Option<Rational>,
}

/// How a point stands with the rows.
#[derive(Default)]
struct Standing {
    is_feasible: bool,
    is_solved: bool,
    soft_cost: Rational,
    objective_shortfall: Rational,
}

impl Standing {
    fn at(frame: &Dataframe, point: &[Rational], has_soft: bool) -> Self {
        if !frame.is_on_domain(point) {
            return Self::default();
        }
        let soft_cost = frame.lighter_wells(point).into_iter().map(|(_, cost)| cost).sum();
        let mut standing = Self { is_feasible: true, soft_cost, ..Self::default() };
        for row in frame.rows().filter(|row| row.is_interaction() && row.is_violated(point)) {
            if row.is_objective() {
                standing.objective_shortfall += &row.weight().abs();
            } else if has_soft && !row.is_required() {
                standing.soft_cost += &row.weight().abs();
            } else {
                return Self::default();
            }
        }
        standing.is_solved = standing.soft_cost.is_zero();
        standing
    }
}

impl Verdict {
    /// The verdict on a search of this dataframe.
    pub fn of(frame: &Dataframe, outcome: &Outcome) -> Self {
        let mut verdict = Self::with_bound(frame, &outcome.x, outcome.lower_bound.as_ref());
        if outcome.is_floor_ruled_out && !frame.has_objective() {
            verdict.record_conflict(!verdict.has_soft);
        }
        if verdict.conclusion == Conclusion::NotFinished && outcome.status != Status::Stopped {
            verdict.conclusion = Conclusion::BestPossible;
        }
        verdict.found_by = Some(outcome.method);
        verdict.solver_help = outcome.solver_help;
        verdict.proved_by = outcome.proof.filter(|_| verdict.claims_proof());
        verdict.loss = Some(outcome.loss.clone());
        verdict
    }

    /// The verdict on a point that no search gave, such as one that a person typed. False is 1, whatever the labels.
    pub fn of_point(frame: &Dataframe, point: &[Rational]) -> Self {
        Self::with_bound(frame, point, None)
    }

    /// Takes in what an [`Explainer`](super::Explainer) has found out about the same problem.
    pub fn with_explanation(mut self, frame: &Dataframe, explanation: &Explanation) -> Self {
        if explanation.is_reachable != Some(false) {
            return self;
        }
        let is_blamed =
            |row: &Row| row.lines().any(|line| explanation.conflict.binary_search(&Item::Line(line)).is_ok());
        let blames_only_required = || {
            let mut blamed = frame.rows().filter(|row| row.is_interaction() && is_blamed(row));
            self.states_requirements && blamed.all(Row::is_required)
        };
        self.record_conflict(!self.has_soft || explanation.is_among_required || blames_only_required());
        self.proved_by.get_or_insert(Proof::Solver);
        self
    }

    /// Whether the constraints that are not soft can all hold, or `None` if that is not known.
    pub fn can_be_feasible(&self) -> Option<bool> {
        (self.is_feasible || self.conclusion == Conclusion::NoSolution).then_some(self.is_feasible)
    }

    /// What is known of the objective, if the problem has one.
    pub fn objective(&self) -> Option<&Optimum> {
        self.optimum.as_ref().filter(|optimum| optimum.quantity != Quantity::Cost)
    }

    /// What is known of the cost of the soft constraints, if the problem has some and no objective.
    pub fn cost(&self) -> Option<&Optimum> {
        self.optimum.as_ref().filter(|optimum| optimum.quantity == Quantity::Cost)
    }

    fn with_bound(frame: &Dataframe, point: &[Rational], lower_bound: Option<&Rational>) -> Self {
        let has_soft = frame.has_soft_constraints();
        let Standing { is_feasible, is_solved, soft_cost, objective_shortfall } = Standing::at(frame, point, has_soft);
        let least_excess = frame.floor().map(|floor| lower_bound.map_or(Rational::ZERO, |bound| bound - &floor));
        let optimum = match frame.objective() {
            Some(objective) => Some(Optimum {
                quantity: if objective.is_maximum { Quantity::Maximum } else { Quantity::Minimum },
                value: is_feasible.then(|| objective.value_at(&objective_shortfall)),
                bound: least_excess.as_ref().filter(|_| !has_soft).map(|excess| objective.value_at(excess)),
            }),
            // A table with no floor is a plain regression, whose loss is all that there is to tell.
            None if has_soft && (frame.priorities.is_some() || least_excess.is_some()) => Some(Optimum {
                quantity: Quantity::Cost,
                value: is_feasible.then_some(soft_cost),
                bound: least_excess.clone(),
            }),
            None => None,
        };
        let conclusion = match frame.objective() {
            None if is_solved => Conclusion::Solved,
            Some(_) if is_solved && objective_shortfall.is_zero() => Conclusion::BestPossible,
            _ => Conclusion::NotFinished,
        };
        let mut verdict = Self {
            conclusion,
            is_solved,
            states_requirements: frame.has_objective() || frame.required_weight().is_some(),
            is_feasible,
            has_conflict: false,
            optimum,
            found_by: None,
            solver_help: SolverHelp::None,
            proved_by: None,
            has_soft,
            has_floor: least_excess.is_some(),
            is_table: frame.priorities.is_none(),
            loss: None,
            lower_bound: lower_bound.cloned(),
        };
        // A required constraint outweighs all else together, so a bound that reaches its weight rules it out.
        if frame.required_weight().zip(least_excess).is_some_and(|(required, excess)| excess >= *required) {
            verdict.record_conflict(true);
        }
        verdict
    }

    fn record_conflict(&mut self, is_among_hard: bool) {
        self.has_conflict = true;
        if is_among_hard {
            self.conclusion = Conclusion::NoSolution;
            self.optimum.iter_mut().for_each(|optimum| optimum.bound = None);
        }
    }

    /// A solution is its own proof, and a bound on the loss says nothing of a problem that has no floor.
    fn claims_proof(&self) -> bool {
        match self.conclusion {
            Conclusion::Solved => false,
            Conclusion::BestPossible | Conclusion::NoSolution => true,
            Conclusion::NotFinished => self.has_floor,
        }
    }
}
