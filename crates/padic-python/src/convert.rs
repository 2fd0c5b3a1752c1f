//! Converts numbers and errors between the Rust library and Python.

use std::fmt::Display;

use num_bigint::BigInt;
use num_rational::BigRational;
use padic_core::Rational;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBool;

pub fn refused(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// An exact number. It is read from any Python integer, fraction, decimal or float. It is returned as an `int` if it is
/// an integer, and otherwise as a `Fraction`.
#[derive(Clone)]
pub struct Number(pub Rational);

/// An exact loss, which is always returned to Python as a `Fraction`.
pub struct Loss(pub Rational);

impl FromPyObject<'_, '_> for Number {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        // A bool is refused because Python's `True` equals 1, and in a clause 1 means false.
        if object.is_instance_of::<PyBool>() {
            return Err(refused("found a bool, expected a number; for clauses, 0 is true and 1 is false"));
        }
        if let Ok(small) = object.extract::<i64>() {
            return Ok(Self(small.into()));
        }
        // A float is parsed from its printed form, so that 0.2 is exactly a fifth.
        object.str()?.to_cow()?.parse().map(Self).map_err(refused)
    }
}

impl<'py> IntoPyObject<'py> for Number {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self.0.to_i64() {
            Some(small) => Ok(small.into_pyobject(py)?.into_any()),
            None if self.0.is_integer() => {
                Ok(self.0.to_string().parse::<BigInt>().map_err(refused)?.into_pyobject(py)?.into_any())
            }
            None => Loss(self.0).into_pyobject(py),
        }
    }
}

impl<'py> IntoPyObject<'py> for Loss {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0.to_string().parse::<BigRational>().map_err(refused)?.into_pyobject(py)
    }
}

pub fn numbers(values: &[Rational]) -> Vec<Number> {
    values.iter().cloned().map(Number).collect()
}

pub fn rationals(numbers: Vec<Number>) -> Vec<Rational> {
    numbers.into_iter().map(|number| number.0).collect()
}
