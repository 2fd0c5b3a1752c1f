//! Reads the pencil-mark format with 729 characters for a puzzle. Each cell has nine characters, of which the nth is
//! the digit n if that is a candidate, and otherwise a blank.

use super::any_size::lines;
use super::cells::{cell, is_gap};
use super::layouts::{Attempt, LayoutMatch};
use crate::sudoku::puzzle::{Marks, Puzzle};

/// A puzzle has nine characters for each of its 81 cells.
const PLACES: usize = 729;

pub fn attempt(text: &str) -> Option<Attempt> {
    let mut places = Vec::new();
    let mut rows = Vec::new();
    for (number, line) in lines(text) {
        for character in line.chars().filter(|&c| !is_gap(c)) {
            let own_digit = (places.len() % 9 + 1) as u8;
            places.push(cell(character, true).filter(|&digit| digit == 0 || digit == own_digit)?);
        }
        rows.push(number);
    }
    let cells: Vec<Marks> = places.chunks(9).map(|digits| digits.iter().copied().collect()).collect();
    if places.is_empty() || !places.len().is_multiple_of(PLACES) || cells.contains(&Marks::BLANK) {
        return None;
    }
    let unless_all = |&marks: &Marks| if marks.digits().count() == 9 { Marks::BLANK } else { marks };
    let puzzle = |cells: &[Marks]| Puzzle::plain(9, cells.iter().map(unless_all).collect());
    Some(Attempt { fit: LayoutMatch::Syntax, ..Attempt::read(cells.chunks(81).map(puzzle).collect(), rows) })
}
