//! The sets of values that some terms of a sum can take together, as a killer cage's digits do.

use std::ops::RangeInclusive;

use super::{Mask, bits};
use crate::search::prove::cliques::Graph;

const MOST_SETS: usize = 600;
/// Past both of these, gaps among the values are likely to leave a long search with nothing to show.
const MOST_VALUES_FOR_LONG_SETS: u32 = 25;
const LONGEST_SHORT_SET: u32 = 4;

pub struct TooMany;

/// Terms of one coefficient, whose variables all differ.
pub struct Clique {
    coefficient: i64,
    pub members: Vec<usize>,
}

/// Greedily. `None` if that takes more than `most`.
pub fn split_into_cliques(form: &[(usize, i64)], graph: &Graph, most: usize) -> Option<Vec<Clique>> {
    let mut cliques: Vec<Clique> = Vec::new();
    for &(variable, coefficient) in form {
        let differs = |&member: &usize| graph.edge(member, variable).is_some();
        match cliques.iter_mut().find(|clique| clique.coefficient == coefficient && clique.members.iter().all(differs))
        {
            Some(clique) => clique.members.push(variable),
            None => cliques.push(Clique { coefficient, members: vec![variable] }),
        }
        if cliques.len() > most {
            return None;
        }
    }
    Some(cliques)
}

impl Clique {
    /// The least and the most that it can add to the sum.
    pub fn range(&self, domains: &[Mask]) -> (i64, i64) {
        form_range(self.members.iter().map(|&member| (domains[member], self.coefficient)))
    }

    /// Each set of values whose share of the sum is wanted, with that share.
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
    /// Tries every way to add `count` of `values` to a set that has this share.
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
