//! Reads 9 by 9 grids from spreadsheets and tables, where an empty field is a blank cell.
//!
//! An empty row or column may be part of the grid or a margin around it. The reader decides only where the counts leave
//! no choice, or where the grid starts in the top left corner. Otherwise it reports the ambiguity as an error.

use super::cells::{cell, is_null, stray, wrong_length};
use crate::error::{Error, Result};
use crate::rational::Rational;
use crate::sudoku::Grid;
use crate::text::excerpt;

/// Fields past this many on a line are ignored. A whole puzzle on one line needs only 81.
const WIDEST: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Empty,
    Cell(u8),
    Other,
}

pub struct Fields {
    line: usize,
    fields: Vec<Field>,
    /// The column and the text of the last field that is neither a cell nor empty.
    other: Option<(usize, String)>,
    has_packed_cells: bool,
}

impl Fields {
    pub fn new<'a>(line: usize, texts: impl Iterator<Item = &'a str>) -> Self {
        let mut row = Self { line, fields: Vec::new(), other: None, has_packed_cells: false };
        for text in texts.take(WIDEST) {
            let text = text.trim_matches(|c: char| c.is_whitespace() || "\"'`“”‘’[]{}()".contains(c));
            let field = field(text);
            if field == Field::Other {
                row.has_packed_cells |= text.chars().filter(|&c| cell(c, false).is_some()).count() >= 3;
                row.other = Some((row.fields.len(), excerpt(text)));
            }
            row.fields.push(field);
        }
        row
    }

    pub fn has_packed_cells(&self) -> bool {
        self.has_packed_cells
    }

    pub fn has_only_cells(&self) -> bool {
        self.other.is_none()
    }

    pub fn whole_puzzle(&self) -> Option<Grid> {
        let (cells, rest) = self.fields.split_at_checked(81)?;
        // An empty 82nd field is taken as a trailing separator only if no other field is empty. Otherwise the line
        // could be an id and 81 cells, of which the last is blank.
        let has_final_separator = rest == [Field::Empty] && !cells.contains(&Field::Empty);
        let is_whole = self.other.is_none() && (rest.is_empty() || has_final_separator);
        if is_whole { Some(Grid(std::array::from_fn(|index| digit(cells[index])))) } else { None }
    }

    fn is_empty(&self) -> bool {
        self.fields.iter().all(|&field| field == Field::Empty)
    }

    /// Whether the row is a title with no cells beside it, or a row of headings.
    fn is_title(&self) -> bool {
        let count = |wanted: fn(&&Field) -> bool| self.fields.iter().filter(wanted).count();
        let others = count(|field| **field == Field::Other);
        let cells = count(|field| matches!(field, Field::Cell(_)));
        others > cells + 1 || (others == 1 && cells == 0 && self.fields[0] == Field::Other)
    }

    fn is_column_numbers(&self) -> bool {
        let digits =
            self.fields.iter().filter_map(|&field| if let Field::Cell(digit) = field { Some(digit) } else { None });
        digits.clone().eq(1..=9) || digits.eq(0..9)
    }
}

fn field(text: &str) -> Field {
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (None, _) => Field::Empty,
        (Some('–' | '—'), None) => Field::Cell(0),
        (Some(only), None) => cell(only, true).map_or(Field::Other, Field::Cell),
        _ if is_null(text) => Field::Cell(0),
        // A spreadsheet may write a digit as 5.0 or 5E+00. Several digits with no such mark are several cells in one
        // field.
        _ if text.starts_with(|c: char| c.is_ascii_digit())
            && text[1..].starts_with(['.', ',', 'e', 'E'])
            && text.len() > 2 =>
        {
            let number = text.replace(',', ".").parse::<Rational>().ok().and_then(|number| number.to_i64());
            number.filter(|number| (0..=9).contains(number)).map_or(Field::Other, |digit| Field::Cell(digit as u8))
        }
        _ => Field::Other,
    }
}

fn digit(field: Field) -> u8 {
    if let Field::Cell(digit) = field { digit } else { 0 }
}

/// Reads a run of consecutive spreadsheet lines. It returns the line number and the nine cells of each row of a grid,
/// with `None` in place of the cells for a title.
pub fn rows(mut run: Vec<Fields>) -> Result<Vec<(usize, Option<Vec<u8>>)>> {
    let has_row_names = drop_row_names(&mut run);
    let mut lines = Vec::new();
    let mut below_title = false;
    for part in run.split_inclusive(Fields::is_title) {
        let title = part.last().filter(|row| row.is_title());
        let body = grid_rows(&part[..part.len() - usize::from(title.is_some())], below_title, run.len())?;
        let first_column = first_column(&body, has_row_names)?;
        for row in body {
            lines.push((row.line, Some(cells(row, first_column)?)));
        }
        lines.extend(title.map(|row| (row.line, None)));
        below_title = title.is_some_and(|row| row.fields[1..].iter().all(|&field| field == Field::Empty));
    }
    Ok(lines)
}

