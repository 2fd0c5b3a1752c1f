//! Searches: resumable state machines with no clock, thread or I/O of their own.
//!
//! A *walk* is a local search, and a *prover* is a complete solver. They share time by *work*, which is an estimate of
//! running time in nanoseconds that is counted from the operations done.
//!
//! A [`Search`] looks for the least loss, an [`Explainer`] says why the floor is out of reach, and [`Fewest`]
//! colours a graph. Every result is evaluated again over all rows, and its status comes from that exact loss.

mod cost_model;
mod descend;
mod engine;
mod exhaustive;
mod mihara;
mod portfolio;
mod prove;
mod questions;
mod replay;
mod settings;
mod state;
pub(crate) mod verdict;
mod walk;
mod watch;

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::frame::evaluate::Metric;
use crate::frame::ledger::Ledger;
use crate::rational::Rational;
use cost_model::CostModel;
use engine::Engine;
use walk::local::LocalSearch;

pub use questions::another::{Another, Other};
pub use questions::count::{Count, Counter};
pub use questions::escape::Escape;
pub use questions::explain::{Explainer, Explanation, Item, Iteration};
pub use questions::fewest::Fewest;
pub use questions::setter::{Difficulty, GeneratorOptions};
pub use questions::uniqueness::UniquenessCheck;
pub use replay::Replay;
pub use settings::{Execution, Method, Outcome, Proof, Settings, SolverHelp, Status};
pub use state::State;
pub use verdict::{Conclusion, Optimum, Quantity, Verdict};
pub use watch::curve::Curve;
pub use watch::snapshot::{Choice, Detail, Dot, LoggedMove, Move, Share, Snapshot};

/// The name that [`GeneratorOptions`] was released under.
pub type Brief = GeneratorOptions;
/// The name that [`Iteration`] was released under.
pub type Turn = Iteration;

/// A search in progress. Advancing it in any sizes of step gives the same trajectory.
pub struct Search {
    frame: Arc<Dataframe>,
    /// The dataframe as integer costs. It is `None` for `descend`, which needs no finite domain.
    model: Option<Arc<CostModel>>,
    /// Whether the engine minimises the loss itself, as opposed to a count of violated rows that differs from it.
    counts_the_loss: bool,
    method: Method,
    engine: Box<dyn Engine>,
    /// The loss at each snapshot. It serves as the curve where the engine's costs do not give the loss.
    evaluated: Curve<Rational>,
    /// How many steps `advance_until` takes between two readings of the clock.
    stride: u64,
    wants_floor_only: bool,
}

impl Search {
    fn of(frame: Arc<Dataframe>, model: Option<Arc<CostModel>>, method: Method, engine: Box<dyn Engine>) -> Self {
        let counts_the_loss = match &model {
            Some(model) => model.is_true_loss(),
            None => !frame.is_labelled(),
        };
        let evaluated = Curve::default();
        Self { frame, model, counts_the_loss, method, engine, evaluated, stride: 1, wants_floor_only: false }
    }

    /// Prepares a search.
    ///
    /// # Errors
    /// If the method cannot search this dataframe. The message says which can.
    pub fn new(frame: impl Into<Arc<Dataframe>>, settings: &Settings) -> std::result::Result<Self, Error> {
        Self::with_execution(frame, settings, Execution::default())
    }

    /// Prepares a search as [`Self::new`] does, with run options. They can select one part of a scan or the plain
    /// kernels, or record the paper's conflict count H_cb.
    ///
    /// # Errors
    /// If the method cannot search this dataframe.
    pub fn with_execution(
        frame: impl Into<Arc<Dataframe>>,
        settings: &Settings,
        execution: Execution,
    ) -> Result<Self, Error> {
        let frame = frame.into();
        let method = method_on(&frame, settings.method);
        start_with_method(frame, &Settings { method, ..settings.clone() }, execution)
    }

    /// Takes at most `steps` steps. It may take fewer, or none, so that a call stays short. Only the paper's two
    /// searches on a Sudoku take all that they are asked for.
    pub fn advance(&mut self, steps: u64) {
        if steps > 0 && !self.is_finished() {
            let is_from_paper = matches!(self.method, Method::RowSwap | Method::Zubarev)
                && self.model.as_ref().is_some_and(|model| model.sudoku().is_some());
            self.engine.advance(if is_from_paper { steps } else { steps.min(self.engine.most_steps()) });
        }
    }

    /// Whether the search has reached the floor, a proof, or its limit of steps.
    pub fn is_finished(&self) -> bool {
        self.engine.progress().is_finished || (self.wants_floor_only && self.has_engine_ruled_out_floor())
    }

