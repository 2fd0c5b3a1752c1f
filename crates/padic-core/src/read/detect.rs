//! Finds the kind of a file: each reader says what [`Evidence`] it found, and the strongest is taken.

use super::account::is_blank;
use super::evidence::Evidence;
use super::{dimacs, edges, foreign, frame, logic, model, numbered, sudoku};
use crate::error::{Error, Result};
use crate::problem::kind::Kind;
pub use dimacs::evidence::is_clause_like;

/// Evidence, and the kind that it points to or the reason for refusing the text.
pub(super) struct Finding {
    pub evidence: Evidence,
    pub verdict: Result<Kind>,
}

impl Finding {
    pub fn of(kind: Kind, evidence: Evidence) -> Self {
        Self { evidence, verdict: Ok(kind) }
    }
}

/// An error if the text is empty, is in a format that is not read, could be CNF or WCNF, or resembles nothing.
pub fn detect(text: &str) -> Result<Kind> {
    if text.trim().is_empty() {
        return Err(Error::new("the input is empty"));
    }
    strongest(text).map_or_else(|| Err(of_no_kind(text)), |finding| finding.verdict)
}

impl Kind {
    /// The kind of a decoded text. The name of its file, which may be empty, settles what the text leaves open.
    ///
    /// # Errors
    /// If the text is empty, is in a format that is not read, could be CNF or WCNF, or resembles nothing.
    pub fn detect(file_name: &str, text: &str) -> Result<Self> {
        hinted_by_name(file_name, text).map_or_else(|| detect(text), Ok)
    }
}

fn strongest(text: &str) -> Option<Finding> {
    // Nothing is stronger than a header, and the largest files have one.
    if let Some(kind) = dimacs::evidence::by_header(text) {
        return Some(Finding::of(kind, Evidence::Header));
    }
    let start = opening(text);
    // Of two readers with as many attempts, the later is taken.
    let findings = [
        foreign::finding(start),
        dimacs::evidence::finding(text),
        sudoku::evidence(start).map(|evidence| Finding::of(Kind::Sudoku, evidence)),
        frame::evidence(start).map(|evidence| Finding::of(Kind::Frame, evidence)),
        edges::evidence(start).map(|evidence| Finding::of(Kind::Col, evidence)),
        model::evidence(text).map(|evidence| Finding::of(Kind::Alldiff, evidence)),
        logic::evidence(start).map(|evidence| Finding::of(Kind::Logic, evidence)),
    ];
    findings.into_iter().flatten().max_by_key(|finding| finding.evidence)
}

fn of_no_kind(text: &str) -> Error {
    let (number, line) = numbered(text).find(|(_, line)| !is_blank(line)).unwrap_or((1, ""));
    let kinds = "a Sudoku, logic, DIMACS, a list of edges, domains and constraints, or a dataframe";
    Error::expected(number, 1, &line.trim().replace('\t', " "), kinds)
}

/// The kind that a file's name gives, where its content does not say otherwise.
fn hinted_by_name(file_name: &str, text: &str) -> Option<Kind> {
    let name = file_name.to_ascii_lowercase();
    let extension = name.trim_end_matches(".gz").trim_end_matches(".xz").rsplit_once('.')?.1;
    if text.trim().is_empty() || dimacs::evidence::by_header(text).is_some() {
        return None;
    }
    // Clauses with no header can be told from weighted ones, or from a grid, only by the name.
    let are_clauses =
        || dimacs::evidence::has_only_numbers(text) && (is_clause_like(text) || detect(text) != Ok(Kind::Sudoku));
    let is_open = || strongest(text).is_none_or(|finding| matches!(finding.evidence, Evidence::Attempts(_)));
    match extension {
        "cnf" if are_clauses() && dimacs::evidence::by_tags(text).is_none() => Some(Kind::Cnf),
        "wcnf" if are_clauses() => Some(Kind::Wcnf),
        "edges" | "edgelist" => Some(Kind::Col),
        "sudoku" | "sdk" | "sdm" | "sdx" | "ss" | "json" if is_open() => Some(Kind::Sudoku),
        "col" if is_open() => Some(Kind::Col),
        "logic" if is_open() => Some(Kind::Logic),
        _ => None,
    }
}

/// The first few megabytes, so that looking for the wrong format costs little.
fn opening(text: &str) -> &str {
    let end = (0..=text.len().min(4 << 20)).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}
