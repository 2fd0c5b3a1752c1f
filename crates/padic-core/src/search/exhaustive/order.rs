//! The order in which a scan visits blocks of points.

use std::ops::Range;

use crate::random::Random;

/// The most points in a block, so that a shuffled scan of a large domain still jumps often.
const LARGEST_BLOCK: u64 = 1 << 16;

/// The domain is cut into about this many blocks, so that a shuffle has enough of them to mix, unless they would be
/// larger than `LARGEST_BLOCK`.
const USUAL_BLOCKS: u64 = 1_024;

#[derive(Clone)]
pub struct Order {
    pub points: u64,
    /// The number of points in a block, which is a power of two. A shorter last block is never shuffled.
    block: u64,
    /// The keys of the shuffle, if there is one.
    keys: Option<[u64; 3]>,
}

impl Order {
    pub fn new(points: u64, seed: Option<u64>) -> Self {
        let keys = seed.map(Random::new).map(|mut random| [random.bits(), random.bits(), random.bits()]);
        Self { points, block: (points / USUAL_BLOCKS).next_power_of_two().min(LARGEST_BLOCK), keys }
    }

    /// Returns at most `most` consecutive points of one block, beginning at `position` in the order.
    pub fn run(&self, position: u64, most: u64) -> Range<u64> {
        let within = position % self.block;
        let start = self.shuffled(position / self.block) * self.block + within;
        start..start + most.min(self.block - within)
    }

    /// Maps a position to a block by cycle walking. Each round is a bijection on numbers of `bits` bits, and repeating
    /// it until the result is in range gives a bijection on the full blocks.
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
