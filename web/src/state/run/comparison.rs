//! Runs methods over many seeds, one run at a time in each of several workers.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_timers::callback::Timeout;
use padic_core::Settings;
use padic_core::compare::Trial;
use yew::Callback;

use super::plan::default_workers;
use crate::worker::handle::WorkerHandle;
use crate::worker::messages::{Answer, Reply, Request, Subject, Task};

const MILLISECONDS_BETWEEN_DRAWINGS: u32 = 150;

/// The runs of a comparison. The methods alternate, so that stopping early leaves them with about the same number of
/// runs.
pub struct ComparisonPlan {
    pub subjects: Vec<Subject>,
    /// The settings of each method. Each is run with consecutive seeds, starting from 0.
    pub settings: Vec<Settings>,
    pub seeds: usize,
    pub time_limit: f64,
    pub rows: usize,
}

impl ComparisonPlan {
    fn total(&self) -> usize {
        self.subjects.len() * self.settings.len() * self.seeds
    }

    /// Returns the index of the problem, and the settings, for the run with this index.
    fn run(&self, place: usize) -> (usize, Settings) {
        let round = place / self.settings.len();
        let mut settings = self.settings[place % self.settings.len()].clone();
        settings.seed = (round / self.subjects.len()) as u64;
        (round % self.subjects.len(), settings)
    }
}

#[derive(Clone, Default)]
pub struct Standing {
    /// The finished runs in the order of the plan, each with the index of its problem.
    pub trials: Vec<(usize, Trial)>,
    pub total: usize,
    pub is_running: bool,
    pub seconds: f64,
    pub failure: Option<String>,
}

/// A comparison in progress. Dropping it stops its workers.
pub struct Comparison(Rc<RefCell<Pool>>);

struct Pool {
    comparison_plan: ComparisonPlan,
    /// Each worker, with the index of the run that it is working on.
    workers: Vec<(WorkerHandle, Option<usize>)>,
    results: Vec<Option<(usize, Trial)>>,
    failure: Option<String>,
    began: f64,
    timer: Option<Timeout>,
    on_change: Callback<Standing>,
}

impl Comparison {
    pub fn start(comparison_plan: ComparisonPlan, on_change: Callback<Standing>) -> Self {
        let count = (default_workers() as usize).min(comparison_plan.total());
        let rows = comparison_plan.rows;
        let pool = Pool {
            comparison_plan,
            workers: Vec::new(),
            results: Vec::new(),
            failure: None,
            began: js_sys::Date::now(),
            timer: None,
            on_change,
        };
        let shared = Rc::new(RefCell::new(pool));
        for place in 0..count {
            let weak = Rc::downgrade(&shared);
            let pool = &mut *shared.borrow_mut();
            match WorkerHandle::new(rows, Callback::from(move |reply| receive(&weak, place, reply))) {
                Ok(worker) => pool.workers.push((worker, None)),
                Err(reason) => pool.failure = Some(reason),
            }
            pool.assign(place);
        }
        shared.borrow_mut().report();
        Self(shared)
    }

    /// Stops the comparison. The runs that are under way are recorded as cut off.
    pub fn stop(&self) {
        let pool = &mut *self.0.borrow_mut();
        for place in std::mem::take(&mut pool.workers).into_iter().filter_map(|(_, run)| run) {
            let (subject, settings) = pool.comparison_plan.run(place);
            pool.results[place] = Some((subject, Trial::abandoned(&settings)));
        }
        pool.report();
    }
}

fn receive(weak: &Weak<RefCell<Pool>>, worker: usize, reply: Reply) {
    let Some(shared) = weak.upgrade() else { return };
    let pool = &mut *shared.borrow_mut();
    match reply {
        Reply::Failed(reason) => pool.failure = Some(reason),
        Reply::Answer(answer) => {
            let (Answer::Trial(trial), Some(place)) = (*answer, pool.workers[worker].1.take()) else { return };
            pool.results[place] = Some((pool.comparison_plan.run(place).0, trial));
            pool.assign(worker);
        }
        _ => return,
    }
    if pool.failure.is_some() || pool.workers.iter().all(|(_, run)| run.is_none()) {
        pool.workers.clear();
        return pool.report();
    }
    let weak = weak.clone();
    let draw = move || {
        if let Some(pool) = weak.upgrade() {
            pool.borrow_mut().report();
        }
    };
    pool.timer.get_or_insert_with(|| Timeout::new(MILLISECONDS_BETWEEN_DRAWINGS, draw));
}

impl Pool {
    fn assign(&mut self, worker: usize) {
        let place = self.results.len();
        if place >= self.comparison_plan.total() {
            return;
        }
        let Some((worker, run)) = self.workers.get_mut(worker) else {
            return;
        };
        let (subject, settings) = self.comparison_plan.run(place);
        let subject = self.comparison_plan.subjects[subject].clone();
        worker.send(&Request::Task(Task::Trial { subject, settings, seconds: self.comparison_plan.time_limit }));
        *run = Some(place);
        self.results.push(None);
    }

    fn report(&mut self) {
        self.timer = None;
        self.on_change.emit(Standing {
            trials: self.results.iter().flatten().copied().collect(),
            total: self.comparison_plan.total(),
            is_running: !self.workers.is_empty(),
            seconds: (js_sys::Date::now() - self.began) / 1_000.0,
            failure: self.failure.clone(),
        });
    }
}
