//! The kinds of evidence by which a reader recognises its own format, ranked so that `detect` can compare readers.

/// The number of lines at the start of a file that most tests of its format examine.
pub const LOOKED_AT: usize = 200;

/// A feature of a text that points to one format. The variants run from the weakest to the strongest: the less likely a
/// feature is to occur by chance, the later it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// The text does not parse as this kind, but this many of its lines look as if they were meant to.
    Attempts(usize),
    /// Every line is a single name. That is valid logic, but it could be almost anything else too.
    LoneNames,
    /// The lines hold whole numbers, and some lines end in 0 as DIMACS clauses do.
    NumbersAndZeros,
    /// Most lines are two words, which could be the ends of an edge.
    Pairs,
    /// Several lines have about as many cells as a row of a Sudoku has.
    RoughGrid,
    /// A row of headings stands above rows of numbers.
    NumericTable,
    /// Most lines are two words, and the same words come up again and again.
    Network,
    /// A table of numbers has only one of the two headings that a dataframe needs, `target` and `weight`.
    TargetOrWeightHeading,
    /// The text is an adjacency list, or a list of edges on one line.
    Neighbours,
    /// Every line parses as logic, and there are operators.
    Formulas,
    /// The text has rows of a Sudoku, whole puzzles on single lines, or lines such as `rules:` that only accompany a
    /// Sudoku.
    Grid,
    /// The text is a square of numbers that looks like an adjacency matrix and could not be a Sudoku.
    Matrix,
    /// The text has no DIMACS header, but has lines that mark it as DIMACS, such as `e 1 2` or `h 1 -2 0`.
    Tags,
    /// The text has a statement of the model language, such as a domain or an `alldifferent`.
    Declaration,
    /// The text is a Sudoku with a stated size or with rules on its cells. Such rules can look like a model's
    /// statements, so this outranks `Declaration`.
    GridWithRules,
    /// A table has both of the headings `target` and `weight`.
    FrameHeading,
    /// A table has the headings of an edge list, such as `source,target`. It may have `weight` too, so this outranks
    /// `FrameHeading`.
    EdgeHeading,
    /// The text has the keywords of a well-known format.
    Keywords,
    /// The text has a DIMACS `p` line.
    Header,
}

/// Returns [`Evidence::Attempts`] for `count` lines, or `None` if the count is 0.
pub fn attempts(count: usize) -> Option<Evidence> {
    if count == 0 { None } else { Some(Evidence::Attempts(count)) }
}
