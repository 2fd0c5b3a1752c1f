//! Grids of any side, and grids with pencil marks: rows of words, rows of characters, or a line for each puzzle.

use super::cells::{cell, is_bar, is_rule};
use crate::error::{Error, Result};
use crate::limits;
use crate::read::{column_of, numbered};
use crate::sudoku::geometry::{Geometry, SIDES};
use crate::sudoku::puzzle::{Marks, Puzzle};
use crate::text::counted;

/// No row of a grid is longer, and nor is a whole puzzle on one line.
const LONGEST_LINE: usize = 8_000;
const MOST_LINES: usize = 100_000;

/// A line as cells. Each is a slice of the line, so that an error can name its column.
struct Row<'a> {
    number: usize,
    line: &'a str,
    cells: Vec<&'a str>,
}

type Splitter = for<'a> fn(&'a str) -> Vec<&'a str>;

fn is_gap(character: char) -> bool {
    character.is_whitespace() || is_bar(character) || ",;:&\"'`[]{}()".contains(character)
}

fn words(line: &str) -> Vec<&str> {
    line.split(is_gap).filter(|word| !word.is_empty()).collect()
}

/// As a spreadsheet saves them, where an empty one is a blank.
fn fields(line: &str) -> Vec<&str> {
    let separator = [';', ',', '\t'].into_iter().find(|&separator| line.contains(separator));
    separator.map_or(Vec::new(), |separator| line.split(separator).map(|field| field.trim_matches(is_gap)).collect())
}

fn characters(line: &str) -> Vec<&str> {
    line.matches(|c| !is_gap(c)).collect()
}

fn is_blank(word: &str) -> bool {
    word.chars().all(|c| c != '0' && cell(c, true) == Some(0))
        || ["null", "none", "nil", "nan", "na", "n/a"].contains(&&*word.to_ascii_lowercase())
}

/// The lines that are neither comments, frames nor titles.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let is_content = |&(_, line): &(usize, &str)| {
        let is_remark = line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//");
        let is_frame = line.contains(['+', '=', '─', '═']) || line.contains("-----") || line.contains("*--");
        let is_frame = is_frame && line.chars().all(|c| is_gap(c) || is_rule(c) || ".*".contains(c));
        let is_word = |word: &&str| word.chars().filter(char::is_ascii_lowercase).count() >= 3 && !is_blank(word);
        let is_title = line.len() < 100 && !line.contains("..") && words(line).iter().any(is_word);
        let has_cells = line.contains(|c| !is_gap(c)) || line.matches([',', ';', '\t']).count() >= 3;
        has_cells && line.len() <= LONGEST_LINE && !is_remark && !is_frame && !is_title
    };
    numbered(text).take(MOST_LINES).filter(is_content)
}

/// The rows, less a heading that only gives the size.
fn rows(text: &str, split: Splitter) -> Vec<Row<'_>> {
    let is_size = |word: &str| word.parse().is_ok_and(|side| SIDES.contains(&side));
    let is_heading = |&(_, line): &(usize, &str)| {
        let parts: Vec<&str> = line.split([' ', 'x', '×', '\t']).filter(|part| !part.is_empty()).collect();
        // In a sheet, a row may hold nothing but the highest digit.
        let is_sheet_row = line.matches('\t').count() >= 3;
        !is_sheet_row && (1..=2).contains(&parts.len()) && is_size(parts[0]) && parts[0] == parts[parts.len() - 1]
    };
    lines(text)
        .filter(|line| !is_heading(line))
        .map(|(number, line)| Row { number, line, cells: split(line) })
        .collect()
}

/// One sheet, less a separator that ends every row, and less its empty rows if it is square only without them.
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

