//! What a reader may find in a text to say that the text is its own.

/// How many lines into a file its kind must show.
pub const LOOKED_AT: usize = 200;

/// From the weakest to the strongest: the less likely it is to be there by chance, the later it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// The text does not read as this kind, but so many of its lines are attempts at it.
    Attempts(usize),
    /// Every line is one name, which is logic as well as anything.
    LoneNames,
    /// Lines of whole numbers, some of which end in 0.
    NumbersAndZeros,
    /// Most lines are two words.
    Pairs,
    /// Lines of about as many cells as a grid's rows have.
    RoughGrid,
    /// A row of headings above rows of numbers.
    NumericTable,
    /// Most lines are two words, and the same words come up again and again.
    Network,
    /// A table of numbers with one of the headings `target` and `weight`.
    HalfHeading,
    /// Each line is a vertex and its neighbours.
    Neighbours,
    /// Every line parses as logic, and there are operators.
    Formulas,
    /// Rows or whole lines of a Sudoku, or what only stands around one.
    Grid,
    /// A square of numbers that no Sudoku could be.
    Matrix,
    /// DIMACS lines with no header, which only one of its formats has.
    Tags,
    /// A domain, or `alldifferent`.
    Declaration,
    /// A Sudoku with its size or with rules on its cells, which may look like declarations.
    GridWithRules,
    /// A table with both `target` and `weight`.
    FrameHeading,
    /// A table headed as edges. It may have `target` and `weight` too.
    EdgeHeading,
    /// The keywords of a well-known format.
    Keywords,
    /// A DIMACS `p` line.
    Header,
}

/// The evidence of lines that are attempts at a kind, if there are any.
pub fn attempts(count: usize) -> Option<Evidence> {
    if count == 0 { None } else { Some(Evidence::Attempts(count)) }
}
