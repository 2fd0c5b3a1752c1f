//! Detects whether a text is DIMACS, and whether it is CNF, WCNF or a graph.

use super::{Line, clauses, graph, lines};
use crate::error::Error;
use crate::problem::kind::Kind;
use crate::read::detect::Finding;
use crate::read::evidence::{Evidence, LOOKED_AT};

pub fn by_header(text: &str) -> Option<Kind> {
    lines(text).take(LOOKED_AT).find_map(|line| match line.format()?.as_str() {
        "cnf" => Some(Kind::Cnf),
        "wcnf" => Some(Kind::Wcnf),
        format if clauses::UNREAD_FORMATS.contains(&format) => Some(Kind::Cnf),
        format if graph::FORMATS.contains(&format) => Some(Kind::Col),
        _ => None,
    })
}

/// Returns the evidence that a text with no `p` header is DIMACS.
pub(in crate::read) fn finding(text: &str) -> Option<Finding> {
    if let Some(kind) = by_tags(text) {
        return Some(Finding::of(kind, Evidence::Tags));
    }
    if !is_clause_like(text) {
        return None;
    }
    // Four short clauses could also be a 4 by 4 Sudoku with 0 for a blank. They count as strong evidence of clauses,
    // because a grid seldom has all its blanks in its last column.
    let are_few_clauses = lines(text).nth(8).is_none() && lines(text).all(ends_in_only_zero);
    let evidence = if are_few_clauses { Evidence::Tags } else { Evidence::NumbersAndZeros };
    let error = Error::new("these numbers could be CNF or WCNF; add a \"p cnf\" or \"p wcnf\" header");
    Some(Finding { evidence, verdict: Err(error) })
}

/// Returns the kind of a text with no header, if its lines fit only one format. An `e` line shows a graph, an `h` line
/// or a decimal weight shows WCNF, and a line that starts with a negative literal shows CNF.
pub fn by_tags(text: &str) -> Option<Kind> {
    let is_data =
        |&line: &Line| is_tagged(line, "e") || is_tagged(line, "h") || line.is_numeric() || ends_in_zero(line);
    let first = lines(text).take(LOOKED_AT).find(is_data)?;
    // A Sudoku may label its rows with letters such as `e` and `h`. To rule that out, an edge must have exactly two
    // numbers, and a clause only one 0.
    if is_tagged(first, "e") {
        return if first.words().count() == 3 { Some(Kind::Col) } else { None };
    }
    if lines(text).take(LOOKED_AT).any(|line| line.words().skip(1).filter(|&word| word == "0").count() > 1) {
        return None;
    }
    if lines(text).any(|line| is_tagged(line, "h")) {
        return Some(Kind::Wcnf);
    }
    if lines(text).all(is_weighted_clause) && lines(text).any(starts_with_decimal) {
        return Some(Kind::Wcnf);
    }
    if is_clause_like(text) && lines(text).any(starts_negative) { Some(Kind::Cnf) } else { None }
}

/// Whether the text is lines of whole numbers, of which some end in 0.
pub fn is_clause_like(text: &str) -> bool {
    let mut lines = lines(text).take(LOOKED_AT);
    lines.clone().all(Line::is_numeric) && lines.any(|line| line.words().count() > 1 && ends_in_zero(line))
}

/// Whether each line starts as a clause does, with a number or `h`.
pub fn has_only_numbers(text: &str) -> bool {
    let starts_with_number = |line: Line| line.text.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-');
    lines(text).take(LOOKED_AT).all(|line| line.starts_with("h") || starts_with_number(line))
}

fn is_tagged(line: Line, tag: &str) -> bool {
    line.starts_with(tag) && line.words().nth(1).is_some_and(|word| word.parse::<i64>().is_ok())
}

fn ends_in_zero(line: Line) -> bool {
    line.words().last() == Some("0")
}

fn ends_in_only_zero(line: Line) -> bool {
    ends_in_zero(line) && line.words().filter(|&word| word == "0").count() == 1
}

fn is_weighted_clause(line: Line) -> bool {
    ends_in_zero(line) && line.words().skip(1).all(|word| word.parse::<i32>().is_ok())
}

/// Whether the line starts with a decimal number, which in DIMACS can only be the weight of a WCNF clause.
fn starts_with_decimal(line: Line) -> bool {
    line.words().next().is_some_and(|word| word.contains('.') && word.parse::<f64>().is_ok())
}

fn starts_negative(line: Line) -> bool {
    line.is_numeric() && line.words().next().is_some_and(|word| word.parse::<i64>().is_ok_and(|literal| literal < 0))
}
