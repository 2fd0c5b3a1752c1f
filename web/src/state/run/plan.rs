//! Defines `Plan`, the compiled problem and validated settings with which the Start button would run a search.

use padic_core::search::Execution;
use padic_core::{Method, Rational, Settings};

use super::compiled::Compiled;
use crate::browser::{document, window};
use crate::shared::Shared;
use crate::state::document::Document;
use crate::state::document::pace::Pace;
use crate::state::document::setting::{Field, Kernel, Plotted};
use crate::worker::messages::Job;

const MOST_WORKERS: u64 = 32;

#[derive(Clone, PartialEq)]
pub struct Plan {
    pub compiled: Shared<Compiled>,
    pub settings: Settings,
    pub pace: Pace,
    scan_workers: u32,
    kernel: Kernel,
    plotted: Plotted,
    time_limit: Option<f64>,
}

/// Options that override the page's settings for one run. The settings themselves are not changed.
#[derive(Clone, Default)]
pub struct RunOptions {
    pub method: Option<Method>,
    pub start: Option<Vec<Rational>>,
    pub is_unlimited: bool,
    /// Whether the run takes no step, and so only shows its start.
    pub is_only_shown: bool,
}

pub fn default_workers() -> u64 {
    (window().navigator().hardware_concurrency() as u64).clamp(1, 8)
}

/// Returns the default limit on search time, in seconds. Only the methods that include a local search have one, because
/// they might otherwise never end.
pub fn default_time_limit(method: Method) -> Option<f64> {
    matches!(method, Method::Auto | Method::Descend | Method::Reweight | Method::RowSwap | Method::Zubarev)
        .then_some(10.0)
}

pub fn takes_start(method: Method) -> bool {
    !matches!(method, Method::Exhaustive | Method::Mihara)
}

impl Plan {
    pub fn new(compiled: Shared<Compiled>, document: &Document) -> Result<Self, String> {
        let scan_workers = match document.method {
            Method::Exhaustive => document.whole_number(Field::Workers, 1, MOST_WORKERS)?,
            _ => None,
        };
        Ok(Self {
            compiled,
            settings: document.settings()?,
            pace: document.pace,
            scan_workers: scan_workers.unwrap_or_else(default_workers) as u32,
            kernel: document.kernel,
            plotted: document.plotted,
            time_limit: document.time_limit()?,
        })
    }

    pub fn with_run_options(&self, run_options: &RunOptions) -> Self {
        let mut plan = self.clone();
        if let Some(method) = run_options.method {
            // The page's limits were set for another method's steps, so only the seed is kept.
            plan.settings = Settings::new(method, self.settings.seed);
        }
        if run_options.is_only_shown {
            plan.settings.max_steps = Some(0);
        }
        if run_options.is_unlimited {
            plan.time_limit = Some(f64::INFINITY);
        }
        if let Some(start) = &run_options.start {
            plan.settings.start = start.iter().cloned().map(Some).collect();
        }
        plan
    }

    /// Returns the pace to use now. Nobody watches a hidden tab, so its search is not slowed down.
    pub fn present_pace(&self) -> Pace {
        if document().hidden() && self.pace != Pace::Max { Pace::Unwatched } else { self.pace }
    }

    pub fn workers(&self) -> u32 {
        if self.settings.method == Method::Exhaustive { self.scan_workers } else { 1 }
    }

    pub fn time_limit(&self) -> f64 {
        self.time_limit.or(default_time_limit(self.settings.method)).unwrap_or(f64::INFINITY)
    }

    pub fn label(&self) -> String {
        let start = if self.settings.start.is_empty() { "" } else { ", from your point" };
        format!("{}, seed {}{start}", self.settings.method, self.settings.seed)
    }

    pub fn has_problem_of(&self, other: &Self) -> bool {
        self.compiled.subject() == other.compiled.subject()
    }

    pub fn has_trajectory_of(&self, other: &Self) -> bool {
        self.settings == other.settings
            && self.workers() == other.workers()
            && self.kernel == other.kernel
            && self.plotted == other.plotted
    }

    pub fn job(&self, part: u32) -> Job {
        let mut execution = Execution::of_part(part, self.workers());
        execution.is_plain = self.kernel == Kernel::Plain;
        execution.records_h_cb = self.plotted == Plotted::ColumnsAndBoxes;
        Job { subject: self.compiled.subject(), settings: self.settings.clone(), execution }
    }
}
