//! The `State` class, on which users build their own local searches. It has no Python wrapper, because a search calls
//! it millions of times.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{Loss, Number, numbers, refused};
use crate::frame::Compiled;

/// A point on the domain, with what each change of one coefficient would cost. `Frame.state` makes one.
#[pyclass(module = "padic_workbench")]
pub struct State(padic_core::search::State);

fn place(index: i64) -> PyResult<usize> {
    usize::try_from(index).map_err(|_| refused(format!("there is no coefficient {index}: they are counted from 0")))
}

#[pymethods]
impl State {
    #[new]
    fn new(py: Python, compiled: &Compiled, x: Vec<Number>) -> PyResult<Self> {
        py.detach(|| padic_core::search::State::new(compiled.frame.clone(), &compiled.whole_point(x)))
            .map(Self)
            .map_err(refused)
    }

    /// A copy of the coefficients, in order.
    #[getter]
    fn x(&self) -> Vec<Number> {
        numbers(self.0.x())
    }

    /// The exact loss.
    #[getter]
    fn loss(&self) -> Loss {
        Loss(self.0.loss().clone())
    }

    /// The loss above the floor, or None if there is no floor.
    #[getter]
    fn excess(&self) -> Option<Number> {
        self.0.excess().map(Number)
    }

    /// How many times `set` has changed a coefficient.
    #[getter]
    fn steps(&self) -> u64 {
        self.0.steps()
    }

    /// How many changes `delta` and `deltas` have priced.
    #[getter]
    fn evaluated_moves(&self) -> u64 {
        self.0.evaluated_moves()
    }

    /// What giving coefficient `i` this value would add to the loss.
    fn delta(&mut self, i: i64, value: Number) -> PyResult<Number> {
        self.0.delta(place(i)?, &value.0).map(Number).map_err(refused)
    }

    /// Each value that coefficient `i` may take, with what it would add to the loss.
    fn deltas<'py>(&mut self, py: Python<'py>, i: i64) -> PyResult<Bound<'py, PyDict>> {
        let deltas = PyDict::new(py);
        for (value, delta) in self.0.deltas(place(i)?).map_err(refused)? {
            deltas.set_item(Number(value), Number(delta))?;
        }
        Ok(deltas)
    }

    /// Gives coefficient `i` this value.
    fn set(&mut self, i: i64, value: Number) -> PyResult<()> {
        self.0.set(place(i)?, &value.0).map_err(refused)
    }

    /// The coefficients in violated rows, ascending. Clues are among them.
    fn conflicts(&self) -> Vec<usize> {
        self.0.conflicts()
    }

    fn __repr__(&self) -> String {
        format!("<State: loss {}, after {} steps>", self.0.loss(), self.0.steps())
    }
}
