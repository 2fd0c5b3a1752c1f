//! A document's problem, read and compiled.

use padic_core::problem::Content;
use padic_core::read::{self, decode::normalise, detect};
use padic_core::{Dataframe, Kind, Options, Problem, Rational};

use super::document::{Page, Source};
use super::opening::is_samples;

pub struct Compiled {
    pub source: Source,
    pub options: Options,
    pub problem: Problem,
    pub frame: Dataframe,
    pub positive_rows: usize,
    pub negative_rows: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub message: String,
    /// The line and the column in the source.
    pub place: Option<(usize, Option<usize>)>,
    /// Whether the source is no dataframe, but is samples for digitwise regression.
    pub is_samples: bool,
}

impl From<padic_core::Error> for Fault {
    fn from(error: padic_core::Error) -> Self {
        Self { message: error.to_string(), place: error.line().map(|line| (line, error.column())), is_samples: false }
    }
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self { message, place: None, is_samples: false }
    }
}

/// Which of its formats a page takes the text for. `hint` settles clauses that have no header.
pub fn kind_on(page: Page, text: &str, hint: Option<Kind>) -> Kind {
    let text = normalise(text);
    let detected = || detect::detect(&text).ok().filter(|&kind| Page::for_kind(kind) == page);
    match page {
        Page::Sudoku => Kind::Sudoku,
        Page::Frame => Kind::Frame,
        Page::Alldiff => detected().unwrap_or(Kind::Alldiff),
        Page::Csp => detected()
            .or_else(|| detect::is_clause_like(&text).then(|| hint.unwrap_or(Kind::Cnf)))
            .unwrap_or(Kind::Logic),
    }
}

impl Compiled {
    pub fn new(page: Page, source: &Source, hint: Option<Kind>, options: Options) -> Result<Self, Fault> {
        if page == Page::Frame && is_samples(&normalise(source.text())) {
            let message = "This table has no \"weight\" column, so it is read as samples for digitwise regression, and not as a dataframe.";
            return Err(Fault { is_samples: true, ..message.to_owned().into() });
        }
        let problem = Problem::read(source.text(), Some(kind_on(page, source.text(), hint)))?.swap_remove(0);
        let frame = problem.compile(&options)?;
        let count = |has_sign: fn(&Rational) -> bool| frame.rows().filter(|row| has_sign(row.weight())).count();
        let (positive_rows, negative_rows) = (count(Rational::is_positive), count(Rational::is_negative));
        Ok(Self { source: source.clone(), options, problem, frame, positive_rows, negative_rows })
    }

    /// Stands in until a page has had a problem that compiles.
    pub fn nothing() -> Self {
        Self::new(Page::Csp, &"".into(), None, Options::default()).expect("a formula with no lines compiles")
    }

    pub fn content(&self) -> &Content {
        self.problem.content()
    }

    /// The point shown while no search is: the typed one, a Sudoku's clues, or each first allowed value.
    pub fn resting_point(&self, typed: &str) -> (Vec<Rational>, Option<String>) {
        if let Content::Sudoku(puzzle) = self.content() {
            return (puzzle.point(), None);
        }
        let first_values = || {
            self.frame
                .wells()
                .coordinates
                .iter()
                .map(|coordinate| coordinate.domain.first().cloned().unwrap_or_default())
                .collect()
        };
        match Some(typed).filter(|typed| !typed.trim().is_empty()).map(|typed| read::point::read(typed, &self.frame)) {
            Some(Ok(point)) => (point, None),
            Some(Err(error)) => (first_values(), Some(error.to_string())),
            None => (first_values(), None),
        }
    }
}
