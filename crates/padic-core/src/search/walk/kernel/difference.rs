//! The kernel for rows that say two variables differ, on problems of any size. Each such row is an edge between two
//! variables.
//!
//! Invariant: for each value that a variable may take, `scores` holds the working weight of its edges to
//! the neighbours that hold that value now.

use std::sync::Arc;

use super::scores::{HELD, Scores};
use super::{Kernel, Tally};
use crate::lists::Lists;
use crate::search::cost_model::CostModel;

#[derive(Clone)]
pub struct DifferenceKernel {
    scores: Scores,
    ends: Vec<[u32; 2]>,
    neighbours: Lists<Neighbour>,
    state: Vec<u32>,
    weights: Vec<i32>,
    tally: Tally,
}

#[derive(Clone, Copy, Default)]
struct Neighbour {
    variable: u32,
    edge: u32,
}

impl DifferenceKernel {
    /// Adds `sign` times the weight of each of the variable's edges to that neighbour's score for `value`. Calls
    /// `clash` for each edge whose neighbour holds `value`.
    #[inline]
    fn spread(&mut self, variable: usize, value: u32, sign: i32, clash: impl Fn(&mut Tally, usize)) {
        let scores = &mut self.scores.cells[value as usize..];
        let stride = self.scores.stride;
        scores[variable * stride] += sign * HELD;
        for &Neighbour { variable: other, edge } in &self.neighbours[variable] {
            scores[other as usize * stride] += sign * self.weights[edge as usize];
            if self.state[other as usize] == value {
                clash(&mut self.tally, edge as usize);
            }
        }
    }
}

impl Kernel for DifferenceKernel {
    fn new(model: &Arc<CostModel>, domains: Lists<u32>) -> Self {
        let pairs = model.constraints.iter().filter_map(|constraint| constraint.unequal_pair());
        let ends: Vec<[u32; 2]> = pairs.map(|(a, b)| [a as u32, b as u32]).collect();
        let arcs = (0..).zip(&ends).flat_map(|(edge, &[a, b])| {
            [(a, b), (b, a)].map(|(from, to)| (from as usize, Neighbour { variable: to, edge }))
        });
        let neighbours = Lists::grouped(domains.len(), arcs);
        let tally = Tally::new(model);
        Self {
            scores: Scores::new(model.alphabet.len(), &domains),
            ends,
            neighbours,
            state: Vec::new(),
            weights: Vec::new(),
            tally,
        }
    }

    fn load(&mut self, state: &[u32], weights: &[i32]) {
        self.state = state.to_vec();
        self.weights = weights.to_vec();
        self.scores.clear();
        for (variable, &value) in state.iter().enumerate() {
            self.spread(variable, value, 1, |_, _| {});
        }
        self.tally.clear();
        for (edge, &[a, b]) in self.ends.iter().enumerate() {
            if state[a as usize] == state[b as usize] {
                self.tally.insert(edge);
            }
        }
    }

    fn state(&self) -> &[u32] {
        &self.state
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    #[inline]
    fn weight(&self, constraint: usize) -> i32 {
        self.weights[constraint]
    }

    #[inline]
    fn add_weight(&mut self, constraint: usize, extra: i32) {
        self.weights[constraint] += extra;
        let [a, b] = self.ends[constraint].map(|end| end as usize);
        self.scores.add(a, self.state[b] as usize, extra);
        self.scores.add(b, self.state[a] as usize, extra);
    }

    #[inline]
    fn set(&mut self, variable: usize, value: u32) {
        self.spread(variable, self.state[variable], -1, Tally::remove);
        self.spread(variable, value, 1, Tally::insert);
        self.state[variable] = value;
    }

    #[inline]
    fn variables(&self, constraint: usize) -> impl Iterator<Item = usize> {
        self.ends[constraint].into_iter().map(|end| end as usize)
    }

    #[inline]
    fn least_change(&self, variable: usize) -> i32 {
        self.scores.least_change(variable, self.state[variable])
    }

    #[inline]
    fn moves(&self, variable: usize, most: i32, visit: impl FnMut(u32, i32)) {
        self.scores.moves(variable, self.state[variable], most, visit);
    }
}
