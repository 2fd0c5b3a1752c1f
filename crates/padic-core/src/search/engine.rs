//! What every method gives the search that runs it.

use super::cost_model::Cost;
use super::settings::{Method, SolverHelp};
use super::watch::snapshot::{Detail, Dot};
use crate::rational::Rational;

/// A call takes only as many steps as this much work buys, in about nanoseconds.
pub const WORK_IN_A_CALL: u64 = 20_000_000;

pub trait Engine: Send {
    /// Takes at most `steps` steps, and fewer if they are long ones.
    fn advance(&mut self, steps: u64);
    fn progress(&self) -> Progress;
    fn best(&self) -> Vec<Rational>;
    fn current(&self) -> Vec<Rational> {
        self.best()
    }
    fn curve(&self) -> Vec<Dot>;
    fn detail(&self) -> Detail;
    /// A copy that shows the same points from here on, where one can be made.
    fn fork(&self) -> Option<Box<dyn Engine>>;

    /// How many steps the next call may be asked for and still be short. An engine that ends its own calls has no limit.
    fn most_steps(&self) -> u64 {
        u64::MAX
    }
    fn evaluated_moves(&self) -> Option<u64> {
        None
    }
    /// For a method with provers beside a walk: whether the walk goes on after they have reached the floor.
    fn set_patient(&mut self, _is_patient: bool) {}
    /// Gives those provers a turn out of order, and says whether they had anything to do.
    fn prove_ahead(&mut self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub is_finished: bool,
    pub steps: u64,
    pub restart: u64,
    pub steps_before_restart: u64,
    /// No point of the domain costs less.
    pub lower_bound: Cost,
    /// What the engine's own counts say that its best point costs.
    pub best_cost: Option<Cost>,
    /// Whether no p-adic integer point at all does better than the best.
    pub is_least_anywhere: bool,
    pub solutions: Option<u64>,
    /// The method that found the best point, where several run together.
    pub finder: Option<Method>,
    pub solver_help: SolverHelp,
}
