//! Finds the kind of a file from its content.

use super::cursor::Cursor;
use super::dimacs::{self, Line};
use super::table::{Record, Table};
use super::{alldiff, edges, frame, logic, numbered, sudoku};
use crate::error::{Error, Result};
use crate::frame::columns::Column;
use crate::read::kind::Kind;

/// How far into a file its kind must show.
const LOOKED_AT: usize = 200;

pub fn detect(text: &str) -> Result<Kind> {
    if text.trim().is_empty() {
        return Err(Error::new("the input is empty"));
    }
    if let Some(kind) = by_header(text) {
        return Ok(kind);
    }
    let start = opening(text);
    if edges::is_headed(start) {
        return Ok(Kind::Col);
    }
    if frame::table(start).is_some_and(|table| !is_argument_list(&table.header)) {
        return Ok(Kind::Frame);
    }
    let statements = numbered(text).map(|(number, line)| Cursor::new(number, line)).filter(|line| !line.is_done());
    let mut statements = statements.take(LOOKED_AT).peekable();
    // A `!=` further down, with no domain in sight, is more likely a slip in logic lines.
    if statements.peek().is_some_and(alldiff::is_constraint) || statements.any(is_domain) {
        return Ok(Kind::Alldiff);
    }
    if let Some(kind) = headerless(text) {
        return Ok(kind);
    }
    // Four short clauses are also a 4 by 4 grid.
    let ends_in_only_zero = |line: Line| line.words().position(|word| word == "0") == Some(line.words().count() - 1);
    let are_clauses = is_clause_like(text)
        && dimacs::lines(text).take(LOOKED_AT).all(ends_in_only_zero)
        && dimacs::lines(text).count() < 9;
    if !are_clauses && sudoku::resembles(start) {
        return Ok(Kind::Sudoku);
    }
    // A table that lacks one of its two required columns is still best explained by the dataframe reader.
    let is_table = |row: &Record| {
        !is_argument_list(row) && Column::Target.place_in(row).or(Column::Weight.place_in(row)).is_some()
    };
    let has_numbers = |row: &Record| row.number(0, "").is_ok() || row.number(1, "").is_ok();
    let table = Table::find(start, |row, below| is_table(row) && below.is_some_and(has_numbers));
    if table.is_some() {
        return Ok(Kind::Frame);
    }
    if edges::resembles(start) {
        return Ok(Kind::Col);
    }
    if is_clause_like(text) {
        return Err(Error::new(
            "these numbers could be CNF or WCNF; add a \"p cnf\" or \"p wcnf\" header, or name the kind (--kind)",
        ));
    }
    Ok(Kind::Logic)
}

/// Whether the commas are inside a call, as in `exactly_one(a, target, weight, b)`.
fn is_argument_list(row: &Record) -> bool {
    row.cells().any(|cell| cell.contains(['(', '{']) && !cell.contains([')', '}']))
}

/// Clauses with no header can be told from weighted ones, or from a grid, only by the file's name.
pub fn hinted_by_name(file_name: &str, text: &str) -> Option<Kind> {
    let name = file_name.to_ascii_lowercase();
    let extension = name.trim_end_matches(".gz").trim_end_matches(".xz").rsplit_once('.')?.1;
    if by_header(text).is_some() {
        return None;
    }
    let is_data = |line: Line| {
        line.starts_with("h")
            || line.words().next().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
    };
    let are_clauses =
        dimacs::lines(text).take(LOOKED_AT).all(is_data) && (is_clause_like(text) || detect(text) != Ok(Kind::Sudoku));
    match extension {
        "cnf" if are_clauses && headerless(text).is_none() => Some(Kind::Cnf),
        "wcnf" if are_clauses && !text.trim().is_empty() => Some(Kind::Wcnf),
        "sudoku" | "sdk" | "sdm" | "ss" | "json"
            if detect(text) == Ok(Kind::Logic) && logic::read(text, &mut Vec::new()).is_err() =>
        {
            Some(Kind::Sudoku)
        }
        "edges" | "edgelist" if !text.trim().is_empty() => Some(Kind::Col),
        _ => None,
    }
}

/// The first few megabytes, so that a wrong guess at the format costs little.
fn opening(text: &str) -> &str {
    let end = (0..=text.len().min(4 << 20)).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

fn by_header(text: &str) -> Option<Kind> {
    dimacs::lines(text).take(LOOKED_AT).find_map(|line| match line.format()?.as_str() {
        "cnf" => Some(Kind::Cnf),
        "wcnf" => Some(Kind::Wcnf),
        format if dimacs::clauses::UNREAD_FORMATS.contains(&format) => Some(Kind::Cnf),
        format => dimacs::graph::FORMATS.contains(&format).then_some(Kind::Col),
    })
}

/// Clauses and edges with no header, where only one reading fits.
fn headerless(text: &str) -> Option<Kind> {
    let is_tagged = |line: Line, tag: &str| {
        line.starts_with(tag) && line.words().nth(1).is_some_and(|word| word.parse::<i64>().is_ok())
    };
    let first = dimacs::lines(text).take(LOOKED_AT).find(|&line| {
        is_tagged(line, "e") || is_tagged(line, "h") || line.is_numeric() || line.words().last() == Some("0")
    })?;
    // A grid may label its rows with letters, so an edge has exactly two numbers and a clause ends in its only 0.
    let is_clause = |line: Line| line.words().skip(1).filter(|&word| word == "0").count() <= 1;
    if is_tagged(first, "e") {
        return (first.words().count() == 3).then_some(Kind::Col);
    }
    if !dimacs::lines(text).take(LOOKED_AT).all(is_clause) {
        return None;
    }
    if dimacs::lines(text).any(|line| is_tagged(line, "h")) {
        return Some(Kind::Wcnf);
    }
    // Of all that is read, only a weight can be a decimal.
    let has_decimal_weight =
        |line: Line| line.words().next().is_some_and(|word| word.contains('.') && word.parse::<f64>().is_ok());
    let ends_clause =
        |line: Line| line.words().last() == Some("0") && line.words().skip(1).all(|word| word.parse::<i32>().is_ok());
    if dimacs::lines(text).any(has_decimal_weight) && dimacs::lines(text).all(ends_clause) {
        return Some(Kind::Wcnf);
    }
    let starts_negative = |line: Line| {
        line.is_numeric()
            && line.words().next().is_some_and(|word| word.parse::<i64>().is_ok_and(|literal| literal < 0))
    };
    (is_clause_like(text) && dimacs::lines(text).any(starts_negative)).then_some(Kind::Cnf)
}

pub fn is_clause_like(text: &str) -> bool {
    let mut lines = dimacs::lines(text).take(LOOKED_AT);
    lines.clone().all(Line::is_numeric)
        && lines.any(|line| line.words().count() > 1 && line.words().last() == Some("0"))
}

fn is_domain(mut line: Cursor) -> bool {
    while line.name("").is_ok() && line.eat(&[",", ";"]) {}
    let starts_range =
        |line: &mut Cursor| !line.take_while(|c| c.is_ascii_digit() || c == '-').is_empty() && line.eat(&["..", "…"]);
    line.eat(alldiff::IN) && (line.eat(&["{", "["]) || starts_range(&mut line))
}
