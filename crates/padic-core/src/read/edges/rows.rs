//! The lines of an edge list as cells. The CSV reader splits a table; spaces or dashes split any other line.

use itertools::Itertools;

use crate::read::account::{LineStatus, is_blank};
use crate::read::evidence::LOOKED_AT;
use crate::read::table::records;
use crate::read::tidy_name;

const MOST_CELLS: usize = 200;

pub struct Row {
    pub number: usize,
    /// An empty cell keeps its place.
    pub cells: Vec<String>,
    /// Whether it has the separator of the file's table.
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

/// A text with nothing but the cells on each line.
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

/// Two columns may be lined up with several tabs between them.
fn close_gap(row: &mut Row) {
    if !row.cell(0).is_empty() && row.filled().count() == 2 {
        row.cells.retain(|cell| !cell.is_empty());
    }
}

/// The fate of a line that holds no cells.
pub fn status_of(line: &str) -> LineStatus {
    if line.trim_start().starts_with(['#', '%']) || line.starts_with("//") {
        return LineStatus::Comment;
    }
    // Excel may name its separator above the table.
    if line.starts_with("sep=") { LineStatus::Used } else { LineStatus::Unread }
}

/// The separator that most lines have.
fn separator_of(text: &str) -> Option<char> {
    let lines = text.lines().map(|line| cells_of(line, None)).filter(|line| !is_blank(line)).take(LOOKED_AT);
    let lines: Vec<String> = lines.map(separating_text).collect();
    let count = |separator: &char| lines.iter().filter(|line| line.contains(*separator)).count();
    // Of two that are as common, the later is taken: names and decimals hold commas more often than tabs.
    [',', ';', '\t'].into_iter().filter(|separator| count(separator) > 0).max_by_key(count)
}

/// A line less its quoted parts, and less any tab that only pads another separator.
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
    // A program may print each edge as a tuple or a list.
    let is_bracketed = line.starts_with(['(', '[']) && line.trim_end_matches([',', ';']).ends_with([')', ']']);
    if is_bracketed || line == "[" || line == "]" {
        return line.trim_matches(|c: char| c.is_whitespace() || "()[],;".contains(c));
    }
    line
}

/// Drops a comment, and the attributes that NetworkX writes after an edge. `C#` and `Room #1` are names.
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
