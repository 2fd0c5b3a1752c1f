//! Defines `Run`, the state of one page's search, and the events that change it. The submodules compile the problem,
//! drive the workers and analyse the result.

pub mod analysis;
pub mod comparison;
pub mod compiled;
pub mod controller;
mod kept_answer;
pub mod plan;
pub mod task;
pub mod view;

use padic_core::search::{Dot, Snapshot};
use padic_core::{Method, Outcome, Status};

use crate::shared::Shared;

const MOST_EARLIER: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    Ready,
    Running,
    /// The run will be paused as soon as the pending report arrives, so that the page shows where the search really
    /// stands.
    Pausing,
    Paused,
    Ended(Status),
}

impl Phase {
    /// The name that the page exposes to scripts and styles.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ready => "ready",
            Self::Running | Self::Pausing => "running",
            Self::Paused => "paused",
            Self::Ended(status) => status.name(),
        }
    }
}

/// The unit in which a method counts its work. Curves share an axis only if they have the same unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Step,
    Point,
    Trial,
    Round,
}

impl Unit {
    pub fn of(method: Method) -> Self {
        match method {
            Method::Exhaustive => Self::Point,
            Method::Mihara => Self::Trial,
            Method::Exact => Self::Round,
            _ => Self::Step,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Step => "step",
            Self::Point => "point",
            Self::Trial => "trial",
            Self::Round => "round",
        }
    }
}

#[derive(Clone, Default)]
pub struct Run {
    pub phase: Phase,
    pub method: Method,
    /// The run's name in a chart's legend, which gives the method and the seed.
    pub label: String,
    pub snapshot: Option<Shared<Snapshot>>,
    pub seconds: f64,
    pub is_out_of_time: bool,
    /// Whether the run was restored after a reload. Only its result is left, so no earlier step can be shown.
    pub is_recalled: bool,
    pub failure: Option<String>,
    /// The earlier step that a person has asked to see.
    pub sought: Option<u64>,
    /// The last step that was replayed. It may lag behind `sought`.
    pub replayed: Option<Shared<Snapshot>>,
    /// Earlier runs on the same problem, whose curves stay on the chart for comparison.
    pub earlier: Vec<EarlierRun>,
}

#[derive(Clone)]
pub struct EarlierRun {
    pub label: String,
    pub unit: Unit,
    pub curve: Shared<Vec<Dot>>,
}

pub enum Event {
    Begin {
        method: Method,
        label: String,
    },
    Report {
        snapshot: Box<Snapshot>,
        seconds: f64,
        time_limit: f64,
    },
    /// The result of a run from before a reload.
    Recall {
        snapshot: Box<Snapshot>,
        seconds: f64,
    },
    Pause {
        is_report_owed: bool,
    },
    Resume,
    Stop,
    /// Look at an earlier step, or with `None` at the latest again.
    Seek(Option<u64>),
    Replayed(Box<Snapshot>),
    Fail(String),
    Reset,
    NewProblem,
}

impl Run {
    pub fn is_live(&self) -> bool {
        matches!(self.phase, Phase::Running | Phase::Pausing | Phase::Paused)
    }

    pub fn is_moving(&self) -> bool {
        matches!(self.phase, Phase::Running | Phase::Pausing)
    }

    pub fn apply(&mut self, event: Event) {
        match event {
            Event::Begin { method, label } => {
                self.reset();
                self.earlier.retain(|earlier| earlier.label != label);
                self.phase = Phase::Running;
                self.method = method;
                self.label = label;
            }
            Event::Reset => self.reset(),
            Event::NewProblem => *self = Self::default(),
            Event::Fail(reason) => {
                self.apply(Event::Stop);
                self.seek(None);
                self.failure = Some(reason);
            }
            Event::Seek(step) => self.seek(step),
            Event::Replayed(snapshot) => self.replayed = self.sought.map(|_| Shared::new(*snapshot)),
            // Any other event that arrives after the run has ended is a late one from that run, and is ignored.
            _ if !self.is_live() => {}
            Event::Report { snapshot, seconds, time_limit } => {
                self.seconds += seconds;
                self.is_out_of_time = self.seconds >= time_limit;
                if snapshot.is_finished || self.is_out_of_time {
                    self.phase = Phase::Ended(snapshot.best.status);
                } else if self.phase == Phase::Pausing {
                    self.phase = Phase::Paused;
                }
                self.snapshot = Some(Shared::new(*snapshot));
            }
            Event::Recall { snapshot, seconds } => {
                self.phase = Phase::Ended(snapshot.best.status);
                self.snapshot = Some(Shared::new(*snapshot));
                self.seconds = seconds;
                self.is_recalled = true;
            }
            Event::Pause { is_report_owed } => self.phase = if is_report_owed { Phase::Pausing } else { Phase::Paused },
            Event::Resume => {
                self.seek(None);
                self.phase = Phase::Running;
            }
            Event::Stop => {
                self.phase = self.snapshot.as_ref().map_or(Phase::Ready, |snapshot| Phase::Ended(snapshot.best.status));
            }
        }
    }

    fn seek(&mut self, step: Option<u64>) {
        self.sought = step.filter(|&step| step < self.steps() && !self.is_recalled);
        if self.sought.is_none() {
            self.replayed = None;
        }
    }

    fn reset(&mut self) {
        let mut earlier = std::mem::take(&mut self.earlier);
        if let Some(snapshot) = self.snapshot.as_ref().filter(|snapshot| snapshot.best.steps > 0) {
            let curve = Shared::new(snapshot.curve.clone());
            earlier.push(EarlierRun { label: self.label.clone(), unit: Unit::of(self.method), curve });
        }
        earlier.drain(..earlier.len().saturating_sub(MOST_EARLIER));
        *self = Self { earlier, ..Self::default() };
    }

    pub fn outcome(&self) -> Option<Status> {
        if let Phase::Ended(status) = self.phase { Some(status) } else { None }
    }

    /// Returns the result of an ended run if a complete solver found it, and not the local search that was shown.
    pub fn solvers_answer(&self) -> Option<&Outcome> {
        let best = &self.snapshot.as_ref()?.best;
        (self.outcome().is_some() && best.method == Method::Exact).then_some(best)
    }

    pub fn steps(&self) -> u64 {
        self.snapshot.as_ref().map_or(0, |snapshot| snapshot.best.steps)
    }

    /// Returns the snapshot of the replayed step, or else the latest snapshot.
    pub fn shown(&self) -> Option<&Shared<Snapshot>> {
        self.replayed.as_ref().or(self.snapshot.as_ref())
    }

    /// The earlier runs that can share an axis with one in `unit`.
    pub fn earlier_in(&self, unit: Unit) -> impl Iterator<Item = &EarlierRun> {
        self.earlier.iter().filter(move |earlier| earlier.unit == unit)
    }
}
