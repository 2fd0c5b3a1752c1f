//! Reads the clues of classic 9 by 9 puzzles, in many layouts.
//!
//! `line` classifies each line, and `sheet` reads runs of spreadsheet rows. This file gathers the rows into grids. A
//! line that looks like part of a grid but does not fit into one is an error, and is never skipped.

use super::cells::wrong_length;
use super::layouts::{Attempt, LayoutMatch};
use super::line::{self, Line};
use super::sheet;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::evidence::{Evidence, LOOKED_AT, attempts};
use crate::read::{logic, numbered};
use crate::sudoku::Grid;
use crate::sudoku::puzzle::Puzzle;
use crate::text::counted;

/// This many malformed rows in succession are a damaged grid, and can no longer be skipped as titles.
const MALFORMED_GRID_ROWS: usize = 4;

/// Whether a dash is a blank is decided once for the whole file, from this many lines at its start.
const LINES_SEARCHED_FOR_DASHES: usize = 2_000;

pub fn attempt(text: &str) -> Attempt {
    match read(text) {
        Ok(gatherer) => Attempt::read(gatherer.puzzles.into_iter().map(Puzzle::from).collect(), gatherer.used),
        Err(error) => Attempt::failed(LayoutMatch::None, error),
    }
}

fn read(text: &str) -> Result<Gatherer> {
    let dash_is_blank = has_dashes_for_blanks(text);
    let mut gatherer = Gatherer::default();
    let mut sheet = Vec::new();
    for (number, text) in numbered(text) {
        match line::classify(number, text, dash_is_blank) {
            Line::Nothing => {}
            Line::Fields(fields) => {
                limits::ROWS.check(sheet.len())?;
                sheet.push(fields);
            }
            other => {
                gatherer.sheet(std::mem::take(&mut sheet))?;
                gatherer.line(number, other)?;
            }
        }
    }
    gatherer.sheet(sheet)?;
    gatherer.end_block()?;
    if gatherer.puzzles.is_empty() {
        let nothing =
            || Error::new("found no Sudoku; expected 81 cells on a line or nine rows of nine, with . or 0 for a blank");
        return Err(gatherer.first_error.unwrap_or_else(nothing));
    }
    Ok(gatherer)
}

pub fn evidence(text: &str) -> Option<Evidence> {
    let dash_is_blank = has_dashes_for_blanks(text);
    let mut good_rows = 0;
    let mut rough_rows = 0;
    let mut faint_rows = 0;
    // Lines of logic are left out. An x is a blank, so `x1 | x2 | x3` would otherwise look like cells.
    for (number, text) in numbered(text).take(LOOKED_AT).filter(|(_, text)| !logic::is_compound(text)) {
        match line::classify(number, text, dash_is_blank) {
            Line::Puzzles(_) | Line::Broken(_) => return Some(Evidence::Grid),
            Line::Row(_) => good_rows += 1,
            Line::Fields(fields) if fields.has_only_cells() => good_rows += 1,
            Line::Fields(_) | Line::Malformed(_) => rough_rows += 1,
            Line::Faint(_) if text.contains("..") => rough_rows += 1,
            Line::Faint(_) => faint_rows += 1,
            Line::Nothing | Line::Title => {}
        }
    }
    if good_rows >= 3 && good_rows > rough_rows + faint_rows {
        Some(Evidence::Grid)
    } else if good_rows + rough_rows >= 3 {
        Some(Evidence::RoughGrid)
    } else {
        attempts(good_rows + rough_rows)
    }
}

fn has_dashes_for_blanks(text: &str) -> bool {
    text.lines().take(LINES_SEARCHED_FOR_DASHES).any(line::uses_dash_as_blank)
}

#[derive(Default)]
struct Gatherer {
    puzzles: Vec<Grid>,
    /// The numbers of the lines that held cells.
    used: Vec<usize>,
    /// The consecutive rows that are not yet made into grids, with their line numbers.
    block: Vec<(usize, Vec<u8>)>,
    /// The error for a malformed row between grids. That line is taken as a title, unless the next grid has too few
    /// rows.
    first_error: Option<Error>,
    malformed_in_a_row: usize,
}

impl Gatherer {
    fn sheet(&mut self, rows: Vec<sheet::Fields>) -> Result<()> {
        sheet::rows(rows)?
            .into_iter()
            .try_for_each(|(number, cells)| self.line(number, cells.map_or(Line::Title, Line::Row)))
    }

    fn line(&mut self, number: usize, line: Line) -> Result<()> {
        self.malformed_in_a_row =
            if matches!(line, Line::Malformed(_) | Line::Faint(_)) { self.malformed_in_a_row + 1 } else { 0 };
        match line {
            Line::Nothing | Line::Fields(_) => {}
            Line::Row(cells) => {
                limits::PUZZLES.check(self.block.len() / 9)?;
                self.used.push(number);
                self.block.push((number, cells));
            }
            Line::Broken(error) => return Err(error),
            Line::Malformed(error) | Line::Faint(error) => {
                if self.end_block().is_err() {
                    return Err(error);
                }
                let first = match self.first_error.take() {
                    Some(earlier) if self.malformed_in_a_row > 1 => earlier,
                    _ => error,
                };
                if self.malformed_in_a_row >= MALFORMED_GRID_ROWS {
                    return Err(first);
                }
                self.first_error = Some(first);
            }
            Line::Title => self.end_block()?,
            Line::Puzzles(puzzles) => {
                self.end_block()?;
                self.used.push(number);
                self.puzzles.extend(puzzles);
            }
        }
        limits::PUZZLES.check(self.puzzles.len())
    }

    fn end_block(&mut self) -> Result<()> {
        if self.block.is_empty() {
            return Ok(());
        }
        let block = std::mem::take(&mut self.block);
        let first_error = self.first_error.take();
        let rows = without_labels(&block);
        if let Some((number, cells)) = rows.iter().find(|(_, cells)| cells.len() != 9) {
            return Err(wrong_length(*number, cells.len()));
        }
        let (grids, rest) = rows.as_chunks::<9>();
        if !rest.is_empty() {
            let predicate = format!("starts a grid of {}; expected 9", counted(rows.len(), "row"));
            return Err(first_error.unwrap_or_else(|| Error::line_that(rows[0].0, &predicate)));
        }
        self.puzzles.extend(grids.iter().map(|rows| Grid(std::array::from_fn(|cell| rows[cell / 9].1[cell % 9]))));
        Ok(())
    }
}

/// Removes a line of column numbers above each grid, and the row numbers beside it.
fn without_labels(block: &[(usize, Vec<u8>)]) -> Vec<(usize, &[u8])> {
    let counts_up = |cells: &mut dyn Iterator<Item = u8>| {
        let cells: Vec<u8> = cells.collect();
        cells.iter().copied().eq(1..=9) || cells.iter().copied().eq(0..9)
    };
    let is_heading = |cells: &[u8]| counts_up(&mut cells[cells.len().saturating_sub(9)..].iter().copied());
    let has_headings = block.len().is_multiple_of(10) && block.iter().step_by(10).all(|(_, cells)| is_heading(cells));
    let kept = block.iter().enumerate().filter(|(index, _)| !has_headings || index % 10 != 0);
    let mut rows: Vec<(usize, &[u8])> = kept.map(|(_, (number, cells))| (*number, cells.as_slice())).collect();
    for grid in rows.chunks_mut(9) {
        if grid.iter().all(|(_, cells)| cells.len() == 10) && counts_up(&mut grid.iter().map(|(_, cells)| cells[0])) {
            grid.iter_mut().for_each(|(_, cells)| *cells = &cells[1..]);
        }
    }
    rows
}
