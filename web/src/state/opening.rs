//! What a file or a paste holds, and which page it belongs on.

use padic_core::problem::Content;
use padic_core::read::decode::{decode, normalise};
use padic_core::read::detect::{detect, hinted_by_name, is_clause_like};
use padic_core::read::{frame, samples};
use padic_core::sudoku::Grid;
use padic_core::{Error, Kind, Problem};

use super::page::Page;

pub enum Opened {
    Puzzles(Vec<Grid>),
    Text { page: Page, text: String, hint: Option<Kind>, is_graph: bool },
}

/// Reads as the current page would. What plainly belongs to another page goes there instead.
pub fn open(page: Page, name: &str, bytes: &[u8]) -> Result<Opened, Error> {
    let text = decode(bytes)?;
    let hint = hinted_by_name(name, &text);
    let detected = hint.map_or_else(|| detect(&text), Ok);
    if text.trim().is_empty() {
        detected.clone()?;
    }
    if page == Page::Frame && is_samples(&text) {
        return Ok(Opened::Text { page, text, hint, is_graph: false });
    }
    // Any one word is a line of logic, so only the file's name or an operator makes that kind plain.
    let is_plain = |kind: &Kind| {
        *kind != Kind::Logic
            || name.to_ascii_lowercase().ends_with(".logic")
            || Problem::read(&text, Some(*kind)).is_ok_and(|read| has_wide_clause(&read[0]))
    };
    let page = detected.ok().filter(|&kind| Page::for_kind(kind) != page).filter(is_plain).map_or(page, Page::for_kind);
    let problems = Problem::read(&text, Some(kind_on(page, &text, hint)))?;
    let puzzle = |problem: &Problem| if let Content::Sudoku(puzzle) = problem.content() { Some(*puzzle) } else { None };
    Ok(problems
        .iter()
        .map(puzzle)
        .collect::<Option<_>>()
        .map_or(Opened::Text { page, text, hint, is_graph: problems[0].kind() == Kind::Col }, Opened::Puzzles))
}

/// Which of its formats a page takes the text for. `hint` settles clauses that have no header.
pub fn kind_on(page: Page, text: &str, hint: Option<Kind>) -> Kind {
    let text = normalise(text);
    let detected = || detect(&text).ok().filter(|&kind| Page::for_kind(kind) == page);
    match page {
        Page::Sudoku => Kind::Sudoku,
        Page::Frame => Kind::Frame,
        Page::Alldiff => detected().unwrap_or(Kind::Alldiff),
        Page::Csp => match detected() {
            Some(kind) => kind,
            None if is_clause_like(&text) => hint.unwrap_or(Kind::Cnf),
            None => Kind::Logic,
        },
    }
}

fn has_wide_clause(problem: &Problem) -> bool {
    matches!(problem.content(), Content::Formula(formula) if formula.clauses.iter().any(|clause| clause.len() > 1))
}

/// Whether the text is a table for digitwise regression, and not a dataframe.
pub fn is_samples(text: &str) -> bool {
    frame::table(text).is_none() && samples::read(text).is_ok()
}
