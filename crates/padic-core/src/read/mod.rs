//! From bytes, as people save them, to a [`Problem`]: Sudoku, logic, DIMACS, graphs, linear systems and CSV.

#[doc(hidden)]
pub mod alldiff;
mod cursor;
#[doc(hidden)]
pub mod decode;
#[doc(hidden)]
pub mod detect;
#[doc(hidden)]
pub mod dimacs;
#[doc(hidden)]
pub mod edges;
#[doc(hidden)]
pub mod frame;
pub(crate) mod kind;
#[doc(hidden)]
pub mod logic;
mod numbers;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod point;
#[doc(hidden)]
pub mod problem;
#[doc(hidden)]
pub mod samples;
#[doc(hidden)]
pub mod sudoku;
#[doc(hidden)]
pub mod table;
mod unpack;

use std::collections::HashMap;

use crate::error::Result;
use crate::limits;
use crate::text::{is_name, is_name_start};
pub use kind::Kind;
#[doc(inline)]
pub use problem::Problem;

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
pub(crate) struct Names {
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
