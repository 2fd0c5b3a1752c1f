//! `auto` and `exact`: a walk lowers an upper bound, the provers raise a lower one, and the run ends when they meet.
//!
//! The walk and the provers alternate in time slices of counted work, and the provers never steer the walk. So the walk
//! is step for step that of `reweight`, and a seed always gives the same run.

pub mod provers;

use std::sync::Arc;

use super::cost_model::{Cost, CostModel};
use super::engine::{Engine, Progress};
use super::settings::{Method, Settings, SolverHelp};
use super::walk::local::Walker;
use super::walk::{self, Aim};
use super::watch::curve::Curve;
use super::watch::snapshot::{Detail, Dot};
use crate::error::Result;
use crate::rational::Rational;
use provers::Provers;

/// The walk's time slice is cut into parts of at most this much work, so that no call is long.
const LONGEST_PART: u64 = 5_000_000;

/// The first part has at most this many steps, and each later one may add as many as have been taken. It is a tuned
/// value.
const STEPS_IN_THE_FIRST_PART: u64 = 16;

struct Portfolio {
    model: Arc<CostModel>,
    walker: Box<dyn Walker>,
    provers: Provers,
    /// The walk's work so far, in estimated nanoseconds, multiplied by `walk_handicap`. A handicap above 1 gives the
    /// provers that many times the walk's time.
    walk_work: u64,
    walk_handicap: u64,
    /// The steps left in the current part of the walk's time slice.
    steps_left: u64,
}

impl Portfolio {
    fn new(model: &Arc<CostModel>, settings: &Settings, walk_handicap: u64) -> Self {
        let walker = walk::reweight(model, settings, Aim::Floor);
        let provers = Provers::new(model, settings.seed);
        Self { model: model.clone(), walker, provers, walk_work: 0, walk_handicap, steps_left: 0 }
    }

    fn are_provers_due(&self) -> bool {
        self.steps_left == 0 && self.walk_work >= self.provers.work() && !self.provers.is_done()
    }

    fn walk(&mut self, most_steps: u64) {
        if self.steps_left == 0 {
            let owed = if self.provers.is_done() {
                LONGEST_PART
            } else {
                (self.provers.work() - self.walk_work) / self.walk_handicap
            };
            // A step costs most at the start, where most rows are violated, so early parts are short.
            let step_work = self.walker.step_work();
            self.steps_left =
                (owed.min(LONGEST_PART) / step_work).clamp(1, STEPS_IN_THE_FIRST_PART + self.walker.progress().steps);
            self.walk_work += self.steps_left * step_work * self.walk_handicap;
        }
        let steps = most_steps.min(self.steps_left);
        self.walker.settle_for(self.provers.lower);
        self.walker.advance(steps);
        self.steps_left -= steps;
    }

    /// The provers' best state with its cost, if it is better than the walk's.
    fn provers_lead(&self) -> Option<(Cost, &[u32])> {
        let (cost, state) = self.provers.best.as_ref()?;
        (*cost < self.walker.best_state().0).then_some((*cost, state))
    }

    fn best(&self) -> (Cost, &[u32]) {
        self.provers_lead().unwrap_or_else(|| self.walker.best_state())
    }

    fn have_bounds_met(&self) -> bool {
        self.best().0 <= self.provers.lower
    }
}

/// The engine of `auto`. It reports the trajectory and the steps of the walk, while the provers work beside it.
pub struct Auto {
    portfolio: Portfolio,
    /// Whether the walk may go on after a prover has reached the least loss, to arrive by itself.
    is_patient: bool,
}

impl Auto {
    pub fn new(model: &Arc<CostModel>, settings: &Settings) -> Self {
        Self { portfolio: Portfolio::new(model, settings, 1), is_patient: false }
    }
}

impl Engine for Auto {
    fn advance(&mut self, steps: u64) {
        if self.portfolio.are_provers_due() {
            self.portfolio.provers.run_slice();
        } else {
            self.portfolio.walk(steps);
        }
    }

    fn most_steps(&self) -> u64 {
        self.portfolio.walker.most_steps()
    }

