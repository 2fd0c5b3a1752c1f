//! A scanner over one line of text. It is shared by the parsers of the logic language, of the model language and of the
//! `terms` column of a dataframe.

use std::borrow::Cow;

use super::{column_of, is_name, is_name_start, numbered, tidy_name};
use crate::error::{Error, Result};

/// Returns a cursor at the start of each line that is neither blank nor only a comment.
pub fn statements(text: &str) -> impl Iterator<Item = Cursor<'_>> + Clone {
    numbered(text).map(|(number, line)| Cursor::new(number, line)).filter(|line| !line.is_done())
}

/// A position in a line, where `rest` is the text still to be read. Invariant: `rest` never starts with white space.
#[derive(Clone)]
pub struct Cursor<'a> {
    pub number: usize,
    line: &'a str,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(number: usize, line: &'a str) -> Self {
        Self { number, line, rest: line.trim_start() }
    }

    /// Whether nothing but a comment is left on the line. Trailing commas and semicolons are ignored, because
    /// spreadsheets add them and programmers type them from habit.
    pub fn is_done(&self) -> bool {
        let rest = self.rest.trim_start_matches(|c: char| c == ';' || c == ',' || c.is_whitespace());
        rest.is_empty() || rest.starts_with(['#', '%']) || rest.starts_with("//")
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Returns the whole line, including the part that has been read.
    pub fn line(&self) -> &'a str {
        self.line
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    /// Consumes the first of `choices` that the remaining text starts with, and returns whether there was one. A
    /// keyword matches in upper or lower case, and never matches just the start of a longer name.
    pub fn eat(&mut self, choices: &[&str]) -> bool {
        let comes_next = |choice: &&&str| {
            self.rest.split_at_checked(choice.len()).is_some_and(|(start, after)| {
                start.eq_ignore_ascii_case(choice) && !(choice.starts_with(is_name_start) && after.starts_with(is_name))
            })
        };
        choices.iter().find(comes_next).map(|choice| self.take(choice.len())).is_some()
    }

    pub fn starts_with(&self, start: char) -> bool {
        self.rest.starts_with(start)
    }

    /// Consumes a name, which is a word in any script or any text between backticks. Between backticks, a doubled
    /// backtick stands for one. `expected` describes the name in the error if there is none.
    pub fn name(&mut self, expected: &str) -> Result<Cow<'a, str>> {
        self.name_made_of(is_name, expected)
    }

    pub fn name_made_of(&mut self, belongs: fn(char) -> bool, expected: &str) -> Result<Cow<'a, str>> {
        if self.rest.starts_with(is_name_start) {
            return Ok(self.take_while(belongs).into());
        }
        if !self.rest.starts_with('`') {
            return Err(self.expected(expected));
        }
        let mut end = 0;
        while self.rest[end..].starts_with('`') {
            end += 2 + self.rest[end + 1..].find('`').ok_or_else(|| self.error("a backtick is not closed"))?;
        }
        let name = tidy_name(&self.rest[1..end - 1].replace("``", "`"));
        if name.is_empty() {
            return Err(self.expected(expected));
        }
        self.take(end);
        Ok(name.into())
    }

    /// Calls `item` to parse each item of a list that is separated by commas or semicolons, and then consumes `closer`.
    /// `opening` is the position of the opening bracket, where an unclosed list is reported.
    pub fn list(&mut self, opening: &Self, closer: &str, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        loop {
            item(self)?;
            if self.is_done() || !self.eat(&[",", ";"]) {
                return self.close(opening, closer, &format!("a comma or \"{closer}\""));
            }
        }
    }

    pub fn close(&mut self, opening: &Self, closer: &str, expected: &str) -> Result<()> {
        if self.eat(&[closer]) {
            Ok(())
        } else if self.is_done() {
            Err(opening.error(&format!("a bracket is not closed; expected \"{closer}\"")))
        } else {
            Err(self.expected(expected))
        }
    }

    pub fn finish(&self, expected: &str) -> Result<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected(expected)) }
    }

    pub fn error(&self, message: &str) -> Error {
        self.place(Error::new(message))
    }

    pub fn place(&self, error: Error) -> Error {
        error.placed(self.number, column_of(self.line, self.rest))
    }

    pub fn expected(&self, expected: &str) -> Error {
        if self.is_empty() || (self.is_done() && !self.rest.starts_with(['%', ',', ';'])) {
            return self.error(&format!("found the end of the line, expected {expected}"));
        }
        let first = self.rest.chars().next().map_or(0, char::len_utf8);
        let word = self.rest.find(|c| !is_name(c)).unwrap_or(self.rest.len());
        Error::expected(self.number, column_of(self.line, self.rest), &self.rest[..word.max(first)], expected)
    }
}