/// `None` if the text has the shape of no grid.
pub fn read<'a>(text: &'a str) -> Option<Result<Vec<Puzzle>>> {
    if let Some(puzzle) = with_spaces_for_blanks(text) {
        return Some(Ok(vec![puzzle]));
    }
    let mut first_error = None;
    // What is left of a damaged list of classic puzzles is not to be taken for the whole.
    let is_new = |puzzles: &[Puzzle]| puzzles.iter().any(|puzzle| puzzle.classic().is_none());
    let readings: [&dyn Fn() -> Vec<Row<'a>>; 4] =
        [&|| rows(text, words), &|| rows(text, fields), &|| without_margins(rows(text, fields)), &|| {
            rows(text, characters)
        }];
    for rows in readings.iter().map(|reading| reading()) {
        match side_of(&rows).map(|side| (side, puzzles(&rows, side))) {
            Some((_, Ok(puzzles))) if is_new(&puzzles) => return Some(Ok(puzzles)),
            // The classic reader knows more of what can go wrong at its own size, unless there are pencil marks.
            Some((side, Err(error))) if side != 9 || has_pencil_marks(&rows) => {
                first_error = first_error.or(Some(error))
            }
            _ => {}
        }
    }
    first_error.map(Err)
}

fn has_pencil_marks(rows: &[Row]) -> bool {
    let is_marked = |word: &&&str| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_digit());
    rows.iter().flat_map(|row| &row.cells).filter(is_marked).count() >= 9
}

pub fn resembles(text: &str) -> bool {
    let is_grid_like =
        |line: &str| line.contains(|c: char| c.is_ascii_digit() || c == '.') && !crate::read::logic::is_compound(line);
    let count = lines(text).take(50).count();
    2 * lines(text).take(50).filter(|(_, line)| is_grid_like(line)).count() > count
        && match read(text) {
            Some(Ok(_)) => true,
            Some(Err(_)) => {
                let has_words = |line: &str| line.chars().filter(|c| c.is_alphabetic()).count() > 1;
                count >= 4 && lines(text).take(50).filter(|(_, line)| has_words(line)).count() <= 1
            }
            None => false,
        }
}

/// The side that most rows agree on, as a row's length or as that of a whole puzzle.
fn side_of(rows: &[Row]) -> Option<usize> {
    let with_length = |length: usize| rows.iter().filter(|row| row.cells.len() == length).count();
    let is_rows = |&side: &usize| 2 * with_length(side) > rows.len() && 2 * rows.len() > side;
    let is_lines = |&side: &usize| 2 * with_length(side * side) > rows.len();
    // Sixteen lines of sixteen cells are one grid, unless every digit fits a 4 by 4.
    let is_small = || {
        rows.iter().flat_map(|row| &row.cells).all(|word| is_blank(word) || ["0", "1", "2", "3", "4"].contains(word))
    };
    let by_lines = SIDES.into_iter().find(is_lines);
    SIDES.into_iter().find(is_rows).filter(|_| by_lines != Some(4) || rows.len() == 16 || !is_small()).or(by_lines)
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
        puzzles.push(Puzzle { geometry: Geometry::plain(side), cells });
    }
    Ok(puzzles)
}

/// How the values of a grid are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbols {
    Numbers,
    /// `1-9A-G`
    DigitsThenLetters,
    /// `0-9A-F`
    Hexadecimal,
    /// `A-P`
    Letters,
}

