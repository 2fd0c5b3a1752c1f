//! Gives Python the statistics of one method's runs: the share solved and the medians, each with a confidence interval.

use padic_core::Settings;
use padic_core::compare::{Estimate, Summary, Trial};
use padic_core::text::grouped;
use pyo3::prelude::*;

use crate::convert::refused;

#[derive(FromPyObject)]
pub struct Measured {
    status: String,
    verdict: String,
    solved: bool,
    steps: u64,
    evaluated_moves: Option<u64>,
    seconds: f64,
}

/// An estimate, the two ends of its confidence interval, and the same written as text.
type Written = (f64, f64, f64, String);

/// Summarises the runs, treating them all as runs of one method.
fn summary_of(runs: &[Measured]) -> PyResult<Summary> {
    let trial = |run: &Measured| {
        let mut trial = Trial::abandoned(&Settings::default());
        trial.status = run.status.parse().map_err(refused)?;
        trial.conclusion = run.verdict.parse().map_err(refused)?;
        trial.is_solved = run.solved;
        trial.steps = run.steps;
        trial.evaluated_moves = run.evaluated_moves;
        trial.seconds = run.seconds;
        Ok(trial)
    };
    let trials: Vec<Trial> = runs.iter().map(trial).collect::<PyResult<_>>()?;
    Summary::of(&trials).pop().ok_or_else(|| refused("there are no runs"))
}

/// The sentences that belong beneath a table of these runs.
#[pyfunction]
pub fn comparison_notes(runs: Vec<Measured>) -> PyResult<Vec<String>> {
    Ok(Summary::notes(&[summary_of(&runs)?]))
}

/// How many runs are solved, their share, and the medians of steps, evaluated moves and seconds.
#[pyfunction]
pub fn summarise(runs: Vec<Measured>) -> PyResult<(usize, Written, Written, Option<Written>, Written)> {
    let summary = summary_of(&runs)?;
    let written = |estimate: Estimate, show: fn(f64) -> String| {
        (estimate.value, estimate.low, estimate.high, summary.written(estimate, show))
    };
    Ok((
        summary.solved(),
        written(summary.share(), |share| format!("{:.0}%", 100.0 * share)),
        written(summary.median_steps(), grouped),
        summary.median_evaluated_moves().map(|moves| written(moves, grouped)),
        written(summary.median_seconds(), |seconds| format!("{seconds:.4}")),
    ))
}
