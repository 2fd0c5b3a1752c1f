//! The order in which a scan visits blocks of points.

use std::ops::Range;

use crate::random::Random;

const LARGEST_BLOCK: u64 = 1 << 16;

#[derive(Clone)]
pub struct Order {
    pub points: u64,
    /// A power of two. A last, short block keeps its place.
    block: u64,
    /// The keys of the shuffle, if there is one.
    keys: Option<[u64; 3]>,
}

impl Order {
    pub fn new(points: u64, seed: Option<u64>) -> Self {
        let keys = seed.map(Random::new).map(|mut random| [random.bits(), random.bits(), random.bits()]);
        Self { points, block: (points / 1024).next_power_of_two().min(LARGEST_BLOCK), keys }
    }

    /// At most `most` consecutive points of one block, from `position` in the order.
    pub fn run(&self, position: u64, most: u64) -> Range<u64> {
        let within = position % self.block;
        let start = self.shuffled(position / self.block) * self.block + within;
        start..start + most.min(self.block - within)
    }

    /// Each round is a bijection on numbers of `bits` bits, and repeating it until the result is in
    /// range makes it a bijection on the whole blocks.
    fn shuffled(&self, mut block: u64) -> u64 {
        let blocks = self.points / self.block;
        let Some(keys) = self.keys else { return block };
        if block >= blocks {
            return block;
        }
        let bits = blocks.next_power_of_two().trailing_zeros();
        loop {
            for key in keys {
                block = block.wrapping_mul(key | 1).wrapping_add(key >> 32) & ((1 << bits) - 1);
                block ^= block >> (bits / 2 + 1);
            }
            if block < blocks {
                return block;
            }
        }
    }
}
