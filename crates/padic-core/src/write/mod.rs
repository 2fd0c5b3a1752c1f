//! Writes a problem back as text, which shows how it was understood. Reading that text gives the same objective.

mod f_puzzles;
mod formula;
mod graph;
pub(super) mod system;

use crate::error::{Error, Result};
use crate::problem::kind::Kind;
use crate::problem::{Content, Problem};
use crate::text::{is_name, is_name_start};
pub use formula::logic_name;

impl Problem {
    /// Writes the problem as it was understood, in this crate's own text form. Reading that text gives the same
    /// objective.
    ///
    /// ```
    /// # use padic_core::Problem;
    /// let problem = &Problem::read("a -> b & c", None)?[0];
    /// assert_eq!(problem.to_text()?, "not a or b\nnot a or c\n");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a dataframe's CSV would be too long to read back.
    pub fn to_text(&self) -> Result<String, Error> {
        text(self.content(), self.kind())
    }
}

fn text(content: &Content, kind: Kind) -> Result<String> {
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
