//! Parses a document's problem and compiles it to a dataframe, or reports the error as a `Fault`.

use std::cell::OnceCell;

use padic_core::frame::Derivation;
use padic_core::sudoku::Puzzle;
use padic_core::{Dataframe, Kind, Labels, Options, Problem, Rational, read};

use crate::shared::Shared;
use crate::state::document::Document;
use crate::state::document::page::Page;
use crate::state::document::setting::Field;
use crate::state::document::source::Source;
use crate::state::formats::opening::{is_samples, kind_on};
use crate::worker::messages::Subject;

pub struct Compiled {
    pub source: Source,
    pub options: Options,
    pub problem: Shared<Problem>,
    pub frame: Dataframe,
    pub derivation: Derivation,
    pub positive_rows: usize,
    pub negative_rows: usize,
    first_clash: OnceCell<Option<(usize, usize)>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub message: String,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Source {
        line: Option<usize>,
        column: Option<usize>,
    },
    Setting,
    /// The source is a table of samples for digitwise regression, and not a dataframe.
    Samples,
}

impl Fault {
    pub fn of_setting(message: impl ToString) -> Self {
        Self { message: message.to_string(), cause: Cause::Setting }
    }

    pub fn line(&self) -> Option<usize> {
        if let Cause::Source { line, .. } = self.cause { line } else { None }
    }

    pub fn column(&self) -> Option<usize> {
        if let Cause::Source { column, .. } = self.cause { column } else { None }
    }
}

impl From<padic_core::Error> for Fault {
    fn from(error: padic_core::Error) -> Self {
        Self { message: error.to_string(), cause: Cause::Source { line: error.line(), column: error.column() } }
    }
}

fn read_source(page: Page, source: &Source, hint: Option<Kind>) -> Result<Problem, Fault> {
    const SAMPLES: &str = "With no \"weight\" column, this table is read as samples.";
    let text = read::decode(source.text().as_bytes())?;
    if page == Page::Frame && is_samples(&text) {
        return Err(Fault { message: SAMPLES.to_owned(), cause: Cause::Samples });
    }
    Ok(Problem::read_text(&text, kind_on(page, &text, hint))?.swap_remove(0))
}

impl Compiled {
    pub fn new(page: Page, source: &Source, hint: Option<Kind>, options: Options) -> Result<Self, Fault> {
        let problem = match source.take_reading() {
            Some(problem) => problem,
            None if page == Page::Sudoku => Shared::new(source.puzzle().clone().into()),
            None => Shared::new(read_source(page, source, hint)?),
        };
        let frame = problem.compile(&options).map_err(Fault::of_setting)?;
        Ok(Self {
            source: source.clone(),
            options,
            problem,
            derivation: Derivation::of(&frame),
            positive_rows: frame.rows().filter(|row| row.weight().is_positive()).count(),
            negative_rows: frame.rows().filter(|row| row.weight().is_negative()).count(),
            frame,
            first_clash: OnceCell::new(),
        })
    }

    /// Returns an empty problem, which is shown until the page has had one that compiles.
    pub fn nothing() -> Self {
        Self::new(Page::Csp, &"".into(), None, Options::default()).expect("a formula with no lines compiles")
    }

    pub fn puzzle(&self) -> Option<&Puzzle> {
        self.problem.puzzle()
    }

    /// Returns the first pair of a Sudoku's clues that must differ but hold the same digit.
    pub fn first_clash(&self) -> Option<(usize, usize)> {
        *self.first_clash.get_or_init(|| self.puzzle()?.clashes().first().copied())
    }

    /// Returns the problem in the form that is sent to a worker. Labels that change no norm cannot affect a search, so
    /// they are reset, and changing them does not count as a new problem.
    pub fn subject(&self) -> Subject {
        let mut options = self.options.clone();
        if self.frame.hypotheses().loss_counts_violations() {
            options.labels = Labels::Uniform;
            options.own_labels.clear();
        }
        Subject { source: self.source.shared_text(), kind: self.problem.kind(), options }
    }

    /// Returns the weight of the first well. A compiler gives the same weight to all of them.
    pub fn pinning_weight(&self) -> Option<&Rational> {
        self.frame.rows().find(|row| row.pinned_variable().is_some()).map(|row| row.weight())
    }

    /// Returns the loss of a Sudoku with its clues and trial digits, or `None` if they leave no cell empty.
    pub fn loss_with_blanks(&self, document: &Document) -> Option<Rational> {
        self.puzzle()?;
        let (point, _) = self.resting_point(document);
        if point.iter().any(Rational::is_zero) { self.frame.loss(&point).ok() } else { None }
    }

    /// Returns the point that is shown while there is no search: a Sudoku's clues and trial digits, or the typed point,
    /// or else each variable's first allowed value. If a typed point is invalid, the error is returned too.
    pub fn resting_point(&self, document: &Document) -> (Vec<Rational>, Option<String>) {
        if let Some(puzzle) = self.puzzle() {
            let digit = |cell: usize| puzzle.cells[cell].clue().or(document.trial.get(cell)).unwrap_or(0);
            let digits: Vec<i64> = (0..puzzle.cells.len()).map(|cell| digit(cell).into()).collect();
            let has_helpers = self.frame.names().len() > digits.len();
            let with_helpers = if has_helpers { puzzle.point(&digits).ok() } else { None };
            return (with_helpers.unwrap_or_else(|| digits.into_iter().map(Rational::from).collect()), None);
        }
        let mut fault = None;
        if !document.text(Field::Point).trim().is_empty() {
            let text = document.text(Field::Point);
            let point = match self.problem.named_point(text, &self.frame) {
                Ok(Some(point)) => Ok(point),
                Ok(None) => self.problem.listed_point(text, &self.frame),
                Err(error) => Err(error),
            };
            match point {
                Ok(point) => return (self.with_helpers(point), None),
                Err(error) => fault = Some(error.to_string()),
            }
        }
        let coordinates = self.frame.coordinates().iter();
        (
            self.with_helpers(
                coordinates.map(|coordinate| coordinate.domain.first().cloned().unwrap_or_default()).collect(),
            ),
            fault,
        )
    }

    fn with_helpers(&self, mut point: Vec<Rational>) -> Vec<Rational> {
        self.problem.settle_helpers(&mut point);
        point
    }
}
