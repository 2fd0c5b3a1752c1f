//! Sudoku puzzles in the many shapes that people keep them.
//!
//! `sections` sets aside whatever is not a grid. The rest goes to `arrays` if it is JSON, and otherwise to
//! `classic`, for 9 by 9 clues, and to `any_size`. `titles` then looks for a variant that is only named.

mod any_size;
mod arrays;
mod cells;
mod classic;
mod line;
mod sections;
mod sheet;
mod titles;

use crate::error::{Error, Result};
use crate::sudoku::Grid;
use crate::sudoku::puzzle::Puzzle;
use sections::Sections;

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Vec<Puzzle>> {
    let sections = Sections::of(text, warnings)?;
    let mut puzzles = grids(&sections.grids, warnings).map_err(|error| titles::packed_link(text).unwrap_or(error))?;
    // Some collections put a full grid of region numbers under the clues, with no heading.
    if let [clues, map] = puzzles.as_slice()
        && let Some(jigsaw) = clues.with_region_map(map)
    {
        warnings.push("the second grid is read as the first one's regions".to_owned());
        puzzles = vec![jigsaw];
    }
    sections.apply(&mut puzzles)?;
    titles::apply(&sections.grids, &mut puzzles, warnings)?;
    Ok(puzzles)
}

pub(super) fn cage_lines(text: &str) -> Result<Vec<usize>> {
    Ok(Sections::of(text, &mut Vec::new())?.cage_lines())
}

/// For the paper's experiments, which know no other kind.
pub fn read_classic(text: &str) -> Result<Vec<Grid>> {
    let classic = |(puzzle, number): (&Puzzle, usize)| {
        let not_classic = || Error::new(format!("puzzle {number} is {}; expected a classic one", puzzle.summary()));
        puzzle.classic().ok_or_else(not_classic)
    };
    read(text, &mut Vec::new())?.iter().zip(1..).map(classic).collect()
}

fn grids(text: &str, warnings: &mut Vec<String>) -> Result<Vec<Puzzle>> {
    if let Some(puzzles) = arrays::read(text, warnings) {
        return puzzles;
    }
    let text = cells::with_plain_blanks(text);
    if let Some(puzzles) = any_size::candidate_strings(&text) {
        return Ok(puzzles);
    }
    match classic::read(&text) {
        Ok(grids) => Ok(grids.into_iter().map(Puzzle::from).collect()),
        Err(error) => any_size::read(&text).unwrap_or(Err(error)),
    }
}

/// Whether the text is an attempt at a Sudoku, good or bad.
pub(super) fn resembles(text: &str) -> bool {
    let plain = cells::with_plain_blanks(text);
    Sections::are_in(text)
        || arrays::is_json(text)
        || arrays::is_minizinc(text)
        || titles::packed_link(text).is_some()
        || classic::resembles(&plain)
        || any_size::candidate_strings(&plain).is_some()
        || any_size::resembles(&plain)
}
