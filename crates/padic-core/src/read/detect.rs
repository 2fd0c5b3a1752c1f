//! Detects which kind of problem a text holds. Each reader reports the [`Evidence`] that it finds for its own format,
//! and the strongest evidence decides.

use super::account::is_blank;
use super::evidence::Evidence;
use super::{dimacs, edges, foreign, frame, logic, model, numbered, sudoku};
use crate::error::{Error, Result};
use crate::problem::kind::Kind;
pub use dimacs::evidence::is_clause_like;

/// Most readers look for their format in only this many bytes at the start of a text.
const OPENING_BYTES: usize = 4 << 20;

/// The evidence that one reader found, together with the kind that it points to or the reason for refusing the text.
pub(super) struct Finding {
    pub evidence: Evidence,
    pub verdict: Result<Kind>,
}

impl Finding {
    pub fn of(kind: Kind, evidence: Evidence) -> Self {
        Self { evidence, verdict: Ok(kind) }
    }
}

/// Detects the kind of a text from its content alone. It fails if the text is empty, is in an unsupported format, could
/// be either CNF or WCNF, or resembles no known format.
pub fn detect(text: &str) -> Result<Kind> {
    if text.trim().is_empty() {
        return Err(Error::new("the input is empty"));
    }
    strongest(text).map_or_else(|| Err(of_no_kind(text)), |finding| finding.verdict)
}

impl Kind {
    /// Detects the kind of a decoded text. The extension of `file_name`, which may be empty, decides where the text
    /// alone is ambiguous.
    ///
    /// # Errors
    /// If the text is empty, is in a format that is not read, could be CNF or WCNF, or resembles nothing.
    pub fn detect(file_name: &str, text: &str) -> Result<Self> {
        hinted_by_name(file_name, text).map_or_else(|| detect(text), Ok)
    }
}

fn strongest(text: &str) -> Option<Finding> {
    // No evidence is stronger than a DIMACS header, and the largest files have one, so the other readers are not asked.
    if let Some(kind) = dimacs::evidence::by_header(text) {
        return Some(Finding::of(kind, Evidence::Header));
    }
    let start = opening(text);
    // The order matters: where two readers have equally strong evidence, `max_by_key` takes the later one.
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

/// Returns the kind that the file's extension suggests, unless the content shows that the file is of another kind.
fn hinted_by_name(file_name: &str, text: &str) -> Option<Kind> {
    let name = file_name.to_ascii_lowercase();
    let extension = name.trim_end_matches(".gz").trim_end_matches(".xz").rsplit_once('.')?.1;
    if text.trim().is_empty() || dimacs::evidence::by_header(text).is_some() {
        return None;
    }
    // Only the extension tells CNF with no header apart from WCNF with no header, or from a grid of numbers.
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

/// Returns the start of the text, up to `OPENING_BYTES`, so that testing a large file for the wrong format costs
/// little.
fn opening(text: &str) -> &str {
    let end = (0..=text.len().min(OPENING_BYTES)).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}
