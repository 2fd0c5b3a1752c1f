//! From bytes, as people save them, to a [`Problem`]: Sudoku, logic, DIMACS, graphs, linear systems and CSV.

mod account;
mod alldiff;
mod cursor;
#[doc(hidden)]
pub mod decode;
#[doc(hidden)]
pub mod detect;
mod dimacs;
mod edges;
mod evidence;
mod foreign;
#[doc(hidden)]
pub mod frame;
pub(crate) mod kind;
mod leftovers;
#[doc(hidden)]
pub mod logic;
mod names;
mod numbers;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod point;
#[doc(hidden)]
pub mod problem;
mod remarks;
#[doc(hidden)]
pub mod samples;
#[doc(hidden)]
pub mod sudoku;
#[doc(hidden)]
pub mod table;
mod unpack;
mod write;

use crate::text::{is_name, is_name_start};
pub use kind::Kind;
use names::{Names, tidy_name};
#[doc(inline)]
pub use problem::Problem;

/// Lines with their numbers, counted from 1.
fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines())
}

/// The column, counted in characters from 1, at which `part`, a slice of `line`, begins.
fn column_of(line: &str, part: &str) -> usize {
    let offset = (part.as_ptr() as usize).saturating_sub(line.as_ptr() as usize);
    line.get(..offset).map_or(0, |before| before.chars().count()) + 1
}
