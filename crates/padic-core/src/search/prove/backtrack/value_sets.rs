//! Lists the sets of values that all-different terms of a sum can take together, like the combinations of a killer
//! cage.

use std::ops::RangeInclusive;

use super::planes::members;
use super::{Mask, bits};
use crate::search::cost_model::cliques::Graph;

/// A clique with more sets of values than this is propagated by its bounds instead.
const MOST_SETS: usize = 600;
/// Listing is abandoned if more than this many values are left and more than `LONGEST_SHORT_SET` are still to be
/// chosen. Gaps among the values would then be likely to make the search long and fruitless.
const MOST_VALUES_FOR_LONG_SETS: u32 = 25;
const LONGEST_SHORT_SET: u32 = 4;

pub struct TooMany;

/// Terms that have the same coefficient and whose variables must all differ.
pub struct Clique {
    pub coefficient: i64,
    pub members: Vec<usize>,
}

/// Partitions the terms into cliques greedily, largest first, because large cliques bound a sum best.
pub fn split_into_cliques(form: &[(usize, i64)], graph: &Graph) -> Vec<Clique> {
    /// The terms are kept in 128-bit sets and compared in pairs, so a longer form is not partitioned.
    const MOST_TERMS_COMPARED: usize = 100;
    if form.len() > MOST_TERMS_COMPARED {
        return form.iter().map(|&(variable, coefficient)| Clique { coefficient, members: vec![variable] }).collect();
    }
    let is_linked = |a: (usize, i64), b: (usize, i64)| a.1 == b.1 && graph.edge(a.0, b.0).is_some();
    let links: Vec<u128> =
        form.iter().map(|&a| form.iter().rev().fold(0, |links, &b| links << 1 | u128::from(is_linked(a, b)))).collect();
    let mut left: u128 = (1 << form.len()) - 1;
    let mut cliques = Vec::new();
    while left != 0 {
        let grown = |first: usize| {
            let mut clique: u128 = 1 << first;
            let mut candidates = left & links[first];
            while let Some(next) = members(candidates).max_by_key(|&next| (candidates & links[next]).count_ones()) {
                clique |= 1 << next;
                candidates &= links[next];
            }
            clique
        };
        let largest = members(left).map(grown).min_by_key(|clique| clique.count_zeros()).unwrap_or(left);
        left &= !largest;
        let coefficient = form[largest.trailing_zeros() as usize].1;
        cliques.push(Clique { coefficient, members: members(largest).map(|place| form[place].0).collect() });
    }
    cliques
}

/// The lowest or the highest assignment of variables that must all differ.
#[derive(Clone, Copy)]
pub struct End {
    pub total: i64,
    /// The highest value used in the lowest assignment, or the lowest value used in the highest.
    pub furthest: i64,
}

/// Bounds the total of all-different variables from below and from above. Each variable takes the first unused value
/// from its own bound inwards, and holes in its domain are ignored.
pub fn distinct_ends(domains: impl Iterator<Item = Mask>) -> [End; 2] {
    let mut taken: [u128; 2] = [0; 2];
    let mut totals = [0; 2];
    for domain in domains {
        for (side, end) in [domain.trailing_zeros(), domain.leading_zeros()].into_iter().enumerate() {
            let first_free = end + (taken[side] >> end).trailing_ones();
            taken[side] |= 1 << first_free.min(127);
            totals[side] += if side == 0 { i64::from(first_free) } else { 63 - i64::from(first_free) };
        }
    }
    let [low, high] = taken.map(|taken| 127 - i64::from(taken.leading_zeros()));
    [End { total: totals[0], furthest: low }, End { total: totals[1], furthest: 63 - high }]
}

impl Clique {
    /// The least and the most that the clique can add to the sum.
    pub fn range(&self, domains: &[Mask]) -> (i64, i64) {
        let ends =
            distinct_ends(self.members.iter().map(|&member| domains[member])).map(|end| self.coefficient * end.total);
        (ends[0].min(ends[1]), ends[0].max(ends[1]))
    }

    /// Lists each set of values whose contribution to the sum lies in `wanted`, with that contribution.
    pub fn sets(&self, domains: &[Mask], wanted: RangeInclusive<i64>) -> Result<Vec<(Mask, i64)>, TooMany> {
        let values = self.members.iter().fold(0, |values, &member| values | domains[member]);
        let mut search = SetSearch { coefficient: self.coefficient, wanted, sets: Vec::new() };
        search.extend(0, 0, values, self.members.len() as u32)?;
        Ok(search.sets)
    }
}

struct SetSearch {
    coefficient: i64,
    wanted: RangeInclusive<i64>,
    sets: Vec<(Mask, i64)>,
}

impl SetSearch {
    /// Tries every way to add `count` of `values` to `set`, which contributes `share` to the sum so far.
    fn extend(&mut self, set: Mask, share: i64, values: Mask, count: u32) -> Result<(), TooMany> {
        let Some(spare) = values.count_ones().checked_sub(count) else { return Ok(()) };
        let share_after_skipping = |skipped: u32| {
            let sum: u32 = bits(values).skip(skipped as usize).take(count as usize).sum();
            share + self.coefficient * i64::from(sum)
        };
        let with_lowest = share_after_skipping(0);
        let with_highest = share_after_skipping(spare);
        if with_lowest.max(with_highest) < *self.wanted.start() || with_lowest.min(with_highest) > *self.wanted.end() {
            return Ok(());
        }
        if count == 0 {
            self.sets.push((set, share));
            return if self.sets.len() > MOST_SETS { Err(TooMany) } else { Ok(()) };
        }
        if values.count_ones() > MOST_VALUES_FOR_LONG_SETS && count > LONGEST_SHORT_SET {
            return Err(TooMany);
        }
        let mut higher = values;
        for bit in bits(values) {
            higher &= !(1 << bit);
            self.extend(set | 1 << bit, share + self.coefficient * i64::from(bit), higher, count - 1)?;
        }
        Ok(())
    }
}

pub fn form_range(terms: impl Iterator<Item = (Mask, i64)>) -> (i64, i64) {
    terms
        .map(|(domain, coefficient)| term_range(domain, coefficient))
        .fold((0, 0), |sum, term| (sum.0 + term.0, sum.1 + term.1))
}

/// The least and the greatest that a term can be.
pub fn term_range(domain: Mask, coefficient: i64) -> (i64, i64) {
    let low = coefficient * i64::from(domain.trailing_zeros());
    let high = coefficient * i64::from(domain.checked_ilog2().unwrap_or(0));
    (low.min(high), low.max(high))
}
