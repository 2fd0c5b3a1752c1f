//! Classifies one line of a file of 9 by 9 puzzles as a row, whole puzzles, a title, decoration or an error.

use super::cells::{cell, is_bar, is_rule, stray, wrong_length};
use super::sheet::Fields;
use crate::error::Error;
use crate::read::account::LineStatus;
use crate::read::column_of;
use crate::read::unparsed_lines::{are_column_labels, words};
use crate::sudoku::Grid;
use crate::sudoku::geometry::SIDES;

/// At most this many cells of a line are collected, which is far more than a puzzle has.
const MOST_CELLS: usize = 1_000;

/// A run of cells with at least this many bytes is taken to be meant as a whole puzzle, whatever its length.
const SHORTEST_PUZZLE_RUN: usize = 60;

pub enum Line {
    /// The line is empty, a comment, or a ruled line of a drawn grid.
    Nothing,
    Title,
    Puzzles(Vec<Grid>),
    /// The line has nine cells, or ten of which the first may be a row number.
    Row(Vec<u8>),
    /// The line has a separator between every two cells, so an empty field is a blank.
    Fields(Fields),
    /// The line is a row with an error in it, or a title that is mostly digits.
    Malformed(Error),
    /// The line is like a `Malformed` one, but has too few cells to count as evidence of a Sudoku.
    Faint(Error),
    /// The line has an error, and is too much like a whole puzzle to be skipped as a title.
    Broken(Error),
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || is_bar(character) || is_rule(character) || ",;:/\\&#\"'`“”‘’[]{}()".contains(character)
}

fn cells(text: &str, dash_is_blank: bool) -> impl Iterator<Item = u8> {
    // An editor may have turned three dots into one character.
    let repeats = |character: char| if character == '…' { ('.', 3) } else { (character, 1) };
    text.chars()
        .map(repeats)
        .flat_map(|(character, count)| std::iter::repeat_n(character, count))
        .filter_map(move |c| cell(c, dash_is_blank))
}

fn is_foreign(character: char) -> bool {
    cell(character, false).is_none() && character != '…' && !is_separator(character)
}

/// Whether the line has the length of a row or of a puzzle when its dashes are counted as blanks.
pub fn uses_dash_as_blank(line: &str) -> bool {
    let has_gap = line.contains('-') && line.contains(|c: char| c.is_ascii_digit());
    has_gap && line.len() < 400 && !line.contains(is_foreign) && matches!(cells(line, true).count(), 9 | 81)
}

/// Returns the status of a line that held no cells. Ruled lines, a size and column labels belong to the grid, and count
/// as used.
pub fn status_of(line: &str) -> LineStatus {
    let text = without_comment(line);
    if text.trim().is_empty() {
        return LineStatus::Comment;
    }
    let is_frame = text.chars().all(|c| is_separator(c) || ".*".contains(c));
    let words: Vec<&str> = words(text).collect();
    let is_heading = words.len() >= 4 && are_column_labels(&words);
    let is_empty_row = !text.contains(is_rule) && text.matches('.').count() >= 4;
    if (is_frame && !is_empty_row) || is_size(text) || is_heading { LineStatus::Used } else { LineStatus::Unread }
}

/// Whether the line states the size of the grid, as `9 9` and `16x16` do.
pub fn is_size(line: &str) -> bool {
    let parts: Vec<&str> = line.split([' ', 'x', '×', '\t']).filter(|part| !part.is_empty()).take(3).collect();
    let is_side = |word: &str| word.parse().is_ok_and(|side| SIDES.contains(&side));
    // A spreadsheet row whose only clue is the highest digit would otherwise look like a size.
    let is_sheet_row = line.matches('\t').count() >= 3;
    !is_sheet_row && (1..=2).contains(&parts.len()) && is_side(parts[0]) && parts[0] == parts[parts.len() - 1]
}

pub fn classify(number: usize, line: &str, dash_is_blank: bool) -> Line {
    let text = without_comment(line);
    if let Some(found) = whole_puzzles(number, line, text) {
        return found;
    }
    let text = without_wrapping(text);
    let is_frame = text.contains(is_rule) && !text.contains(|c: char| c.is_alphanumeric());
    let is_dashed_row = dash_is_blank && !text.contains('+') && cells(text, true).count() == 9;
    if is_frame && !is_dashed_row && !text.contains([',', ';']) && cells(text, false).count() != 9 {
        return Line::Nothing;
    }
    if let Some(found) = separated(number, text) {
        return found;
    }
    let text = without_row_label(text);
    let found: Vec<u8> = cells(text, dash_is_blank).take(MOST_CELLS).collect();
    let strays: Vec<&str> = text.matches(is_foreign).collect();
    match strays.first() {
        None => classify_clean(number, text, found),
        Some(first) => {
            classify_with_strays(text, found.len(), strays.len(), stray(number, column_of(line, first), first))
        }
    }
}

