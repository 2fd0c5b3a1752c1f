//! What a key or a tap does to the Sudoku grid.

use padic_core::Rational;
use padic_core::sudoku::Grid;

use super::document::Document;

/// What a typed digit becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Entry {
    #[default]
    Clues,
    Trial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// Sets the cell and moves on, so that a row can be typed straight through. 0 is a blank.
    Type(u8),
    /// Sets the cell and stays on it.
    Put(u8),
    /// Empties the cell, or the one before it if this one is empty already.
    Backspace,
    Move {
        rows: isize,
        columns: isize,
    },
}

/// This page's source is always a whole puzzle, as every way in goes through the reader.
pub fn puzzle_of(document: &Document) -> Grid {
    Grid::from_line(document.source.text())
}

/// The cell that is selected until a person picks another: the first blank, which has wells to show.
pub fn first_cell(puzzle: &Grid) -> usize {
    puzzle.0.iter().position(|&digit| digit == 0).unwrap_or(0)
}

/// The document and the cursor after a key.
pub fn press(document: &Document, entry: Entry, cursor: usize, key: Key) -> (Document, usize) {
    let puzzle = puzzle_of(document);
    match key {
        Key::Type(digit) => (with_digit(document, entry, cursor, digit), (cursor + 1).min(80)),
        Key::Put(digit) => (with_digit(document, entry, cursor, digit), cursor),
        Key::Backspace => {
            let is_filled = document.trial.get(cursor).is_some() || (entry == Entry::Clues && puzzle.0[cursor] != 0);
            let cell = if is_filled { cursor } else { cursor.saturating_sub(1) };
            (with_digit(document, entry, cell, 0), cell)
        }
        Key::Move { rows, columns } => {
            let row = (cursor / 9).saturating_add_signed(rows).min(8);
            let column = (cursor % 9).saturating_add_signed(columns).min(8);
            (document.clone(), 9 * row + column)
        }
    }
}

pub fn with_digit(document: &Document, entry: Entry, cell: usize, digit: u8) -> Document {
    let mut puzzle = puzzle_of(document);
    let mut next = document.clone();
    match entry {
        Entry::Clues => {
            puzzle.0[cell] = digit;
            next.source = puzzle.to_string().into();
            next.trial.set(cell, 0);
        }
        Entry::Trial if puzzle.0[cell] == 0 => next.trial.set(cell, digit),
        Entry::Trial => {}
    }
    next
}

/// The document with a point's values tried in all its blanks.
pub fn with_trial(document: &Document, point: &[Rational]) -> Document {
    let mut next = document.clone();
    for (cell, (value, &clue)) in point.iter().zip(&puzzle_of(document).0).enumerate() {
        let digit = value.to_i64().and_then(|digit| u8::try_from(digit).ok());
        next.trial.set(cell, digit.filter(|_| clue == 0).unwrap_or(0));
    }
    next
}