    /// Runs until the search finishes or `go_on` returns false. `go_on` receives the best outcome so far after each
    /// batch of steps.
    pub fn run(&mut self, mut go_on: impl FnMut(&Outcome) -> bool) -> Outcome {
        /// Batches grow with the run up to this many steps, as each is followed by an evaluation of every row.
        const LONGEST_BATCH: u64 = 100_000;
        loop {
            self.advance(self.steps().clamp(100, LONGEST_BATCH));
            let outcome = self.outcome();
            if self.is_finished() || !go_on(&outcome) {
                return outcome;
            }
        }
    }

    /// The result if the search were stopped now.
    pub fn outcome(&self) -> Outcome {
        let progress = self.engine.progress();
        let x = self.engine.best();
        let loss = self.frame.state_loss(&x, Metric::Padic);
        let is_verified = self.is_verified(&x, &loss);
        let lower_bound = match &self.model {
            _ if !is_verified => self.frame.floor(),
            Some(model) if self.has_bounds() => Some(model.loss(progress.lower_bound)),
            Some(_) => None,
            None if progress.is_least_anywhere => Some(loss.clone()),
            None => self.frame.floor(),
        };
        let is_floor_ruled_out = is_verified && self.has_engine_ruled_out_floor();
        let is_proved = is_floor_ruled_out || lower_bound != self.frame.floor();
        let proof = match self.method {
            Method::Descend => Proof::Descent,
            Method::Exhaustive if self.frame.points_to_scan() == Ok(progress.steps) => Proof::Scan,
            _ if progress.lower_bound == 0 => Proof::Rows,
            _ => Proof::Solver,
        };
        Outcome {
            is_floor_ruled_out,
            solver_help: progress.solver_help,
            proof: is_proved.then_some(proof),
            status: Status::of(&self.frame, &loss, lower_bound.as_ref()),
            x,
            loss,
            lower_bound,
            steps: progress.steps,
            restart: progress.restart,
            steps_in_restart: progress.steps - progress.steps_before_restart,
            solutions: if is_verified { progress.solutions } else { None },
            method: progress.finder.unwrap_or(self.method),
        }
    }

    /// Whether the exact evaluator agrees with the cost that the engine claims for its best point. If it does not, the
    /// engine's bounds and proofs are discarded.
    fn is_verified(&self, best: &[Rational], loss: &Rational) -> bool {
        let progress = self.engine.progress();
        let (Some(model), Some(cost)) = (&self.model, progress.best_cost) else { return true };
        let agrees = if self.counts_the_loss { model.loss(cost) == *loss } else { model.cost_at(best) == cost };
        agrees && progress.lower_bound <= cost && self.frame.is_on_domain(best)
    }
}

/// Resolves the method that was asked for. `auto` becomes `descend` if some coefficient has no finite domain, or if
/// only `descend` could prove the minimum.
fn method_on(frame: &Dataframe, asked: Method) -> Method {
    if asked != Method::Auto {
        return asked;
    }
    let is_unpinned = frame.domains().any(<[Rational]>::is_empty);
    // The answer to a formula must be truth values, so its search stays on the domain even where a point off the domain
    // has less loss.
    let is_only_proof = frame.labels().is_none() && descend::is_exact_on(frame) && !frame.hypotheses().confine_minima();
    if is_unpinned || is_only_proof { Method::Descend } else { Method::Auto }
}

fn start_with_method(frame: Arc<Dataframe>, settings: &Settings, execution: Execution) -> Result<Search> {
    settings.check()?;
    if settings.method == Method::Descend {
        let engine = Box::new(descend::Descent::new(frame.clone(), settings));
        return Ok(Search::of(frame, None, settings.method, engine));
    }
    let counting = Arc::new(CostModel::new(frame.clone(), execution.is_plain)?);
    let model = model_to_minimise(&counting, settings);
    let engine = engine(&model, &counting, settings, execution)?;
    Ok(Search::of(frame, Some(model), settings.method, engine))
}

/// Chooses the costs that the engine minimises. They are those of `counting`, which counts violated rows, unless that
/// count is not the true loss and the method can use a stand-in that is.
fn model_to_minimise(counting: &Arc<CostModel>, settings: &Settings) -> Arc<CostModel> {
    let keeps_to_the_rows = match settings.method {
        Method::Mihara => true,
        Method::RowSwap | Method::Zubarev => counting.sudoku().is_some(),
        // If the wells do not confine the minimum to the domain, a proof on the domain would be slow and would say
        // nothing about the least loss.
        Method::Exact => !counting.frame.hypotheses().confine_minima(),
        _ => false,
    };
    if keeps_to_the_rows || counting.is_true_loss() {
        return counting.clone();
    }
    CostModel::of_true_loss(&counting.frame, counting.is_plain).map_or_else(|| counting.clone(), Arc::new)
}

