//! Chooses among the layouts in which a grid can be written. Each layout tries to read the text and reports how well it
//! fits, and the best fit is taken.

use super::{any_size, arrays, candidates, classic, json, spaced};
use crate::error::Result;
use crate::read::evidence::Evidence;
use crate::sudoku::puzzle::Puzzle;

/// How well a layout fits a text. The variants run from the worst fit to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum LayoutMatch {
    /// The layout cannot read the text, and nothing suggests that the text has this layout.
    None,
    /// Most rows agree on the side of the grid, but the grid has an error.
    Shape,
    /// The layout reads the text, and finds cells on this many lines.
    Rows(usize),
    /// The text has syntax that no other layout has, such as the braces of JSON, whether or not it can be read.
    Syntax,
}

pub struct Attempt {
    pub fit: LayoutMatch,
    pub puzzles: Result<Vec<Puzzle>>,
    /// The numbers of the lines that the layout used.
    pub rows: Vec<usize>,
    pub warnings: Vec<String>,
}

impl Attempt {
    pub fn read(puzzles: Vec<Puzzle>, rows: Vec<usize>) -> Self {
        Self { fit: LayoutMatch::Rows(rows.len()), puzzles: Ok(puzzles), rows, warnings: Vec::new() }
    }

    pub fn failed(fit: LayoutMatch, error: crate::Error) -> Self {
        Self { fit, puzzles: Err(error), rows: Vec::new(), warnings: Vec::new() }
    }
}

pub fn best(text: &str) -> Attempt {
    let with_syntax = [json::attempt(text), arrays::minizinc(text), candidates::attempt(text)];
    // No fit is better than a match of syntax, so the other layouts are not tried. That saves reading a large file
    // twice.
    if let Some(attempt) = best_of(with_syntax) {
        return attempt;
    }
    let classic = classic::attempt(text);
    match best_of(of_any_side(text)) {
        Some(other) if other.fit > classic.fit => other,
        _ => classic,
    }
}

/// Tries the layouts that `classic` does not cover. Each returns `None` quickly unless the first lines have its shape.
fn of_any_side(text: &str) -> [Option<Attempt>; 8] {
    [
        spaced::spaces_for_blanks(text),
        spaced::spaces_in_a_frame(text),
        any_size::words_apart(text),
        any_size::labelled_words(text),
        any_size::sheet(text),
        any_size::sheet_with_margins(text),
        any_size::labelled_sheet(text),
        any_size::packed_characters(text),
    ]
}

/// Returns the attempt that fits best. A tie goes to the first.
fn best_of<const COUNT: usize>(attempts: [Option<Attempt>; COUNT]) -> Option<Attempt> {
    attempts.into_iter().flatten().rev().max_by_key(|attempt| attempt.fit)
}

pub fn evidence(text: &str) -> Option<Evidence> {
    if candidates::attempt(text).is_some() {
        return Some(Evidence::Grid);
    }
    let of_other_side = match best_of(of_any_side(text)) {
        Some(attempt) => any_size::evidence(text, attempt.puzzles.ok().as_deref()),
        None => None,
    };
    classic::evidence(text).max(of_other_side)
}
