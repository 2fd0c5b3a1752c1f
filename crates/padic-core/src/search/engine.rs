//! The [`Engine`] trait, which every search method implements so that a `Search` can run it a little at a time.

use super::cost_model::Cost;
use super::settings::{Method, SolverHelp};
use super::watch::snapshot::{Detail, Dot};
use crate::rational::Rational;

/// The most work that one call of [`Engine::advance`] should do. Work is an estimate of running time in nanoseconds,
/// which is counted from the operations done and never read from a clock, so that a seed always gives the same run.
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
    /// Returns a copy that will visit the same points from here on, or `None` if the engine cannot be copied.
    fn fork(&self) -> Option<Box<dyn Engine>>;

    /// The most steps that the next call can take and still return quickly. An engine that keeps its own calls short
    /// has no limit.
    fn most_steps(&self) -> u64 {
        u64::MAX
    }
    fn evaluated_moves(&self) -> Option<u64> {
        None
    }
    /// Sets whether the walk goes on after a prover has reached the least loss. It affects only an engine that runs
    /// provers beside a walk.
    fn set_patient(&mut self, _is_patient: bool) {}
    /// Gives the provers an extra time slice, if the engine has any, and returns whether they had anything to do.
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
    /// No point of the domain has a cost below this bound.
    pub lower_bound: Cost,
    /// The cost of the best point by the engine's own incremental counts, which the search then verifies.
    pub best_cost: Option<Cost>,
    /// Whether the best point is proved least over all the p-adic integers, on or off the domain.
    pub is_least_anywhere: bool,
    pub solutions: Option<u64>,
    /// The method that found the best point, where several run together.
    pub finder: Option<Method>,
    pub solver_help: SolverHelp,
}
