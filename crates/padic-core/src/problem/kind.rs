//! The list of input formats, with the names that users know them by.

use crate::text::named;

/// An input format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Kind {
    /// One or many Sudoku puzzles.
    Sudoku,
    /// Boolean constraints, one a line.
    Logic,
    /// DIMACS CNF.
    Cnf,
    /// DIMACS weighted CNF, in either form.
    Wcnf,
    /// A graph to colour: DIMACS, or a list of edges.
    Col,
    /// The model language: variables with finite domains, and constraints on them such as all-different.
    Alldiff,
    /// A dataframe as CSV.
    Frame,
}

impl Kind {
    /// The model language. This is a plainer name for [`Self::Alldiff`].
    pub const MODEL: Self = Self::Alldiff;
}

named!(Kind, "a kind of input", {
    Sudoku => "sudoku",
    Logic => "logic",
    Cnf => "cnf",
    Wcnf => "wcnf",
    Col => "col",
    Alldiff => "alldiff",
    Frame => "frame",
});
