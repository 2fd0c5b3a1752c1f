//! Reads a graph in the DIMACS colouring format, which has a `p edge` header and lines such as `e 1 2`.

use super::{Line, mark_comments, misplaced_header, split};
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::graph::{Graph, GraphBuilder};
use crate::read::account::{Account, LineStatus};
use crate::read::evidence::LOOKED_AT;

pub const FORMATS: &[&str] = &["edge", "edges", "col"];

/// Whether the text has a DIMACS graph header or an `e` line.
pub fn is_in(text: &str) -> bool {
    let is_edge = |line: Line| {
        line.starts_with("e") && line.words().skip(1).take(2).filter(|word| word.parse::<i64>().is_ok()).count() == 2
    };
    super::lines(text)
        .take(LOOKED_AT)
        .any(|line| line.format().is_some_and(|format| FORMATS.contains(&format.as_str())) || is_edge(line))
}

pub fn read(text: &str, account: &mut Account) -> Result<Graph> {
    let (header, body) = split(text, FORMATS, "edge")?;
    let mut builder = GraphBuilder::default();
    let mut stated = 0;
    for line in body {
        if line.format().is_some() {
            return Err(misplaced_header(line, FORMATS));
        }
        // An `n` line gives the weight of a vertex, which has no bearing on colouring, so the line is left unread.
        if line.starts_with("n") {
            continue;
        }
        let (a, b) = edge(line)?;
        account.mark(line.number, LineStatus::Used);
        stated += 1;
        builder.add(a, b, line.number)?;
    }
    mark_comments(text, account);
    let mut warnings = Vec::new();
    let mut graph = builder.finish(&mut warnings);
    account.warn_of_all(warnings);
    let distinct = graph.edges.len();
    let Some(header) = header else {
        return if stated > 0 { Ok(graph) } else { Err(Error::new("found no edges, and no \"p edge\" header")) };
    };
    account.mark(header.line.number, LineStatus::Used);
    // The headers of published graphs count each edge either once or twice, whether or not the file lists both
    // directions.
    if ![stated, distinct, 2 * distinct].contains(&header.count) {
        account.warn(header.disagreement(header.count, distinct, "edge"));
    }
    if graph.vertices > header.variables {
        account.warn(header.disagreement(header.variables, graph.vertices, "node"));
    }
    graph.vertices = graph.vertices.max(header.variables);
    Ok(graph)
}

/// Parses an `e` line, and returns its two vertices, counted from 0.
fn edge(line: Line) -> Result<(usize, usize)> {
    let mut words = line.words();
    let first = words.next();
    if !line.starts_with("e") {
        return Err(line.expected(first, "an edge such as \"e 1 2\""));
    }
    let mut vertex = || {
        let word = words.next();
        let expected = "a vertex number from 1";
        let number = line.natural(word, limits::VARIABLES, expected)?;
        number.checked_sub(1).ok_or_else(|| line.expected(word, expected))
    };
    let a = vertex()?;
    let b = vertex()?;
    if let Some(word) = words.next() {
        return Err(line.expected(Some(word), "the end of the line"));
    }
    Ok((a, b))
}
