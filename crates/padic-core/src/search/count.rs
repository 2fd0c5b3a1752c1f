//! Counts solutions with the propagating backtracker.

use std::sync::Arc;

use super::model::Model;
use super::propagate::{Backtracker, Network, Order, Step};
use crate::compile::{self, Options};
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::sudoku::completions;
use crate::sudoku::puzzle::Puzzle;

/// The points at which every constraint holds, as far as `limit`.
pub fn solutions(frame: Dataframe, limit: u64) -> Result<u64> {
    let model = Model::new(Arc::new(frame), false)?;
    if model.unavoidable > 0 || !model.cliques().crowded.is_empty() {
        return Ok(0);
    }
    let network = Network::of(&model).ok_or_else(|| {
        Error::new("only small systems of differences and sums are counted; solve --method exhaustive counts any")
    })?;
    let mut backtracker = Backtracker::new(network.clone(), network.domains.clone(), Order::Systematic);
    let mut count = 0;
    while count < limit && matches!(backtracker.advance(u64::MAX), Step::Solution(_)) {
        count += 1;
    }
    Ok(count)
}

/// A classic grid goes to a backtracker of its own, which has no dataframe to build.
pub fn completions(puzzle: &Puzzle, limit: u64) -> Result<u64> {
    match puzzle.classic() {
        Some(grid) => Ok(completions::count(&grid, limit, u64::MAX).count),
        None => solutions(compile::sudoku::compile(puzzle, &Options::default())?, limit),
    }
}
