//! Runs background analyses of the page's problem in a worker: why it has no solution, what other solutions it has, and
//! whether a point outside the domain has a lower loss (an "escape").
//!
//! An analysis that starts by itself gets a short time limit, and one that the user asks for gets a longer one.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use padic_core::Rational;
use padic_core::frame::Check;
use padic_core::search::{Escape, Other};
use yew::Callback;

use super::compiled::Compiled;
use crate::shared::Shared;
use crate::worker::handle::WorkerHandle;
use crate::worker::messages::{Answer, Findings, Reply, Request, Subject, Task};

const SECONDS_UNASKED: f64 = 0.4;
const SECONDS_FOR_AN_ESCAPE: f64 = 1.2;
const SECONDS_ASKED: f64 = 15.0;
const MOST_ROWS_UNASKED: usize = 40_000;
/// A text problem is analysed once typing has paused for this long. A grid is analysed at once.
const MILLISECONDS_OF_QUIET: u32 = 250;

#[derive(Clone, Default)]
pub struct Analysis {
    pub findings: Option<Shared<Findings>>,
    pub escape: Option<Shared<Escape>>,
    pub progress: Progress,
}

/// The state of the last analysis that the user asked for.
#[derive(Clone, Default, PartialEq, Eq)]
pub enum Progress {
    #[default]
    Idle,
    Working,
    /// Another solution is shown. `ordinal` counts solutions from 1, and `changes` is the number of variables in which
    /// it differs from the one before.
    Shown {
        ordinal: usize,
        changes: usize,
    },
    /// There is no further solution. The number is how many solutions there are in all.
    NoneLeft(usize),
    OutOfTime,
    Failed(String),
}

#[derive(Clone)]
pub struct Analyser(Rc<RefCell<AnalyserState>>);

#[derive(Default)]
struct AnalyserState {
    subject: Option<Subject>,
    rows: usize,
    /// The number of cells, if the problem is a Sudoku. Its solutions are compared by their cells alone, and not by
    /// auxiliary variables.
    cells: Option<usize>,
    analysis: Analysis,
    /// Whether to look for an escape when the present analysis ends. A grid's solutions are always counted first, even
    /// if its wells are too shallow.
    seeks_escape_next: bool,
    /// The solutions that have been shown.
    seen: Vec<Vec<Rational>>,
    worker: Option<WorkerHandle>,
    timer: Option<Timeout>,
    on_change: Callback<()>,
}

impl Analyser {
    pub fn new(on_change: Callback<()>) -> Self {
        Self(Rc::new(RefCell::new(AnalyserState { on_change, ..AnalyserState::default() })))
    }

    /// Returns the analysis of the page's present problem, and starts afresh if the problem has changed. It is called
    /// while rendering, so that no finding outlives its problem.
    pub fn follow(&self, compiled: Option<&Compiled>) -> Analysis {
        let state = &mut *self.0.borrow_mut();
        let subject = compiled.map(Compiled::subject);
        if subject != state.subject {
            let rows = compiled.map_or(0, |compiled| compiled.frame.row_count());
            let cells = compiled.and_then(Compiled::puzzle).map(|puzzle| puzzle.cells.len());
            *state =
                AnalyserState { subject, rows, cells, on_change: state.on_change.clone(), ..AnalyserState::default() };
            if let Some(compiled) = compiled.filter(|compiled| is_worth_examining(compiled) || may_be_escaped(compiled))
            {
                let is_grid = compiled.puzzle().is_some();
                let wait = if is_grid { 0 } else { MILLISECONDS_OF_QUIET };
                let weak = Rc::downgrade(&self.0);
                let is_shallow = may_be_escaped(compiled);
                state.seeks_escape_next = is_shallow && is_grid;
                state.timer = Some(Timeout::new(wait, move || match weak.upgrade().map(Self) {
                    Some(analyser) if is_shallow && !is_grid => analyser.seek_escape(),
                    Some(analyser) => analyser.examine(SECONDS_UNASKED),
                    None => {}
                }));
            }
        }
        state.analysis.clone()
    }

    pub fn ask_why_not(&self) {
        self.update(|state| state.analysis.progress = Progress::Working);
        self.examine(SECONDS_ASKED);
    }

    pub fn stop(&self) {
        self.update(|state| {
            state.worker = None;
            state.analysis.progress = Progress::Idle;
        });
    }

