//! Splits the lines of an edge list into cells. The CSV reader splits the lines that have the file's main separator.
//! Any other line is split at another separator, at a dash or at spaces.

use itertools::Itertools;

use crate::read::account::{LineStatus, is_blank};
use crate::read::evidence::LOOKED_AT;
use crate::read::table::records;
use crate::read::tidy_name;

/// Cells past this many on a line are ignored, which bounds the work on a very long line.
const MOST_CELLS: usize = 200;

pub struct Row {
    pub number: usize,
    /// The cells of the row. Empty cells are kept, so that the index of a cell is its column.
    pub cells: Vec<String>,
    /// Whether the row was split at the file's main separator.
    pub is_in_table: bool,
    pub has_open_quote: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

/// The text of an edge list with its comments, brackets and edge attributes removed, and its line numbers unchanged.
pub struct Sheet {
    text: String,
    pub separator: Option<char>,
}

impl Sheet {
    pub fn of(text: &str) -> Self {
        let separator = separator_of(text);
        let mut bare = String::with_capacity(text.len());
        for line in text.lines() {
            bare.extend([cells_of(line, separator), "\n"]);
        }
        Self { text: bare, separator }
    }

    pub fn rows(&self, most: usize) -> Vec<Row> {
        let rows = records(&self.text, self.separator.unwrap_or(',') as u8).map(|record| {
            let raw: Vec<&str> = record.raw_cells().take(MOST_CELLS).collect();
            let has_open_quote = raw.iter().any(|cell| cell.contains('\n'));
            let is_in_table = raw.len() > 1;
            let parts = if is_in_table { raw } else { loose_cells(record.cell(0)) };
            let cells = parts.into_iter().map(|cell| tidy_name(cell.trim().trim_matches(['"', '\'']))).collect();
            Row { number: record.line, cells, is_in_table, has_open_quote }
        });
        let mut rows: Vec<Row> = rows.filter(|row| row.filled().next().is_some()).take(most).collect();
        if rows.iter().all(|row| row.filled().count() <= 2) {
            rows.iter_mut().for_each(close_gap);
        }
        rows
    }
}

/// Removes the empty cells between a row's two values, which appear when columns are lined up with several tabs.
fn close_gap(row: &mut Row) {
    if !row.cell(0).is_empty() && row.filled().count() == 2 {
        row.cells.retain(|cell| !cell.is_empty());
    }
}

/// Returns the status of a line from its text alone. A line that may hold cells is `Unread`.
pub fn status_of(line: &str) -> LineStatus {
    if line.trim_start().starts_with(['#', '%']) || line.starts_with("//") {
        return LineStatus::Comment;
    }
    // Excel may name its separator in a `sep=` line above the table.
    if line.starts_with("sep=") { LineStatus::Used } else { LineStatus::Unread }
}

/// Returns the separator that occurs on the most lines, if any occurs.
fn separator_of(text: &str) -> Option<char> {
    let lines = text.lines().map(|line| cells_of(line, None)).filter(|line| !is_blank(line)).take(LOOKED_AT);
    let lines: Vec<String> = lines.map(separating_text).collect();
    let count = |separator: &char| lines.iter().filter(|line| line.contains(*separator)).count();
    // A tie goes to the later separator, because a comma is more likely than a tab to be part of a name or a decimal.
    [',', ';', '\t'].into_iter().filter(|separator| count(separator) > 0).max_by_key(count)
}

/// Returns the line without its quoted parts and without tabs that only pad another separator, so that only real
/// separators are counted.
fn separating_text(line: &str) -> String {
    let unquoted: String = line.split('"').step_by(2).join("_");
    unquoted.replace(",\t", ",").replace("\t,", ",").replace(";\t", ";").replace("\t;", ";")
}

fn cells_of(line: &str, separator: Option<char>) -> &str {
    if status_of(line) != LineStatus::Unread {
        return "";
    }
    let is_stray = |c: char| Some(c) != separator && (c.is_whitespace() || c == ',' || c == ';');
    let line = without_ending(line).trim_matches(is_stray);
    // A program may print each edge as a tuple or a list, so brackets around the line are removed.
    let is_bracketed = line.starts_with(['(', '[']) && line.trim_end_matches([',', ';']).ends_with([')', ']']);
    if is_bracketed || line == "[" || line == "]" {
        return line.trim_matches(|c: char| c.is_whitespace() || "()[],;".contains(c));
    }
    line
}

/// Removes a trailing comment, or the attributes that NetworkX writes after an edge. The `#` in a name such as `C#` or
/// `Room #1` does not start a comment.
fn without_ending(line: &str) -> &str {
    let mut is_quoted = false;
    for (index, sign) in line.match_indices(['"', '#', '{']).take(MOST_CELLS) {
        let before = &line[..index];
        let after = &line[index + 1..];
        let follows_edge = before.trim().contains([' ', '\t', ',', ';']) && !before.trim_end().ends_with([',', ';']);
        let follows_number = before.split([' ', '\t', ',', ';']).all(|word| word.bytes().all(|b| b.is_ascii_digit()));
        let is_numbered_name = after.starts_with(|c: char| c.is_ascii_digit()) && before.contains([',', ';', '\t']);
        let is_apart = before.ends_with(char::is_whitespace);
        match sign {
            "\"" => is_quoted = !is_quoted,
            _ if is_quoted => {}
            "#" if follows_edge && (follows_number || (is_apart && !is_numbered_name)) => return before,
            "{" if after.starts_with(['}', '\'', '"']) || (follows_edge && is_apart) => return before,
            _ => {}
        }
    }
    line
}

fn loose_cells(line: &str) -> Vec<&str> {
    let separators = ["\t", ",", ";", " -- ", " - "];
    let separator = separators.into_iter().find(|separator| line.contains(separator)).unwrap_or(" ");
    line.split(separator).filter(|word| !word.trim().is_empty()).take(MOST_CELLS).collect()
}
