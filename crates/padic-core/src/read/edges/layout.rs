//! Finds the layout of an edge list: which rows are titles, whether it has a heading, and which two columns hold the
//! ends of the edges.

use super::rows::Row;
use crate::limits;

const HEADINGS: [[&str; 2]; 11] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["node1", "node2"],
    ["node_1", "node_2"],
    ["vertex1", "vertex2"],
    ["id_1", "id_2"],
    ["start", "end"],
    ["source", "destination"],
    ["origin", "destination"],
    ["src", "dest"],
];

/// At most this many rows above the edges are taken as titles.
const MOST_TITLES: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    None,
    /// The heading has one of the pairs in `HEADINGS`, such as `source,target`.
    Known,
    /// The heading is in the user's own words, and is recognised because it stands above columns of numbers.
    Own,
    /// The first row states this number of vertices, perhaps followed by the number of edges.
    Size(usize),
}

pub struct Layout<'a> {
    pub titles: &'a [Row],
    pub heading: Heading,
    /// The first row below the titles. It is the heading if there is one, and otherwise the first edge.
    pub first: &'a Row,
    pub edges: &'a [Row],
    /// The columns that hold the two ends of each edge.
    pub ends: [usize; 2],
}

impl<'a> Layout<'a> {
    pub fn of(rows: &'a [Row]) -> Option<Self> {
        let (titles, table) = rows.split_at(title_count(rows));
        let (first, below) = table.split_first()?;
        if let Some(ends) = known_ends(first) {
            return Some(Self { titles, heading: Heading::Known, first, edges: below, ends });
        }
        let heading = if let Some(vertices) = stated_size(first, below) {
            Heading::Size(vertices)
        } else if is_own_heading(first, below) {
            Heading::Own
        } else {
            Heading::None
        };
        let edges = if heading == Heading::None { table } else { below };
        let first_column = usize::from(has_index(first, below));
        let width = edges.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let mut used = (first_column..width).filter(|&column| edges.iter().any(|row| !row.cell(column).is_empty()));
        let left = used.next().unwrap_or(0);
        let right = used.next().unwrap_or(left + 1);
        Some(Self { titles, heading, first, edges, ends: [left, right] })
    }

    /// Returns the non-empty cells to the right of the second end's column, with their columns.
    pub fn extras<'r>(&self, row: &'r Row) -> impl Iterator<Item = (usize, &'r str)> + use<'r> {
        row.cells.iter().map(String::as_str).enumerate().skip(self.ends[1] + 1).filter(|(_, cell)| !cell.is_empty())
    }

    /// Whether every edge is followed by exactly one number, such as a weight.
    pub fn is_weighted(&self) -> bool {
        let has_weight = |row: &Row| {
            let extras: Vec<_> = self.extras(row).collect();
            matches!(extras[..], [(_, weight)] if is_decimal(weight))
        };
        self.edges.iter().all(has_weight)
    }
}

/// Returns the digits of a cell that holds a whole number. `2.0` counts as whole, because data-frame libraries write
/// integers in that way when their column has a missing value.
pub fn whole_number(cell: &str) -> Option<&str> {
    let cell = cell.strip_suffix("E+00").unwrap_or(cell);
    let (whole, fraction) = cell.split_once('.').unwrap_or((cell, "0"));
    let is_whole = !whole.is_empty() && whole.bytes().all(|byte| byte.is_ascii_digit());
    if is_whole && !fraction.is_empty() && fraction.bytes().all(|byte| byte == b'0') { Some(whole) } else { None }
}

pub fn is_decimal(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && cell.replace(',', ".").parse::<f64>().is_ok()
}

fn is_numbered(row: &Row) -> bool {
    row.filled().all(is_decimal)
}

/// Counts the title rows at the top. Rows of words count as titles only if a delimited table or rows of numbers follow
/// them.
fn title_count(rows: &[Row]) -> usize {
    let has_cells = |row: &Row| row.is_in_table && row.filled().count() > 1;
    let words = rows.iter().take_while(|row| !has_cells(row) && !is_numbered(row) && known_ends(row).is_none());
    let count = words.take(MOST_TITLES).count();
    let below = &rows[count..];
    let is_headed = below.first().is_some_and(|row| row.is_in_table && known_ends(row).is_some());
    let is_table = is_headed || below.iter().all(|row| row.is_in_table);
    // In a list that is separated by spaces, a row such as `a 1` is an edge and not a title.
    let are_titles = rows[..count].iter().all(|row| row.filled().count() != 2 || !row.filled().any(is_decimal));
    let is_above_numbers = are_titles && below.iter().all(is_numbered) && rows[..count].iter().skip(1).all(is_no_pair);
    if !below.is_empty() && (is_table || is_above_numbers) { count } else { 0 }
}

fn is_no_pair(row: &Row) -> bool {
    row.filled().count() != 2
}

fn known_ends(row: &Row) -> Option<[usize; 2]> {
    let place = |name: &str| row.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
    HEADINGS.iter().find_map(|[first, second]| Some([place(first)?, place(second)?]))
}

/// Whether the first row is a heading in the user's own words. It is if it has no numbers, while the rows below have
/// numbers in every column, in a column of weights, or in an index column.
fn is_own_heading(first: &Row, below: &[Row]) -> bool {
    let last = first.cells.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
    let heads_weights = first.filled().count() == 3 && below.iter().all(|row| is_decimal(row.cell(last)));
    let heads_numbers = heads_weights || has_index(first, below) || below.iter().all(is_numbered);
    !below.is_empty() && !first.filled().any(is_decimal) && heads_numbers
}

/// Whether the first column is a row index, which data-frame libraries write under an empty heading.
fn has_index(first: &Row, below: &[Row]) -> bool {
    let is_indexed = |row: &Row| whole_number(row.cell(0)).is_some() && row.filled().count() > 2;
    first.cell(0).is_empty() && !below.is_empty() && below.iter().all(is_indexed)
}

fn stated_size(first: &Row, below: &[Row]) -> Option<usize> {
    let numbers: Vec<usize> = first.filled().map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    let vertices = match numbers[..] {
        _ if below.is_empty() => return None,
        [vertices] if !first.is_in_table => vertices,
        [vertices, edges] if edges == below.len() => vertices,
        _ => return None,
    };
    let mut highest = 0;
    for end in below.iter().flat_map(|row| row.filled().take(2)) {
        highest = end.parse::<usize>().ok()?.max(highest);
    }
    let fits = (highest..=highest.saturating_add(1)).contains(&vertices) && limits::VARIABLES.check(vertices).is_ok();
    if fits { Some(vertices) } else { None }
}
