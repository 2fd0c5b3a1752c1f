//! A problem as it was understood, in text that reads back to the same objective.

mod f_puzzles;
mod formula;
mod graph;
pub(super) mod system;

use super::kind::Kind;
use super::problem::Content;
use crate::error::Result;
use crate::read::{is_name, is_name_start};
pub use formula::logic_name;

pub fn text(content: &Content, kind: Kind) -> Result<String> {
    Ok(match content {
        Content::Sudoku(puzzle) => format!("{}\n", puzzle.to_string().trim_end()),
        Content::Formula(formula) if kind == Kind::Logic => formula::as_logic(formula),
        Content::Formula(formula) => formula::as_dimacs(formula),
        Content::Graph(graph) => graph::text(graph),
        Content::System(system) => system::text(system),
        Content::Frame(imported) => imported.to_csv()?,
    })
}

fn is_plain(name: &str) -> bool {
    name.starts_with(is_name_start) && name.chars().all(is_name)
}

fn in_backticks(name: &str) -> String {
    format!("`{}`", name.replace('`', "``"))
}
