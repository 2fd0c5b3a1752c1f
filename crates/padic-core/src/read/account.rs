//! What became of each line of a file.
//!
//! Invariant: a line that is not blank counts as skipped until a reader says otherwise. So a reader that passes over
//! something cannot do so in silence.

use super::leftovers::could_hold_data;
use super::numbered;
use crate::text::{counted, excerpt};

/// Past this many warnings about single lines or fields, the rest are only counted.
const MOST_QUOTED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Used,
    Comment,
    /// Skipped, and either known to be harmless or warned of already.
    SetAside,
    /// Skipped, and warned of if it could hold a rule or data.
    Unread,
}

#[derive(Default)]
pub struct Account {
    /// By line number. Lines past its end are unread.
    fates: Vec<Fate>,
    warnings: Vec<String>,
    doubts: usize,
}

pub struct Closed {
    pub skipped: Vec<usize>,
    pub warnings: Vec<String>,
}

impl Account {
    pub fn fate(&self, line: usize) -> Fate {
        self.fates.get(line).copied().unwrap_or(Fate::Unread)
    }

    pub fn mark(&mut self, line: usize, fate: Fate) {
        if self.fates.len() <= line {
            self.fates.resize(line + 1, Fate::Unread);
        }
        self.fates[line] = fate;
    }

    /// Gives each line that is still unread the fate that its text alone decides.
    pub fn mark_rest(&mut self, text: &str, fate_of: impl Fn(&str) -> Fate) {
        for (number, line) in numbered(text) {
            if self.fate(number) == Fate::Unread {
                self.mark(number, fate_of(line));
            }
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub fn warn_of_all(&mut self, warnings: impl IntoIterator<Item = String>) {
        self.warnings.extend(warnings);
    }

    /// A warning about one line or field, of which a large file could have very many.
    pub fn doubt(&mut self, warning: String) {
        self.doubts += 1;
        if self.doubts <= MOST_QUOTED {
            self.warnings.push(warning);
        }
    }

    pub fn close(mut self, text: &str) -> Closed {
        let mut skipped = Vec::new();
        for (number, line) in numbered(text) {
            let fate = self.fate(number);
            if matches!(fate, Fate::Used | Fate::Comment) || is_blank(line) {
                continue;
            }
            skipped.push(number);
            if fate == Fate::Unread && could_hold_data(line) {
                let line = excerpt(line.trim());
                self.doubt(format!("line {number} is skipped, and could hold a rule or data: \"{line}\""));
            }
        }
        if self.doubts > MOST_QUOTED {
            let more = counted(self.doubts - MOST_QUOTED, "more warning");
            self.warnings.push(format!("and {more} about other lines or fields"));
        }
        Closed { skipped, warnings: self.warnings }
    }
}

/// A spreadsheet saves an empty row as its separators.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || c == ',' || c == ';')
}
