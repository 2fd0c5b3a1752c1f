//! The analyses that a worker runs on a whole problem: explaining unsatisfiability, finding another solution, and
//! finding the fewest colours. Each has a time limit, and its result says what was left undecided.

use std::sync::Arc;

use padic_core::search::{Another, Other};
use padic_core::{Error, Explainer, Fewest, Kind, Rational};

use super::messages::{Colouring, Findings, Subject};

/// A callback that says whether there is time left. Calling it also lets the page know that the worker is alive.
pub type HasTime<'a> = &'a mut dyn FnMut() -> bool;

/// The page always says whether a grid has no solution, one or several, so deciding that has this longer time limit.
const SECONDS_TO_COUNT: f64 = 20.0;

/// Explains why the problem has no solution or, for a solvable grid, finds up to two solutions. `is_within` says
/// whether fewer than the given number of seconds have passed.
pub fn examine(subject: &Subject, seconds: f64, is_within: &mut dyn FnMut(f64) -> bool) -> Result<Findings, Error> {
    let is_grid = subject.kind == Kind::Sudoku;
    let problem = subject.problem()?;
    let mut explainer = Explainer::blaming_cages(&problem, &subject.options)?;
    while !explainer.is_finished() && is_within(seconds) {
        explainer.advance();
    }
    let is_undecided =
        |explainer: &Explainer| !explainer.is_finished() && explainer.explanation().is_reachable.is_none();
    while is_grid && is_undecided(&explainer) && is_within(SECONDS_TO_COUNT) {
        explainer.advance();
    }
    let mut findings = Findings { explanation: explainer.explanation(), completions: Vec::new(), are_all: false };
    if is_grid && findings.explanation.is_reachable == Some(true) {
        let mut lister = Another::new(Arc::new(problem.compile(&subject.options)?), &[], 0)?;
        while findings.completions.len() < 2 && !findings.are_all && is_within(SECONDS_TO_COUNT) {
            match lister.advance() {
                Some(Other::Found(point)) => findings.completions.push(point),
                Some(Other::NoneLeft) => findings.are_all = true,
                None => {}
            }
        }
    }
    Ok(findings)
}

pub fn another(subject: &Subject, seen: &[Vec<Rational>], has_time: HasTime) -> Result<Option<Other>, Error> {
    let mut another = Another::new(subject.frame()?, seen, 0)?;
    while has_time() {
        if let Some(other) = another.advance() {
            return Ok(Some(other));
        }
    }
    Ok(None)
}

/// Searches for a colouring with the fewest colours. It passes improvements to `tell` on the way, and returns the best.
pub fn fewest(
    subject: &Subject,
    has_time: HasTime,
    tell: &dyn Fn(Colouring),
) -> Result<Colouring, Box<dyn std::error::Error>> {
    let mut fewest = Fewest::new(&subject.problem()?, 0).ok_or("only a graph has colours")?;
    let colouring = |fewest: &Fewest| Colouring {
        colours: fewest.colours(),
        at_least: fewest.colours_at_least(),
        point: fewest.point(),
    };
    let mut told = usize::MAX;
    while !fewest.is_finished() && has_time() {
        if fewest.colours() < told {
            told = fewest.colours();
            tell(colouring(&fewest));
        }
        fewest.advance()?;
    }
    Ok(colouring(&fewest))
}

#[cfg(test)]
mod tests {
    use padic_core::Options;

    use super::*;

    #[test]
    fn a_grid_is_counted_even_when_the_time_to_explain_is_gone() {
        let subject =
            Subject { source: "12..\n34..\n2143\n4.2.\n".into(), kind: Kind::Sudoku, options: Options::default() };
        let findings = examine(&subject, 0.4, &mut |seconds| seconds > 1.0).unwrap();
        assert_eq!((findings.completions.len(), findings.are_all), (1, true));
    }
}
