//! A problem of any kind: read from text, compiled to a dataframe, and its answers named.

use crate::compile::alldiff::System;
use crate::compile::clauses::Formula;
use crate::compile::graph::Graph;
use crate::compile::{self, Options};
use crate::error::Error;
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::read::frame::Imported;
use crate::read::{self, dimacs};
use crate::sudoku::Grid;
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
    /// A DIMACS graph to colour.
    Col,
    /// Domains and all-different constraints.
    Alldiff,
    /// A dataframe as CSV.
    Frame,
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

/// One instance, as read.
#[derive(Clone, Debug)]
pub struct Problem {
    kind: Kind,
    content: Content,
    warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum Content {
    Sudoku(Grid),
    Formula(Box<Formula>),
    Graph(Graph),
    System(Box<System>),
    Frame(Box<Imported>),
}

impl Problem {
    /// Reads every instance in a file, in order. There is at least one, and only Sudoku files hold more.
    ///
    /// The encoding is found from the bytes, and so is the kind, unless it is given.
    ///
    /// # Errors
    /// If the input is malformed, binary or past a limit.
    pub fn read(bytes: impl AsRef<[u8]>, kind: Option<Kind>) -> Result<Vec<Self>, Error> {
        let text = read::decode::decode(bytes.as_ref())?;
        let kind = kind.map_or_else(|| read::detect::detect(&text), Ok)?;
        let mut warnings = Vec::new();
        warnings.extend(
            matches!(kind, Kind::Logic | Kind::Alldiff | Kind::Frame)
                .then(|| read::decode::code_page_warning(&text))
                .flatten(),
        );
        let content = match kind {
            Kind::Sudoku => return Ok(read::sudoku::read(&text)?.into_iter().map(sudoku_problem).collect()),
            Kind::Logic => {
                let formula = read::logic::read(&text)?;
                warnings.extend(read::case_warning(&formula.names));
                Content::Formula(Box::new(formula))
            }
            Kind::Cnf | Kind::Wcnf => {
                Content::Formula(Box::new(dimacs::clauses::read(&text, kind == Kind::Wcnf, &mut warnings)?))
            }
            Kind::Col => Content::Graph(dimacs::graph::read(&text, &mut warnings)?),
            Kind::Alldiff => {
                let system = read::alldiff::read(&text)?;
                warnings.extend(read::case_warning(&system.values).or_else(|| read::case_warning(&system.names)));
                Content::System(Box::new(system))
            }
            Kind::Frame => Content::Frame(Box::new(read::frame::read(&text, &mut warnings)?)),
        };
        Ok(vec![Self { kind, content, warnings }])
    }

    /// The format that it was read as.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// What was odd about the input but did not stop it being read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Compiles the problem into signed rows.
    ///
    /// # Errors
    /// If an option is unusable, or the dataframe would be past a limit.
    pub fn compile(&self, options: &Options) -> Result<Dataframe, Error> {
        match &self.content {
            Content::Sudoku(puzzle) => compile::sudoku::compile(puzzle, options),
            Content::Formula(formula) => formula.compile(options),
            Content::Graph(graph) => graph.compile(options),
            Content::System(system) => system.compile(options),
            Content::Frame(imported) => imported.compile(options.prime),
        }
    }

    /// The user's own word for a value in a search's result: `true`, `red` or `7`.
    pub fn value_name(&self, value: &Rational) -> String {
        let name = match (&self.content, value.to_i64()) {
            (Content::Formula(_), Some(bit @ (0 | 1))) => Some((bit == 0).to_string()),
            (Content::System(system), Some(label @ 1..)) => {
                usize::try_from(label - 1).ok().and_then(|index| system.values.get(index)).cloned()
            }
            _ => None,
        };
        name.unwrap_or_else(|| value.to_string())
    }

    #[doc(hidden)]
    pub fn content(&self) -> &Content {
        &self.content
    }
}

pub fn sudoku_problem(puzzle: Grid) -> Problem {
    let clashes: Vec<String> =
        puzzle.clashes().map(|(a, b)| [a, b].map(crate::sudoku::cell_name).join(" and ")).collect();
    let warning = (!clashes.is_empty()).then(|| {
        let more = if clashes.len() > 6 { format!(", and {} more pairs", clashes.len() - 6) } else { String::new() };
        format!("the clues clash: {}{more}", clashes[..clashes.len().min(6)].join(", "))
    });
    Problem { kind: Kind::Sudoku, content: Content::Sudoku(puzzle), warnings: warning.into_iter().collect() }
}
