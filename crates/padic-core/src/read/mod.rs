//! Readers: from bytes as people save them to problems.

pub mod alldiff;
mod cursor;
pub mod decode;
pub mod detect;
pub mod dimacs;
pub mod frame;
pub mod logic;
mod numbers;
pub mod plan;
pub mod point;
pub mod samples;
pub mod sudoku;
pub mod table;

use std::collections::HashMap;

use crate::error::Result;
use crate::limits;

pub(crate) fn is_name_start(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

pub(crate) fn is_name(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

/// A name with no control characters and no space at its ends, so that it survives a trip through a CSV cell.
fn tidy_name(text: &str) -> String {
    text.replace(char::is_control, " ").trim().to_owned()
}

/// Lines with their numbers, counted from 1.
fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines())
}

/// The column, counted in characters from 1, at which `part`, a slice of `line`, begins.
fn column_of(line: &str, part: &str) -> usize {
    let offset = (part.as_ptr() as usize).saturating_sub(line.as_ptr() as usize);
    line.get(..offset).map_or(0, |before| before.chars().count()) + 1
}

/// Variables, numbered in order of first use.
#[derive(Default)]
struct Names {
    list: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Names {
    fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    fn number(&mut self, name: &str) -> Result<usize> {
        if let Some(number) = self.find(name) {
            return Ok(number);
        }
        limits::VARIABLES.check(self.list.len() + 1)?;
        self.numbers.insert(name.to_owned(), self.list.len());
        self.list.push(name.to_owned());
        Ok(self.list.len() - 1)
    }
}

/// Names are case-sensitive, but two that differ only in case are more often a slip than a choice.
pub(crate) fn case_warning(names: &[String]) -> Option<String> {
    let mut folded: HashMap<String, usize> = HashMap::new();
    names.iter().enumerate().find_map(|(index, name)| {
        let earlier = &names[folded.insert(name.to_ascii_lowercase(), index)?];
        let [earlier, name] = [earlier, name].map(|name| crate::text::excerpt(name));
        Some(format!("\"{earlier}\" and \"{name}\" differ only in case, and count as two names"))
    })
}
