//! The kernel for not-equal constraints on problems no larger than a Sudoku, with a SIMD lane for each variable. Each
//! constraint is an edge between two variables.
//!
//! Invariant: `scores[value]` holds, for each variable, the working weight of its edges to the neighbours
//! that hold that value, plus `HELD` if it holds the value itself or `FORBIDDEN` if it may not. `violated`
//! holds the weight of each variable's violated edges. A move adds one row of `weights` to two rows of
//! `scores`, and the best move is a minimum over all of them, with no branch in either.

use std::sync::Arc;

use wide::i16x8;

use super::{Kernel, Tally};
use crate::lists::Lists;
use crate::random::Random;
use crate::search::cost_model::CostModel;

/// A Sudoku's 81 cells, rounded up to a whole number of 8-lane registers.
const VARIABLES: usize = 88;
const MOST_VALUES: usize = 16;
/// Added to the score of the value that a variable holds. It exceeds any total of weights on a variable.
const HELD: i16 = 1 << 13;
const FORBIDDEN: i16 = 2 * HELD;

#[derive(Clone, Copy)]
#[repr(align(16))]
struct Lanes([i16; VARIABLES]);

impl Lanes {
    #[inline]
    fn registers(&self) -> [i16x8; VARIABLES / 8] {
        std::array::from_fn(|group| i16x8::from_array(self.0.as_chunks().0[group]))
    }

    #[inline]
    fn combine(&mut self, other: &Self, operation: impl Fn(i16x8, i16x8) -> i16x8) {
        for (own, other) in self.0.as_chunks_mut().0.iter_mut().zip(other.registers()) {
            *own = operation(i16x8::from_array(*own), other).to_array();
        }
    }
}

#[derive(Clone)]
pub struct DenseKernel {
    empty_scores: Vec<Lanes>,
    scores: Vec<Lanes>,
    violated: Lanes,
    weights: Vec<Lanes>,
    ends: Vec<[u8; 2]>,
    edge_between: Vec<[u16; VARIABLES]>,
    /// Each variable's neighbours, as a bit set. `holders` has, for each value, the variables that hold it.
    neighbours: Vec<u128>,
    holders: [u128; MOST_VALUES],
    state: Vec<u32>,
    tally: Tally,
}

impl DenseKernel {
    /// Whether this kernel can take the cost model, which must be small and unweighted, with at most one row for each
    /// pair of variables.
    pub fn fits(model: &CostModel) -> bool {
        let mut seen = [0u128; VARIABLES];
        let mut is_new = |(a, b): (usize, usize)| {
            let pairs = &mut seen[a.min(b)];
            let bit = 1 << a.max(b);
            std::mem::replace(pairs, *pairs | bit) & bit == 0
        };
        model.domains.len() <= VARIABLES
            && model.alphabet.len() <= MOST_VALUES
            && model
                .constraints
                .iter()
                .all(|constraint| constraint.cost == 1 && constraint.unequal_pair().is_some_and(&mut is_new))
    }

    /// Records that the variable takes `value`, if `sign` is 1, or gives it up, if `sign` is −1. The edges to the other
    /// holders of that value become violated or satisfied.
    #[inline]
    fn count_clashes(&mut self, variable: usize, value: usize, sign: i16, tally: impl Fn(&mut Tally, usize)) {
        let mut clashing = self.neighbours[variable] & self.holders[value];
        while clashing != 0 {
            let other = clashing.trailing_zeros() as usize;
            let weight = sign * self.weights[variable].0[other];
            self.violated.0[other] += weight;
            self.violated.0[variable] += weight;
            tally(&mut self.tally, self.edge_between[variable][other].into());
            clashing &= clashing - 1;
        }
        self.holders[value] ^= 1 << variable;
        self.scores[value].0[variable] += sign * HELD;
    }

    #[inline]
    fn take(&mut self, variable: usize, value: usize) {
        self.count_clashes(variable, value, 1, Tally::insert);
        self.scores[value].combine(&self.weights[variable], |score, weight| score + weight);
    }
}

impl Kernel for DenseKernel {
    const MOST_WEIGHT: i32 = HELD as i32;

    fn new(model: &Arc<CostModel>, domains: Lists<u32>) -> Self {
        let mut empty_scores = vec![Lanes([FORBIDDEN; VARIABLES]); model.alphabet.len()];
        for (variable, domain) in domains.iter().enumerate() {
            for &value in domain {
                empty_scores[value as usize].0[variable] = 0;
            }
        }
        let pairs = model.constraints.iter().filter_map(|constraint| constraint.unequal_pair());
        let mut edge_between = vec![[0; VARIABLES]; domains.len()];
        let mut neighbours = vec![0; domains.len()];
        for (edge, (a, b)) in (0..).zip(pairs.clone()) {
            (edge_between[a][b], edge_between[b][a]) = (edge, edge);
            neighbours[a] |= 1 << b;
            neighbours[b] |= 1 << a;
        }
        Self {
            scores: empty_scores.clone(),
            empty_scores,
            violated: Lanes([0; VARIABLES]),
            weights: vec![Lanes([0; VARIABLES]); domains.len()],
            ends: pairs.map(|(a, b)| [a as u8, b as u8]).collect(),
            edge_between,
            neighbours,
            holders: [0; MOST_VALUES],
            state: Vec::new(),
            tally: Tally::new(model),
        }
    }

