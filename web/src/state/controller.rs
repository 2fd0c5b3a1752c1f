//! Drives a run: asks its workers for one slice of steps at a time, at the chosen pace.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use padic_core::search::Execution;
use padic_core::search::exhaustive::merge_snapshots;
use padic_core::search::snapshot::Snapshot;
use padic_core::{Labels, Method, Options, Settings};
use yew::Callback;

use super::pace::Pace;
use super::run::{Event, Phase, Run};
use crate::browser::window;
use crate::state::Shared;
use crate::state::compiled::Compiled;
use crate::state::document::{Document, Field, Page};
use crate::worker::handle::WorkerHandle;
use crate::worker::messages::{Job, Reply, Request};

/// Short enough that Pause answers at once.
const SLICE_SECONDS: f64 = 0.03;
/// At full speed the page is drawn for one report in this many, which leaves the cores to the search.
const REPORTS_IN_A_FRAME: u32 = 4;
/// One step of `exact` can outlast a slice. Pause does not wait longer than this for its report.
const MILLISECONDS_TO_PAUSE: u32 = 40;
/// A larger dataframe costs more to report on, so it reports less often.
const SLICE_SECONDS_FOR_A_ROW: f64 = 5e-7;
const MOST_WORKERS: u64 = 32;

/// What Start would run.
#[derive(Clone, PartialEq)]
pub struct Plan {
    pub compiled: Shared<Compiled>,
    pub settings: Settings,
    pub workers: u32,
    is_plain: bool,
    pace: Pace,
    time_limit: f64,
}

pub fn default_workers() -> u64 {
    (window().navigator().hardware_concurrency() as u64).clamp(1, 8)
}

impl Plan {
    pub fn new(compiled: Shared<Compiled>, document: &Document) -> Result<Self, String> {
        let settings = document.settings()?;
        let workers = match settings.method {
            Method::Exhaustive => {
                document.whole_number(Field::Workers, 1, MOST_WORKERS)?.unwrap_or_else(default_workers) as u32
            }
            _ => 1,
        };
        Ok(Self {
            compiled,
            settings,
            workers,
            is_plain: document.get(Field::Kernel) == "plain",
            pace: document.pace(),
            time_limit: document.time_limit()?,
        })
    }

    /// Labels that leave every norm as it is make no difference to a search.
    fn options(&self) -> Options {
        let mut options = self.compiled.options.clone();
        if self.compiled.frame.hypotheses().loss_counts_violations() {
            options.labels = Labels::Uniform;
        }
        options
    }

    fn has_problem_of(&self, other: &Self) -> bool {
        self.compiled.source == other.compiled.source
            && self.compiled.problem.kind() == other.compiled.problem.kind()
            && self.options() == other.options()
    }

    pub fn job(&self, part: u32) -> Job {
        let execution = Execution { part, parts: self.workers, is_plain: self.is_plain };
        let (source, kind) = (self.compiled.source.text().to_owned(), self.compiled.problem.kind());
        Job { source, kind, options: self.options(), settings: self.settings.clone(), execution }
    }
}

#[derive(Clone, Copy)]
pub enum Command {
    /// Starts, or resumes if paused.
    Start,
    Pause,
    Step,
    Stop,
    Reset,
    /// Starts afresh once the page has taken in the change dispatched along with this.
    StartWhenReady,
}

#[derive(Clone)]
pub struct Controller(Rc<RefCell<Driver>>);

struct Driver {
    plan: Option<Plan>,
    run: Run,
    workers: Vec<WorkerHandle>,
    /// The reports so far of the slice under way, one place for each worker. Empty between slices.
    reports: Vec<Option<(Snapshot, f64)>>,
    timer: Option<Timeout>,
    /// Single steps asked for and not yet sent.
    steps_owed: u64,
    /// Whole reports since the page was last told of one.
    undrawn: u32,
    starts_when_ready: bool,
    on_change: Callback<()>,
}

thread_local! {
    /// One for each page, so that a result is still there after a look at another page.
    static CONTROLLERS: [Controller; 4] = Page::ALL.map(|_| Controller::new());
}

impl Controller {
    /// A page's controller, which from now on reports to `on_change`.
    pub fn of(page: Page, on_change: Callback<()>) -> Self {
        let controller = CONTROLLERS.with(|controllers| controllers[page as usize].clone());
        controller.0.borrow_mut().on_change = on_change;
        controller
    }

    fn new() -> Self {
        let driver = Driver {
            plan: None,
            run: Run::default(),
            workers: Vec::new(),
            reports: Vec::new(),
            timer: None,
            steps_owed: 0,
            undrawn: 0,
            starts_when_ready: false,
            on_change: Callback::noop(),
        };
        Self(Rc::new(RefCell::new(driver)))
    }

    /// Takes in the page's present problem and settings, ending a run that they no longer describe. It is
    /// called while rendering, so a point from an old run is never drawn on a new problem.
    pub fn follow(&self, plan: Option<Plan>) -> Run {
        let driver = &mut *self.0.borrow_mut();
        match (&driver.plan, &plan) {
            (Some(old), Some(new)) if old.has_problem_of(new) => {
                if (&old.settings, old.workers, old.is_plain) != (&new.settings, new.workers, new.is_plain) {
                    driver.apply(Event::Reset);
                }
            }
            _ => driver.apply(Event::NewProblem),
        }
        driver.plan = plan;
        if std::mem::take(&mut driver.starts_when_ready) {
            self.begin(driver);
        }
        driver.run.clone()
    }

