//! Drives a search from the page. The controller handles commands such as Start and Pause, and asks its workers for one
//! time slice at a time at the chosen pace, or for the replay of an earlier step.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use padic_core::search::Snapshot;
use web_sys::EventTarget;
use yew::Callback;

use super::plan::{Plan, RunOptions};
use super::{Event, Phase, Run, kept_answer};
use crate::browser::{document, window};
use crate::state::document::page::{Page, PerPage};
use crate::worker::handle::WorkerHandle;
use crate::worker::messages::{Reply, Request};

/// A time slice is short enough that Pause seems to take effect at once.
const SLICE_SECONDS: f64 = 0.03;
/// At full speed the page is rendered for only one report in this many, which leaves the cores to the search.
const REPORTS_IN_A_FRAME: u32 = 4;
/// Each row lengthens the time slice by this much, because a report on a larger dataframe costs more.
const SLICE_SECONDS_FOR_A_ROW: f64 = 5e-7;
/// Pause waits for the slice under way, so even on the largest dataframe a slice is no longer than this.
const LONGEST_SLICE_SECONDS: f64 = 0.2;

#[derive(Clone)]
pub enum Command {
    /// Starts, or resumes if paused.
    Start,
    StartWith(RunOptions),
    /// Starts a new search once the page has rendered the action that was dispatched along with this command.
    StartWhenReady,
    Pause,
    Step,
    Stop,
    Reset,
    /// Shows an earlier step, or with `None` the latest again.
    Seek(Option<u64>),
    SeekBy(i64),
}

#[derive(Clone)]
pub struct Controller(Rc<RefCell<Driver>>);

#[derive(Default)]
struct Driver {
    /// The page that is being driven. It is `None` until that page is first shown.
    page: Option<Page>,
    /// Whether the browser has frozen the page since the slice under way was asked for.
    was_frozen: bool,
    plan: Option<Plan>,
    run_options: RunOptions,
    run: Run,
    /// The workers are kept after the run ends, because they hold what a replay needs.
    workers: Vec<WorkerHandle>,
    /// The request that the workers are busy with. `replies` has one slot for each worker's answer to it.
    asked: Option<Asked>,
    replies: Vec<Option<Reply>>,
    /// The timer that delays the next time slice, to keep to the chosen pace.
    wait: Option<Timeout>,
    /// The number of single steps that the user has asked for and that have not yet been sent to the workers.
    steps_owed: u64,
    /// The step that the last finished replay was asked for.
    found: Option<u64>,
    /// The number of complete reports that have arrived since the page was last asked to render one.
    undrawn: u32,
    starts_when_ready: bool,
    on_change: Callback<()>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Asked {
    Slice,
    Replay(u64),
}

thread_local! {
    /// Each page has a controller that outlives its components, so that a result is still there after a visit to
    /// another page.
    static CONTROLLERS: PerPage<Controller> = PerPage::new(|_| Controller(Rc::default()));
}

impl Controller {
    /// A page's controller, which from now on reports to `on_change`.
    pub fn of(page: Page, on_change: Callback<()>) -> Self {
        let controller = CONTROLLERS.with(|controllers| controllers[page].clone());
        controller.0.borrow_mut().on_change = on_change;
        controller
    }

    /// Returns the run for the page's present problem and settings, first discarding a run that no longer matches them.
    /// It is called while rendering, so that a point from an old run is never drawn on a new problem.
    pub fn follow(&self, page: Page, plan: Option<Plan>) -> Run {
        let driver = &mut *self.0.borrow_mut();
        if driver.page.is_none() {
            let recalled = plan.as_ref().and_then(|plan| kept_answer::recall(page, plan));
            for event in recalled.into_iter().flatten() {
                driver.run.apply(event);
            }
            driver.page = Some(page);
            driver.plan.clone_from(&plan);
            self.watch_the_tab();
        }
        match (&driver.plan, &plan) {
            (Some(old), Some(new)) if old.has_problem_of(new) => {
                if !old.has_trajectory_of(new) {
                    driver.apply(Event::Reset);
                }
            }
            _ => driver.apply(Event::NewProblem),
        }
        driver.plan = plan;
        if driver.starts_when_ready {
            driver.starts_when_ready = false;
            self.begin(driver, RunOptions::default());
        }
        driver.run.clone()
    }

