//! [`Problem`] is a parsed input of any format. It passes compilation on to the module for its format, and translates a
//! solver's values back into the user's own names.
//!
//! A *helper* is an auxiliary variable that the compiler adds. Its value follows from the user's own variables.

pub(crate) mod formula;
pub(crate) mod graph;
pub(crate) mod imported;
pub(crate) mod kind;
pub(crate) mod sudoku;

use crate::constraints::options::Options;
use crate::constraints::system::{Array, System};
use crate::error::Error;
use crate::frame::{Dataframe, Row};
use crate::rational::Rational;
use crate::sudoku::puzzle::Puzzle;
use crate::text::counted;
use formula::Formula;
use graph::Graph;
use imported::Imported;
use kind::Kind;

/// One problem instance, as it was read and before it is compiled.
#[derive(Clone, Debug)]
pub struct Problem {
    kind: Kind,
    content: Content,
    pub(crate) warnings: Vec<String>,
    pub(crate) skipped: Vec<usize>,
    pub(crate) rule_lines: Vec<usize>,
    pub(crate) is_from_other_site: bool,
    pub(crate) published_solution: Option<Vec<i64>>,
    /// The same input read as a dataframe, if it is ambiguous. A table headed `source,target,weight` is taken for a
    /// list of edges, unless it is compiled with a prime.
    pub(crate) as_frame: Option<Box<Imported>>,
}

#[derive(Clone, Debug)]
pub enum Content {
    Sudoku(Puzzle),
    Formula(Box<Formula>),
    Graph(Graph),
    System(Box<System>),
    Frame(Box<Imported>),
}

impl Problem {
    pub(crate) fn new(kind: Kind, content: Content) -> Self {
        Self {
            kind,
            content,
            warnings: Vec::new(),
            skipped: Vec::new(),
            rule_lines: Vec::new(),
            is_from_other_site: false,
            published_solution: None,
            as_frame: None,
        }
    }

    /// The format that it was read as.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Warnings about anything odd in the input that did not stop it being read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The lines that were neither used, blank nor comments, counted from 1 and ascending.
    ///
    /// A skipped line that could hold a rule or data is also quoted in [`Self::warnings`]. If a file holds many
    /// puzzles, the first puzzle has the skipped lines of the whole file.
    pub fn skipped(&self) -> &[usize] {
        &self.skipped
    }

    /// The source line of each of a Sudoku's placed rules. It is empty unless they were read from our own text form.
    pub(crate) fn rule_lines(&self) -> &[usize] {
        &self.rule_lines
    }

    /// Whether this is a Sudoku in another site's format. Such a puzzle is meant to have exactly one solution. If it
    /// has none or several, its author probably intends a rule that the format does not state.
    pub fn is_from_other_site(&self) -> bool {
        self.is_from_other_site
    }

    /// The digits of the solution that came with a puzzle from another site. A solution that breaks a rule is not kept,
    /// and gives a warning instead.
    pub fn published_solution(&self) -> Option<&[i64]> {
        self.published_solution.as_deref()
    }

    /// Compiles the problem into signed rows.
    ///
    /// # Errors
    /// If an option is unusable, or the dataframe would be past a limit.
    pub fn compile(&self, options: &Options) -> Result<Dataframe, Error> {
        if let (Some(imported), Some(_)) = (&self.as_frame, options.prime) {
            return imported.compile(options.prime);
        }
        match &self.content {
            Content::Sudoku(puzzle) => sudoku::compile(puzzle, options),
            Content::Formula(formula) => formula.compile(options, self.kind == Kind::Wcnf),
            Content::Graph(graph) => graph.compile(options),
            Content::System(system) => system.compile(options),
            Content::Frame(imported) => imported.compile(options.prime),
        }
    }

    /// The user's own word for a value in a search's result: `true`, `red` or `7`.
    pub fn value_name(&self, value: &Rational) -> String {
        let name = match (&self.content, value.to_i64()) {
            (Content::Formula(_), Some(bit @ (0 | 1))) => Some((bit == 0).to_string()),
            (Content::System(system), Some(number)) => system.value_name(number).cloned(),
            _ => None,
        };
        name.unwrap_or_else(|| value.to_string())
    }

    /// Appends the values of the helpers (the auxiliary variables) to a point that has only the user's own variables. A
    /// point of any other length is returned unchanged.
    pub fn with_helpers(&self, frame: &Dataframe, mut point: Vec<Rational>) -> Vec<Rational> {
        if point.len() == self.own_coefficients(frame) && point.len() < frame.names().len() {
            point.resize(frame.names().len(), Rational::ZERO);
            self.settle_helpers(&mut point);
        }
        point
    }

    /// The puzzle, if this is a Sudoku.
    pub fn puzzle(&self) -> Option<&Puzzle> {
        if let Content::Sudoku(puzzle) = &self.content { Some(puzzle) } else { None }
    }

    fn system(&self) -> Option<&System> {
        if let Content::System(system) = &self.content { Some(system) } else { None }
    }

    /// The line of a model's `maximize` or `minimize`, counted from 1.
    pub fn objective_line(&self) -> Option<usize> {
        Some(self.system()?.goal.as_ref()?.line as usize)
    }

    /// Returns the model with only its required constraints, which define the feasible points. It returns `None` if
    /// there is no objective.
    pub fn without_objective(&self) -> Option<Self> {
        self.objective_line().and_then(|_| self.required_part())
    }

