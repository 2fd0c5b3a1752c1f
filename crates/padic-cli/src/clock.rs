//! Time limits for the commands. Ctrl-C and SIGTERM make the time run out at once, and do not kill the process, so the
//! best answer so far is still printed.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use signal_hook::consts::{SIGINT, SIGTERM};

static INTERRUPTED: OnceLock<Arc<AtomicBool>> = OnceLock::new();

pub fn is_interrupted() -> bool {
    INTERRUPTED.get().is_some_and(|flag| flag.load(Ordering::Relaxed))
}

/// Returns false once a signal has arrived. The first call installs the handlers. Before that there is no answer to
/// print, so a signal ends the process as usual.
pub fn may_go_on() -> bool {
    !INTERRUPTED.get_or_init(catch_signals).load(Ordering::Relaxed)
}

fn catch_signals() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // If the handler cannot be installed, the signal ends the process as usual.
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

    /// Starts a clock for a follow-up task. Its limit is `seconds`, or the time left on this clock if that is less.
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
