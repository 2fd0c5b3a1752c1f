//! Numbers the names of variables, values and vertices. Names are stored and compared in Unicode normal form C.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::error::Result;
use crate::limits;
use crate::text::excerpt;

/// A table of distinct names, which are numbered from 0 in the order of their first use.
#[derive(Default)]
pub struct Names {
    pub list: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Names {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(&*composed(name)).copied()
    }

    pub fn number(&mut self, name: &str) -> Result<usize> {
        if let Some(number) = self.find(name) {
            return Ok(number);
        }
        limits::VARIABLES.check(self.list.len() + 1)?;
        let name = composed(name).into_owned();
        self.numbers.insert(name.clone(), self.list.len());
        self.list.push(name);
        Ok(self.list.len() - 1)
    }
}

/// Returns the name in Unicode normal form C. Only names are normalised, and never a whole text, because in logic a
/// combining bar after a letter means "not" and must not merge with the letter.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect() }
}

/// Replaces control characters with spaces and trims the ends, so that the name reads back unchanged from a CSV cell.
pub fn tidy_name(text: &str) -> String {
    text.replace(char::is_control, " ").trim().to_owned()
}

/// Returns a warning if two names differ only in case. They count as two names, but that is more often a typo than a
/// choice.
pub fn case_warning(names: &[String]) -> Option<String> {
    let mut by_lower_case: HashMap<String, &str> = HashMap::new();
    for name in names {
        if let Some(earlier) = by_lower_case.insert(name.chars().flat_map(char::to_lowercase).collect(), name) {
            return Some(format!(
                "\"{}\" and \"{}\" differ only in case, and count as two names",
                excerpt(earlier),
                excerpt(name)
            ));
        }
    }
    None
}