    /// Returns the model without its objective and soft constraints. It returns `None` unless this is a model that
    /// states an objective or a required constraint.
    pub(crate) fn required_part(&self) -> Option<Self> {
        let system = self.system().filter(|system| system.states_requirements())?;
        Some(Self::new(self.kind, Content::System(Box::new(system.required_part()))))
    }

    /// The variables that a model declares with indices.
    pub fn arrays(&self) -> &[Array] {
        self.system().map_or(&[], |system| &system.arrays)
    }

    /// The words of a cryptarithm such as `SEND + MORE = MONEY`, with the sum last. Each word lists the indices of its
    /// letters' coefficients. The list is empty for any other problem.
    pub fn cryptarithm(&self) -> &[Vec<usize>] {
        self.system().map_or(&[], |system| &system.words)
    }

    /// How many of a dataframe's coefficients are the user's own. The rest are helpers, whose values follow from those.
    pub fn own_coefficients(&self, frame: &Dataframe) -> usize {
        match &self.content {
            Content::Sudoku(puzzle) => puzzle.cells.len(),
            Content::System(system) => system.names.len(),
            _ => frame.names().len(),
        }
    }

    /// Gives the helpers the values that follow from the point's other coefficients.
    pub fn settle_helpers(&self, point: &mut [Rational]) {
        match &self.content {
            Content::System(system) => system.settle_helpers(point),
            Content::Sudoku(puzzle) if point.len() > puzzle.cells.len() => {
                let (cells, helpers) = point.split_at_mut(puzzle.cells.len());
                // A value that is no digit counts as a blank.
                let digit =
                    |value: &Rational| value.to_i64().filter(|digit| (1..=puzzle.geometry.side as i64).contains(digit));
                let digits: Vec<i64> = cells.iter().map(|value| digit(value).unwrap_or(0)).collect();
                let settled = puzzle.point(&digits).unwrap_or_default().into_iter().skip(digits.len());
                helpers.iter_mut().zip(settled).for_each(|(helper, value)| *helper = value);
            }
            _ => {}
        }
    }

    /// Whether the row is one of those that a model's objective became, and so stands for no constraint.
    pub fn is_objective_row(&self, row: Row) -> bool {
        row.is_objective()
    }

    /// The source line and the loop iteration of each origin in a model, indexed by the numbers from [`Row::origins`].
    pub(crate) fn origins(&self) -> &[(u32, Box<str>)] {
        self.system().map_or(&[], |system| &system.origins)
    }

    /// The iteration of a model's loops that a row comes from, such as `i = 2, j = 5`.
    pub fn turn_of(&self, row: Row) -> Option<&str> {
        let (_, iteration) = row
            .origins()
            .filter_map(|origin| self.origins().get(origin))
            .find(|origin| Some(origin.0 as usize) == row.line())?;
        Some(&**iteration).filter(|iteration| !iteration.is_empty())
    }

    /// The clauses, if this is logic, CNF or WCNF.
    pub fn formula(&self) -> Option<&Formula> {
        if let Content::Formula(formula) = &self.content { Some(formula) } else { None }
    }

    /// Whether the input identifies its variables by number alone, as DIMACS does.
    pub fn is_numbered(&self) -> bool {
        match &self.content {
            Content::Graph(graph) => graph.names.is_empty(),
            _ => matches!(self.kind, Kind::Cnf | Kind::Wcnf),
        }
    }

    /// Describes the problem's kind and size in a few words: `a graph, with 3 nodes and 2 edges`.
    pub fn summary(&self) -> String {
        match &self.content {
            Content::Sudoku(puzzle) => {
                format!("a Sudoku, {}, with {}", puzzle.summary(), counted(puzzle.clue_count(), "clue"))
            }
            Content::Formula(formula) => {
                let kind = if self.kind == Kind::Logic { "logic".to_owned() } else { self.kind.name().to_uppercase() };
                let variables = counted(formula.names.len(), "variable");
                format!("{kind}, with {variables} and {}", counted(formula.clauses.len(), "clause"))
            }
            Content::Graph(graph) => {
                format!("a graph, with {} and {}", counted(graph.vertices, "node"), counted(graph.edges.len(), "edge"))
            }
            Content::System(system) => {
                let constraints = counted(system.pairs.len() + system.linear.len(), "constraint");
                format!("{} and {constraints}", counted(system.names.len(), "variable"))
            }
            Content::Frame(imported) => format!("a dataframe of {}", counted(imported.row_count(), "row")),
        }
    }

    pub(crate) fn content(&self) -> &Content {
        &self.content
    }
}

impl From<Puzzle> for Problem {
    fn from(puzzle: Puzzle) -> Self {
        let warnings = clash_warning(&puzzle).into_iter().collect();
        Self { warnings, ..Self::new(Kind::Sudoku, Content::Sudoku(puzzle)) }
    }
}

fn clash_warning(puzzle: &Puzzle) -> Option<String> {
    const MOST_NAMED: usize = 6;
    let clashes = puzzle.clashes();
    if clashes.is_empty() {
        return None;
    }
    let named = |&(a, b): &(usize, usize)| [a, b].map(|cell| puzzle.geometry.cell_name(cell)).join(" and ");
    let mut pairs: Vec<String> = clashes.iter().take(MOST_NAMED).map(named).collect();
    if clashes.len() > MOST_NAMED {
        pairs.push(format!("and {} more pairs", clashes.len() - MOST_NAMED));
    }
    Some(format!("the clues clash: {}", pairs.join(", ")))
}