    fn watch_the_tab(&self) {
        let on = |target: &EventTarget, name: &'static str, change: fn(&mut Driver)| {
            let controller = self.clone();
            EventListener::new(target, name, move |_| controller.update(change)).forget();
        };
        // A hidden tab has a different pace, so a wait that was set before the change is cancelled.
        on(&document(), "visibilitychange", |driver| driver.wait = None);
        on(&document(), "freeze", |driver| driver.was_frozen = true);
        on(&window(), "pagehide", |driver| driver.was_frozen = true);
    }

    pub fn command(&self, command: Command) {
        self.update(|driver| match command {
            Command::Start if driver.run.is_live() => {
                driver.wait = None;
                driver.apply(Event::Resume);
            }
            Command::Start => self.begin(driver, RunOptions::default()),
            Command::StartWith(run_options) => self.begin(driver, run_options),
            Command::StartWhenReady => driver.starts_when_ready = true,
            Command::Pause => driver.pause(),
            Command::Step => self.step(driver),
            Command::Stop => driver.apply(Event::Stop),
            Command::Reset => driver.apply(Event::Reset),
            Command::Seek(step) => self.seek(driver, step),
            Command::SeekBy(steps) => {
                let shown = driver.run.sought.unwrap_or(driver.run.steps());
                self.seek(driver, Some(shown.saturating_add_signed(steps)));
            }
        });
    }

    fn seek(&self, driver: &mut Driver, step: Option<u64>) {
        if driver.run.phase == Phase::Running {
            driver.pause();
        }
        driver.apply(Event::Seek(step));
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
            !driver.is_at_full_speed() || driver.undrawn >= REPORTS_IN_A_FRAME
        };
        if is_due {
            self.update(|driver| driver.undrawn = 0);
        }
    }

    fn step(&self, driver: &mut Driver) {
        if let Some(step) = driver.run.sought {
            return driver.apply(Event::Seek(Some(step + 1)));
        }
        if !driver.run.is_live() {
            self.begin(driver, RunOptions::default());
        }
        driver.steps_owed += 1;
        driver.pause();
    }

    fn begin(&self, driver: &mut Driver, run_options: RunOptions) {
        driver.apply(Event::Reset);
        driver.run_options = run_options;
        let Some(plan) = driver.running_plan() else { return };
        driver.apply(Event::Begin { method: plan.settings.method, label: plan.label() });
        for part in 0..plan.workers() {
            let controller = self.clone();
            let on_reply = Callback::from(move |reply| controller.receive(part as usize, reply));
            match WorkerHandle::new(plan.compiled.frame.row_count(), on_reply) {
                Ok(worker) => {
                    worker.send(&Request::Start(plan.job(part)));
                    driver.workers.push(worker);
                }
                Err(reason) => return driver.apply(Event::Fail(reason)),
            }
        }
        driver.await_replies(Asked::Slice);
    }

    /// Sends the workers their next request, now or after the pace's wait. It does nothing while a request or a wait is
    /// under way.
    fn schedule(&self, driver: &mut Driver) {
        if driver.asked.is_some() || driver.wait.is_some() || driver.workers.is_empty() {
            return;
        }
        let Some(plan) = &driver.plan else { return };
        let tick = plan.present_pace().tick(driver.run.steps());
        match (driver.run.phase, driver.run.sought) {
            (_, Some(step)) if driver.found != Some(step) => driver.replay(step),
            (Phase::Paused, _) if driver.steps_owed > 0 => {
                let steps = std::mem::take(&mut driver.steps_owed);
                driver.advance(steps);
            }
            (Phase::Running, _) if tick.wait_seconds == 0.0 => driver.advance(tick.steps),
            (Phase::Running, _) => {
                let controller = self.clone();
                let advance = move || controller.0.borrow_mut().advance(tick.steps);
                driver.wait = Some(Timeout::new((tick.wait_seconds * 1_000.0) as u32, advance));
            }
            _ => {}
        }
    }
}