    fn examine(&self, seconds: f64) {
        let task = |subject| Task::Examine { subject, seconds };
        let weak = Rc::downgrade(&self.0);
        self.send(task, move |state, answer| {
            let Answer::Findings(findings) = answer else { return };
            if std::mem::take(&mut state.seeks_escape_next) {
                let weak = weak.clone();
                state.timer =
                    Some(Timeout::new(0, move || weak.upgrade().map(Self).iter().for_each(Self::seek_escape)));
            }
            if state.analysis.progress == Progress::Working {
                state.analysis.progress = if findings.is_whole() { Progress::Idle } else { Progress::OutOfTime };
            }
            state.analysis.findings = Some(Shared::new(findings));
        });
    }

    fn seek_escape(&self) {
        let task = |subject| Task::Escape { subject, seconds: SECONDS_FOR_AN_ESCAPE };
        self.send(task, |state, answer| {
            if let Answer::Escape(escape) = answer {
                state.analysis.escape = Some(Shared::new(escape));
            }
        });
    }

    /// Looks for a solution that is neither `shown` nor an earlier one, and gives it to `show`.
    pub fn ask_for_another(&self, shown: Vec<Rational>, show: Callback<Vec<Rational>>) {
        self.update(|state| {
            state.analysis.progress = Progress::Working;
            if !state.seen.contains(&shown) {
                state.seen.push(shown.clone());
            }
        });
        let seen = self.0.borrow().seen.clone();
        let task = |subject| Task::Another { subject, seen, seconds: SECONDS_ASKED };
        self.send(task, move |state, answer| {
            state.analysis.progress = match answer {
                Answer::Other(Some(Other::Found(point))) => {
                    let changes = point
                        .iter()
                        .zip(&shown)
                        .take(state.cells.unwrap_or(usize::MAX))
                        .filter(|(new, old)| new != old)
                        .count();
                    state.seen.push(point.clone());
                    // `show` causes a render, which borrows the analyser's state. That state is borrowed here, so the
                    // call is deferred.
                    let show = show.clone();
                    state.timer = Some(Timeout::new(0, move || show.emit(point)));
                    Progress::Shown { ordinal: state.seen.len(), changes }
                }
                Answer::Other(Some(Other::NoneLeft)) => Progress::NoneLeft(state.seen.len()),
                _ => Progress::OutOfTime,
            };
        });
    }

    fn send(&self, task: impl FnOnce(Subject) -> Task, take: impl Fn(&mut AnalyserState, Answer) + 'static) {
        let weak = Rc::downgrade(&self.0);
        let on_reply = Callback::from(move |reply| {
            let Some(analyser) = weak.upgrade().map(Self) else { return };
            match reply {
                Reply::Answer(answer) => analyser.update(|state| {
                    state.worker = None;
                    take(state, *answer);
                }),
                Reply::Failed(reason) => analyser.fail(reason),
                _ => {}
            }
        });
        let (Some(subject), rows) = (self.0.borrow().subject.clone(), self.0.borrow().rows) else { return };
        match WorkerHandle::new(rows, on_reply) {
            Ok(worker) => {
                worker.send(&Request::Task(task(subject)));
                self.0.borrow_mut().worker = Some(worker);
            }
            Err(reason) => self.fail(reason),
        }
    }

    /// Drops the worker after a failure. The failure is reported only if the user asked for the analysis.
    fn fail(&self, reason: String) {
        self.update(|state| {
            state.worker = None;
            if state.analysis.progress == Progress::Working {
                state.analysis.progress = Progress::Failed(reason);
            }
        });
    }

    fn update(&self, change: impl FnOnce(&mut AnalyserState)) {
        change(&mut self.0.borrow_mut());
        let on_change = self.0.borrow().on_change.clone();
        on_change.emit(());
    }
}

fn may_be_escaped(compiled: &Compiled) -> bool {
    let frame = &compiled.frame;
    let has_domain = frame.coordinates().iter().all(|coordinate| !coordinate.domain.is_empty());
    has_domain && frame.hypotheses().domination != Check::Holds && frame.row_count() <= MOST_ROWS_UNASKED
}

fn is_worth_examining(compiled: &Compiled) -> bool {
    compiled.puzzle().is_some() || (compiled.frame.floor().is_some() && compiled.frame.row_count() <= MOST_ROWS_UNASKED)
}