    fn set_patient(&mut self, is_patient: bool) {
        self.is_patient = is_patient;
    }

    fn prove_ahead(&mut self) -> bool {
        let is_open = !self.portfolio.have_bounds_met();
        if is_open {
            self.portfolio.provers.run_slice();
        }
        is_open
    }

    fn progress(&self) -> Progress {
        let portfolio = &self.portfolio;
        let walk = portfolio.walker.progress();
        let lead = portfolio.provers_lead();
        let is_waiting = self.is_patient && lead.is_some();
        Progress {
            is_finished: walk.is_finished || (portfolio.have_bounds_met() && !is_waiting),
            lower_bound: portfolio.provers.lower,
            best_cost: Some(portfolio.best().0),
            finder: Some(if lead.is_some() { Method::Exact } else { Method::Reweight }),
            solver_help: if lead.is_some() { SolverHelp::None } else { walk.solver_help },
            ..walk
        }
    }

    fn best(&self) -> Vec<Rational> {
        self.portfolio.model.values(self.portfolio.best().1)
    }

    fn current(&self) -> Vec<Rational> {
        self.portfolio.walker.current()
    }

    fn curve(&self) -> Vec<Dot> {
        self.portfolio.walker.curve()
    }

    fn detail(&self) -> Detail {
        self.portfolio.walker.detail()
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        self.portfolio.walker.fork()
    }
}

/// The engine of `exact`. The provers get most of the time, and each of their time slices counts as one step, or round.
pub struct Exact {
    portfolio: Portfolio,
    round_limit: u64,
    rounds: u64,
    lower_curve: Curve<Cost>,
    upper_curve: Curve<Cost>,
}

impl Exact {
    pub fn new(model: &Arc<CostModel>, settings: &Settings) -> Result<Self> {
        /// The provers get this many times the walk's work. It is a tuned value.
        const WALK_HANDICAP: u64 = 4;
        if model.sudoku().is_none() {
            provers::check_size(model)?;
        }
        let walk_settings =
            Settings { start: settings.start.clone(), ..Settings::new(Method::Reweight, settings.seed) };
        let mut portfolio = Portfolio::new(model, &walk_settings, WALK_HANDICAP);
        portfolio.walk_work = portfolio.provers.work();
        let round_limit = settings.step_limit();
        let mut exact =
            Self { portfolio, round_limit, rounds: 0, lower_curve: Curve::default(), upper_curve: Curve::default() };
        exact.record();
        Ok(exact)
    }

    fn record(&mut self) {
        self.lower_curve.push(self.rounds, self.portfolio.provers.lower);
        self.upper_curve.push(self.rounds, self.portfolio.best().0);
    }

    fn dots(&self, curve: &Curve<Cost>) -> Vec<Dot> {
        curve.dots(|&cost| self.portfolio.model.loss(cost))
    }
}

impl Engine for Exact {
    fn advance(&mut self, _steps: u64) {
        let work_before = self.portfolio.provers.work();
        if self.portfolio.are_provers_due() {
            self.portfolio.provers.run_slice();
        } else {
            self.portfolio.walk(u64::MAX);
        }
        // A time slice that only sets up a prover counts no work, and does not count as a round.
        if self.portfolio.provers.work() > work_before || self.portfolio.have_bounds_met() {
            self.rounds += 1;
            self.record();
        }
    }

    fn progress(&self) -> Progress {
        let is_finished = self.portfolio.have_bounds_met() || self.rounds >= self.round_limit;
        Progress {
            is_finished,
            steps: self.rounds,
            lower_bound: self.portfolio.provers.lower,
            best_cost: Some(self.portfolio.best().0),
            ..Progress::default()
        }
    }

    fn best(&self) -> Vec<Rational> {
        self.portfolio.model.values(self.portfolio.best().1)
    }

    fn curve(&self) -> Vec<Dot> {
        self.dots(&self.upper_curve)
    }

    fn detail(&self) -> Detail {
        Detail::Proof { lower_bounds: self.dots(&self.lower_curve) }
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        None
    }
}

#[cfg(test)]
mod tests;
