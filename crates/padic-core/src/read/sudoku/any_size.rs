//! Reads grids of any size, and grids with pencil marks. The cells may be words, spreadsheet fields or single
//! characters, and a line may hold one row or a whole puzzle. Plain 9 by 9 grids are left to `classic`.

use super::cells::{is_blank, is_gap, is_rule};
use super::first_lines;
use super::layouts::{Attempt, LayoutMatch};
use super::line::is_size;
use super::symbols::Symbols;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::evidence::{Evidence, LOOKED_AT};
use crate::read::unparsed_lines::are_column_labels;
use crate::read::{column_of, logic, numbered};
use crate::sudoku::geometry::SIDES;
use crate::sudoku::puzzle::Puzzle;
use crate::text::counted;

/// A line with more bytes than this is ignored, as it is too long for a row or for a whole puzzle.
const LONGEST_LINE: usize = 8_000;

/// A line that has been split into cells. Each cell is a slice of the line, so that an error can name its column.
struct Row<'a> {
    number: usize,
    line: &'a str,
    cells: Vec<&'a str>,
}

pub fn words_apart(text: &str) -> Option<Attempt> {
    attempt(text, |text| rows(text, words))
}

pub fn labelled_words(text: &str) -> Option<Attempt> {
    attempt(text, |text| without_labels(rows(text, words)))
}

pub fn sheet(text: &str) -> Option<Attempt> {
    attempt(text, |text| rows(text, fields))
}

pub fn sheet_with_margins(text: &str) -> Option<Attempt> {
    attempt(text, |text| without_margins(rows(text, fields)))
}

pub fn labelled_sheet(text: &str) -> Option<Attempt> {
    attempt(text, |text| without_labels(rows(text, fields)))
}

pub fn packed_characters(text: &str) -> Option<Attempt> {
    attempt(text, |text| rows(text, characters))
}

/// Reads grids whose side the file states, with words or else with single characters as their cells.
pub fn of_side(text: &str, side: usize) -> Option<Attempt> {
    let read =
        |rows: Vec<Row>| Some(Attempt::read(puzzles(&rows, side).ok()?, rows.iter().map(|row| row.number).collect()));
    let attempt = read(rows(text, words)).or_else(|| read(rows(text, characters)));
    attempt.filter(|attempt| !attempt.rows.is_empty())
}

fn attempt(text: &str, rows_of: fn(&str) -> Vec<Row<'_>>) -> Option<Attempt> {
    let opening = rows_of(first_lines(text, 10 * LOOKED_AT));
    let side = side_of(&opening)?;
    // A 9 by 9 grid is left to `classic`, which gives better errors, unless it has pencil marks, which `classic` cannot
    // read.
    let marked = opening.iter().flat_map(|row| &row.cells).filter(|cell| has_several_digits(cell)).count();
    if side == 9 && marked == 0 {
        return None;
    }
    let rows = rows_of(text);
    match puzzles(&rows, side) {
        // Classic puzzles are left to `classic` too. This layout skips some damaged lines, and would return only part
        // of a list.
        Ok(puzzles) if puzzles.iter().all(|puzzle| puzzle.classic().is_some()) => None,
        Ok(puzzles) => Some(Attempt::read(puzzles, rows.iter().map(|row| row.number).collect())),
        Err(_) if side == 9 && marked < 9 => None,
        Err(error) => Some(Attempt::failed(LayoutMatch::Shape, error)),
    }
}

fn has_several_digits(cell: &str) -> bool {
    cell.len() > 1 && cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'/')
}

/// Returns the evidence that a text is a Sudoku, given that some layout has found a side for it. `puzzles` is what that
/// layout read, or `None` if it failed.
pub fn evidence(text: &str, puzzles: Option<&[Puzzle]>) -> Option<Evidence> {
    let lines: Vec<&str> = lines(text).take(50).map(|(_, line)| line).collect();
    let has_cells = |line: &&&str| line.contains(|c: char| c.is_ascii_digit() || c == '.') && !logic::is_compound(line);
    let has_words = |line: &&&str| line.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let is_empty_row = |line: &&&str| line.chars().all(is_gap);
    let filled = lines.len() - lines.iter().filter(is_empty_row).count();
    if 2 * lines.iter().filter(has_cells).count() <= filled {
        None
    } else if let Some([first, ..]) = puzzles {
        // An edge such as `12 34` is also a row of four cells, so a 4 by 4 grid with clashing clues is only weak
        // evidence.
        Some(if first.geometry.side > 4 || first.clashes().is_empty() { Evidence::Grid } else { Evidence::RoughGrid })
    } else if lines.len() >= 4 && lines.iter().filter(has_words).count() <= 1 {
        Some(Evidence::RoughGrid)
    } else {
        Some(Evidence::Attempts(lines.len()))
    }
}

pub fn words(line: &str) -> Vec<&str> {
    line.split(is_gap).filter(|word| !word.is_empty()).collect()
}

/// Splits a line into fields as a spreadsheet saves them. An empty field is a blank cell.
fn fields(line: &str) -> Vec<&str> {
    let separator = [';', ',', '\t'].into_iter().find(|&separator| line.contains(separator));
    separator.map_or(Vec::new(), |separator| line.split(separator).map(|field| field.trim_matches(is_gap)).collect())
}