/// Classifies a line that has only cells and separators, by the number of its cells.
fn classify_clean(number: usize, text: &str, found: Vec<u8>) -> Line {
    const TOO_LONG_FOR_A_ROW: usize = 25;
    const MOST_OF_A_ROW: usize = 5;
    let is_ornament = found.iter().all(|&digit| digit == 0) && !text.contains(['0', '.']);
    let is_numbered = text.split_whitespace().next().is_some_and(|label| cells(label, false).count() == 1);
    match found.len() {
        81 => Line::Puzzles(vec![grid(&found)]),
        9 => Line::Row(found),
        count if count == 0 || is_ornament => Line::Nothing,
        10 if is_numbered => Line::Row(found),
        count @ TOO_LONG_FOR_A_ROW.. => Line::Broken(wrong_length(number, count)),
        count @ MOST_OF_A_ROW.. => Line::Malformed(wrong_length(number, count)),
        count => Line::Faint(wrong_length(number, count)),
    }
}

/// Classifies a line with characters that are neither cells nor separators. It is a puzzle or a row with a typo, or
/// else a title.
fn classify_with_strays(text: &str, cells: usize, strays: usize, error: Error) -> Line {
    const FEWEST_CLUES: usize = 17;
    const MANY_CELLS: usize = 30;
    const MOST_OF_A_ROW: usize = 6;
    let longest_word = text.split_whitespace().map(|word| word.chars().count()).max().unwrap_or(0);
    let is_like_a_puzzle = (longest_word == 81 && cells >= FEWEST_CLUES) || (cells >= MANY_CELLS && strays < cells);
    let is_like_a_row = cells >= MOST_OF_A_ROW && strays <= 9 - MOST_OF_A_ROW;
    let is_as_long_as_a_row = cells > 0 && longest_word == 9 && text.trim().chars().count() == 9;
    if is_like_a_puzzle {
        Line::Broken(error)
    } else if is_like_a_row {
        Line::Malformed(error)
    } else if is_as_long_as_a_row {
        Line::Faint(error)
    } else {
        Line::Title
    }
}

fn grid(cells: &[u8]) -> Grid {
    Grid(std::array::from_fn(|cell| cells[cell]))
}

pub fn without_comment(line: &str) -> &str {
    let start = line.trim_start();
    if start.starts_with("#sudoku?") {
        return line;
    }
    // These marks can also separate cells or draw the grid, so they start a comment only before a word.
    let before_word = [";", "!", "--"].into_iter().find_map(|mark| start.strip_prefix(mark));
    let is_remark =
        before_word.is_some_and(|rest| rest.trim_start().starts_with(is_foreign) && rest.matches(';').count() < 7);
    if is_remark || start.starts_with(['#', '%']) || start.starts_with("//") {
        return "";
    }
    // `/*` can also be a separator and a blank, so it starts a comment only if it is closed and other text follows it.
    let block = line.find("/*").filter(|&index| line[index..].contains("*/") && line[index..].contains(is_foreign));
    let trailing = [" #", "\t#", " //", "\t//", ",//"].into_iter().filter_map(|mark| line.find(mark));
    &line[..trailing.chain(block).min().unwrap_or(line.len())]
}

/// Finds unbroken runs of 81 cells anywhere in the line, even beside an id or a rating, in quotes or in a link.
fn whole_puzzles(number: usize, line: &str, text: &str) -> Option<Line> {
    if text.len() < SHORTEST_PUZZLE_RUN {
        return None;
    }
    let runs = text
        .split(|c| cell(c, true).is_none() && c != '…')
        .filter(|run| run.len() >= SHORTEST_PUZZLE_RUN && !run.chars().all(|c| "-_*".contains(c)));
    let mut puzzles: Vec<Grid> = Vec::new();
    for run in runs {
        // Dashes are first tried as blanks, and then as separators between the puzzle and something else, such as an
        // id.
        let parts = [run].into_iter().chain(run.split('-'));
        let mut candidates = parts.map(|part| cells(part, true).take(MOST_CELLS).collect::<Vec<u8>>());
        let Some(found) = candidates.find(|cells| cells.len() == 81) else {
            if !run.contains(|c: char| c.is_ascii_digit() || c == '.') {
                return None;
            }
            return Some(Line::Broken(bad_run(number, line, run)));
        };
        // A puzzle may have its solution before or after it on the line, and the solution is dropped.
        let found = grid(&found);
        match puzzles.last_mut() {
            Some(last) if completes(&found, last) => {}
            Some(last) if completes(last, &found) => *last = found,
            _ => puzzles.push(found),
        }
    }
    if puzzles.is_empty() { None } else { Some(Line::Puzzles(puzzles)) }
}

