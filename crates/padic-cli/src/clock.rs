//! Time limits, which Ctrl-C and SIGTERM cut short, so that the best answer so far is still printed.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use signal_hook::consts::{SIGINT, SIGTERM};

static INTERRUPTED: OnceLock<Arc<AtomicBool>> = OnceLock::new();

pub fn is_interrupted() -> bool {
    INTERRUPTED.get().is_some_and(|flag| flag.load(Ordering::Relaxed))
}

/// Signals are caught from the first call on. Until then there is no answer to print, and they end the process.
pub fn may_go_on() -> bool {
    !INTERRUPTED.get_or_init(catch_signals).load(Ordering::Relaxed)
}

fn catch_signals() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // If it cannot be caught, the signal ends the process as usual.
        let _ = signal_hook::flag::register(signal, flag.clone());
    }
    flag
}

#[derive(Clone, Copy)]
pub struct Clock {
    started: Instant,
    limit: f64,
}

impl Clock {
    pub fn start(limit: f64) -> Self {
        Self { started: Instant::now(), limit }
    }

    /// A clock for a further task, which gets so many seconds, or what is left of this limit if that is less.
    pub fn at_most(self, seconds: f64) -> Self {
        Self::start(seconds.min(self.limit - self.seconds()))
    }

    pub fn seconds(self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn has_time(self) -> bool {
        may_go_on() && self.seconds() < self.limit
    }

    pub fn share_spent(self) -> f64 {
        self.seconds() / self.limit
    }
}
