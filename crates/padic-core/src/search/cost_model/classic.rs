//! Recognises a classic Sudoku from its rows, whatever they were compiled from.

use crate::frame::Dataframe;
use crate::sudoku::{Grid, shared_units};

/// Each of the 81 cells has 20 peers, which makes 81 × 20 / 2 pairs.
const PEER_PAIRS: usize = 810;
/// Each of the 27 units has 36 pairs of cells.
const PAIRS_IN_UNITS: usize = 972;

#[derive(Clone, Copy)]
pub struct Sudoku {
    pub puzzle: Grid,
    /// Whether a pair of cells that shares two units, such as a row and a box, has a dataframe row for each unit.
    pub is_per_unit: bool,
}

impl Sudoku {
    /// Recognises the puzzle, or returns `None` unless the rows are exactly those of a Sudoku.
    pub fn of(frame: &Dataframe) -> Option<Self> {
        let puzzle = clues(frame)?;
        let mut rows_on = [[0u8; 81]; 81];
        let mut total = 0;
        let mut has_repeat = false;
        for row in frame.rows().filter(|row| row.is_interaction()) {
            let (a, b) = row.difference()?;
            let count = &mut rows_on[a.min(b)][a.max(b)];
            *count += 1;
            if row.weight().to_i64() != Some(-1) || usize::from(*count) > shared_units(a, b) {
                return None;
            }
            has_repeat |= *count > 1;
            total += 1;
        }
        // No pair has more rows than it should, so with this total none has fewer.
        let expected = if has_repeat { PAIRS_IN_UNITS } else { PEER_PAIRS };
        (total == expected).then_some(Self { puzzle, is_per_unit: has_repeat })
    }
}

/// Reads the clues from the domains. Returns `None` unless there are 81 coefficients, each either fixed to one digit or
/// free to take any digit at the same cost.
fn clues(frame: &Dataframe) -> Option<Grid> {
    if frame.names().len() != 81 || !frame.wells().shortfalls.is_empty() {
        return None;
    }
    let mut puzzle = Grid::EMPTY;
    for (digit, domain) in puzzle.0.iter_mut().zip(frame.domains()) {
        *digit = match (domain.len(), domain.first()?.to_i64()?, domain.last()?.to_i64()?) {
            (1, clue @ 1..=9, _) => clue as u8,
            (9, 1, 9) => 0,
            _ => return None,
        };
    }
    Some(puzzle)
}
