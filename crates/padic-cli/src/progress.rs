//! A progress bar on standard error. It shows only on a terminal, and only once work has taken a while.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const QUIET_AT_FIRST: Duration = Duration::from_millis(300);
const TICKS: f64 = 1_000.0;

pub struct Progress {
    started: Instant,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new() -> Self {
        Self { started: Instant::now(), bar: None }
    }

    pub fn show(&mut self, fraction: f64, message: impl FnOnce() -> String) {
        if self.started.elapsed() < QUIET_AT_FIRST {
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            let style =
                ProgressStyle::with_template("{bar:24} {elapsed} {wide_msg}").unwrap_or(ProgressStyle::default_bar());
            ProgressBar::new(TICKS as u64).with_style(style).with_elapsed(self.started.elapsed())
        });
        if !bar.is_hidden() {
            bar.set_position((fraction * TICKS) as u64);
            bar.set_message(message());
        }
    }

    pub fn count(&mut self, done: usize, total: usize) {
        self.show(done as f64 / total as f64, || format!("{done} of {total}"));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
