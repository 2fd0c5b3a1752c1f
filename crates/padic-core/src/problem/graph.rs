//! Graph colouring. A graph compiles as a constraint system in which every vertex has the same domain of colours, and
//! the two ends of each edge must differ.

use std::collections::HashMap;

use crate::constraints::options::Options;
use crate::constraints::system::{Pair, System};
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::limits;
use crate::lists::Lists;
use crate::rational::Rational;
use crate::text::grouped;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub vertices: usize,
    /// The names of the vertices. The list is empty if the vertices are simply numbered from 1.
    pub names: Vec<String>,
    pub edges: Vec<Pair>,
    /// For each repeated edge, its index in `edges` and the source line that repeats it.
    pub restated: Vec<(usize, u32)>,
}

/// Gathers edges: a repeated or reversed one counts once, and a self-loop is left out.
#[derive(Default)]
pub struct GraphBuilder {
    graph: Graph,
    places: HashMap<(usize, usize), usize>,
    loop_lines: Vec<usize>,
}

impl GraphBuilder {
    /// Adds the edge between the vertices `a` and `b`, which are counted from 0.
    pub fn add(&mut self, a: usize, b: usize, line: usize) -> Result<()> {
        let graph = &mut self.graph;
        let left = a.min(b);
        let right = a.max(b);
        graph.vertices = graph.vertices.max(right + 1);
        if a == b {
            self.loop_lines.push(line);
            return Ok(());
        }
        let place = *self.places.entry((left, right)).or_insert(graph.edges.len());
        if place < graph.edges.len() {
            graph.restated.push((place, line as u32));
        } else {
            graph.edges.push(Pair { left: left as u32, right: right as u32, weight: Rational::ONE, line: line as u32 });
        }
        limits::ROWS.check(graph.edges.len()).map_err(|error| error.placed(line, 1))
    }

    pub fn finish(self, warnings: &mut Vec<String>) -> Graph {
        if let Some((first, others)) = self.loop_lines.split_first() {
            let more =
                if others.is_empty() { String::new() } else { format!(", and so are {} more", grouped(others.len())) };
            warnings.push(format!("the self-loop on line {first} is left out{more}, as no colouring satisfies one"));
        }
        self.graph
    }
}

impl Graph {
    pub fn compile(&self, options: &Options) -> Result<Dataframe> {
        let colours = options.colours.unwrap_or_else(|| self.greedy_colours());
        if colours == 0 {
            return Err(Error::new("a graph needs at least 1 colour"));
        }
        limits::ROWS.check(
            (colours as u64).saturating_mul(self.vertices.max(1) as u64).saturating_add(self.edges.len() as u64),
        )?;
        let names = (0..self.vertices)
            .map(|vertex| self.names.get(vertex).cloned().unwrap_or_else(|| format!("v{}", vertex + 1)));
        let mut system =
            System { pairs: self.edges.clone(), restated: self.restated.clone(), ..System::on_numbers(names, colours) };
        (0..self.vertices).for_each(|_| system.domains.push(1..=colours as u32));
        system.compile(options)
    }

    /// The number of colours that a greedy colouring uses, which gives each vertex in order the first free colour.
    pub fn greedy_colours(&self) -> usize {
        let ends =
            self.edges.iter().map(|edge| (edge.left.max(edge.right) as usize, edge.left.min(edge.right) as usize));
        let mut colours: Vec<usize> = Vec::with_capacity(self.vertices);
        for earlier in Lists::grouped(self.vertices, ends).iter() {
            let mut taken = vec![false; earlier.len() + 1];
            earlier
                .iter()
                .map(|&vertex| colours[vertex])
                .filter(|&colour| colour <= earlier.len())
                .for_each(|colour| taken[colour] = true);
            colours.push(taken.iter().take_while(|&&taken| taken).count());
        }
        colours.into_iter().max().unwrap_or(0) + 1
    }
}
