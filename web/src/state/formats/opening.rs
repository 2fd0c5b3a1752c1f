//! What a file or a paste holds, and which page it belongs on.

use padic_core::read::decode::decode_plain;
use padic_core::read::detect::{detect, hinted_by_name, is_clause_like};
use padic_core::read::problem::Content;
use padic_core::read::{frame, samples};
use padic_core::sudoku::puzzle::Puzzle;
use padic_core::text::counted;
use padic_core::{Error, Kind, Problem};

use crate::state::document::page::Page;
use crate::state::document::source::Source;

pub struct Opened {
    pub content: Opening,
    /// Its kind and its size.
    pub summary: String,
    pub warnings: Vec<String>,
}

pub enum Opening {
    Puzzles(Vec<Puzzle>),
    Text { page: Page, source: Source, hint: Option<Kind>, is_graph: bool },
}

/// Reads as the current page would. What plainly belongs to another page goes there instead.
pub fn open(page: Page, name: &str, bytes: &[u8]) -> Result<Opened, Error> {
    let text = decode_plain(bytes)?;
    let hint = hinted_by_name(name, &text);
    let detected = hint.map_or_else(|| detect(&text), Ok);
    if text.trim().is_empty() {
        detected.clone()?;
    }
    if page == Page::Frame && is_samples(&text) && detected != Ok(Kind::Col) {
        let content = Opening::Text { page, source: text.into(), hint, is_graph: false };
        return Ok(Opened { content, summary: "samples for a digitwise fit".to_owned(), warnings: Vec::new() });
    }
    let (page, mut problems) = match detected {
        Ok(Kind::Logic) if page != Page::Csp => logic_or_own(page, name, &text)?,
        Ok(kind) => (Page::for_kind(kind), Problem::read_text(&text, kind)?),
        Err(_) => (page, Problem::read_text(&text, kind_on(page, &text, hint))?),
    };
    let (summary, warnings) = (summary(&problems), problems[0].warnings().to_vec());
    let content = match problems.iter().map(|problem| problem.content().puzzle().cloned()).collect() {
        Some(puzzles) => Opening::Puzzles(puzzles),
        None => {
            let (problem, source) = (problems.swap_remove(0), Source::from(text));
            let is_graph = problem.kind() == Kind::Col;
            source.keep_reading(problem);
            Opening::Text { page, source, hint: hint.filter(|kind| Page::for_kind(*kind) == Page::Csp), is_graph }
        }
    };
    Ok(Opened { content, summary, warnings })
}

/// Any one word is a line of logic, so only the file's name or an operator takes a text from the page that it is on.
fn logic_or_own(page: Page, name: &str, text: &str) -> Result<(Page, Vec<Problem>), Error> {
    let logic = Problem::read_text(text, Kind::Logic);
    if name.to_ascii_lowercase().ends_with(".logic") || logic.as_ref().is_ok_and(|read| has_operator(&read[0])) {
        return Ok((Page::Csp, logic?));
    }
    Ok((page, Problem::read_text(text, kind_on(page, text, None))?))
}

fn summary(problems: &[Problem]) -> String {
    match problems[0].content() {
        Content::Sudoku(puzzle) if problems.len() == 1 => {
            format!("a Sudoku, {}, with {}", puzzle.summary(), counted(puzzle.clue_count(), "clue"))
        }
        Content::Sudoku(puzzle) => format!("{}, the first {}", counted(problems.len(), "puzzle"), puzzle.summary()),
        Content::Formula(formula) => {
            let kind = match problems[0].kind() {
                Kind::Logic => "logic",
                Kind::Wcnf => "WCNF",
                _ => "CNF",
            };
            format!(
                "{kind}, with {} and {}",
                counted(formula.names.len(), "variable"),
                counted(formula.clauses.len(), "clause")
            )
        }
        Content::Graph(graph) => {
            format!("a graph, with {} and {}", counted(graph.vertices, "node"), counted(graph.edges.len(), "edge"))
        }
        Content::System(system) => {
            let constraints = counted(system.pairs.len() + system.linear.len(), "constraint");
            format!("{} and {constraints}", counted(system.names.len(), "variable"))
        }
        Content::Frame(imported) => format!("a dataframe of {}", counted(imported.row_count(), "row")),
    }
}

/// Which of its formats a page takes decoded text for. `hint` settles clauses that have no header.
pub fn kind_on(page: Page, text: &str, hint: Option<Kind>) -> Kind {
    let detected = || detect(text).ok().filter(|&kind| Page::for_kind(kind) == page);
    match page {
        Page::Sudoku => Kind::Sudoku,
        Page::Frame => Kind::Frame,
        Page::Alldiff => detected().unwrap_or(Kind::Alldiff),
        Page::Csp => match hint.and_then(|hint| hinted_by_name(&format!(".{hint}"), text)).or_else(detected) {
            Some(kind) => kind,
            None if is_clause_like(text) => hint.unwrap_or(Kind::Cnf),
            None => Kind::Logic,
        },
    }
}

fn has_operator(problem: &Problem) -> bool {
    let Content::Formula(formula) = problem.content() else { return false };
    formula.clauses.is_empty() || formula.clauses.iter().any(|clause| clause.len() > 1 || clause.first() < Some(&0))
}

/// Whether the text is a table for digitwise regression, and not a dataframe.
pub fn is_samples(text: &str) -> bool {
    frame::table(text).is_none() && samples::read(text).is_ok()
}
