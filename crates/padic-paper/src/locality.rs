//! The paper's worked example of a swap's locality: swapping two digits of a row changes the conflicts only in their
//! columns and boxes. The example is the second step of `row-swap` on the standard puzzle.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::Result;
use padic_core::search::{Detail, Move, Search};
use padic_core::sudoku::{STANDARD, UNITS, box_of};
use padic_core::{Error, Method, Options, Rational, Settings};

#[derive(Serialize, Deserialize)]
pub struct Swap {
    pub cells: [usize; 2],
    /// The digits of the whole grid before the swap.
    pub before: Vec<Rational>,
    /// The units that the swap affects: the two columns, then the one or two boxes.
    pub units: Vec<Unit>,
    /// The paper's H_cb, its count of conflicts in columns and boxes, before and after the swap, as the search recorded
    /// it.
    pub h_cb: [u16; 2],
}

#[derive(Serialize, Deserialize)]
pub struct Unit {
    pub name: String,
    pub cells: [usize; 9],
    /// The number of pairs of equal digits in the unit, before and after the swap.
    pub conflicts: [usize; 2],
}

/// Runs `row-swap` with seed 0 on the standard puzzle, and returns the swap made at `step`, counted from 1.
pub fn swap_at(step: u64) -> Result<Swap> {
    let frame = crate::examples::sudoku(&STANDARD, &Options::default())?;
    let mut search = Search::new(frame, &Settings::new(Method::RowSwap, 0))?;
    search.advance(step.saturating_sub(1));
    let before = search.snapshot().x;
    search.advance(1);
    let after = search.snapshot();
    let Detail::Walk { moves, .. } = &after.detail else { return Err(Error::new("row-swap logs its moves")) };
    let Some(Move::Swap { cells, h_cb, .. }) = moves.last().map(|logged| &logged.action) else {
        return Err(Error::new("that step made no swap"));
    };
    let cells = cells.map(usize::from);
    let mut places: Vec<usize> =
        cells.iter().map(|cell| 9 + cell % 9).chain(cells.map(|cell| 18 + box_of(cell))).collect();
    places.dedup();
    let unit = |place: usize| {
        let conflicts = |grid: &[Rational]| {
            UNITS[place].into_iter().tuple_combinations().filter(|&(a, b)| grid[a] == grid[b]).count()
        };
        let name = format!("{} {}", if place < 18 { "column" } else { "box" }, place % 9 + 1);
        Unit { name, cells: UNITS[place], conflicts: [conflicts(&before), conflicts(&after.x)] }
    };
    Ok(Swap { cells, units: places.into_iter().map(unit).collect(), before, h_cb: *h_cb })
}
