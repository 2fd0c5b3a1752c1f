//! Reads the DIMACS formats: CNF, WCNF and graphs. This file has what they share, which is removing comments and
//! splitting a text into its `p` header and its body.

pub mod clauses;
pub mod evidence;
pub mod graph;

use super::account::{Account, LineStatus};
use super::{column_of, numbered};
use crate::error::{Error, Result};
use crate::limits::{self, Limit};
use crate::text::{counted, excerpt, grouped};

/// A line of a DIMACS file, with any comment removed.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    pub fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        self.text.split_whitespace()
    }

    fn expected(self, word: Option<&str>, expected: &str) -> Error {
        let word = word.unwrap_or(&self.text[self.text.len()..]);
        Error::expected(self.number, column_of(self.text, word), word, expected)
    }

    fn place(self, word: &str, error: Error) -> Error {
        error.placed(self.number, column_of(self.text, word))
    }

    /// Parses a count or an index. A number too large for 64 bits gets the same error as any other number over `limit`.
    fn natural(self, word: Option<&str>, limit: Limit, expected: &str) -> Result<usize> {
        let digits = word.filter(|word| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit()));
        let digits = digits.ok_or_else(|| self.expected(word, expected))?;
        let number = digits.parse::<u64>().unwrap_or(u64::MAX);
        limit.check(number).map_err(|error| self.place(digits, error))?;
        Ok(number as usize)
    }

    /// Returns the format that a `p` line names, such as `cnf`, in lower case. It is `None` for any other line.
    pub fn format(self) -> Option<String> {
        let mut words = self.words();
        words.next().filter(|word| word.eq_ignore_ascii_case("p")).and(words.next()).map(str::to_ascii_lowercase)
    }

    pub fn starts_with(self, letter: &str) -> bool {
        self.words().next().is_some_and(|word| word.eq_ignore_ascii_case(letter))
    }

    pub fn is_numeric(self) -> bool {
        self.words().all(|word| word.strip_prefix('-').unwrap_or(word).bytes().all(|byte| byte.is_ascii_digit()))
    }
}

/// Returns the lines that are not blank or comments. Below the opening comments, a line with only `%` ends the data.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let is_preamble =
        |(_, line): &(usize, &str)| line.trim().is_empty() || line.trim_start().starts_with(['%', 'c', 'C', '#']);
    let body = numbered(text).skip_while(is_preamble).take_while(|(_, line)| line.trim() != "%");
    body.map(|(number, line)| Line { number, text: without_comment(line) }).filter(|line| !line.text.trim().is_empty())
}

/// Marks the comment lines. A title above the header stays unread, and so does any data after the `%` that ends the
/// file.
fn mark_comments(text: &str, account: &mut Account) {
    account.mark_rest(text, |line| {
        if without_comment(line).trim().is_empty() { LineStatus::Comment } else { LineStatus::Unread }
    });
}

fn without_comment(line: &str) -> &str {
    let starts_comment = |&(index, byte): &(usize, u8)| match byte {
        b'#' | b'%' | b';' | b'/' => true,
        b'c' | b'C' => {
            let before = &line[..index];
            let after = &line[index + 1..];
            let is_word = before.ends_with(char::is_whitespace) && !after.starts_with(|c: char| !c.is_whitespace());
            before.trim_start().is_empty() || is_word
        }
        _ => false,
    };
    match line.bytes().enumerate().find(starts_comment) {
        Some((index, b'/' | b';')) if !is_comment_from(line, index) => line,
        Some((index, _)) => &line[..index],
        None => line,
    }
}

/// Whether the `/` or `;` at `index` starts a comment. A single slash may belong to a fraction, and a semicolon between
/// numbers is a wrong separator, which should be reported.
fn is_comment_from(line: &str, index: usize) -> bool {
    let (before, after) = line.split_at(index);
    after.starts_with("//")
        || (after.starts_with(';') && (before.trim().is_empty() || !after.contains(|c: char| c.is_ascii_digit())))
}

struct Header<'a> {
    line: Line<'a>,
    variables: usize,
    count: usize,
}

/// Returns the header, if there is one, and the lines after it. Words above a header are taken as a title.
fn split<'a>(
    text: &'a str,
    formats: &[&str],
    counted: &str,
) -> Result<(Option<Header<'a>>, impl Iterator<Item = Line<'a>>)> {
    let is_header = |line: &Line| line.format().is_some_and(|format| formats.contains(&format.as_str()));
    let is_data =
        |line: &Line| line.starts_with("e") || line.starts_with("h") || (line.is_numeric() && line.words().count() > 1);
    let line = lines(text).find(|line| is_header(line) || is_data(line)).filter(is_header);
    let header = line.map(|line| {
        let variables = line.natural(line.words().nth(2), limits::VARIABLES, "the number of variables")?;
        let count = line.natural(line.words().nth(3), limits::DECLARED_ROWS, &format!("the number of {counted}s"))?;
        Ok(Header { line, variables, count })
    });
    let first = line.map_or(0, |line| line.number);
    Ok((header.transpose()?, lines(text).skip_while(move |line| line.number <= first)))
}

impl Header<'_> {
    fn disagreement(&self, declared: usize, found: usize, noun: &str) -> String {
        format!(
            "line {}: the header says {}, but the file has {}",
            self.line.number,
            counted(declared, noun),
            grouped(found)
        )
    }
}

fn misplaced_header(line: Line, formats: &[&str]) -> Error {
    let found = excerpt(line.text.trim());
    Error::expected(line.number, 1, &found, &format!("one \"p {}\" header, above the data", formats[0]))
}
