//! Detects whether a text is a list of edges.

use super::layout::{Heading, Layout, is_decimal, whole_number};
use super::rows::{Row, Sheet};
use crate::read::evidence::{Evidence, LOOKED_AT, attempts};
use crate::read::{logic, model};

pub fn evidence(text: &str) -> Option<Evidence> {
    let lines: Vec<&str> = text.lines().take(20 * LOOKED_AT).collect();
    let rows = Sheet::of(&lines.join("\n")).rows(LOOKED_AT);
    let layout = Layout::of(&rows)?;
    let has_heading = |name: &str| layout.first.filled().any(|cell| cell.eq_ignore_ascii_case(name));
    // A table with a `prime` column is a dataframe. A statement such as `from, to, via in 1..3` or `start < end` has
    // the words of a heading, but is not one.
    let first = lines[layout.first.number - 1];
    let is_statement = model::is_domain(first) || model::has_arithmetic(first) || logic::is_compound(first);
    if layout.heading == Heading::Known && !has_heading("prime") && !is_statement {
        return Some(Evidence::EdgeHeading);
    }
    // Rows that all end in 0 are more likely DIMACS clauses with no header.
    if rows.iter().all(|row| row.filled().last() == Some("0")) {
        return None;
    }
    let ends = |row| layout.ends.map(|column| Row::cell(row, column));
    let has_ends = |row: &&Row| {
        layout.ends.iter().all(|&column| is_vertex(row.cell(column))) && !logic::is_compound(lines[row.number - 1])
    };
    // Three columns of numbers under a heading could be samples for a regression just as well as weighted edges.
    let is_table_of_numbers =
        layout.heading == Heading::Own && layout.edges.iter().all(|row| row.filled().all(is_decimal));
    let is_weighted = layout.is_weighted() && (!is_table_of_numbers || has_heading("weight") && !has_heading("target"));
    let is_edge = |row: &&Row| has_ends(row) && (is_weighted || layout.extras(row).next().is_none());
    let edges: Vec<[&str; 2]> = layout.edges.iter().filter(is_edge).map(ends).collect();
    let is_numbered = edges.iter().any(|ends| ends.iter().all(|end| whole_number(end).is_some()));
    let has_several = |count: usize| count > 0 && count + layout.titles.len() > 1;
    if 10 * edges.len() <= 7 * layout.edges.len() || !(is_numbered || has_several(edges.len())) {
        let tries = layout.edges.iter().filter(|row| has_ends(row) && row.filled().count() <= 3).count();
        return if has_several(tries) { attempts(tries) } else { None };
    }
    let has_response = layout.heading == Heading::Own && (has_heading("y") || has_heading("target"));
    Some(if is_network(&edges) && !has_response { Evidence::Network } else { Evidence::Pairs })
}

/// Whether the word could be a vertex. Operators suggest logic or a model instead, and runs of dots suggest a Sudoku.
fn is_vertex(word: &str) -> bool {
    let has_sign = word.contains(|c: char| "=!<>&|~^*".contains(c)) || word.starts_with(['-', '+', '(']);
    let is_call = word.contains('(') != word.contains(')');
    word.contains(char::is_alphanumeric) && !has_sign && !is_call && !word.contains("..")
}

/// Whether most edges share a vertex with another edge. It is false if a number has a leading 0, as that is more likely
/// a run of Sudoku cells.
fn is_network(edges: &[[&str; 2]]) -> bool {
    let is_shared = |end: &&str| edges.iter().filter(|other| other.contains(end)).count() > 1;
    let has_leading_zero = edges.iter().flatten().any(|end| end.starts_with('0') && whole_number(end) > Some("0"));
    !has_leading_zero && 2 * edges.iter().filter(|ends| ends.iter().any(is_shared)).count() > edges.len()
}
