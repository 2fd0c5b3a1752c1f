//! Weighted draws without replacement.
//!
//! Invariant: `sums` is a binary tree in heap order, and each node holds the weight left beneath it.

use crate::random::Random;

#[derive(Clone)]
pub struct Urn {
    full: Vec<u32>,
    sums: Vec<u32>,
}

impl Urn {
    pub fn new(weights: Vec<u32>) -> Self {
        let leaves = weights.len().next_power_of_two();
        let mut full = vec![0; 2 * leaves];
        full[leaves..][..weights.len()].copy_from_slice(&weights);
        (1..leaves).rev().for_each(|node| full[node] = full[2 * node] + full[2 * node + 1]);
        Self { sums: full.clone(), full }
    }

    pub fn refill(&mut self) {
        self.sums.copy_from_slice(&self.full);
    }

    /// Draws an item and removes it. Returns it with the offset at which the draw fell inside its weight.
    #[inline]
    pub fn draw(&mut self, random: &mut Random) -> Option<(usize, u32)> {
        let leaves = self.sums.len() / 2;
        let total = self.sums[1];
        let mut within = (total > 0).then(|| random.below(total as usize))? as u32;
        let mut node = 1;
        while node < leaves {
            let left = self.sums[2 * node];
            let goes_right = within >= left;
            within -= left * u32::from(goes_right);
            node = 2 * node + usize::from(goes_right);
        }
        let item = node - leaves;
        let weight = self.sums[node];
        while node > 0 {
            self.sums[node] -= weight;
            node /= 2;
        }
        Some((item, within))
    }
}
