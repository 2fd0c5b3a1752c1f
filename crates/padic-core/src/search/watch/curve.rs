//! Records a value at each step of a run of any length, in bounded memory, for plotting.
//!
//! Invariant: each bucket covers an aligned run of `2^shift` steps and holds that run's lowest and highest
//! points, so thinning never loses an extreme.

use super::snapshot::Dot;
use crate::rational::Rational;

/// When a curve has more buckets than this, neighbouring ones are merged.
const MOST_BUCKETS: usize = 256;

/// A record of values by step, in bounded memory. When it is thinned, the highest and lowest values of each stretch of
/// steps are kept.
#[derive(Clone, Debug)]
pub struct Curve<T> {
    buckets: Vec<Bucket<T>>,
    shift: u32,
    first: Option<(u64, T)>,
    last: Option<(u64, T)>,
}

#[derive(Clone, Debug)]
struct Bucket<T> {
    low: (u64, T),
    high: (u64, T),
}

impl<T> Default for Curve<T> {
    fn default() -> Self {
        Self { buckets: Vec::with_capacity(MOST_BUCKETS + 1), shift: 0, first: None, last: None }
    }
}

impl<T: Ord + Clone> Bucket<T> {
    #[inline]
    fn take_in(&mut self, point: &(u64, T)) {
        if point.1 < self.low.1 {
            self.low = point.clone();
        } else if point.1 > self.high.1 {
            self.high = point.clone();
        }
    }
}

impl<T: Ord + Clone> Curve<T> {
    /// Records the value at a step. Steps must not decrease from one call to the next.
    #[inline]
    pub fn push(&mut self, step: u64, value: T) {
        let point = (step, value);
        match self.buckets.last_mut() {
            Some(bucket) if bucket.low.0 >> self.shift == step >> self.shift => bucket.take_in(&point),
            _ => self.open(&point),
        }
        self.last = Some(point);
    }

    #[cold]
    fn open(&mut self, point: &(u64, T)) {
        self.first.get_or_insert_with(|| point.clone());
        self.buckets.push(Bucket { low: point.clone(), high: point.clone() });
        while self.buckets.len() > MOST_BUCKETS {
            self.shift += 1;
            self.buckets.dedup_by(|later, kept| {
                let same = later.low.0 >> self.shift == kept.low.0 >> self.shift;
                if same {
                    kept.take_in(&later.low);
                    kept.take_in(&later.high);
                }
                same
            });
        }
    }

    /// The points that are kept, in order, with the loss of each value.
    pub fn dots(&self, loss: impl Fn(&T) -> Rational) -> Vec<Dot> {
        let extremes =
            self.buckets.iter().flat_map(|Bucket { low, high }| if low.0 < high.0 { [low, high] } else { [high, low] });
        let mut points: Vec<&(u64, T)> = self.first.iter().chain(extremes).chain(&self.last).collect();
        points.dedup();
        points.into_iter().map(|(step, value)| Dot { step: *step, loss: loss(value) }).collect()
    }
}
