//! Branch and bound on Pumpkin. It seeks ever cheaper states, and spends part of its time on bisection: it assumes a
//! far lower cost, and a refutation of that raises the lower bound.
//!
//! If each of the heaviest rows costs more than all the lighter rows can together, the heaviest are treated as hard
//! constraints.

use std::collections::BTreeMap;

use super::conditions::{Program, state_of};
use super::objective::Objective;
use super::{Atom, Learner, LearnerAnswer};
use crate::search::cost_model::{Cost, CostModel};
use crate::search::prove::Found;

/// Bisection gets about one part in this many of the work. Only its inconclusive calls are counted.
const BOUND_SHARE: u64 = 4;

pub struct BranchAndBound {
    learner: Learner,
    /// The index of the objective variable, which is constrained to be at least the cost.
    total: usize,
    /// The cost of violating a hard row, or `Cost::MAX` if no row is hard.
    required: Cost,
    /// A state that violates no hard row costs at least `lower`. Only states that cost less than `upper` are sought.
    lower: i64,
    upper: i64,
    bound_work: u64,
    /// Whether this search is expected to do better than core-guided search with the SAT solver.
    pub is_suited: bool,
}

impl BranchAndBound {
    /// Prepares the search from the proved lower bound `lower`. Returns `None` if Pumpkin cannot take the cost model.
    pub fn new(model: &CostModel, lower: Cost) -> Option<Self> {
        let mut program = Program::of(model, |constraint| model.constraints[constraint].cost)?;
        let required = required_cost(&program, model).filter(|&required| required > lower).unwrap_or(Cost::MAX);
        let objective = Objective::take(&mut program, model, required)?;
        let has_relaxations = program.domains.len() > model.domains.len();
        let is_suited = required < Cost::MAX && (program.has_inequality || !has_relaxations);
        let total = objective.bounded_by_a_variable(&mut program).filter(|_| !program.is_too_large())?;
        let upper = program.bounds(total).1 + 1;
        let lower = lower.min(upper as Cost) as i64;
        Some(Self { learner: Learner::new(program), total, required, lower, upper, bound_work: 0, is_suited })
    }

    pub fn work(&self) -> u64 {
        self.learner.work()
    }

    /// Whether the proved bound `lower` shows that some hard row must be violated, in which case this search can do no
    /// more.
    pub fn is_spent(&self, lower: Cost) -> bool {
        lower >= self.required
    }

    /// Searches for about `work` nanoseconds. `best` is the cost of the best state that is known.
    pub fn advance(&mut self, model: &CostModel, best: Cost, work: u64) -> Found {
        if best < self.upper as Cost {
            self.upper = best as i64;
            self.learner.add(vec![Atom::AtMost(self.total, self.upper - 1)]);
        }
        let before = self.work();
        let guess = (best < self.required && self.bound_work * BOUND_SHARE <= before)
            .then_some(self.lower + (self.upper - self.lower - 1) / 2);
        let assumed: Vec<Atom> = guess.iter().map(|&guess| Atom::AtMost(self.total, guess)).collect();
        let answer = self.learner.solve(&assumed, work);
        if guess.is_some() && matches!(answer, LearnerAnswer::Unknown) {
            self.bound_work += self.work() - before;
        }
        match (answer, guess) {
            (LearnerAnswer::Satisfiable(values), _) => Found::State(state_of(model, &values)),
            (LearnerAnswer::Core(core), Some(guess)) if !core.is_empty() => {
                self.lower = guess + 1;
                self.learner.add(vec![Atom::AtLeast(self.total, self.lower)]);
                Found::Bound(self.lower as Cost)
            }
            (LearnerAnswer::Core(_), _) => Found::Bound(best.min(self.required)),
            (LearnerAnswer::Unknown, _) => Found::Nothing,
        }
    }
}

/// Returns the cost of the heaviest rows if it exceeds what all the lighter rows can cost together.
fn required_cost(program: &Program, model: &CostModel) -> Option<Cost> {
    let heaviest = model.constraints.iter().map(|constraint| constraint.cost).max()?;
    let mut lighter = 0;
    // Rows that forbid different single values of one variable cannot be violated together, so only the dearest value
    // counts.
    let mut by_value: BTreeMap<(usize, i64), Cost> = BTreeMap::new();
    for condition in &program.conditions {
        let cost = model.constraints[condition.constraint].cost;
        match (&condition.terms[..], condition.forbidden.single()) {
            _ if cost == heaviest => {}
            (&[(variable, 1)], Some(value)) => *by_value.entry((variable, value)).or_default() += cost,
            _ => lighter += cost,
        }
    }
    let mut by_variable: BTreeMap<usize, Cost> = BTreeMap::new();
    for ((variable, _), cost) in by_value {
        by_variable.entry(variable).and_modify(|most| *most = cost.max(*most)).or_insert(cost);
    }
    (lighter + by_variable.values().sum::<Cost>() < heaviest).then_some(heaviest)
}