impl Driver {
    /// Pauses the run when the current time slice reports. A worker that is still compiling the problem has taken no
    /// step, so in that case the run pauses at once.
    fn pause(&mut self) {
        let is_stepping = self.asked == Some(Asked::Slice) && self.run.is_moving() && self.run.snapshot.is_some();
        self.apply(Event::Pause { is_report_owed: is_stepping });
        self.wait = None;
    }

    fn running_plan(&self) -> Option<Plan> {
        self.plan.as_ref().map(|plan| plan.with_run_options(&self.run_options))
    }

    fn is_at_full_speed(&self) -> bool {
        let is_unthrottled = |plan: &Plan| plan.present_pace().tick(self.run.steps()).wait_seconds == 0.0;
        self.run.phase == Phase::Running && self.plan.as_ref().is_some_and(is_unthrottled)
    }

    fn apply(&mut self, event: Event) {
        let had_ended = self.run.outcome().is_some();
        self.run.apply(event);
        match (self.page, &self.plan, self.run.outcome()) {
            (Some(page), Some(plan), Some(_)) if !had_ended => kept_answer::keep(page, plan, &self.run),
            (Some(page), _, None) if had_ended => kept_answer::forget(page),
            _ => {}
        }
        if self.run.sought.is_none() {
            self.found = None;
        }
        if !self.run.is_live() {
            self.wait = None;
            self.steps_owed = 0;
        }
        if self.run.phase == Phase::Ready || self.run.failure.is_some() {
            self.workers.clear();
            self.asked = None;
        }
    }

    fn await_replies(&mut self, asked: Asked) {
        self.asked = Some(asked);
        self.was_frozen = false;
        self.replies = self.workers.iter().map(|_| None).collect();
        self.wait = None;
    }

    fn ask(&mut self, asked: Asked, request: &Request) {
        for worker in &self.workers {
            worker.send(request);
        }
        self.await_replies(asked);
    }

    fn advance(&mut self, steps: u64) {
        let Some(plan) = self.running_plan() else { return };
        let slice = SLICE_SECONDS + SLICE_SECONDS_FOR_A_ROW * plan.compiled.frame.row_count() as f64;
        let seconds = slice.min(LONGEST_SLICE_SECONDS).min(plan.time_limit() - self.run.seconds);
        let is_patient = plan.present_pace().is_patient(self.run.steps(), self.run.seconds);
        self.ask(Asked::Slice, &Request::Advance { steps: steps.div_ceil(plan.workers().into()), seconds, is_patient });
    }

    fn replay(&mut self, step: u64) {
        let request = Request::Replay { step: step / self.workers.len() as u64, seconds: SLICE_SECONDS };
        self.ask(Asked::Replay(step), &request);
    }

    fn receive(&mut self, part: usize, reply: Reply) {
        if let Reply::Failed(reason) = reply {
            return self.apply(Event::Fail(reason));
        }
        self.replies[part] = Some(reply);
        if self.replies.iter().any(Option::is_none) {
            return;
        }
        let (Some(asked), Some(plan)) = (self.asked.take(), self.running_plan()) else { return };
        self.wait = None;
        self.undrawn += 1;
        let Some((snapshot, seconds)) = self.merged_report(&plan) else { return };
        // The worker's clock keeps running while the page is frozen, and that time must not count as search time.
        let seconds = if self.was_frozen { seconds.min(SLICE_SECONDS) } else { seconds };
        match asked {
            Asked::Slice => self.apply(Event::Report { snapshot, seconds, time_limit: plan.time_limit() }),
            Asked::Replay(step) => {
                self.found = Some(step);
                self.apply(Event::Replayed(snapshot));
            }
        }
    }

    /// Merges the workers' reports into one, with the longest of their times. Returns `None` if a replay has not yet
    /// reached its step.
    fn merged_report(&mut self, plan: &Plan) -> Option<(Box<Snapshot>, f64)> {
        let mut parts = Vec::new();
        let mut longest: f64 = 0.0;
        for reply in self.replies.iter_mut().filter_map(Option::take) {
            let Reply::Report { snapshot, seconds } = reply else { return None };
            parts.push(*snapshot);
            longest = longest.max(seconds);
        }
        let whole = if parts.len() == 1 { parts.pop() } else { Snapshot::of_scan(&plan.compiled.frame, &parts) };
        Some((Box::new(whole?), longest))
    }
}
