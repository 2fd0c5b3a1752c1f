//! Wraps a built-in search, which Python advances one time slice at a time.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use padic_core::search::UniquenessCheck;
use padic_core::{Search, Settings, Verdict};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{Loss, numbers, refused};
use crate::frame::Compiled;
use crate::verdict;
use crate::waiting::{aside, in_slices};

#[pyclass(frozen, module = "padic_workbench._native")]
pub struct Run {
    compiled: Compiled,
    /// The search is behind a mutex because a Python object can be reached from any thread.
    search: Mutex<Search>,
}

impl Run {
    fn with<T: Send>(&self, py: Python, work: impl FnOnce(&mut Search) -> T + Send) -> T {
        py.detach(|| work(&mut self.search.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

#[pymethods]
impl Run {
    #[new]
    fn new(
        py: Python,
        compiled: &Compiled,
        method: &str,
        seed: u64,
        max_steps: Option<u64>,
        restarts: Option<u64>,
    ) -> PyResult<Self> {
        let mut settings = Settings::new(method.parse().map_err(refused)?, seed);
        settings.max_steps = max_steps;
        settings.restarts = restarts;
        let frame = compiled.frame.clone();
        let search = aside(py, move || Search::new(frame, &settings))?;
        Ok(Self { compiled: compiled.clone(), search: Mutex::new(search) })
    }

    /// Runs the search for up to `seconds`, and returns whether it has finished.
    fn advance(&self, py: Python, seconds: f64) -> bool {
        self.with(py, |search| {
            let began = Instant::now();
            search.advance_until(u64::MAX, seconds, || began.elapsed().as_secs_f64());
            // If the loss cannot be worked out from the search's count of violations, the loss curve gains a point only
            // when a snapshot is taken. So one is taken after each time slice.
            if !self.compiled.frame.hypotheses().loss_counts_violations() {
                search.snapshot();
            }
            search.is_finished()
        })
    }

    /// Returns the best point so far, with its loss evaluated again over all the rows.
    fn result<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (snapshot, evaluated_moves) = self.with(py, |search| (search.snapshot(), search.evaluated_moves()));
        let best = snapshot.best;
        let frame = &self.compiled.frame;
        let fields = verdict::fields(py, &py.detach(|| Verdict::of(frame, &best)))?;
        fields.set_item("status", best.status.name())?;
        fields.set_item("method", best.method.name())?;
        fields.set_item("x", numbers(&best.x))?;
        fields.set_item("loss", Loss(best.loss))?;
        fields.set_item("lower_bound", best.lower_bound.map(Loss))?;
        fields.set_item("steps", best.steps)?;
        fields.set_item("restart", best.restart)?;
        fields.set_item("steps_in_restart", best.steps_in_restart)?;
        fields.set_item("evaluated_moves", evaluated_moves)?;
        fields.set_item("solutions", best.solutions)?;
        fields.set_item("complete", best.solutions.map(|_| frame.points_to_scan() == Ok(best.steps)))?;
        fields
            .set_item("curve", snapshot.curve.into_iter().map(|dot| (dot.step, Loss(dot.loss))).collect::<Vec<_>>())?;
        Ok(fields)
    }

    /// Returns a warning if a short uniqueness check finds that a puzzle from another site has no solution, or several.
    fn uniqueness_warning(&self, py: Python, seconds_left: f64) -> PyResult<Option<String>> {
        let Compiled { problem, frame, .. } = &self.compiled;
        if !problem.is_from_other_site() {
            return Ok(None);
        }
        let outcome = self.with(py, |search| search.outcome());
        let mut check = UniquenessCheck::new(problem, frame, &outcome).map_err(refused)?;
        in_slices(py, seconds_left.min(UniquenessCheck::SECONDS), || {
            check.advance();
            check.is_finished()
        })?;
        Ok(check.warning())
    }
}
