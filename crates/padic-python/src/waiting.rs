//! Runs long work without holding Python's global interpreter lock, so that other Python threads can run and Ctrl-C
//! still interrupts.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::refused;

/// The time between checks for Ctrl-C.
const SLICE: Duration = Duration::from_millis(50);
/// The stack size of the worker thread. A Python thread's own stack may be too small for the deepest nesting that a
/// reader allows.
const STACK_BYTES: usize = 64 << 20;

/// Runs work that cannot be split into time slices on a thread of its own, and waits for it. After Ctrl-C this returns
/// at once, and the thread runs on in the background until the work ends.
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

/// Calls `advance` repeatedly until it returns true or `seconds` have passed. It checks for Ctrl-C after each time slice.
pub fn in_slices(py: Python, seconds: f64, mut advance: impl FnMut() -> bool + Send) -> PyResult<()> {
    let began = Instant::now();
    let mut is_finished = false;
    while !is_finished && began.elapsed().as_secs_f64() < seconds {
        let slice_ends = Instant::now() + SLICE;
        py.detach(|| {
            while !is_finished && Instant::now() < slice_ends {
                is_finished = advance();
            }
        });
        py.check_signals()?;
    }
    Ok(())
}