fn completes(solution: &Grid, puzzle: &Grid) -> bool {
    puzzle.0.iter().zip(solution.0).all(|(&clue, digit)| digit != 0 && (clue == 0 || clue == digit))
}

/// Returns the error for a run of cells of the wrong length. A letter next to the run is blamed if there is one, since
/// it may have cut the run short.
fn bad_run(number: usize, line: &str, run: &str) -> Error {
    let (before, after) = line.split_once(run).unwrap_or_default();
    let neighbours = [before.split_inclusive(|_| true).next_back(), after.split_inclusive(|_| true).next()];
    let letter = neighbours.into_iter().flatten().find(|neighbour| neighbour.contains(char::is_alphabetic));
    letter.map_or_else(|| wrong_length(number, run.chars().count()), |odd| stray(number, column_of(line, odd), odd))
}

/// Removes the source code or the LaTeX markup around the cells of a line.
fn without_wrapping(text: &str) -> &str {
    if let Some((row, _)) = text.split_once("\\\\") {
        return row;
    }
    if text.trim_start().starts_with("\\hline") {
        return "";
    }
    inside_brackets(after_assignment(text))
}

/// Removes the start of an assignment, such as `grid =` from `grid = [[5, 3, 0],`.
fn after_assignment(text: &str) -> &str {
    let Some((name, value)) = text.rsplit_once('=') else { return text };
    let is_literal = value.trim().is_empty() || value.contains(['[', '{', '(', '"', '\'', '`']);
    if is_literal && name.contains(char::is_alphabetic) { value } else { text }
}

/// Returns the text from the last opening bracket before the first cell up to the last closing bracket. For
/// `array([[5, 3, 0],` that is `[5, 3, 0`.
fn inside_brackets(text: &str) -> &str {
    let Some(opening) = text.find(['[', '{']).or_else(|| text.find('(')) else { return text };
    let (before, bracketed) = text.split_at(opening);
    if before.contains(|c: char| c.is_ascii_digit()) {
        return text;
    }
    let first_cell = bracketed.find(|c: char| c.is_ascii_digit() || "\"'.,_".contains(c)).unwrap_or(bracketed.len());
    let row = &bracketed[bracketed[..first_cell].rfind(['[', '{', '(']).unwrap_or(0)..];
    match row.rfind([']', '}']).or_else(|| row.rfind(')')) {
        Some(closing) => &row[..closing],
        None => row,
    }
}

/// Splits a line into a label such as `Row 1:` and the rest.
fn colon_label(text: &str) -> Option<(&str, &str)> {
    text.split_once(':').filter(|(label, _)| label.starts_with(['r', 'R']) && label.len() <= "Row 10".len())
}

/// Splits a line into a label such as `A` or `r1` and the rest.
fn letter_label(text: &str) -> Option<(&str, &str)> {
    let (label, rest) = text.split_once(|c: char| c.is_whitespace() || is_bar(c))?;
    let is_short = label.chars().count() == 1 || (label.len() == 2 && label.starts_with(['r', 'R']));
    is_short.then_some((label, rest))
}

/// Drops a label such as `A`, `r1:` or `Row 1:` from before nine cells.
fn without_row_label(text: &str) -> &str {
    let is_label = |label: &str| label.starts_with(|c: char| c.is_alphabetic() && cell(c, false).is_none());
    let start = text.trim_start();
    match colon_label(start).or_else(|| letter_label(start)) {
        Some((label, rest)) if is_label(label) && !rest.contains(is_foreign) && cells(rest, false).count() == 9 => rest,
        _ => text,
    }
}

/// Classifies a line that has a separator between every two cells, and returns `None` for any other line.
fn separated(number: usize, text: &str) -> Option<Line> {
    const FEWEST: usize = 7;
    let is_frequent = |&separator: &char| text.matches(separator).count() >= FEWEST;
    let fields = if let Some(separator) = [';', ',', '&'].into_iter().find(is_frequent) {
        Fields::new(number, text.split(separator))
    } else if text.matches(is_bar).count() >= FEWEST {
        Fields::new(number, between_bars(text).split(is_bar))
    } else if is_frequent(&'\t') {
        Fields::new(number, text.split('\t'))
    } else {
        return None;
    };
    // Separators between groups of cells, such as nine rows on one line, do not make the line a spreadsheet row.
    let is_packed =
        fields.has_packed_cells() && !text.contains(is_foreign) && matches!(cells(text, false).count(), 9 | 81);
    if is_packed {
        return None;
    }
    Some(fields.whole_puzzle().map_or(Line::Fields(fields), |puzzle| Line::Puzzles(vec![puzzle])))
}

fn between_bars(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix(is_bar).and_then(|rest| rest.strip_suffix(is_bar)).unwrap_or(text)
}
