//! Two seeded random number generators. Each gives the same numbers natively and in WebAssembly.

use rand_mt::Mt;

/// A generator that gives exactly the numbers of CPython's `random.Random`. Reproducing the paper's runs depends on
/// that.
#[derive(Clone)]
pub struct PythonRandom(Mt);

impl PythonRandom {
    /// Seeds the generator as Python's `random.Random(seed)` does.
    pub fn new(seed: u64) -> Self {
        let words = [seed as u32, (seed >> 32) as u32];
        let used = if words[1] == 0 { 1 } else { 2 };
        Self(Mt::new_with_key(words[..used].iter().copied()))
    }

    /// Draws a number as Python's `randrange(bound)` does. The bound must be from 1 to 2³² − 1.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u32;
        loop {
            let drawn = self.0.next_u32() >> bound.leading_zeros();
            if drawn < bound {
                return drawn as usize;
            }
        }
    }

    /// Shuffles the items as Python's `shuffle(items)` does.
    #[inline]
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in (1..items.len()).rev() {
            items.swap(index, self.below(index + 1));
        }
    }

    /// Returns `0..9` in the order that [`Self::shuffle`] would give, but faster. A rejected draw swaps an item with
    /// itself, so the loop has no branch to mispredict.
    #[inline]
    pub fn shuffled_nine(&mut self) -> [u8; 9] {
        let mut order = [0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 0, 0, 0, 0, 0];
        let mut last = 8u32;
        while last > 0 {
            let drawn = self.0.next_u32() >> (last + 1).leading_zeros();
            order.swap(last as usize & 15, drawn.min(last) as usize & 15);
            last -= u32::from(drawn <= last);
        }
        std::array::from_fn(|place| order[place])
    }

    /// Draws `K` items without replacement. It overwrites entries of the pool, which cannot be used again.
    pub fn sample<T: Copy, const K: usize>(&mut self, pool: &mut [T]) -> [T; K] {
        std::array::from_fn(|taken| {
            let left = pool.len() - taken;
            let index = self.below(left);
            let item = pool[index];
            pool[index] = pool[left - 1];
            item
        })
    }

    /// Draws a number in `[0, 1)` as Python's `random()` does.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        let high = self.0.next_u32() >> 5;
        let low = self.0.next_u32() >> 6;
        (f64::from(high) * f64::from(1 << 26) + f64::from(low)) / (1u64 << 53) as f64
    }
}

/// The SplitMix64 generator, which is used wherever the numbers need not match the paper's.
#[derive(Clone)]
pub struct Random(u64);

impl Random {
    /// Creates a generator. The same seed gives the same numbers.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// Draws a number below `bound`, which must be at most 2³².
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.bits() >> 32) * bound as u64) >> 32) as usize
    }

    /// Draws a number in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Picks one of the items at random. It panics if there is none.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// Puts the items in a uniformly random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in (1..items.len()).rev() {
            items.swap(index, self.below(index + 1));
        }
    }
}
