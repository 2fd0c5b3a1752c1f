//! DIMACS graphs.

use super::{Line, misplaced_header, split};
use crate::compile::graph::{Graph, GraphBuilder};
use crate::error::{Error, Result};
use crate::limits;

pub const FORMATS: &[&str] = &["edge", "edges", "col"];

/// Whether the text has the header or the edges of this format.
pub fn is_in(text: &str) -> bool {
    let is_edge = |line: Line| line.starts_with("e") && line.words().count() > 2;
    super::lines(text)
        .take(200)
        .any(|line| line.format().is_some_and(|format| FORMATS.contains(&format.as_str())) || is_edge(line))
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Graph> {
    let (header, body) = split(text, FORMATS, "edge")?;
    let (mut builder, mut stated) = (GraphBuilder::default(), 0);
    for line in body {
        if line.format().is_some() {
            return Err(misplaced_header(line, FORMATS));
        }
        // A vertex weight has no bearing on colouring.
        if line.starts_with("n") {
            continue;
        }
        let (a, b) = edge(line)?;
        stated += 1;
        builder.add(a, b, line.number)?;
    }
    let mut graph = builder.finish(warnings);
    let distinct = graph.edges.len();
    let Some(header) = header else {
        return if stated > 0 { Ok(graph) } else { Err(Error::new("found no edges, and no \"p edge\" header")) };
    };
    // Published graphs count each edge once or twice in the header, whichever way they list it.
    if ![stated, distinct, 2 * distinct].contains(&header.count) {
        warnings.push(header.disagreement(header.count, distinct, "edge"));
    }
    warnings.extend(
        (graph.vertices > header.variables).then(|| header.disagreement(header.variables, graph.vertices, "node")),
    );
    graph.vertices = graph.vertices.max(header.variables);
    Ok(graph)
}

/// The two ends, counted from 0.
fn edge(line: Line) -> Result<(usize, usize)> {
    let mut words = line.words();
    let first = words.next();
    if !line.starts_with("e") {
        return Err(line.expected(first, "an edge such as \"e 1 2\""));
    }
    let mut vertex = || {
        let (word, expected) = (words.next(), "a vertex number from 1");
        let number = line.natural(word, limits::VARIABLES, expected)?;
        number.checked_sub(1).ok_or_else(|| line.expected(word, expected))
    };
    let (a, b) = (vertex()?, vertex()?);
    if let Some(word) = words.next() {
        return Err(line.expected(Some(word), "the end of the line"));
    }
    Ok((a, b))
}
