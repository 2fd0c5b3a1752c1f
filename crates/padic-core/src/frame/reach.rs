//! Computes the set of values that a linear form can take when each variable ranges over a finite domain. Small numbers
//! use a bit set, as in the dynamic programme for subset sum. Numbers of any size use a sorted list.

use crate::rational::Rational;

/// The largest magnitude of a partial sum. It keeps sums inside an `i64`, with room to subtract a target.
const LARGEST: i128 = 1 << 60;
/// The most bits in a bit set, which is 8 MB. A form with a wider range is known only by its bounds.
const WIDEST_SET: i64 = 1 << 26;

/// The values that a linear form can take: its bounds and, where that was affordable, the exact set.
pub struct Reach {
    least: i64,
    most: i64,
    /// Bit `b` is set if the form can equal `least + b`. If this is `None`, every number in the range is assumed to be
    /// possible.
    bits: Option<Vec<u64>>,
}

impl Reach {
    /// Computes the values of a form, in which each term is a coefficient and an ascending domain. It returns `None` if
    /// the sums are too large. If the exact set would cost more than the remaining budget `work`, only the bounds are
    /// kept.
    pub fn of(terms: &[(i64, &[i64])], work: &mut usize) -> Option<Self> {
        let mut least = 0i128;
        let mut most = 0i128;
        for &(coefficient, domain) in terms {
            let ends = [domain.first()?, domain.last()?].map(|&end| i128::from(coefficient) * i128::from(end));
            least += ends[0].min(ends[1]);
            most += ends[0].max(ends[1]);
            if ends.iter().chain([&least, &most]).any(|number| number.abs() > LARGEST) {
                return None;
            }
        }
        let least = least as i64;
        let most = most as i64;
        let words = (most - least).min(WIDEST_SET) as usize / 64 + 2;
        let cost = terms.iter().map(|term| term.1.len()).sum::<usize>().saturating_mul(words);
        let is_affordable = most - least < WIDEST_SET && cost <= *work;
        *work -= if is_affordable { cost } else { 0 };
        Some(Self { least, most, bits: is_affordable.then(|| attained(terms, words)) })
    }

    pub fn is_exact(&self) -> bool {
        self.bits.is_some()
    }

    fn has(&self, value: i64) -> bool {
        let place = (value - self.least) as usize;
        self.bits.as_ref().is_none_or(|bits| bits[place / 64] >> (place % 64) & 1 == 1)
    }

    /// The attained values from `low` to `high`, ascending.
    pub fn within(&self, low: i64, high: i64) -> impl Iterator<Item = i64> + '_ {
        (low.max(self.least)..=high.min(self.most)).filter(|&value| self.has(value))
    }

    pub fn furthest_from(&self, target: i64) -> u64 {
        self.least.abs_diff(target).max(self.most.abs_diff(target))
    }

    /// An attained value that is congruent to the target, and is not the target.
    pub fn multiple_away_from(&self, target: i64, modulus: i64) -> Option<i64> {
        let first = self.least + (target % modulus - self.least).rem_euclid(modulus);
        (first..=self.most).step_by(modulus as usize).find(|&value| value != target && self.has(value))
    }
}

fn attained(terms: &[(i64, &[i64])], words: usize) -> Vec<u64> {
    let mut bits = vec![0u64; words];
    bits[0] = 1;
    for &(coefficient, domain) in terms {
        let lowest = domain.iter().map(|value| coefficient * value).min().unwrap_or(0);
        let mut next = vec![0; words];
        for shift in domain.iter().map(|value| (coefficient * value - lowest) as usize) {
            for (place, &word) in bits.iter().enumerate().filter(|&(_, &word)| word != 0) {
                let moved = u128::from(word) << (shift % 64);
                next[place + shift / 64] |= moved as u64;
                next[place + shift / 64 + 1] |= (moved >> 64) as u64;
            }
        }
        bits = next;
    }
    bits
}

pub fn ascending(items: impl Iterator<Item = Rational>) -> Vec<Rational> {
    let mut items: Vec<Rational> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// The distinct values of `sum + coefficient × value`, ascending.
pub fn extended_sums(sums: &[Rational], coefficient: &Rational, values: &[Rational]) -> Vec<Rational> {
    ascending(values.iter().flat_map(|value| sums.iter().map(move |sum| sum + &(coefficient * value))))
}
