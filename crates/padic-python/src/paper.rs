//! Gives Python the paper's puzzles, the reproduction of its figures, and its digitwise regression.

use padic_core::fit::{Request, Samples};
use padic_core::sudoku::STANDARD;
use padic_paper::carved::Design;
use padic_paper::{powers, published};
use pyo3::prelude::*;

use crate::convert::{Number, numbers, refused};
use crate::waiting::aside;

#[pyfunction]
pub fn standard_puzzle() -> String {
    STANDARD.to_string()
}

/// Returns the paper's puzzles, each with the seed that the paper solves it with.
#[pyfunction]
pub fn carved_puzzles() -> PyResult<Vec<(String, u64)>> {
    let puzzles = Design::default().puzzles().map_err(refused)?;
    Ok(puzzles.into_iter().map(|carved| (carved.puzzle().to_string(), carved.solve_seed())).collect())
}

/// One figure of the paper: its table, its name, the published value, the computed value, and whether they agree.
type Figure = (String, String, String, String, Option<bool>);

#[pyfunction]
pub fn reproduce(py: Python, euler_puzzles: Option<Vec<u8>>) -> PyResult<Vec<Figure>> {
    let comparisons = aside(py, move || {
        let puzzles = euler_puzzles.map(|data| powers::read_puzzles(&padic_core::read::decode(&data)?)).transpose()?;
        published::all(puzzles.as_deref(), |_, _| {})
    })?;
    Ok(comparisons.into_iter().map(|own| (own.table, own.figure, own.published, own.computed, own.agrees)).collect())
}

/// The result of a fit: the names, the coefficients, the number of inliers for each digit that was recovered, and the
/// reason for any failure.
type Fitted = (Vec<String>, Vec<Number>, Vec<usize>, Option<String>);

#[pyfunction]
pub fn fit(
    py: Python,
    csv: String,
    prime: &str,
    precision: usize,
    intercept: bool,
    seed: u64,
    trials: Option<u64>,
) -> PyResult<Fitted> {
    let mut request = Request::new(prime.parse().map_err(refused)?, precision);
    request.has_intercept = intercept;
    request.seed = seed;
    request.trials = trials.unwrap_or(request.trials);
    let fit = aside(py, move || padic_core::fit::fit(&Samples::read(&csv)?, &request, |_, _| {}))?;
    let coefficients = fit.digits.last().map_or(Vec::new(), |digit| numbers(&digit.coefficients));
    Ok((fit.names, coefficients, fit.digits.iter().map(|digit| digit.inliers).collect(), fit.failure))
}
