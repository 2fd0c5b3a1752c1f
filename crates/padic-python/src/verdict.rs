//! Converts a verdict into the fields of a Python `Result`.

use padic_core::Verdict;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::Number;

/// Returns the verdict as a dictionary with the keys of the command's JSON. A key that the command would leave out has
/// the value `None`.
pub fn fields<'py>(py: Python<'py>, verdict: &Verdict) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    fields.set_item("verdict", verdict.conclusion.name())?;
    fields.set_item("solved", verdict.is_solved)?;
    fields.set_item("feasible", verdict.can_be_feasible().filter(|_| verdict.states_requirements))?;
    fields.set_item("solver_help", verdict.solver_help.name())?;
    fields.set_item("proved_by", verdict.proved_by.map(|proof| proof.name()))?;
    for (key, optimum) in [("objective", verdict.objective()), ("cost", verdict.cost())] {
        fields.set_item(key, optimum.and_then(|optimum| optimum.value.clone()).map(Number))?;
        fields.set_item(format!("{key}_bound"), optimum.and_then(|optimum| optimum.bound.clone()).map(Number))?;
    }
    let is_impossible = verdict.conclusion == padic_core::Conclusion::NoSolution;
    fields.set_item("headline", verdict.headline().or(is_impossible.then(|| verdict.conclusion.title().to_owned())))?;
    fields.set_item("description", verdict.lines().join("\n"))?;
    Ok(fields)
}
