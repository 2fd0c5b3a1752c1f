//! DIMACS graphs.

use std::collections::HashMap;

use super::{Line, misplaced_header, split};
use crate::compile::alldiff::Pair;
use crate::compile::graph::Graph;
use crate::error::{Error, Result};
use crate::limits;
use crate::rational::Rational;

pub const FORMATS: &[&str] = &["edge", "edges", "col"];

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Graph> {
    let (header, body) = split(text, FORMATS, "edge")?;
    let mut graph = Graph { vertices: 0, edges: Vec::new(), restated: Vec::new() };
    let (mut seen, mut stated) = (HashMap::new(), 0);
    for line in body {
        if line.format().is_some() {
            return Err(misplaced_header(line, FORMATS));
        }
        // A vertex weight has no bearing on colouring.
        if line.starts_with("n") {
            continue;
        }
        let (left, right) = edge(line)?;
        stated += 1;
        graph.vertices = graph.vertices.max(right as usize + 1);
        let place = *seen.entry((left, right)).or_insert(graph.edges.len());
        if place < graph.edges.len() {
            graph.restated.push((place, line.number as u32));
        } else {
            limits::ROWS.check(seen.len()).map_err(|error| error.placed(line.number, 1))?;
            graph.edges.push(Pair { left, right, weight: Rational::ONE, line: line.number as u32 });
        }
    }
    let Some(header) = header else {
        return if stated > 0 { Ok(graph) } else { Err(Error::new("found no edges, and no \"p edge\" header")) };
    };
    // Published graphs count each edge once or twice in the header, whichever way they list it.
    if ![stated, seen.len(), 2 * seen.len()].contains(&header.count) {
        warnings.push(header.disagreement(header.count, seen.len(), "edge"));
    }
    warnings.extend(
        (graph.vertices > header.variables).then(|| header.disagreement(header.variables, graph.vertices, "node")),
    );
    graph.vertices = graph.vertices.max(header.variables);
    Ok(graph)
}

/// The two ends, counted from 0, with the lower first.
fn edge(line: Line) -> Result<(u32, u32)> {
    let mut words = line.words();
    let first = words.next();
    if !line.starts_with("e") {
        return Err(line.expected(first, "an edge such as \"e 1 2\""));
    }
    let mut vertex = || {
        let (word, expected) = (words.next(), "a vertex number from 1");
        let number = line.natural(word, limits::VARIABLES, expected)?;
        (number as u32).checked_sub(1).ok_or_else(|| line.expected(word, expected))
    };
    let (a, b) = (vertex()?, vertex()?);
    if let Some(word) = words.next() {
        return Err(line.expected(Some(word), "the end of the line"));
    }
    if a == b {
        return Err(Error::line_that(
            line.number,
            &format!("joins vertex {} to itself, and no colouring satisfies a self-loop", a + 1),
        ));
    }
    Ok((a.min(b), a.max(b)))
}
