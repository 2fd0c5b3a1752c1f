//! Detects the format of an opened file or pasted text, parses it, and decides which page it belongs on.

use padic_core::fit::Samples;
use padic_core::read::{decode, is_dataframe};
use padic_core::sudoku::Puzzle;
use padic_core::text::counted;
use padic_core::{Error, Kind, Problem};

use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::document::source::Source;

pub struct Opened {
    pub content: Opening,
    /// The kind and the size of the problem, in words.
    pub summary: String,
    /// The first problem as it was parsed, with its skipped lines and warnings. It is `None` for a table of regression
    /// samples, which is not a constraint problem.
    pub reading: Option<Shared<Problem>>,
}

pub enum Opening {
    Puzzles(Vec<Puzzle>),
    Text { page: Page, source: Source, hint: Option<Kind>, is_graph: bool },
}

/// Parses the input as the current page would, unless it plainly belongs to another page.
pub fn open(page: Page, name: &str, bytes: &[u8]) -> Result<Opened, Error> {
    let text = decode(bytes)?;
    let detected = Kind::detect(name, &text);
    if page == Page::Frame && detected != Ok(Kind::Col) && is_samples(&text) {
        let content = Opening::Text { page, source: text.into(), hint: None, is_graph: false };
        return Ok(Opened { content, summary: "samples for a digitwise fit".to_owned(), reading: None });
    }
    let mut problems = match detected {
        Ok(Kind::Logic) if page != Page::Csp => logic_or_own(page, name, &text)?,
        Ok(kind) => Problem::read_text(&text, kind)?,
        Err(error) if text.trim().is_empty() => return Err(error),
        // If the format cannot be detected, the page's own format is tried. If that fails too, the detection error is
        // the more useful one to report.
        Err(error) => Problem::read_text(&text, kind_on(page, &text, None)).map_err(|_| error)?,
    };
    let summary = summary(&problems);
    let puzzles: Option<Vec<Puzzle>> = problems.iter().map(|problem| problem.puzzle().cloned()).collect();
    let reading = Shared::new(problems.swap_remove(0));
    let content = match puzzles {
        Some(puzzles) => Opening::Puzzles(puzzles),
        None => as_text(text, &reading),
    };
    Ok(Opened { content, summary, reading: Some(reading) })
}

fn as_text(text: String, reading: &Shared<Problem>) -> Opening {
    let kind = reading.kind();
    let page = Page::for_kind(kind);
    let is_told_by_name = matches!(kind, Kind::Cnf | Kind::Wcnf) && Kind::detect("", &text) != Ok(kind);
    let source = Source::from(text);
    source.keep_reading(reading.clone());
    Opening::Text { page, source, hint: is_told_by_name.then_some(kind), is_graph: kind == Kind::Col }
}

/// Parses text that was detected as logic while another page is open. Any single word is a valid line of logic, so the
/// page's own format is preferred unless the file's name or an operator shows that logic is meant.
fn logic_or_own(page: Page, name: &str, text: &str) -> Result<Vec<Problem>, Error> {
    let logic = Problem::read_text(text, Kind::Logic);
    if name.to_ascii_lowercase().ends_with(".logic") || logic.as_ref().is_ok_and(|read| has_operator(&read[0])) {
        return logic;
    }
    Problem::read_text(text, kind_on(page, text, None)).map_err(|own| logic.err().unwrap_or(own))
}

fn summary(problems: &[Problem]) -> String {
    match problems[0].puzzle() {
        Some(puzzle) if problems.len() > 1 => {
            format!("{}, the first {}", counted(problems.len(), "puzzle"), puzzle.summary())
        }
        _ => problems[0].summary(),
    }
}

/// Returns the format in which a page parses this text. `hint` decides between CNF and weighted CNF when the clauses
/// have no header.
pub fn kind_on(page: Page, text: &str, hint: Option<Kind>) -> Kind {
    let detected = |name: &str| Kind::detect(name, text).ok().filter(|&kind| Page::for_kind(kind) == page);
    match (page, hint) {
        (Page::Sudoku, _) => Kind::Sudoku,
        (Page::Frame, _) => Kind::Frame,
        (Page::Alldiff, _) => detected("").unwrap_or(Kind::Alldiff),
        (Page::Csp, Some(hint)) => detected(&format!(".{hint}")).unwrap_or(Kind::Logic),
        (Page::Csp, None) => detected("").or_else(|| detected(".cnf")).unwrap_or(Kind::Logic),
    }
}

fn has_operator(problem: &Problem) -> bool {
    let Some(formula) = problem.formula() else { return false };
    let is_more_than_a_name = |(clause, _): (&[i32], _)| !matches!(clause, [literal] if *literal > 0);
    formula.clauses().next().is_none() || formula.clauses().any(is_more_than_a_name)
}

/// Whether the text is a table for digitwise regression, and not a dataframe.
pub fn is_samples(text: &str) -> bool {
    !is_dataframe(text) && Samples::read(text).is_ok()
}