impl Symbols {
    pub fn of<'a>(words: impl Iterator<Item = &'a str> + Clone, side: usize) -> Self {
        let has =
            |is_wanted: &dyn Fn(char) -> bool| words.clone().any(|word| word.len() == 1 && word.contains(is_wanted));
        let highest = char::from_digit(side as u32, 36).unwrap_or('z');
        if side <= 9 || !has(&|c| c.is_ascii_alphabetic() && !c.eq_ignore_ascii_case(&'x')) {
            Self::Numbers
        } else if !has(&|c| ('1'..='9').contains(&c)) {
            Self::Letters
        } else if has(&|c| c == '0')
            && has(&|c| c != '0' && cell(c, true) == Some(0))
            && !has(&|c| c.eq_ignore_ascii_case(&highest))
        {
            Self::Hexadecimal
        } else {
            Self::DigitsThenLetters
        }
    }

    pub fn marks(self, word: &str, side: usize) -> Option<Marks> {
        let word = as_whole_number(word);
        let is_letter_x = self == Self::Letters && side == 25 && word.eq_ignore_ascii_case("x");
        if !is_letter_x && (is_blank(word) || (word.bytes().all(|byte| byte == b'0') && self != Self::Hexadecimal)) {
            return Some(Marks::BLANK);
        }
        let value = |part: &str| {
            let in_base_36 = || u8::from_str_radix(part, 36).ok().filter(|_| part.len() == 1);
            let value = match self {
                Self::Numbers => part.parse().ok(),
                Self::DigitsThenLetters => in_base_36(),
                Self::Hexadecimal => in_base_36().map(|value| value + 1),
                Self::Letters => in_base_36()?.checked_sub(9),
            };
            value.filter(|value| (1..=side as u8).contains(value))
        };
        let parts: Vec<&str> = if side <= 9 { word.matches(|c| c != '/').collect() } else { word.split('/').collect() };
        let marks: Marks = parts.iter().copied().map(value).collect::<Option<_>>()?;
        (marks.digits().count() == parts.len()).then_some(marks)
    }

    fn expected(self, side: usize) -> String {
        match self {
            Self::Numbers => format!("a number from 1 to {side}, or . for a blank"),
            _ => format!("one of the grid's {side} symbols, or . for a blank"),
        }
    }
}

/// A spreadsheet may write 2 as `2.0` or `2.00E+00`.
fn as_whole_number(word: &str) -> &str {
    let mantissa = word.strip_suffix("E+00").or(word.strip_suffix("e+00")).unwrap_or(word);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let is_whole = whole.parse::<u8>().is_ok() && !fraction.is_empty() && fraction.bytes().all(|byte| byte == b'0');
    if is_whole { whole } else { word }
}

/// Nine places for each cell, where the place of a candidate holds that digit.
pub fn candidate_strings(text: &str) -> Option<Vec<Puzzle>> {
    const PLACES: usize = 729;
    let mut places = Vec::new();
    for character in lines(text).flat_map(|(_, line)| line.chars()).filter(|&c| !is_gap(c)) {
        let digit = cell(character, true).filter(|&digit| digit == 0 || usize::from(digit) == places.len() % 9 + 1)?;
        places.push(digit);
    }
    let cells: Vec<Marks> = places.chunks(9).map(|digits| digits.iter().copied().collect()).collect();
    if places.is_empty() || !places.len().is_multiple_of(PLACES) || cells.contains(&Marks::BLANK) {
        return None;
    }
    let unless_all = |&marks: &Marks| if marks.digits().count() == 9 { Marks::BLANK } else { marks };
    Some(
        cells
            .chunks(81)
            .map(|cells| Puzzle { geometry: Geometry::plain(9), cells: cells.iter().map(unless_all).collect() })
            .collect(),
    )
}

/// Nine lines of digits and spaces, which may have lost the spaces at their ends.
fn with_spaces_for_blanks(text: &str) -> Option<Puzzle> {
    let rows: Vec<&str> = text.lines().filter(|line| !line.starts_with('#')).take(12).collect();
    let rows = rows.get(..9).filter(|_| rows[9..].iter().all(|line| line.trim().is_empty()))?;
    let is_row = |row: &&str| row.trim_end().len() <= 9 && row.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'));
    let is_spaced_out = |row: &&str| row.as_bytes().iter().skip(1).step_by(2).all(|&byte| byte == b' ');
    if !rows.iter().all(is_row)
        || rows.iter().all(is_spaced_out)
        || !rows.iter().any(|row| row.len() >= 9 && row.contains(' '))
    {
        return None;
    }
    let marks =
        |cell: usize| Marks::only(rows[cell / 9].as_bytes().get(cell % 9).map_or(0, |byte| byte.saturating_sub(b'0')));
    Some(Puzzle { geometry: Geometry::plain(9), cells: (0..81).map(marks).collect() })
}
