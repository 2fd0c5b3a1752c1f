//! Searches: resumable state machines with no clock, thread or I/O of their own.
//!
//! An engine keeps integer counts. What it offers as a result is evaluated again here over all rows, and
//! the status comes from that exact loss.

mod boltzmann;
mod cliques;
pub mod curve;
mod engine;
pub mod exhaustive;
pub mod fewest;
mod kernel;
mod local;
mod mihara;
mod model;
mod portfolio;
mod propagate;
pub mod prove;
pub mod replay;
mod reweight;
mod row_swaps;
pub mod settings;
pub mod snapshot;
mod swap_table;
mod walks;
mod weighted;
mod zubarev;

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::frame::evaluate::{Metric, state_loss};
use crate::frame::ledger::Ledger;
use crate::rational::Rational;
use curve::Curve;
use engine::Engine;
use local::LocalSearch;
use model::Model;
use settings::{Method, Outcome, Settings, Status};
use snapshot::{Detail, Snapshot};

/// A search in progress. Advancing it in any sizes of step gives the same trajectory.
pub struct Search {
    model: Arc<Model>,
    method: Method,
    engine: Box<dyn Engine>,
    /// Losses evaluated at each snapshot, for frames whose counts do not give the loss.
    evaluated: Curve<Rational>,
    /// How many steps `advance_until` takes between looks at the clock.
    stride: u64,
    wants_floor_only: bool,
}

/// How a search is run, apart from what it searches for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Execution {
    /// Which share of an exhaustive scan this is, and of how many.
    pub part: u32,
    pub parts: u32,
    /// Use the plain kernels that the tuned ones are tested and measured against.
    pub is_plain: bool,
}

impl Default for Execution {
    fn default() -> Self {
        Self { part: 0, parts: 1, is_plain: false }
    }
}

impl Search {
    /// Prepares a search.
    ///
    /// # Errors
    /// If the method cannot search this dataframe. The message says which can.
    pub fn new(frame: impl Into<Arc<Dataframe>>, settings: &Settings) -> std::result::Result<Self, Error> {
        start(frame.into(), settings, Execution::default())
    }

    /// Takes at most `steps` steps. It may take fewer, so that a call stays short.
    pub fn advance(&mut self, steps: u64) {
        if steps > 0 && !self.is_finished() {
            self.engine.advance(steps);
        }
    }

    /// Whether the search has reached the floor, a proof, or its limit of steps.
    pub fn is_finished(&self) -> bool {
        self.engine.progress().is_finished || (self.wants_floor_only && self.is_floor_ruled_out())
    }

    /// The result if the search were stopped now.
    pub fn outcome(&self) -> Outcome {
        let (progress, frame, x) = (self.engine.progress(), &self.model.frame, self.engine.best());
        let loss = state_loss(frame, &x, Metric::Padic);
        let lower_bound = frame.floor().map(|_| self.model.loss(progress.lower_bound));
        Outcome {
            status: status(frame, &loss, lower_bound.as_ref()),
            x,
            loss,
            lower_bound,
            steps: progress.steps,
            restart: progress.restart,
            steps_in_restart: progress.steps - progress.steps_before_restart,
            solutions: progress.solutions,
            method: progress.finder.unwrap_or(self.method),
        }
    }
}

fn status(frame: &Dataframe, loss: &Rational, lower_bound: Option<&Rational>) -> Status {
    match lower_bound {
        Some(_) if frame.floor().as_ref() == Some(loss) => Status::Floor,
        Some(bound) if bound == loss => Status::Minimum,
        _ => Status::Stopped,
    }
}

pub fn start(frame: Arc<Dataframe>, settings: &Settings, execution: Execution) -> Result<Search> {
    settings.check()?;
    let model = Arc::new(Model::new(frame, execution.is_plain)?);
    let engine: Box<dyn Engine> = match (settings.method, settings.is_from_paper().then(|| model.sudoku()).flatten()) {
        (_, Some(sudoku)) => {
            let walk = row_swaps::RowSwaps::new(&model, &sudoku, settings)?;
            Box::new(LocalSearch::new(&model, walk, settings))
        }
        (Method::RowSwap, None) => {
            return Err(Error::new("row-swap works on a Sudoku only; reweight searches any dataframe"));
        }
        (Method::Auto, None) => Box::new(portfolio::Auto::new(&model, settings)),
        (Method::Reweight, None) => walks::reweight(&model, settings, walks::Aim::Floor),
        (Method::Zubarev, None) => walks::zubarev(&model, settings),
        (Method::Mihara, None) => Box::new(mihara::Mihara::new(&model, settings)?),
        (Method::Exhaustive, None) => Box::new(exhaustive::Exhaustive::new(&model, settings, execution)?),
        (Method::Exact, None) => Box::new(portfolio::Exact::new(&model, settings)?),
    };
    Ok(Search {
        model,
        method: settings.method,
        engine,
        evaluated: Curve::default(),
        stride: 1,
        wants_floor_only: false,
    })
}

#[doc(hidden)]
impl Search {
    /// Advances by `steps`, or until `clock`, which counts seconds, passes `deadline`.
    pub fn advance_until(&mut self, steps: u64, deadline: f64, mut clock: impl FnMut() -> f64) {
        const BETWEEN_LOOKS: f64 = 0.002;
        let goal = self.steps().saturating_add(steps);
        let mut now = clock();
        while now < deadline && self.steps() < goal && !self.is_finished() {
            let stride = self.stride.min(goal - self.steps());
            self.advance(stride);
            let taken = clock() - now;
            now += taken;
            self.stride = if taken < BETWEEN_LOOKS { stride.saturating_mul(2) } else { (stride / 2).max(1) };
        }
    }

    pub fn steps(&self) -> u64 {
        self.engine.progress().steps
    }

    pub fn is_floor_ruled_out(&self) -> bool {
        self.engine.progress().lower_bound + self.model.unavoidable > 0
    }

    pub fn end_once_floor_is_ruled_out(&mut self) {
        self.wants_floor_only = true;
    }

    /// Under `auto`: whether the walk goes on after a prover has reached the floor, so that it can be watched.
    pub fn set_patient(&mut self, is_patient: bool) {
        self.engine.set_patient(is_patient);
    }

    /// Under `auto`, gives the provers the time that a slowly shown walk does not use.
    pub fn prove_until(&mut self, deadline: f64, mut clock: impl FnMut() -> f64) {
        while clock() < deadline && !self.is_finished() && self.engine.prove_ahead() {}
    }

    pub fn snapshot(&mut self) -> Snapshot {
        let (best, is_finished) = (self.outcome(), self.is_finished());
        let x = self.engine.current();
        let ledger = Ledger::at(&self.model.frame, &x);
        let detail = self.engine.detail();
        let curve = if self.model.frame.hypotheses().loss_counts_violations() || matches!(detail, Detail::Fit { .. }) {
            self.engine.curve()
        } else {
            self.evaluated.push(best.steps, ledger.loss());
            self.evaluated.dots(Rational::clone)
        };
        Snapshot { best, is_finished, x, ledger, curve, detail }
    }

    fn fork(&self) -> Option<Self> {
        let engine = self.engine.fork()?;
        Some(Self {
            model: self.model.clone(),
            method: self.method,
            engine,
            evaluated: self.evaluated.clone(),
            stride: 1,
            wants_floor_only: self.wants_floor_only,
        })
    }
}
