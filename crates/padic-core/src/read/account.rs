//! Records the status of each line of a file (used, a comment, or skipped), and collects the reader's warnings.
//!
//! Invariant: a line that is not blank counts as skipped until a reader marks it otherwise. A reader therefore cannot
//! drop a line without the line being reported.

use super::numbered;
use super::unparsed_lines::could_hold_data;
use crate::text::{counted, excerpt};

/// Past this many warnings about single lines or fields, the rest are only counted.
const MOST_QUOTED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineStatus {
    Used,
    Comment,
    /// The line is skipped and needs no further warning, because it is known to be harmless or has had a warning
    /// already.
    SetAside,
    /// No reader has used the line. It is skipped, with a warning if it looks as if it could hold a rule or data.
    Unread,
}

#[derive(Default)]
pub struct Account {
    /// The status of each line, indexed by line number. Lines past the end of the vector are unread.
    statuses: Vec<LineStatus>,
    warnings: Vec<String>,
    line_warnings: usize,
}

pub struct Closed {
    pub skipped: Vec<usize>,
    pub warnings: Vec<String>,
}

impl Account {
    pub fn status(&self, line: usize) -> LineStatus {
        self.statuses.get(line).copied().unwrap_or(LineStatus::Unread)
    }

    pub fn mark(&mut self, line: usize, status: LineStatus) {
        if self.statuses.len() <= line {
            self.statuses.resize(line + 1, LineStatus::Unread);
        }
        self.statuses[line] = status;
    }

    /// Sets the status of every line that is still unread to what `status_of` returns for the text of that line.
    pub fn mark_rest(&mut self, text: &str, status_of: impl Fn(&str) -> LineStatus) {
        for (number, line) in numbered(text) {
            if self.status(number) == LineStatus::Unread {
                self.mark(number, status_of(line));
            }
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub fn warn_of_all(&mut self, warnings: impl IntoIterator<Item = String>) {
        self.warnings.extend(warnings);
    }

    /// Adds a warning about one line or field. A large file could have very many, so only the first `MOST_QUOTED` are
    /// kept.
    pub fn warn_of_line(&mut self, warning: String) {
        self.line_warnings += 1;
        if self.line_warnings <= MOST_QUOTED {
            self.warnings.push(warning);
        }
    }

    pub fn close(mut self, text: &str) -> Closed {
        let mut skipped = Vec::new();
        for (number, line) in numbered(text) {
            let status = self.status(number);
            if matches!(status, LineStatus::Used | LineStatus::Comment) || is_blank(line) {
                continue;
            }
            skipped.push(number);
            if status == LineStatus::Unread && could_hold_data(line) {
                let line = excerpt(line.trim());
                self.warn_of_line(format!("line {number} is skipped, and could hold a rule or data: \"{line}\""));
            }
        }
        if self.line_warnings > MOST_QUOTED {
            let more = counted(self.line_warnings - MOST_QUOTED, "more warning");
            self.warnings.push(format!("and {more} about other lines or fields"));
        }
        Closed { skipped, warnings: self.warnings }
    }
}

/// Whether the line is empty. Commas and semicolons are ignored, because a spreadsheet saves an empty row as its
/// separators.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || c == ',' || c == ';')
}
