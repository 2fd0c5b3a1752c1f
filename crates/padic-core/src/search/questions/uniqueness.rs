//! Checks that a puzzle imported from another site has exactly one solution. If it has none or several, its setter may
//! mean a rule that the site's format does not state, and the user gets a warning.

use std::sync::Arc;

use super::count::Counter;
use crate::error::Error;
use crate::frame::Dataframe;
use crate::problem::Problem;
use crate::rational::Rational;
use crate::search::settings::Outcome;
use crate::search::verdict::{Conclusion, Verdict};

/// A check in progress that an imported puzzle has one solution. Like a search, it has no clock of its own.
pub struct UniquenessCheck {
    finding: Option<&'static str>,
    /// The count of solutions, which is present while a second solution is being looked for.
    counter: Option<Counter>,
}

impl UniquenessCheck {
    /// The most seconds that a caller should spend on the check, if the search has left that much time.
    pub const SECONDS: f64 = 1.0;

    /// Prepares the check after a search. It is finished at once unless the search solved an imported puzzle.
    ///
    /// # Errors
    /// If the dataframe's solutions cannot be counted.
    pub fn new(problem: &Problem, frame: &Arc<Dataframe>, outcome: &Outcome) -> Result<Self, Error> {
        let mut check = Self { finding: None, counter: None };
        if !problem.is_from_other_site() {
            return Ok(check);
        }
        let differs = |digits: &[i64]| digits.iter().zip(&outcome.x).any(|(&digit, own)| own.to_i64() != Some(digit));
        match Verdict::of(frame, outcome).conclusion {
            Conclusion::NoSolution => check.finding = Some("the puzzle has no solution"),
            Conclusion::Solved if problem.published_solution().is_some_and(differs) => {
                check.finding = Some("this is not the solution that comes with the puzzle, which holds too");
            }
            Conclusion::Solved => check.counter = Some(Counter::new(frame.clone())?),
            Conclusion::BestPossible | Conclusion::NotFinished => {}
        }
        Ok(check)
    }

    /// Whether the check can find out nothing more.
    pub fn is_finished(&self) -> bool {
        self.counter.is_none()
    }

    /// Does some milliseconds of work.
    pub fn advance(&mut self) {
        let Some(counter) = &mut self.counter else { return };
        counter.advance();
        if counter.count().solutions > Rational::ONE {
            self.finding = Some("the puzzle has several solutions");
        }
        if self.finding.is_some() || counter.is_finished() {
            self.counter = None;
        }
    }

    /// The warning to give, if the puzzle is known not to have exactly one solution.
    pub fn warning(&self) -> Option<String> {
        self.finding.map(|finding| format!("{finding}, so its setter may mean a rule that is missing or altered here"))
    }
}
