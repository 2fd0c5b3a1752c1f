//! Reads puzzles in the formats of other sites: f-puzzles, SudokuPad and Interactive Sudoku Solver. A link is read only
//! if it contains the puzzle, and nothing is ever fetched from the network.

mod decorations;
pub(crate) mod f_puzzles;
mod iss;
mod links;
mod metadata;
mod packed;

use itertools::Itertools;

use super::titles::names_variant;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::account::{Account, LineStatus};
use crate::read::numbered;
use crate::sudoku::rules::constraints::Constraints;
use crate::sudoku::{Geometry, Puzzle};
use crate::text::{counted, excerpt};
use links::Link;
pub use links::refusal;

/// The most links in one file. They are all read at once, and each takes milliseconds.
const MOST_LINKS: usize = 1_000;
/// Past this many warnings about single marks, the rest are only counted.
const MOST_WARNINGS: usize = 8;

pub struct Shared {
    pub puzzle: Puzzle,
    /// The solution that came with the puzzle, if it satisfies the puzzle's rules.
    pub solution: Option<Vec<i64>>,
    pub warnings: Vec<String>,
}

pub fn is_in(text: &str) -> bool {
    f_puzzles::is_in(text) || iss::is_in(text) || links::is_in(text)
}

/// Reads the puzzles of a text, or returns `None` if the text is in none of these sites' formats.
pub fn read(text: &str, account: &mut Account) -> Option<Result<Vec<Shared>>> {
    let whole = if f_puzzles::is_in(text) {
        f_puzzles::read(text)
    } else if iss::is_in(text) {
        iss::read(text)
    } else if links::is_in(text) {
        return Some(read_links(text, account));
    } else {
        return None;
    };
    account.mark_rest(
        text,
        |line| if line.trim_start().starts_with('#') { LineStatus::Comment } else { LineStatus::Used },
    );
    Some(whole.and_then(checked).map(|shared| vec![shared]))
}

fn read_links(text: &str, account: &mut Account) -> Result<Vec<Shared>> {
    let mut puzzles = Vec::new();
    let mut unpacked = 0;
    let mut lines = numbered(text).peekable();
    while let Some((number, line)) = lines.next() {
        let read = match Link::in_line(line) {
            None if line.trim_start().starts_with('#') => {
                account.mark(number, LineStatus::Comment);
                continue;
            }
            None => match refusal(line) {
                Some(error) => Err(error),
                None => continue,
            },
            Some(Link::Text(text)) => {
                iss::read(&text).map_err(|error| Error::new(format!("in the link's text, {error}")))
            }
            Some(Link::Packed(mut payload)) => {
                // A mail program may have broken the link across lines.
                while let Some((next, rest)) = lines.next_if(|(_, next)| links::continues_payload(next)) {
                    payload += &links::percent_decoded(rest.trim());
                    account.mark(next, LineStatus::Used);
                }
                packed::unpack(&payload).and_then(|json| {
                    unpacked += json.len() as u64;
                    limits::check_input_size(unpacked)?;
                    f_puzzles::read(&json)
                })
            }
        };
        account.mark(number, LineStatus::Used);
        puzzles.push(read.and_then(checked).map_err(|error| error.placed(number, 1))?);
        if puzzles.len() > MOST_LINKS {
            return Err(Error::line_that(number, "is one link too many: the limit is 1,000"));
        }
    }
    Ok(puzzles)
}

/// Refuses a puzzle with a rule that Sudoku programs interpret in different ways, and completes its warnings. A
/// solution that came with the puzzle is checked, and is dropped with a warning if it breaks a rule.
fn checked(mut shared: Shared) -> Result<Shared> {
    let Shared { puzzle, solution, warnings } = &mut shared;
    let geometry = &puzzle.geometry;
    let constraints = Constraints::of(geometry)?;
    if let Some(dispute) = constraints.dispute {
        return Err(Error::new(format!(
            "this puzzle has {dispute}, which programs read in different ways, so it is not read"
        )));
    }
    let unfinished = geometry.placed.iter().filter(|placed| placed.is_unfinished());
    warnings.extend(unfinished.map(|short| format!("{} has too few cells to ask anything", short.describe(geometry))));
    *warnings = std::mem::take(warnings).into_iter().unique().collect();
    if warnings.len() > MOST_WARNINGS {
        let more = counted(warnings.drain(MOST_WARNINGS..).count(), "more warning");
        warnings.push(format!("and {more} about other marks"));
    }
    if *geometry == Geometry::plain(geometry.side) && names_variant(&puzzle.about.title) {
        warnings.push(format!(
            "the title \"{}\" names a variant, but the puzzle has no such rule",
            excerpt(&puzzle.about.title)
        ));
    }
    if let Some(broken) = solution.as_ref().and_then(|digits| broken_by(digits, puzzle, &constraints)) {
        warnings.push(format!("the solution that comes with the puzzle breaks {broken}; either it is wrong, or the setter means another rule"));
        *solution = None;
    }
    Ok(shared)
}

fn broken_by(digits: &[i64], puzzle: &Puzzle, constraints: &Constraints) -> Option<String> {
    let geometry = &puzzle.geometry;
    let is_allowed = |cell: usize| u8::try_from(digits[cell]).is_ok_and(|digit| puzzle.domain(cell).has(digit));
    if let Some(cell) = (0..digits.len()).find(|&cell| !is_allowed(cell)) {
        return Some(format!("what is given for {}", geometry.cell_name(cell)));
    }
    if let Some((a, b)) = geometry.peer_pairs().into_iter().find(|&(a, b)| digits[a] == digits[b]) {
        return Some(format!("the rule that {} and {} differ", geometry.cell_name(a), geometry.cell_name(b)));
    }
    Some(match constraints.first_broken(digits)?.origin {
        Some(place) => geometry.placed[place as usize].describe(geometry),
        None => "a rule on the whole grid".to_owned(),
    })
}
