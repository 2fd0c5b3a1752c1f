//! Reads a graph from an edge list, which has two vertices on each line. The vertices are named, or numbered from 0 or
//! 1, and the list may be a table with a heading.
//!
//! `rows` splits the lines into cells, and `layout` finds the heading and the two columns. This file builds the graph,
//! and warns wherever it had to guess.

mod evidence;
mod layout;
mod rows;

use super::account::{Account, LineStatus};
use super::names::case_warning;
use super::{Names, numbered};
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::graph::{Graph, GraphBuilder};
use crate::text::excerpt;
pub use evidence::evidence;
use layout::{Heading, Layout, is_decimal, whole_number};
use rows::{Row, Sheet};

/// The warning about unread columns names at most this many, to keep it short.
const MOST_COLUMNS_NAMED: usize = 8;

struct Edge<'a> {
    line: usize,
    ends: [&'a str; 2],
}

pub fn read(text: &str, account: &mut Account) -> Result<Graph> {
    let sheet = Sheet::of(text);
    let rows = sheet.rows(limits::DECLARED_ROWS.most as usize + 1);
    limits::DECLARED_ROWS.check(rows.len())?;
    let layout = Layout::of(&rows).ok_or_else(|| Error::new("found no edges, and no \"p edge\" header"))?;
    let edges = edges(&layout, account)?;
    warn_of_guesses(&layout, &edges, account);
    account.mark(layout.first.number, LineStatus::Used);
    account.mark_rest(text, rows::status_of);
    warn_of_commented_rows(text, &sheet, &layout, account);
    let graph = graph(&edges, layout.heading, account)?;
    account.warn_of_all(case_warning(&graph.names));
    Ok(graph)
}

fn edges<'a>(layout: &Layout<'a>, account: &mut Account) -> Result<Vec<Edge<'a>>> {
    let may_have_extras = layout.heading == Heading::Known || layout.is_weighted();
    let headings = layout.first.cells.len();
    let mut edges = Vec::with_capacity(layout.edges.len());
    for row in layout.edges {
        account.mark(row.number, LineStatus::Used);
        // Tables that were concatenated repeat their heading, and the repeats are not edges.
        if layout.heading != Heading::None && row.cells == layout.first.cells && !is_decimal(row.cell(0)) {
            continue;
        }
        if row.has_open_quote {
            return Err(Error::line_that(row.number, "has a quote that is not closed"));
        }
        let is_unexpected =
            |&(column, _): &(usize, &str)| !may_have_extras || (layout.heading == Heading::Known && column >= headings);
        match layout.extras(row).find(is_unexpected) {
            Some((_, extra)) if may_have_extras => {
                let extra = excerpt(extra);
                account.warn_of_line(format!("line {}: \"{extra}\" has no heading, and is left out", row.number));
            }
            Some((column, extra)) => {
                return Err(Error::expected(row.number, column + 1, extra, "only two vertices on a line"));
            }
            None => {}
        }
        if layout.first.is_in_table && !row.is_in_table {
            let cells = excerpt(&row.cells.join(" "));
            account.warn_of_line(format!(
                "line {} is no row of the table, but is read as an edge: \"{cells}\"",
                row.number
            ));
        }
        edges.push(Edge { line: row.number, ends: [end(row, layout, 0)?, end(row, layout, 1)?] });
    }
    Ok(edges)
}

fn end<'a>(row: &'a Row, layout: &Layout, which: usize) -> Result<&'a str> {
    let column = layout.ends[which];
    if !row.cell(column).is_empty() {
        return Ok(row.cell(column));
    }
    let missing = match layout.heading {
        Heading::Known => excerpt(layout.first.cell(column)),
        _ => "vertex".to_owned(),
    };
    let predicate = format!("has too few vertices: no {missing} in column {}; expected both ends", column + 1);
    Err(Error::line_that(row.number, &predicate))
}

fn warn_of_guesses(layout: &Layout, edges: &[Edge], account: &mut Account) {
    let line = layout.first.number;
    warn_of_titles(layout, edges, account);
    warn_of_words_among_numbers(edges, account);
    if layout.heading == Heading::Known {
        let others = layout.first.cells.iter().enumerate();
        let others = others.filter(|(column, heading)| !layout.ends.contains(column) && !heading.is_empty());
        let names: Vec<String> =
            others.take(MOST_COLUMNS_NAMED).map(|(_, heading)| format!("\"{}\"", excerpt(heading))).collect();
        if !names.is_empty() {
            let names = names.join(", ");
            account.warn(format!("only the two ends of each edge are read; the other columns are left out: {names}"));
        }
    } else if !edges.is_empty() && layout.is_weighted() {
        account.warn("only the two ends of each edge are read; the third column is left out");
    }
    match layout.heading {
        Heading::Size(_) => account.warn(format!("line {line} is read as a heading, and not as an edge")),
        Heading::None if may_be_heading(edges) => {
            account.warn(format!("line {line} is read as an edge; if it is a heading, write \"source,target\" there"));
        }
        _ => {}
    }
}

