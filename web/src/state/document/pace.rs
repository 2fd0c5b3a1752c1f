//! Throttles a search so that it can be watched. The pace changes when steps are taken, and never which steps.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// Starts slow enough to follow, and reaches full speed after about six seconds.
    Follow,
    Slow,
    Steady,
    Max,
    /// The pace of a hidden tab, which the user cannot choose. It is as fast as `Max`, but [`Pace::is_patient`] gives
    /// the local search as much time as under `Follow`.
    Unwatched,
}

/// One beat of a paced search: the page waits for `wait_seconds`, and then asks for `steps` steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tick {
    pub wait_seconds: f64,
    pub steps: u64,
}

const FRAME_SECONDS: f64 = 1.0 / 30.0;
const PATIENT_SEARCH_SECONDS: f64 = 2.0;
const PATIENT_WATCHED_SECONDS: f64 = 60.0;
const UNTHROTTLED_RATE: f64 = 200_000.0;

impl Pace {
    /// Whether the local search of `auto` may go on after a complete solver has found a solution. It gets some time to
    /// reach the floor by itself, because the local search is what the user is watching.
    pub fn is_patient(self, steps_done: u64, search_seconds: f64) -> bool {
        match self {
            Self::Follow | Self::Unwatched => search_seconds < PATIENT_SEARCH_SECONDS,
            Self::Slow | Self::Steady => {
                let tick = self.tick(steps_done);
                steps_done as f64 * tick.wait_seconds / (tick.steps as f64) < PATIENT_WATCHED_SECONDS
            }
            Self::Max => false,
        }
    }

    pub fn tick(self, steps_done: u64) -> Tick {
        let done = steps_done as f64;
        let rate = match self {
            // The rate is in steps a second. Its quadratic term makes it reach full speed in a bounded time.
            Self::Follow => 4.0 + 0.7 * done + done * done / 400.0,
            Self::Slow => 2.0,
            Self::Steady => 30.0,
            Self::Max | Self::Unwatched => UNTHROTTLED_RATE,
        };
        if rate >= UNTHROTTLED_RATE {
            return Tick { wait_seconds: 0.0, steps: u64::MAX };
        }
        let steps = (rate * FRAME_SECONDS).round().max(1.0);
        Tick { wait_seconds: steps / rate, steps: steps as u64 }
    }
}
