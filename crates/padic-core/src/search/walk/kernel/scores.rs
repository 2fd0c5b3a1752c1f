//! A table of what each value of each variable would cost, shared by the kernels that keep one.
//!
//! Invariant: the value that a variable holds has `HELD` added, and any that it may not take has `FORBIDDEN`, so
//! the least score of a row is its best move.

use wide::i32x4;

use crate::lists::Lists;

/// Added to the score of the value that a variable holds. It exceeds any total of weights on a variable.
pub const HELD: i32 = 1 << 29;
const FORBIDDEN: i32 = 2 * HELD;
const LANES: usize = 4;

#[derive(Clone)]
pub struct Scores {
    /// The number of cells for each variable, which is the number of values rounded up to whole SIMD registers.
    pub stride: usize,
    pub cells: Vec<i32>,
    empty: Vec<i32>,
}

impl Scores {
    pub fn new(values: usize, domains: &Lists<u32>) -> Self {
        let stride = values.next_multiple_of(LANES);
        let mut empty = vec![FORBIDDEN; domains.len() * stride];
        for (variable, domain) in domains.iter().enumerate() {
            for &value in domain {
                empty[variable * stride + value as usize] = 0;
            }
        }
        Self { stride, cells: Vec::new(), empty }
    }

    pub fn clear(&mut self) {
        self.cells.clone_from(&self.empty);
    }

    #[inline]
    pub fn add(&mut self, variable: usize, value: usize, extra: i32) {
        self.cells[variable * self.stride + value] += extra;
    }

    /// Returns the variable's scores, and the score of its current value without `HELD`.
    #[inline]
    fn row(&self, variable: usize, held: u32) -> (&[i32], i32) {
        let scores = &self.cells[variable * self.stride..][..self.stride];
        (scores, scores[held as usize] - HELD)
    }

    #[inline]
    pub fn least_change(&self, variable: usize, held: u32) -> i32 {
        let (scores, now) = self.row(variable, held);
        let least =
            scores.as_chunks::<LANES>().0.iter().fold(i32x4::MAX, |least, &four| least.min(i32x4::from_array(four)));
        least.reduce_min() - now
    }

    #[inline]
    pub fn moves(&self, variable: usize, held: u32, most: i32, visit: impl FnMut(u32, i32)) {
        let (scores, now) = self.row(variable, held);
        crate::search::walk::kernel::visit_scores(scores.len(), |value| scores[value], now, most, HELD, visit);
    }
}