/// Warns of lines that were skipped as titles but could be edges, written with another separator than the table's.
fn warn_of_titles(layout: &Layout, edges: &[Edge], account: &mut Account) {
    let is_vertex = |word: &str| edges.iter().any(|edge| edge.ends.contains(&word));
    let pairs = layout.titles.iter().filter(|title| title.filled().count() == 2).count();
    for title in layout.titles.iter().filter(|title| title.filled().count() <= 2) {
        if title.filled().any(is_vertex) || (pairs > 1 && layout.heading == Heading::None) {
            account.mark(title.number, LineStatus::SetAside);
            let cells = excerpt(title.cells.join(" ").trim());
            account.warn(format!("line {} is skipped as a title, but could be an edge: \"{cells}\"", title.number));
        }
    }
}

/// Warns of vertices such as `NaN` or `Total` in a list where most vertices are numbers.
fn warn_of_words_among_numbers(edges: &[Edge], account: &mut Account) {
    let ends = edges.iter().skip(1).flat_map(|edge| edge.ends.map(|end| (edge.line, end)));
    let words: Vec<(usize, &str)> = ends.filter(|(_, end)| whole_number(end).is_none()).collect();
    if 3 * words.len() <= edges.len() {
        for (line, word) in words {
            account.warn_of_line(format!(
                "line {line}: \"{}\" is read as a vertex, although others are numbers",
                excerpt(word)
            ));
        }
    }
}

/// Whether the first edge may really be a heading that is not in the list of known ones. The sign of that is that its
/// two words occur in no other edge.
fn may_be_heading(edges: &[Edge]) -> bool {
    let [first, others @ ..] = edges else { return false };
    let is_shared = others.iter().any(|other| other.ends.iter().any(|end| first.ends.contains(end)));
    others.len() > 1 && !is_shared && !first.ends.into_iter().any(is_decimal)
}

/// Warns of lines that were taken as comments but could be edges whose first vertex is a name such as `#rust` or
/// `#REF!`.
fn warn_of_commented_rows(text: &str, sheet: &Sheet, layout: &Layout, account: &mut Account) {
    let Some(separator) = sheet.separator else { return };
    for (number, line) in numbered(text).skip(layout.first.number) {
        let is_tight = line.strip_prefix(['#', '%']).is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
        if is_tight && line.split(separator).count() == layout.first.cells.len() {
            let line = excerpt(line);
            account.warn_of_line(format!(
                "line {number} is taken as a comment; put quotes around a name in it: \"{line}\""
            ));
        }
    }
}

/// Builds the graph. If every vertex is a number below the limit on variables, the unused numbers up to the largest
/// become isolated vertices. Otherwise the vertices are numbered in the order of their first use.
fn graph(edges: &[Edge], heading: Heading, account: &mut Account) -> Result<Graph> {
    let number =
        |end: &str| whole_number(end)?.parse::<usize>().ok().filter(|&number| (number as u64) < limits::VARIABLES.most);
    let numbers: Option<Vec<usize>> = edges.iter().flat_map(|edge| edge.ends).map(number).collect();
    let mut builder = GraphBuilder::default();
    let mut names = Names::default();
    if let Some(numbers) = numbers {
        let first = usize::from(!numbers.contains(&0));
        let stated = if let Heading::Size(vertices) = heading { (vertices + first).saturating_sub(1) } else { 0 };
        let last = numbers.iter().copied().max().unwrap_or(0).max(stated);
        names.list = (first..=last).map(|number| format!("v{number}")).collect();
        for (edge, ends) in edges.iter().zip(numbers.chunks(2)) {
            builder.add(ends[0] - first, ends[1] - first, edge.line)?;
        }
    } else {
        let are_ids = edges.iter().flat_map(|edge| edge.ends).all(|end| whole_number(end).is_some());
        for edge in edges {
            let mut vertex = |end: &str| {
                let name = if are_ids { whole_number(end).unwrap_or(end) } else { end };
                names.number(name).map_err(|error| error.placed(edge.line, 1))
            };
            builder.add(vertex(edge.ends[0])?, vertex(edge.ends[1])?, edge.line)?;
        }
    }
    let mut warnings = Vec::new();
    let graph = builder.finish(&mut warnings);
    account.warn_of_all(warnings);
    Ok(Graph { vertices: names.list.len(), names: names.list, ..graph })
}
