//! Reads what the appearance of a grid says beyond its digits: the shape of its drawn boxes, digits in brackets, and
//! whether 0 is a blank or a value.

use super::any_size::{characters, words};
use super::cells::{is_bar, is_blank, is_null};
use crate::read::account::Account;
use crate::read::numbered;

use crate::sudoku::geometry::Geometry;
use crate::sudoku::puzzle::{Marks, Puzzle};

/// A collection with more puzzles than this is assumed not to be drawn by hand, and its appearance is not examined.
const MOST_PUZZLES: usize = 200;

/// A cell as it was written, with its line number and the text on either side of it.
struct Written<'a> {
    number: usize,
    before: &'a str,
    word: &'a str,
    after: &'a str,
}

/// Adjusts the puzzles to how they were drawn, and adds any warnings. `rows` are the numbers of the lines that hold the
/// cells, in ascending order.
pub fn apply(text: &str, rows: &[usize], puzzles: &mut [Puzzle], account: &mut Account) {
    if puzzles.len() > MOST_PUZZLES {
        return;
    }
    let side = puzzles[0].geometry.side;
    let lines = numbered(text).filter(|(number, _)| rows.binary_search(number).is_ok());
    let cells: Vec<Written> = lines.flat_map(|(number, line)| written_cells(number, line, side)).collect();
    if cells.len() != puzzles.len() * side * side {
        return;
    }
    for (puzzle, cells) in puzzles.iter_mut().zip(cells.chunks(side * side)) {
        follow_boxes(cells, &mut puzzle.geometry, account);
        warn_of_brackets(cells, puzzle, account);
        let words: Vec<&str> = cells.iter().map(|cell| cell.word).collect();
        if let Some(warning) = settle_zeros(&words, puzzle) {
            account.warn_of_line(warning);
        }
    }
}

fn written_cells(number: usize, line: &str, side: usize) -> Vec<Written<'_>> {
    let fits = |cells: &Vec<&str>| cells.len() == side || cells.len() == side * side;
    let cells = [words(line), characters(line)].into_iter().find(fits).unwrap_or_default();
    let written = |word| {
        let start = str::as_ptr(word) as usize - line.as_ptr() as usize;
        Written { number, before: &line[..start], word, after: &line[start + word.len()..] }
    };
    cells.into_iter().map(written).collect()
}

/// Sets the regions to the drawn boxes, if the bars and gaps draw boxes of another shape than the usual one.
fn follow_boxes(cells: &[Written], geometry: &mut Geometry, account: &mut Account) {
    let side = geometry.side;
    let bars_before = |cell: &Written| cell.before.matches(is_bar).count();
    let walls = |row: &[Written]| -> Vec<usize> {
        (1..side).filter(|&column| bars_before(&row[column]) > bars_before(&row[column - 1])).collect()
    };
    let rows: Vec<&[Written]> = cells.chunks(side).collect();
    let first_walls = walls(rows[0]);
    if let Some(row) = rows.iter().find(|row| walls(row) != first_walls) {
        let advice = "regions are not read from a drawing, so give any under \"regions:\"";
        return account
            .warn_of_line(format!("line {} has its bars in other places than the first row; {advice}", row[0].number));
    }
    let gaps: Vec<usize> = (1..side).filter(|&row| rows[row][0].number > rows[row - 1][0].number + 1).collect();
    let width = match (even_step(&first_walls, side), even_step(&gaps, side)) {
        (Some(width), Some(height)) if width * height == side => width,
        (Some(width), None) if gaps.is_empty() => width,
        _ => return,
    };
    if width != geometry.box_shape().1 {
        let height = side / width;
        let region = |cell: usize| (cell / side / height * height + cell % side / width) as u8;
        geometry.regions = Some((0..side * side).map(region).collect());
    }
}

/// Returns the spacing of `places`, if they cut the side into equal parts of more than one cell.
fn even_step(places: &[usize], side: usize) -> Option<usize> {
    let step = *places.first()?;
    let is_even = step > 1 && side.is_multiple_of(step) && places.iter().copied().eq((step..side).step_by(step));
    if is_even { Some(step) } else { None }
}

/// Warns if only some clues are in brackets. Such a digit may be meant as a guess, but it is read as a clue.
fn warn_of_brackets(cells: &[Written], puzzle: &Puzzle, account: &mut Account) {
    let is_bracketed =
        |cell: usize| cells[cell].before.ends_with(['(', '[', '{']) && cells[cell].after.starts_with([')', ']', '}']);
    let clues = (0..cells.len()).filter(|&cell| puzzle.cells[cell].clue().is_some());
    let (bracketed, bare): (Vec<usize>, Vec<usize>) = clues.partition(|&cell| is_bracketed(cell));
    if bare.is_empty() || bracketed.is_empty() {
        return;
    }
    for cell in bracketed {
        let Written { before, word, after, .. } = cells[cell];
        let name = puzzle.geometry.cell_name(cell);
        account.warn_of_line(format!(
            "{}{word}{} in {name} is taken as a clue",
            &before[before.len() - 1..],
            &after[..1]
        ));
    }
}

/// Handles a grid whose digits may count from 0, because it has both 0 and another sign for a blank, and lacks the
/// highest digit. If the blank is a word such as `null`, every digit is raised by 1. Otherwise 0 stays a blank. The
/// result is a warning that says which was done.
pub fn settle_zeros(words: &[&str], puzzle: &mut Puzzle) -> Option<String> {
    let side = puzzle.geometry.side;
    let zeros = words.iter().zip(&puzzle.cells).filter(|(word, marks)| **word == "0" && marks.is_blank()).count();
    let has_highest = puzzle.cells.contains(&Marks::only(side as u8));
    if zeros == 0 || has_highest || puzzle.marked_count() > 0 || !words.iter().any(|word| is_blank(word)) {
        return None;
    }
    let raise = |(word, marks): (&&str, &Marks)| match marks.clue() {
        Some(digit) => Marks::only(digit + 1),
        None => Marks::only(u8::from(*word == "0")),
    };
    let raised = Puzzle { cells: words.iter().zip(&puzzle.cells).map(raise).collect(), ..puzzle.clone() };
    if raised.clashes().len() > puzzle.clashes().len() {
        return None;
    }
    let highest = side - 1;
    if !words.iter().any(|word| is_null(word)) {
        return Some(format!("0 is read as a blank; if the digits are 0 to {highest}, write them as 1 to {side}"));
    }
    *puzzle = raised;
    Some(format!("null is the blank, so 0 is a value: the digits 0 to {highest} are read as 1 to {side}"))
}
