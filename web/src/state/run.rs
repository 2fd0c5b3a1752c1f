//! The state of one page's search.

use padic_core::search::snapshot::{Detail, Dot, Snapshot};
use padic_core::{Rational, Status};

use crate::state::Shared;

const MOST_EARLIER: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    Ready,
    Running,
    /// Paused as soon as the report under way arrives, so that what is shown is where the search stands.
    Pausing,
    Paused,
    Ended,
}

#[derive(Clone, Default)]
pub struct Run {
    pub phase: Phase,
    pub snapshot: Option<Shared<Snapshot>>,
    pub seconds: f64,
    /// The method and the seed.
    pub label: String,
    pub failure: Option<String>,
    /// The curves of earlier runs on the same problem.
    pub earlier: Vec<(String, Shared<Vec<Dot>>)>,
}

pub enum Event {
    Begin { label: String },
    Report { snapshot: Box<Snapshot>, seconds: f64, time_limit: f64 },
    Pause { is_report_owed: bool },
    Resume,
    Stop,
    Fail(String),
    Reset,
    NewProblem,
}

impl Run {
    pub fn is_live(&self) -> bool {
        matches!(self.phase, Phase::Running | Phase::Pausing | Phase::Paused)
    }

    pub fn apply(&mut self, event: Event) {
        match event {
            Event::Begin { label } => {
                self.reset();
                self.earlier.retain(|(earlier, _)| *earlier != label);
                (self.phase, self.label) = (Phase::Running, label);
            }
            Event::Reset => self.reset(),
            Event::NewProblem => *self = Self::default(),
            Event::Fail(reason) => {
                self.apply(Event::Stop);
                self.failure = Some(reason);
            }
            // Whatever else comes after a run is over belongs to that run, and changes nothing.
            _ if !self.is_live() => {}
            Event::Report { snapshot, seconds, time_limit } => {
                self.seconds += seconds;
                if snapshot.is_finished || self.seconds >= time_limit {
                    self.phase = Phase::Ended;
                } else if self.phase == Phase::Pausing {
                    self.phase = Phase::Paused;
                }
                self.snapshot = Some(Shared::new(*snapshot));
            }
            Event::Pause { is_report_owed } => self.phase = if is_report_owed { Phase::Pausing } else { Phase::Paused },
            Event::Resume => self.phase = Phase::Running,
            Event::Stop => self.phase = if self.snapshot.is_some() { Phase::Ended } else { Phase::Ready },
        }
    }

    fn reset(&mut self) {
        let mut earlier = std::mem::take(&mut self.earlier);
        // The signed loss of a consensus fit is on another scale, and would flatten the other curves.
        let is_comparable =
            |snapshot: &&Shared<Snapshot>| snapshot.best.steps > 0 && !matches!(snapshot.detail, Detail::Fit { .. });
        earlier.extend(
            self.snapshot
                .as_ref()
                .filter(is_comparable)
                .map(|snapshot| (self.label.clone(), Shared::new(snapshot.curve.clone()))),
        );
        earlier.drain(..earlier.len().saturating_sub(MOST_EARLIER));
        *self = Self { earlier, ..Self::default() };
    }

    pub fn outcome(&self) -> Option<Status> {
        self.snapshot.as_ref().filter(|_| self.phase == Phase::Ended).map(|snapshot| snapshot.best.status)
    }

    pub fn status_name(&self) -> &'static str {
        match self.phase {
            Phase::Running | Phase::Pausing => "running",
            Phase::Paused => "paused",
            Phase::Ready | Phase::Ended => self.outcome().map_or("ready", Status::name),
        }
    }

    pub fn steps(&self) -> u64 {
        self.snapshot.as_ref().map_or(0, |snapshot| snapshot.best.steps)
    }

    /// Where the search stands and the loss there, or its best once it has ended.
    pub fn shown(&self) -> Option<(&[Rational], &Rational)> {
        let snapshot = self.snapshot.as_ref()?;
        Some(if self.phase == Phase::Ended {
            (&snapshot.best.x, &snapshot.best.loss)
        } else {
            (&snapshot.x, &snapshot.loss)
        })
    }
}
