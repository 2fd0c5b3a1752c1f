//! Long work, done so that other threads run and Ctrl-C is heard.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::refused;

const SLICE: Duration = Duration::from_millis(50);
/// A Python thread may have too small a stack for the deepest nesting that a reader allows.
const STACK_BYTES: usize = 64 << 20;

/// For work that cannot be cut up. After Ctrl-C it goes on unseen until it ends.
pub fn aside<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> Result<T, padic_core::Error> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = channel();
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || sender.send(work()).is_ok())?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(SLICE)) {
            Ok(result) => return result.map_err(refused),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("padic-workbench met a fault of its own"));
            }
        }
    }
}

/// Takes turns until `turn` says that it is finished, or for so many seconds.
pub fn in_turns(py: Python, seconds: f64, mut turn: impl FnMut() -> bool + Send) -> PyResult<()> {
    let began = Instant::now();
    let mut is_finished = false;
    while !is_finished && began.elapsed().as_secs_f64() < seconds {
        let slice_ends = Instant::now() + SLICE;
        py.detach(|| {
            while !is_finished && Instant::now() < slice_ends {
                is_finished = turn();
            }
        });
        py.check_signals()?;
    }
    Ok(())
}