fn engine(
    model: &Arc<CostModel>,
    counting: &Arc<CostModel>,
    settings: &Settings,
    execution: Execution,
) -> Result<Box<dyn Engine>> {
    if settings.is_from_paper()
        && let Some(sudoku) = model.sudoku()
    {
        let search = LocalSearch::new(model, walk::row_swaps::RowSwaps::new(model, &sudoku, settings)?, settings);
        return Ok(Box::new(if execution.records_h_cb { search.recording_h_cb() } else { search }));
    }
    Ok(match settings.method {
        Method::RowSwap => {
            return Err(Error::new("row-swap works on a classic Sudoku only; reweight searches any dataframe"));
        }
        Method::Auto => Box::new(portfolio::Auto::new(model, settings)),
        Method::Descend => Box::new(descend::Descent::new(model.frame.clone(), settings)),
        Method::Reweight => walk::reweight(model, settings, walk::Aim::Floor),
        Method::Zubarev => walk::zubarev(model, settings),
        Method::Mihara => Box::new(mihara::Mihara::new(model, settings)?),
        Method::Exhaustive => Box::new(exhaustive::Exhaustive::new(model, counting, settings, execution)?),
        Method::Exact => Box::new(portfolio::Exact::new(model, settings)?),
    })
}

impl Search {
    /// Advances by `steps`, or until `clock`, which counts seconds, passes `deadline`.
    pub fn advance_until(&mut self, steps: u64, deadline: f64, mut clock: impl FnMut() -> f64) {
        /// The stride is adapted to take about this long, so that a deadline is missed by little.
        const SECONDS_BETWEEN_CLOCK_READINGS: f64 = 0.002;
        let goal = self.steps().saturating_add(steps);
        let mut now = clock();
        while now < deadline && self.steps() < goal && !self.is_finished() {
            let stride = self.stride.min(goal - self.steps()).min(self.engine.most_steps());
            self.advance(stride);
            let taken = clock() - now;
            now += taken;
            self.stride =
                if taken < SECONDS_BETWEEN_CLOCK_READINGS { stride.saturating_mul(2) } else { (stride / 2).max(1) };
        }
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.engine.progress().steps
    }

    /// How many candidate moves the search has evaluated. It is `None` except for `row-swap` and `zubarev`, which list
    /// their moves.
    pub fn evaluated_moves(&self) -> Option<u64> {
        self.engine.evaluated_moves()
    }

    /// Whether it is proved that no point of the domain is on the floor.
    pub fn is_floor_ruled_out(&self) -> bool {
        self.has_engine_ruled_out_floor() && self.outcome().is_floor_ruled_out
    }

    fn has_engine_ruled_out_floor(&self) -> bool {
        let Some(model) = &self.model else { return false };
        let progress = self.engine.progress();
        let is_scanned_in_vain = progress.solutions == Some(0) && self.frame.points_to_scan() == Ok(progress.steps);
        is_scanned_in_vain || (!model.is_stand_in && progress.lower_bound + model.unavoidable > 0)
    }

    /// Makes the search end as soon as it has proved that there is no solution, without going on to seek the least
    /// loss.
    pub fn end_once_floor_is_ruled_out(&mut self) {
        self.wants_floor_only = true;
    }

    /// Sets whether the walk of `auto` goes on after a prover has reached the floor, so that the walk can be watched.
    pub fn set_patient(&mut self, is_patient: bool) {
        self.engine.set_patient(is_patient);
    }

    /// Runs only the provers of `auto` until `clock` passes `deadline`. A caller that shows the walk slowly can use its
    /// idle time in this way.
    pub fn prove_until(&mut self, deadline: f64, mut clock: impl FnMut() -> f64) {
        while clock() < deadline && !self.is_finished() && self.engine.prove_ahead() {}
    }

    /// All that a view of the search needs, evaluated over every row.
    pub fn snapshot(&mut self) -> Snapshot {
        let best = self.outcome();
        let is_finished = self.is_finished();
        let x = self.engine.current();
        let ledger = Ledger::at(&self.frame, &x);
        let detail = match self.engine.detail() {
            Detail::Proof { .. } if !self.has_bounds() => Detail::Proof { lower_bounds: Vec::new() },
            detail => detail,
        };
        let curve = if self.counts_the_loss || matches!(detail, Detail::Fit { .. }) {
            self.engine.curve()
        } else {
            self.evaluated.push(best.steps, ledger.loss());
            self.evaluated.dots(Rational::clone)
        };
        Snapshot { best, is_finished, x, ledger, curve, detail }
    }

    /// Whether a lower bound on the engine's costs over the domain also bounds the loss at every p-adic point.
    fn has_bounds(&self) -> bool {
        self.counts_the_loss && self.frame.hypotheses().confine_minima()
    }

    fn fork(&self) -> Option<Self> {
        let engine = self.engine.fork()?;
        Some(Self {
            frame: self.frame.clone(),
            model: self.model.clone(),
            counts_the_loss: self.counts_the_loss,
            method: self.method,
            engine,
            evaluated: self.evaluated.clone(),
            stride: 1,
            wants_floor_only: self.wants_floor_only,
        })
    }
}

#[cfg(test)]
mod tests;
