//! The driver that every local search shares. It handles restarts, and records the best state, the loss curve and the
//! move log.

use std::sync::Arc;

use crate::rational::Rational;
use crate::search::cost_model::{Cost, CostModel};
use crate::search::engine::{Engine, Progress, WORK_IN_A_CALL};
use crate::search::settings::{Settings, SolverHelp};
use crate::search::watch::curve::Curve;
use crate::search::watch::snapshot::{Detail, Dot, LoggedMove, Move};

/// The log keeps this many moves from the beginning, and as many of the latest.
const LOGGED: usize = 32;
/// The most restarts whose steps are remembered. When the list is full, every second one is dropped.
const MOST_RESTART_MARKS: usize = 64;

pub trait Walk: Clone + Send + 'static {
    /// Goes to a fresh state.
    fn start(&mut self) -> Move<u32>;
    /// Takes step number `step`, counted from 1 at each start. It is called only while some constraint is violated.
    fn step(&mut self, step: u64) -> Move<u32>;
    fn cost(&self) -> Cost;
    fn state(&self) -> &[u32];
    /// How many candidate moves the walk has priced, or `None` if it does not list its moves.
    fn evaluated_moves(&self) -> Option<u64> {
        None
    }
    /// About how many rows a step looks at, to choose its move.
    fn rows_looked_at(&self) -> usize {
        1
    }
    /// The estimated nanoseconds that a step takes in the current state.
    fn step_work(&self, model: &CostModel) -> u64 {
        model.step_work(self.rows_looked_at())
    }
}

/// A [`LocalSearch`] behind `dyn`, so that a caller need not know its walk or its kernel.
pub trait Walker: Engine {
    fn best_state(&self) -> (Cost, &[u32]);
    /// The estimated nanoseconds that a step takes in the current state.
    fn step_work(&self) -> u64;
    /// Makes the search finish when it reaches this cost, which is a proved lower bound.
    fn settle_for(&mut self, cost: Cost);
}

impl<W: Walk> Walker for LocalSearch<W> {
    fn best_state(&self) -> (Cost, &[u32]) {
        (self.best.cost, &self.best.state)
    }

    fn step_work(&self) -> u64 {
        self.walk.step_work(&self.model)
    }

    fn settle_for(&mut self, cost: Cost) {
        self.goal = cost;
    }
}

#[derive(Clone, Copy)]
struct Entry {
    step: u64,
    action: Move<u32>,
    cost: Cost,
}

#[derive(Clone)]
pub struct LocalSearch<W> {
    model: Arc<CostModel>,
    walk: W,
    goal: Cost,
    step_limit: u64,
    start_limit: u64,
    progress: Progress,
    best: Best,
    curve: Curve<Cost>,
    h_cb: Option<Curve<u16>>,
    /// The first `LOGGED` moves, followed by a ring buffer of the latest.
    log: [Entry; 2 * LOGGED],
    logged: u64,
    restart_marks: Vec<u64>,
}

/// The best state so far.
///
/// Invariant: unless `is_stale`, `state` differs from the walk's state only at the variables in `changed`. So recording
/// a new best takes time in the moves since the last one, and need not copy every variable.
#[derive(Clone)]
struct Best {
    cost: Cost,
    state: Vec<u32>,
    changed: Vec<u32>,
    is_stale: bool,
    /// Whether a solver's propagation has taken values away from the walk so far.
    has_narrowed: bool,
    /// How much propagation helped in reaching `state`.
    solver_help: SolverHelp,
}

impl Best {
    #[inline(always)]
    fn follow(&mut self, action: &Move<u32>, cost: Cost, state: &[u32]) {
        self.is_stale |= matches!(action, Move::Start { .. } | Move::Narrow { .. });
        self.has_narrowed |= matches!(action, Move::Narrow { values: 1.. });
        if !self.is_stale {
            action.changed().for_each(|variable| self.changed.push(variable as u32));
            self.is_stale = self.changed.len() > state.len();
        }
        if cost < self.cost {
            self.catch_up(cost, state, matches!(action, Move::Narrow { .. }));
        }
    }

    #[cold]
    fn catch_up(&mut self, cost: Cost, state: &[u32], is_narrowing: bool) {
        if self.is_stale {
            self.state.copy_from_slice(state);
        }
        self.changed.drain(..).for_each(|variable| self.state[variable as usize] = state[variable as usize]);
        self.cost = cost;
        self.is_stale = false;
        self.solver_help = match (self.has_narrowed, is_narrowing) {
            (false, _) => SolverHelp::None,
            (true, false) => SolverHelp::Narrowed,
            (true, true) => SolverHelp::Decided,
        };
    }
}

