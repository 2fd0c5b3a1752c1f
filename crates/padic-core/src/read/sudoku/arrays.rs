//! Reads grids from the flattened items of an array, which comes from JSON or from MiniZinc's `[| … |]`.

use super::layouts::{Attempt, LayoutMatch};
use super::symbols::Symbols;
use crate::error::Error;
use crate::sudoku::geometry::SIDES;
use crate::sudoku::puzzle::Puzzle;

/// Returns the text before the first `[| … |]`, and the text within it.
fn minizinc_array(text: &str) -> Option<(&str, &str)> {
    let (before, rest) = text.split_once("[|")?;
    Some((before, rest.split_once("|]")?.0))
}

pub fn is_in_minizinc(text: &str) -> bool {
    minizinc(text).is_some_and(|attempt| attempt.puzzles.is_ok() || !text.contains("var "))
}

pub fn minizinc(text: &str) -> Option<Attempt> {
    let (before, array) = minizinc_array(text)?;
    let words: Vec<&str> = array.split([',', '|']).map(str::trim).filter(|word| !word.is_empty()).collect();
    let puzzles = grids(&words);
    if puzzles.is_empty() {
        let error = Error::new("found no Sudoku in the MiniZinc array; expected rows of numbers");
        return Some(Attempt::failed(LayoutMatch::Syntax, error));
    }
    let first = before.matches('\n').count() + 1;
    let rows = (first..=first + array.matches('\n').count()).collect();
    Some(Attempt { fit: LayoutMatch::Syntax, ..Attempt::read(puzzles, rows) })
}

/// Reads grids from the items of an array, which may be cells, rows or whole puzzles. It returns none if they form no
/// grids.
pub fn grids(words: &[&str]) -> Vec<Puzzle> {
    let is_packed = words.iter().all(|word| word.len() >= 4 && !word.eq_ignore_ascii_case("null"));
    let cells: Vec<&str> = if is_packed {
        words.iter().flat_map(|word| word.matches(|c: char| !c.is_whitespace() && !",|".contains(c))).collect()
    } else {
        words.to_vec()
    };
    let is_exact = |side: &usize| {
        side * side == cells.len()
            && (*side >= 9 || words.len() > 1 || cells.iter().any(|cell| [".", "0"].contains(cell)))
    };
    let side = match SIDES.into_iter().find(is_exact) {
        Some(side) => side,
        None if cells.len().is_multiple_of(81) => 9,
        None => return Vec::new(),
    };
    let grid = |cells: &[&str]| {
        let symbols = Symbols::of(cells.iter().copied(), side);
        let marks =
            |word: &&str| symbols.marks(if *word == "-1" { "" } else { word.strip_suffix(".0").unwrap_or(word) }, side);
        Some(Puzzle::plain(side, cells.iter().map(marks).collect::<Option<_>>()?))
    };
    cells.chunks(side * side).map(grid).collect::<Option<_>>().unwrap_or_default()
}