    fn load(&mut self, state: &[u32], weights: &[i32]) {
        for (ends, &weight) in self.ends.iter().zip(weights) {
            let [a, b] = ends.map(usize::from);
            (self.weights[a].0[b], self.weights[b].0[a]) = (weight as i16, weight as i16);
        }
        self.scores.clone_from(&self.empty_scores);
        self.state = state.to_vec();
        self.violated = Lanes([0; VARIABLES]);
        self.holders = [0; MOST_VALUES];
        self.tally.clear();
        state.iter().enumerate().for_each(|(variable, &value)| self.take(variable, value as usize));
    }

    fn state(&self) -> &[u32] {
        &self.state
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    #[inline]
    fn weight(&self, constraint: usize) -> i32 {
        let [a, b] = self.ends[constraint].map(usize::from);
        self.weights[a].0[b].into()
    }

    #[inline]
    fn add_weight(&mut self, constraint: usize, extra: i32) {
        let [a, b] = self.ends[constraint].map(usize::from);
        let extra = extra as i16;
        let values = [self.state[a] as usize, self.state[b] as usize];
        for (own, other, others_value) in [(a, b, values[1]), (b, a, values[0])] {
            self.weights[other].0[own] += extra;
            self.scores[others_value].0[own] += extra;
            self.violated.0[own] += extra * i16::from(values[0] == values[1]);
        }
    }

    /// Most edges have a weight above 1, so a sweep of all the lanes is quicker than following the list.
    fn lighten(&mut self, heavy: &mut Vec<u32>) {
        heavy.clear();
        for (weights, &value) in self.weights.iter_mut().zip(&self.state) {
            // A true SIMD comparison is −1, so adding it takes 1 from the score for each weight above 1.
            self.scores[value as usize].combine(weights, |score, weight| score + weight.simd_gt(i16x8::ONE));
            weights.0.iter_mut().for_each(|weight| *weight -= i16::from(*weight > 1));
        }
        for (variable, &value) in self.state.iter().enumerate() {
            self.violated.0[variable] = self.scores[value as usize].0[variable] - HELD;
        }
    }

    #[inline]
    fn set(&mut self, variable: usize, value: u32) {
        let old = std::mem::replace(&mut self.state[variable], value) as usize;
        self.count_clashes(variable, old, -1, Tally::remove);
        self.scores[old].combine(&self.weights[variable], |score, weight| score - weight);
        self.take(variable, value as usize);
    }

    fn variables(&self, constraint: usize) -> impl Iterator<Item = usize> {
        self.ends[constraint].into_iter().map(usize::from)
    }

    #[inline]
    fn moves(&self, variable: usize, most: i32, visit: impl FnMut(u32, i32)) {
        let score = |value: usize| i32::from(self.scores[value].0[variable]);
        crate::search::walk::kernel::visit_scores(
            self.scores.len(),
            score,
            self.violated.0[variable].into(),
            most,
            HELD.into(),
            visit,
        );
    }

    #[inline]
    fn best_variable(&self, random: &mut Random) -> (i32, usize) {
        let mut changes = [i16x8::MAX; VARIABLES / 8];
        for scores in &self.scores {
            changes.iter_mut().zip(scores.registers()).for_each(|(least, scores)| *least = least.min(scores));
        }
        // A true SIMD comparison is −1, so a variable with no violated edge gets a positive change and is never chosen.
        changes
            .iter_mut()
            .zip(self.violated.registers())
            .for_each(|(change, now)| *change -= now + now.simd_eq(i16x8::ZERO));
        let least = changes.into_iter().fold(i16x8::MAX, i16x8::min).reduce_min();
        if least > 0 {
            return (least.into(), 0);
        }
        // The two 64-bit halves are filled separately, because shifting a 128-bit integer takes several instructions.
        let ties = |changes: &[i16x8]| {
            let masks = changes.iter().map(|change| u64::from(change.simd_eq(i16x8::splat(least)).to_bitmask()));
            u128::from(masks.rev().fold(0, |ties, mask| ties << 8 | mask))
        };
        let mut tied = ties(&changes[..8]) | ties(&changes[8..]) << 64;
        if tied & (tied - 1) != 0 {
            (0..random.below(tied.count_ones() as usize)).for_each(|_| tied &= tied - 1);
        }
        (least.into(), tied.trailing_zeros() as usize)
    }
}
