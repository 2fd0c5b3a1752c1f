//! What can fairly be said of one method's runs.

use padic_core::compare::{Estimate, Summary, Trial};
use padic_core::text::grouped;
use padic_core::{Settings, Status};
use pyo3::prelude::*;

use crate::convert::refused;

#[derive(FromPyObject)]
pub struct Measured {
    status: String,
    steps: u64,
    evaluated_moves: Option<u64>,
    seconds: f64,
}

/// A value, the two ends of its interval, and all that in words.
type Written = (f64, f64, f64, String);

/// The share at the floor, and the medians of steps, evaluated moves and seconds.
#[pyfunction]
pub fn summarise(runs: Vec<Measured>) -> PyResult<(Written, Written, Option<Written>, Written)> {
    let trial = |run: &Measured| {
        let mut trial = Trial::abandoned(&Settings::default());
        trial.status = if run.status == Status::Floor.name() { Status::Floor } else { Status::Stopped };
        trial.steps = run.steps;
        trial.evaluated_moves = run.evaluated_moves;
        trial.seconds = run.seconds;
        trial
    };
    let summary =
        Summary::of(&runs.iter().map(trial).collect::<Vec<_>>()).pop().ok_or_else(|| refused("there are no runs"))?;
    let written = |estimate: Estimate, show: fn(f64) -> String| {
        (estimate.value, estimate.low, estimate.high, summary.written(estimate, show))
    };
    Ok((
        written(summary.share(), |share| format!("{:.0}%", 100.0 * share)),
        written(summary.median_steps(), grouped),
        summary.median_evaluated_moves().map(|moves| written(moves, grouped)),
        written(summary.median_seconds(), |seconds| format!("{seconds:.4}")),
    ))
}