pub fn characters(line: &str) -> Vec<&str> {
    line.matches(|c| !is_gap(c)).collect()
}

/// Returns the lines that may hold cells, leaving out comments, titles and the ruled lines of a drawn grid.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered(text).filter(|(_, line)| has_cells(line) && !is_comment(line) && !is_frame(line) && !is_title(line))
}

fn has_cells(line: &str) -> bool {
    line.len() <= LONGEST_LINE && (line.contains(|c| !is_gap(c)) || line.matches([',', ';', '\t']).count() >= 3)
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//")
}

fn is_frame(line: &str) -> bool {
    let has_rule = line.contains(['+', '=', '─', '═']) || line.contains("-----") || line.contains("*--");
    has_rule && line.chars().all(|c| is_gap(c) || is_rule(c) || ".*".contains(c))
}

fn is_title(line: &str) -> bool {
    let is_word = |word: &&str| word.chars().filter(char::is_ascii_lowercase).count() >= 3 && !is_blank(word);
    line.len() < 100 && !line.contains("..") && words(line).iter().any(is_word)
}

fn rows<'a>(text: &'a str, split: fn(&str) -> Vec<&str>) -> Vec<Row<'a>> {
    let lines = lines(text).filter(|(_, line)| !is_size(line));
    lines.map(|(number, line)| Row { number, line, cells: split(line) }).collect()
}

/// Removes the margins of one grid from a spreadsheet: its empty rows, if it has more rows than columns, and an empty
/// last column that comes from a separator at the end of every row.
fn without_margins(mut rows: Vec<Row<'_>>) -> Vec<Row<'_>> {
    let width = rows.first().map_or(0, |row| row.cells.len());
    if rows.len() > width {
        rows.retain(|row| row.cells.iter().any(|cell| !cell.is_empty()));
    }
    if rows.len() + 1 == width && rows.iter().all(|row| row.cells.last() == Some(&"")) {
        for row in &mut rows {
            row.cells.pop();
        }
    }
    rows
}

/// Removes the labels above the columns and before the rows of one grid. It returns no rows if the grid has no labels.
fn without_labels(mut rows: Vec<Row<'_>>) -> Vec<Row<'_>> {
    let Some(first) = rows.first() else { return rows };
    let side = rows.len() - 1;
    let has_heading = SIDES.contains(&side)
        && first.cells.len().checked_sub(side).is_some_and(|corner| are_column_labels(&first.cells[corner..]));
    if has_heading {
        rows.remove(0);
    }
    let first_cells: Vec<&str> = rows.iter().filter_map(|row| row.cells.first().copied()).collect();
    let full_rows = rows.iter().filter(|row| row.cells.len() == rows.len() + 1).count();
    let has_row_labels =
        2 * full_rows > rows.len() && first_cells.len() == rows.len() && are_column_labels(&first_cells);
    if has_row_labels {
        for row in &mut rows {
            row.cells.remove(0);
        }
    }
    if has_heading || has_row_labels { rows } else { Vec::new() }
}

/// Returns the side that most lines agree on, where a line holds either one row or a whole puzzle.
fn side_of(rows: &[Row]) -> Option<usize> {
    let is_usual = |length: usize| 2 * rows.iter().filter(|row| row.cells.len() == length).count() > rows.len();
    let by_rows = SIDES.into_iter().find(|&side| is_usual(side) && 2 * rows.len() > side);
    let by_lines = SIDES.into_iter().find(|&side| is_usual(side * side));
    // A line of 16 cells is a row of a 16 by 16 grid or a whole 4 by 4 puzzle. It is taken as a puzzle only if there
    // are not 16 lines and no digit is above 4.
    let is_small = |word: &&str| is_blank(word) || ["0", "1", "2", "3", "4"].contains(word);
    if by_lines == Some(4) && rows.len() != 16 && rows.iter().flat_map(|row| &row.cells).all(is_small) {
        return by_lines;
    }
    by_rows.or(by_lines)
}

fn puzzles(rows: &[Row], side: usize) -> Result<Vec<Puzzle>> {
    let length = if rows.iter().any(|row| row.cells.len() == side * side) { side * side } else { side };
    if let Some(row) = rows.iter().find(|row| row.cells.len() != length) {
        let cells = counted(row.cells.len(), "cell");
        return Err(Error::line_that(row.number, &format!("has {cells}; expected {length}, as in the other rows")));
    }
    let mut puzzles = Vec::new();
    for grid in rows.chunks(side * side / length) {
        limits::PUZZLES.check(puzzles.len())?;
        if grid.len() * length != side * side {
            let rows = counted(grid.len(), "row");
            return Err(Error::line_that(grid[0].number, &format!("starts a grid of {rows}; expected {side}")));
        }
        let symbols = Symbols::of(grid.iter().flat_map(|row| row.cells.iter().copied()), side);
        let mut cells = Vec::new();
        for (row, word) in grid.iter().flat_map(|row| row.cells.iter().map(move |word| (row, word))) {
            let stray = || Error::expected(row.number, column_of(row.line, word), word, &symbols.expected(side));
            cells.push(symbols.marks(word, side).ok_or_else(stray)?);
        }
        puzzles.push(Puzzle::plain(side, cells));
    }
    Ok(puzzles)
}
