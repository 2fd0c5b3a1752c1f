//! The types that describe a Sudoku. A [`Grid`] is the paper's classic 9 by 9 puzzle, and a [`Puzzle`] may have any
//! size and any variant rules.

pub(crate) mod geometry;
pub(crate) mod puzzle;
pub(crate) mod rules;
mod text;

use std::fmt;

use crate::rational::Rational;
pub use geometry::{Geometry, NO_REGION, SIDES};
pub use puzzle::{About, Marks, Puzzle};
pub use rules::Rule;
pub use rules::gesture::Gesture;
pub use rules::pen::{Drawing, Ink, Mark, Spot};
pub use rules::placed::Placed;

/// The puzzle on which the paper traces its searches step by step.
pub const STANDARD: Grid =
    Grid::from_line("53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79");

/// A classic 9 by 9 grid. It holds the digits row by row, with 0 for a blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid(pub [u8; 81]);

/// The cells of the 27 units of a classic grid: the nine rows, then the nine columns, then the nine boxes.
pub const UNITS: [[usize; 9]; 27] = {
    let mut units = [[0; 9]; 27];
    let mut cell = 0;
    while cell < 81 {
        let row = cell / 9;
        let column = cell % 9;
        units[row][column] = cell;
        units[9 + column][row] = cell;
        units[18 + box_of(cell)][row % 3 * 3 + column % 3] = cell;
        cell += 1;
    }
    units
};

/// The box of a cell of the 9 by 9 grid. Both are counted from 0, row by row.
pub const fn box_of(cell: usize) -> usize {
    cell / 27 * 3 + cell % 9 / 3
}

/// How many of row, column and box two cells share.
pub(crate) const fn shared_units(a: usize, b: usize) -> usize {
    (a / 9 == b / 9) as usize + (a % 9 == b % 9) as usize + (box_of(a) == box_of(b)) as usize
}

pub(crate) fn peer_pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..81).flat_map(|a| (a + 1..81).map(move |b| (a, b))).filter(|&(a, b)| shared_units(a, b) > 0)
}

/// The name of a cell of the 9 by 9 grid, such as `r1c1` for the first.
pub fn cell_name(cell: usize) -> String {
    format!("r{}c{}", cell / 9 + 1, cell % 9 + 1)
}

impl Grid {
    /// The grid in which every cell is blank.
    pub const EMPTY: Self = Self([0; 81]);

    /// Reads a grid from 81 characters that are known to be well formed. It checks nothing, so users' text goes through
    /// `read::sudoku` instead.
    pub const fn from_line(line: &str) -> Self {
        let mut grid = Self::EMPTY;
        let mut cell = 0;
        while cell < 81 {
            grid.0[cell] = line.as_bytes()[cell].saturating_sub(b'0');
            cell += 1;
        }
        grid
    }

    /// How many cells are filled.
    pub fn clue_count(&self) -> usize {
        self.0.iter().filter(|&&digit| digit != 0).count()
    }

    /// The pairs of cells that share a row, a column or a box and hold the same digit.
    pub fn clashes(&self) -> impl Iterator<Item = (usize, usize)> {
        peer_pairs().filter(|&(a, b)| self.0[a] != 0 && self.0[a] == self.0[b])
    }

    /// The grid as coefficients. A blank is the off-domain value 0.
    pub fn point(&self) -> Vec<Rational> {
        self.0.iter().map(|&digit| i64::from(digit).into()).collect()
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line: String =
            self.0.iter().map(|&digit| if digit == 0 { '.' } else { char::from(b'0' + digit) }).collect();
        formatter.write_str(&line)
    }
}