impl<W: Walk> LocalSearch<W> {
    pub fn new(model: &Arc<CostModel>, walk: W, settings: &Settings) -> Self {
        let state = model.first_state();
        let mut search = Self {
            model: model.clone(),
            walk,
            goal: 0,
            step_limit: settings.step_limit(),
            start_limit: settings.start_limit(),
            progress: Progress::default(),
            best: Best {
                cost: Cost::MAX,
                changed: Vec::with_capacity(state.len() + 2),
                state,
                is_stale: true,
                has_narrowed: false,
                solver_help: SolverHelp::None,
            },
            curve: Curve::default(),
            h_cb: None,
            log: [Entry { step: 0, action: Move::Idle, cost: 0 }; 2 * LOGGED],
            logged: 0,
            restart_marks: Vec::new(),
        };
        search.start();
        search.progress.is_finished |= search.step_limit == 0;
        search
    }

    pub fn recording_h_cb(mut self) -> Self {
        self.h_cb = Some(Curve::default());
        self.record_h_cb(self.log[0].action);
        self
    }

    #[inline]
    fn record_h_cb(&mut self, action: Move<u32>) {
        if let (Some(curve), Move::Start { h_cb: Some(count) } | Move::Swap { h_cb: [_, count], .. }) =
            (&mut self.h_cb, action)
        {
            curve.push(self.progress.steps, count);
        }
    }

    fn start(&mut self) {
        let action = self.walk.start();
        self.record(action);
    }

    fn restart(&mut self) {
        self.progress.restart += 1;
        self.progress.steps_before_restart = self.progress.steps;
        if self.restart_marks.len() == MOST_RESTART_MARKS {
            let mut is_kept = false;
            self.restart_marks.retain(|_| {
                is_kept = !is_kept;
                is_kept
            });
        }
        self.restart_marks.push(self.progress.steps);
        self.start();
    }

    fn slot(entry: u64) -> usize {
        if entry < LOGGED as u64 { entry as usize } else { LOGGED + entry as usize % LOGGED }
    }

    #[inline(always)]
    fn record(&mut self, action: Move<u32>) {
        let step = self.progress.steps;
        let cost = self.walk.cost();
        self.best.follow(&action, cost, self.walk.state());
        self.curve.push(step, cost);
        self.record_h_cb(action);
        self.log[Self::slot(self.logged)] = Entry { step, action, cost };
        self.logged += 1;
        self.progress.is_finished = cost <= self.goal;
    }
}

impl<W: Walk> Engine for LocalSearch<W> {
    fn advance(&mut self, steps: u64) {
        let goal = self.progress.steps.saturating_add(steps);
        while self.progress.steps < goal && !self.progress.is_finished {
            let taken = self.progress.steps - self.progress.steps_before_restart;
            if taken == self.step_limit {
                self.restart();
                continue;
            }
            let action = self.walk.step(taken + 1);
            self.progress.steps += 1;
            self.record(action);
            self.progress.is_finished |= taken + 1 == self.step_limit && self.progress.restart + 1 == self.start_limit;
        }
    }

    /// A restart reads every row, so a call on a large cost model makes at most one.
    fn most_steps(&self) -> u64 {
        let most = if self.model.is_large { self.step_limit } else { u64::MAX };
        (WORK_IN_A_CALL / self.step_work()).min(most).max(1)
    }

    fn progress(&self) -> Progress {
        Progress { best_cost: Some(self.best.cost), solver_help: self.best.solver_help, ..self.progress }
    }

    fn evaluated_moves(&self) -> Option<u64> {
        self.walk.evaluated_moves()
    }

    fn best(&self) -> Vec<Rational> {
        self.model.values(&self.best.state)
    }

    fn current(&self) -> Vec<Rational> {
        self.model.values(self.walk.state())
    }

    fn curve(&self) -> Vec<Dot> {
        self.curve.dots(|&cost| self.model.loss(cost))
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        Some(Box::new(self.clone()))
    }

    fn detail(&self) -> Detail {
        let first = self.logged.min(LOGGED as u64);
        let kept = (0..first).chain(self.logged.saturating_sub(LOGGED as u64).max(first)..self.logged);
        let has_loss = self.model.is_true_loss();
        let moves = kept.map(|entry| self.log[Self::slot(entry)]).map(|Entry { step, action, cost }| LoggedMove {
            step,
            action: action.with_values(|value| self.model.alphabet[value as usize].clone()),
            loss: has_loss.then(|| self.model.loss(cost)),
        });
        let h_cb = self.h_cb.as_ref().map(|curve| curve.dots(|&count| i64::from(count).into())).unwrap_or_default();
        Detail::Walk { moves: moves.collect(), restarts: self.restart_marks.clone(), h_cb }
    }
}
