//! Graph colouring: the all-different system in which every vertex has the same list.

use super::Options;
use super::alldiff::{Pair, System};
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::limits;
use crate::lists::Lists;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    pub vertices: usize,
    pub edges: Vec<Pair>,
    /// Places in `edges`, with further lines that state those edges too.
    pub restated: Vec<(usize, u32)>,
}

impl Graph {
    pub fn compile(&self, options: &Options) -> Result<Dataframe> {
        let colours = options.colours.unwrap_or_else(|| self.greedy_colours());
        if colours == 0 {
            return Err(Error::new("a graph needs at least 1 colour"));
        }
        limits::ROWS.check(colours.saturating_mul(self.vertices.max(1)).saturating_add(self.edges.len()))?;
        let mut system = System {
            names: (1..=self.vertices).map(|vertex| format!("v{vertex}")).collect(),
            values: (1..=colours).map(|colour| colour.to_string()).collect(),
            pairs: self.edges.clone(),
            restated: self.restated.clone(),
            ..System::default()
        };
        (0..self.vertices).for_each(|_| system.domains.push(1..=colours as u32));
        system.compile(options)
    }

    /// The colours taken by giving each vertex, in order, the first one free.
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
