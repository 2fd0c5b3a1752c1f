//! Writes a graph as DIMACS if its vertices are numbered from 1, and otherwise as a CSV table of edges.
//!
//! A table of edges cannot list an isolated vertex, so such a vertex is written as a self-loop. The reader keeps the
//! vertex and drops the loop.

use crate::problem::graph::Graph;

pub fn text(graph: &Graph) -> String {
    let is_numbered_from =
        |first: usize| graph.names.iter().zip(first..).all(|(name, number)| *name == format!("v{number}"));
    if is_numbered_from(1) {
        as_dimacs(graph)
    } else if is_numbered_from(0) {
        numbered_from_zero(graph)
    } else {
        named(graph)
    }
}

fn as_dimacs(graph: &Graph) -> String {
    let mut text = format!("p edge {} {}\n", graph.vertices, graph.edges.len());
    for edge in &graph.edges {
        text += &format!("e {} {}\n", edge.left + 1, edge.right + 1);
    }
    text
}

fn numbered_from_zero(graph: &Graph) -> String {
    let mut text = "source,target\n".to_owned();
    for edge in &graph.edges {
        text += &format!("{},{}\n", edge.left, edge.right);
    }
    for vertex in [0, graph.vertices as u32 - 1] {
        if !graph.edges.iter().any(|edge| edge.left == vertex || edge.right == vertex) {
            text += &format!("{vertex},{vertex}\n");
        }
    }
    text
}

/// Writes a graph with named vertices. The reader numbers vertices by first use, so self-loops introduce any vertex
/// that would otherwise appear out of order.
fn named(graph: &Graph) -> String {
    let line = |a: usize, b: usize| format!("{},{}\n", cell(&graph.names[a]), cell(&graph.names[b]));
    let mut text = "source,target\n".to_owned();
    let mut seen = 0;
    for edge in &graph.edges {
        let left = edge.left as usize;
        let right = edge.right as usize;
        let first_named_here = if left + 1 == right { left } else { right };
        text.extend((seen..first_named_here).map(|vertex| line(vertex, vertex)));
        text += &line(left, right);
        seen = seen.max(right + 1);
    }
    text.extend((seen..graph.vertices).map(|vertex| line(vertex, vertex)));
    text
}

fn cell(name: &str) -> String {
    if name.chars().all(|c| c.is_alphanumeric() || " _-.".contains(c)) {
        name.to_owned()
    } else {
        format!("\"{}\"", name.replace('"', "\"\""))
    }
}
