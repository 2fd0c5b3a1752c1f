//! Reads a [`Problem`] from the bytes of a file: a Sudoku, logic, DIMACS, a graph, a model or a CSV dataframe.
//!
//! `decode` turns the bytes into text, `detect` finds which kind of problem the text holds, and `problem` calls the
//! reader of that kind. Each reader records in an `Account` which lines it used, so that skipped lines can be reported.

mod account;
mod cursor;
pub(crate) mod decode;
pub(crate) mod detect;
mod dimacs;
mod edges;
mod evidence;
mod foreign;
pub(crate) mod frame;
pub(crate) mod logic;
pub(crate) mod model;
mod names;
mod numbers;
pub(crate) mod unparsed_lines;

pub(crate) mod point;
mod problem;
mod remarks;
pub(crate) mod samples;
pub(crate) mod sudoku;
pub(crate) mod table;
mod unpack;

pub use crate::problem::Problem;
pub use crate::problem::formula::Formula;
pub use crate::problem::kind::Kind;
use crate::text::{is_name, is_name_start};
pub use crate::write::logic_name;
pub use decode::decode;
pub use frame::is_dataframe;
pub use logic::is_constraint;
use names::{Names, tidy_name};
pub use point::{read as point, read_labels as labels};

/// Returns the lines of `text` with their line numbers, counted from 1.
fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines())
}

/// Returns the column at which `part` begins, counted in characters from 1. `part` must be a slice of `line`.
fn column_of(line: &str, part: &str) -> usize {
    let offset = (part.as_ptr() as usize).saturating_sub(line.as_ptr() as usize);
    line.get(..offset).map_or(0, |before| before.chars().count()) + 1
}
