//! The worker's answers about a problem as a whole. Each is bounded in time, and says what it left unsettled.

use std::sync::Arc;

use padic_core::search::prove::another::{Another, Lister, Other};
use padic_core::{Error, Explainer, Fewest, Kind, Rational};

use super::messages::{Colouring, Findings, Subject};

/// Says whether there is time left, and lets the page know that the worker is alive.
pub type HasTime<'a> = &'a mut dyn FnMut() -> bool;

pub fn examine(subject: &Subject, has_time: HasTime) -> Result<Findings, Error> {
    let problem = subject.problem()?;
    let mut explainer = Explainer::new(&problem, &subject.options)?;
    while !explainer.is_finished() && has_time() {
        explainer.advance();
    }
    let mut findings = Findings { explanation: explainer.explanation(), completions: Vec::new(), are_all: false };
    if subject.kind == Kind::Sudoku && findings.explanation.is_reachable == Some(true) {
        let mut lister = Lister::new(Arc::new(problem.compile(&subject.options)?))?;
        while findings.completions.len() < 2 && !findings.are_all && has_time() {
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

/// Tells of each better colouring on the way, and gives the last.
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