/// Empties a first column of row names, and returns whether there was one. A name beside an empty row would otherwise
/// be taken for a title.
fn drop_row_names(run: &mut [Fields]) -> bool {
    let is_named = |row: &Fields| row.fields.len() > 9 && row.other.as_ref().is_some_and(|other| other.0 == 0);
    let has_names = run.iter().filter(|row| is_named(row) && !row.is_title()).count() >= 5;
    for row in run.iter_mut().filter(|row| has_names && is_named(row)) {
        row.fields[0] = Field::Empty;
        row.other = None;
    }
    has_names
}

fn grid_rows(part: &[Fields], below_title: bool, run_length: usize) -> Result<Vec<&Fields>> {
    let Some(mut first) = part.iter().position(|row| !row.is_empty()) else {
        let is_empty_grid = run_length == 9 && part.len() == 9;
        return Ok(if is_empty_grid { part.iter().collect() } else { Vec::new() });
    };
    let mut part = part;
    let filled = |rows: &[Fields]| rows.iter().filter(|row| !row.is_empty()).count();
    let end = |rows: &[Fields]| rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1);
    let has_heading = part[first].is_column_numbers() && (end(part) - first == 10 || filled(part) == 10);
    if has_heading {
        part = &part[first + 1..];
        first = 0;
    }
    let end = end(part);
    let span = end - first;
    // Below a title, an empty first row may be only a spacer, if the grid's last row is empty too and was not saved.
    let may_be_spacer = below_title && first > 0 && end == part.len();
    let range = if part.len() == 9 && !may_be_spacer {
        0..9
    } else if filled(part).is_multiple_of(9) {
        return Ok(part.iter().filter(|row| !row.is_empty()).collect());
    } else if span >= 9 || part.len() < 9 {
        if span > 9 && filled(part) < span {
            // Several grids of nine rows may have one empty row between them, which is dropped.
            let is_spaced = span % 10 == 9 && part[first..end].iter().skip(9).step_by(10).all(Fields::is_empty);
            return Ok(part[first..end]
                .iter()
                .enumerate()
                .filter(|(index, _)| !is_spaced || index % 10 != 9)
                .map(|(_, row)| row)
                .collect());
        }
        first..end
    } else if first == 0 {
        0..9
    } else {
        return Err(Error::line_that(
            part[0].line,
            "is empty, and could be the grid's first row or a margin; put a 0 in each empty row of the grid",
        ));
    };
    Ok(part[range].iter().collect())
}

fn first_column(rows: &[&Fields], has_row_names: bool) -> Result<usize> {
    let width = rows.iter().map(|row| row.fields.len()).max().unwrap_or(0);
    let is_used =
        |&column: &usize| rows.iter().any(|row| row.fields.get(column).is_some_and(|&field| field != Field::Empty));
    let (Some(first), Some(last)) = ((0..width).find(is_used), (0..width).rfind(is_used)) else { return Ok(0) };
    let counts_from = |start: usize| {
        rows.iter()
            .enumerate()
            .all(|(index, row)| row.fields.get(first) == Some(&Field::Cell((start + index % 9) as u8)))
    };
    if (last - first >= 9 || width - first == 10) && (counts_from(0) || counts_from(1)) {
        return Ok(first + 1);
    }
    match (first, last - first + 1) {
        _ if has_row_names => Ok(1),
        _ if width <= 9 => Ok(0),
        (0, _) | (_, 9..) => Ok(first),
        _ => Err(Error::at(
            rows[0].line,
            1,
            "this column is empty, and could be the grid's first or a margin; put a 0 in each empty column of the grid",
        )),
    }
}

fn cells(row: &Fields, first_column: usize) -> Result<Vec<u8>> {
    if let Some((place, found)) = &row.other {
        return Err(stray(row.line, place + 1, found));
    }
    let fields = row.fields.get(first_column..).unwrap_or_default();
    let used = fields.iter().rposition(|&field| field != Field::Empty).map_or(0, |last| last + 1);
    if fields.len() < 9 || used > 9 {
        return Err(wrong_length(row.line, if used > 9 { used } else { fields.len() }));
    }
    Ok(fields[..9].iter().copied().map(digit).collect())
}