    pub fn command(&self, command: Command) {
        self.update(|driver| match command {
            Command::Start if driver.run.is_live() => {
                driver.timer = None;
                driver.apply(Event::Resume);
            }
            Command::Start => self.begin(driver),
            Command::Pause => self.pause(driver),
            Command::Step => {
                if !driver.run.is_live() {
                    self.begin(driver);
                }
                driver.steps_owed += 1;
                self.pause(driver);
            }
            Command::Stop => driver.apply(Event::Stop),
            Command::Reset => driver.apply(Event::Reset),
            Command::StartWhenReady => driver.starts_when_ready = true,
        });
    }

    fn update(&self, change: impl FnOnce(&mut Driver)) {
        let on_change = {
            let driver = &mut *self.0.borrow_mut();
            change(driver);
            self.schedule(driver);
            driver.on_change.clone()
        };
        on_change.emit(());
    }

    fn receive(&self, part: usize, reply: Reply) {
        let is_due = {
            let driver = &mut *self.0.borrow_mut();
            driver.receive(part, reply);
            self.schedule(driver);
            let is_at_full_speed = driver.run.phase == Phase::Running
                && driver.plan.as_ref().is_some_and(|plan| plan.pace.tick(driver.run.steps()).wait_seconds == 0.0);
            !is_at_full_speed || driver.undrawn >= REPORTS_IN_A_FRAME
        };
        if is_due {
            self.update(|driver| driver.undrawn = 0);
        }
    }

    fn pause(&self, driver: &mut Driver) {
        let is_report_owed = !driver.reports.is_empty() && driver.run.phase != Phase::Paused;
        driver.apply(Event::Pause { is_report_owed });
        let stop_waiting = self
            .later(|controller, ()| controller.update(|driver| driver.apply(Event::Pause { is_report_owed: false })));
        driver.timer = is_report_owed.then(|| Timeout::new(MILLISECONDS_TO_PAUSE, move || stop_waiting.emit(())));
    }

    fn later<Input>(&self, act: impl Fn(&Self, Input) + 'static) -> Callback<Input> {
        let controller = self.clone();
        Callback::from(move |input| act(&controller, input))
    }

    fn begin(&self, driver: &mut Driver) {
        let Some(plan) = driver.plan.clone() else { return };
        driver.apply(Event::Reset);
        driver.apply(Event::Begin { label: format!("{}, seed {}", plan.settings.method, plan.settings.seed) });
        for part in 0..plan.workers {
            let on_reply = self.later(move |controller, reply| controller.receive(part as usize, reply));
            match WorkerHandle::new(plan.compiled.frame.row_count(), on_reply) {
                Ok(worker) => {
                    worker.send(&Request::Start(plan.job(part)));
                    driver.workers.push(worker);
                    driver.reports.push(None);
                }
                Err(reason) => return driver.apply(Event::Fail(reason)),
            }
        }
    }

    /// Asks for the next slice, now or after the pace's wait, unless one is under way.
    fn schedule(&self, driver: &mut Driver) {
        let Some(plan) = driver.plan.as_ref().filter(|_| driver.reports.is_empty() && driver.timer.is_none()) else {
            return;
        };
        let tick = plan.pace.tick(driver.run.steps());
        match driver.run.phase {
            Phase::Paused if driver.steps_owed > 0 => {
                let steps = std::mem::take(&mut driver.steps_owed);
                driver.advance(steps);
            }
            Phase::Running if tick.wait_seconds == 0.0 => driver.advance(tick.steps),
            Phase::Running => {
                let advance = self.later(move |controller, ()| controller.0.borrow_mut().advance(tick.steps));
                driver.timer = Some(Timeout::new((tick.wait_seconds * 1_000.0) as u32, move || advance.emit(())));
            }
            _ => {}
        }
    }
}

impl Driver {
    fn apply(&mut self, event: Event) {
        self.run.apply(event);
        if !self.run.is_live() {
            self.workers.clear();
            self.reports.clear();
            (self.timer, self.steps_owed) = (None, 0);
        }
    }

    fn advance(&mut self, steps: u64) {
        let Some(plan) = &self.plan else { return };
        let slice = SLICE_SECONDS + SLICE_SECONDS_FOR_A_ROW * plan.compiled.frame.row_count() as f64;
        let request = Request::Advance {
            steps: steps.div_ceil(plan.workers.into()),
            seconds: slice.min(plan.time_limit - self.run.seconds),
        };
        self.workers.iter().for_each(|worker| worker.send(&request));
        self.reports.resize_with(self.workers.len(), || None);
        self.timer = None;
    }

    fn receive(&mut self, part: usize, reply: Reply) {
        match (reply, self.reports.get_mut(part)) {
            (Reply::Report { snapshot, seconds }, Some(place)) => *place = Some((*snapshot, seconds)),
            (Reply::Failed(reason), _) => return self.apply(Event::Fail(reason)),
            _ => return,
        }
        let Some(plan) = self.plan.as_ref().filter(|_| self.reports.iter().all(Option::is_some)) else { return };
        (self.timer, self.undrawn) = (None, self.undrawn + 1);
        let (mut parts, seconds): (Vec<Snapshot>, Vec<f64>) = self.reports.drain(..).flatten().unzip();
        let whole = if parts.len() == 1 { parts.pop() } else { merge_snapshots(&plan.compiled.frame, &parts) };
        let (seconds, time_limit) = (seconds.into_iter().fold(0.0, f64::max), plan.time_limit);
        whole
            .into_iter()
            .for_each(|snapshot| self.apply(Event::Report { snapshot: Box::new(snapshot), seconds, time_limit }));
    }
}
