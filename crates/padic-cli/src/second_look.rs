//! A puzzle from another site should have one solution. If it has none or several, a rule may be missing or altered.

use std::sync::Arc;

use padic_core::{Counter, Dataframe, Error, Outcome, Problem, Rational};

use crate::clock::Clock;
use crate::note;

const SECONDS_FOR_A_SECOND_SOLUTION: f64 = 1.0;
const CAUSE: &str = "so its setter may mean a rule that is missing or altered here";

pub fn misgivings(
    problem: &Problem,
    frame: &Arc<Dataframe>,
    outcome: &Outcome,
    is_floor_ruled_out: bool,
) -> Result<Vec<String>, Error> {
    if !problem.is_from_other_site() {
        return Ok(Vec::new());
    }
    if is_floor_ruled_out {
        return Ok(vec![format!("the puzzle has no solution, {CAUSE}")]);
    }
    if !frame.is_solved_by(&outcome.x) {
        return Ok(Vec::new());
    }
    let differs = |digits: &[i64]| digits.iter().zip(&outcome.x).any(|(&digit, found)| found.to_i64() != Some(digit));
    if problem.published_solution().is_some_and(differs) {
        return Ok(vec![format!("this is not the solution that comes with the puzzle, which holds too, {CAUSE}")]);
    }

    let clock = Clock::start(SECONDS_FOR_A_SECOND_SOLUTION);
    let mut counter = Counter::new(frame.clone())?;
    while !counter.is_finished() && counter.count().solutions <= Rational::ONE && clock.has_time() {
        counter.advance();
    }
    if counter.count().solutions > Rational::ONE {
        return Ok(vec![format!("the puzzle has several solutions, {CAUSE}")]);
    }
    if !counter.is_finished() {
        note("a short look found no second solution; padic count settles whether there is one");
    }
    Ok(Vec::new())
}
