//! Names of variables, values and vertices. They are kept and compared in Unicode normal form C.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::error::Result;
use crate::limits;
use crate::text::excerpt;

/// Names, numbered in order of first use.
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

/// Only names are normalised, never a whole text: in logic, a combining bar after a letter means "not".
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect() }
}

/// A name with no control characters and no space at its ends, so that it survives a trip through a CSV cell.
pub fn tidy_name(text: &str) -> String {
    text.replace(char::is_control, " ").trim().to_owned()
}

/// Names are case-sensitive, but two that differ only in case are more often a slip than a choice.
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
