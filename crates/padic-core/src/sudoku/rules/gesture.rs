//! The shapes that a rule can be placed on, such as a path, an edge or a whole row. The shape is called a gesture
//! because it also decides how a person draws the rule. This file lists a shape's possible positions, and checks that
//! cells fit it.

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::sudoku::geometry::{DIAGONAL_STEPS, Geometry, STRAIGHT_STEPS};
use crate::text::counted;

const MOST_CELLS: usize = 256;

/// The shape of the cells that a rule is placed on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gesture {
    /// The whole grid.
    Whole,
    /// An ordered sequence of cells, such as a thermometer.
    Path {
        /// The fewest cells in a finished path. A shorter path is still being drawn, and constrains nothing.
        least: usize,
    },
    /// A set of cells whose digits all differ, so it can be no larger than a row.
    Group,
    /// Any cells.
    Cells,
    /// One cell.
    Cell,
    /// Two cells, and the edge between them.
    Edge,
    /// The four cells around a corner.
    Corner,
    /// A whole row or column, from the clue beside it inwards.
    Beside,
    /// A whole diagonal, from the clue beside it inwards.
    Diagonal,
    /// The cells that a typed constraint names.
    Typed,
}

impl Gesture {
    /// Whether its clue stands outside the grid.
    pub fn is_outside(self) -> bool {
        matches!(self, Self::Beside | Self::Diagonal)
    }

    /// Returns the cells of each position of this shape that begins at `cell`. The list is empty for a shape whose
    /// cells are chosen freely.
    pub fn places_from(self, geometry: &Geometry, cell: usize) -> Vec<Vec<usize>> {
        let from_the_border = |steps: [(isize, isize); 4]| {
            let inward = steps.into_iter().filter(|&(rows, columns)| geometry.step(cell, (-rows, -columns)).is_none());
            inward.map(|step| geometry.ray(cell, step)).unique().collect()
        };
        match self {
            Self::Cell => vec![vec![cell]],
            Self::Edge => geometry.neighbours(cell).map(|other| vec![cell, other]).collect(),
            Self::Corner => match geometry.step(cell, (1, 1)) {
                Some(last) => vec![vec![cell, cell + 1, last - 1, last]],
                None => Vec::new(),
            },
            Self::Beside => from_the_border(STRAIGHT_STEPS),
            Self::Diagonal => from_the_border(DIAGONAL_STEPS),
            Self::Whole | Self::Path { .. } | Self::Group | Self::Cells | Self::Typed => Vec::new(),
        }
    }

    /// Whether the order of the cells means nothing.
    pub(super) fn is_unordered(self) -> bool {
        matches!(self, Self::Group | Self::Cells | Self::Corner)
    }

    pub(super) fn check(self, cells: &[usize], geometry: &Geometry) -> Result<()> {
        let side = geometry.side;
        if cells.iter().any(|&cell| cell >= geometry.cell_count()) {
            return Err(Error::new(format!("has a cell that is not in a grid of {side} by {side}")));
        }
        let is_a_place =
            || cells.first().is_some_and(|&first| self.places_from(geometry, first).iter().any(|place| place == cells));
        let expected = match self {
            Self::Whole if !cells.is_empty() => "none".to_owned(),
            Self::Path { .. } | Self::Cells if !(1..=MOST_CELLS).contains(&cells.len()) => format!("1 to {MOST_CELLS}"),
            Self::Group if !(1..=side).contains(&cells.len()) => format!("1 to {side}"),
            Self::Group if !cells.iter().all_unique() => "no cell twice".to_owned(),
            Self::Cell if cells.len() != 1 => "one".to_owned(),
            Self::Edge if !is_a_place() => "two that share an edge".to_owned(),
            Self::Corner if !is_a_place() => "the four around a corner".to_owned(),
            Self::Beside if !is_a_place() => "a whole row or column, from the clue inwards".to_owned(),
            Self::Diagonal if !is_a_place() => "a whole diagonal, from the clue inwards".to_owned(),
            _ => return Ok(()),
        };
        Err(Error::new(format!("has {}; expected {expected}", counted(cells.len(), "cell"))))
    }
}
