//! The crate's one error type. It holds a message for the user and, where known, the line and column at fault.

use crate::text::excerpt;

/// Input or settings that cannot be used. The message names the cause and, in text, the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    line: Option<usize>,
    column: Option<usize>,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The character at fault within its line, or the cell in a table, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// Creates an error with no line or column. It is for programs that build on this crate.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, column: None }
    }

    /// Creates an error about a whole line. `predicate` continues a sentence that starts "line 4".
    pub(crate) fn line_that(line: usize, predicate: &str) -> Self {
        Self { message: format!("line {line} {predicate}"), line: Some(line), column: None }
    }

    pub(crate) fn at(line: usize, column: usize, message: &str) -> Self {
        Self { message: format!("line {line}, column {column}: {message}"), line: Some(line), column: Some(column) }
    }

    pub(crate) fn expected(line: usize, column: usize, found: &str, expected: &str) -> Self {
        let found = if found.is_empty() { "nothing".to_owned() } else { format!("\"{}\"", excerpt(found)) };
        Self::at(line, column, &format!("found {found}, expected {expected}"))
    }

    /// Appends the loop iteration in which the error arose, unless an inner loop has already appended its own.
    pub(crate) fn during(mut self, iteration: impl FnOnce() -> String) -> Self {
        const OPENING: &str = " (where ";
        if !self.message.contains(OPENING) {
            self.message += &format!("{OPENING}{})", iteration());
        }
        self
    }

    /// Moves the error to another line. A line that is parsed by itself does not know its number in the whole file.
    pub(crate) fn moved_to(self, line: usize) -> Self {
        match (self.column, self.message.split_once(": ")) {
            (Some(column), Some((_, cause))) => Self::at(line, column, cause),
            _ => self.placed(line, 1),
        }
    }

    /// Gives the error this line and column, unless it already has a line.
    pub(crate) fn placed(self, line: usize, column: usize) -> Self {
        if self.line.is_some() { self } else { Self::at(line, column, &self.message) }
    }
}
