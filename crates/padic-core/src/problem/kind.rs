//! The formats that are read.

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
    /// Domains and all-different constraints.
    Alldiff,
    /// A dataframe as CSV.
    Frame,
}

impl Kind {
    /// The modelling language. This is a plainer name for [`Self::Alldiff`].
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
