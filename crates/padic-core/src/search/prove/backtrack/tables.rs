//! Constraints on two or three variables, as tables of the values that go together.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::board::Pruner;
use super::sum::{Sum, Terms, Totals};
use super::wiring::Relation;
use super::{Conflict, Mask, Outcome, bits};
use crate::lists::pairs_of;
use crate::search::cost_model::cliques::Graph;

/// A table on three variables is scanned in full at each propagation, so it is used only with this many values or
/// fewer.
pub const MOST_VALUES_IN_A_TRIPLE: usize = 16;
/// The most variables in a band, which `Pairs::bands` describes.
const LARGEST_BAND: usize = 9;
/// A band with more sets of values than this gets no propagator, as each propagation reads them all.
const MOST_SETS_IN_A_BAND: usize = 200;

/// The binary constraints. For each pair of variables, a table lists the values of the second that support each value
/// of the first.
pub struct Pairs<'a> {
    tables: BTreeMap<(usize, usize), Vec<Mask>>,
    graph: &'a Graph,
    values: usize,
}

fn mask_where(values: usize, holds: impl Fn(i64) -> bool) -> Mask {
    (0..values).filter(|&bit| holds(bit as i64)).fold(0, |mask, bit| mask | 1 << bit)
}

impl<'a> Pairs<'a> {
    pub fn new(graph: &'a Graph, values: usize) -> Self {
        Self { tables: BTreeMap::new(), graph, values }
    }

    pub fn add(&mut self, [(a, a_factor), (b, b_factor)]: [(usize, i64); 2], totals: &Totals) {
        let values = self.values;
        let differ = self.graph.edge(a, b).is_some();
        let table = self.tables.entry((a, b)).or_insert_with(|| {
            (0..values as i64).map(|own| mask_where(values, |other| !differ || other != own)).collect()
        });
        if (a_factor, b_factor) == (1, -1) {
            // For a difference, every row of the table is the same pattern shifted. Bit `64 + d` is set if b may be `d`
            // more than a.
            let gaps = (1 - values as i64..values as i64)
                .filter(|gap| totals.allows(-gap))
                .fold(0u128, |gaps, gap| gaps | 1 << (64 + gap));
            table.iter_mut().zip(0..).for_each(|(supports, own)| *supports &= (gaps >> (64 - own)) as Mask);
        } else {
            for (supports, own) in table.iter_mut().zip(0..) {
                *supports &= mask_where(values, |other| totals.allows(a_factor * own + b_factor * other));
            }
        }
    }

    fn transposed(&self, table: &[Mask]) -> Vec<Mask> {
        let mut transposed = vec![0; self.values];
        for (own, &supports) in table.iter().enumerate() {
            bits(supports).for_each(|other| transposed[other as usize] |= 1 << own);
        }
        transposed
    }

    /// Returns each variable's relations, and all their tables concatenated.
    pub fn wired(&self) -> (Vec<(usize, Relation)>, Vec<Mask>) {
        let mut relations = Vec::new();
        let mut supports = Vec::new();
        for (&(a, b), table) in &self.tables {
            for (from, other, table) in [(a, b, table.clone()), (b, a, self.transposed(table))] {
                relations.push((from, Relation { other: other as u16, table: supports.len() as u32 }));
                supports.extend(table);
            }
        }
        (relations, supports)
    }

    /// Makes a redundant propagator for each *band*: a set of variables that all differ and have the same symmetric
    /// relation between every two, as on a renban line. Listing the sets of values that a band can take shows which
    /// values it must contain, which no single pair does.
    pub fn bands(&self, domains: &[Mask]) -> Vec<Sum> {
        let mut covered = BTreeSet::new();
        let mut sums = Vec::new();
        for (&(a, b), table) in &self.tables {
            if covered.contains(&(a, b)) || self.graph.edge(a, b).is_none() || *table != self.transposed(table) {
                continue;
            }
            let mut band = vec![a, b];
            for (&(_, next), _) in self.tables.range((a, b + 1)..(a + 1, 0)) {
                let is_alike = |&member: &usize| {
                    self.graph.edge(member, next).is_some() && self.tables.get(&(member, next)) == Some(table)
                };
                if band.len() < LARGEST_BAND && band.iter().all(is_alike) {
                    band.push(next);
                }
            }
            let mut sets = Vec::new();
            let values = band.iter().fold(0, |values, &member| values | domains[member]);
            let mut work = 50 * MOST_SETS_IN_A_BAND;
            let is_listed = extend_sets(table, 0, values, band.len(), &mut sets, &mut work);
            // A pair with many possible sets is seldom forced to contain any value, so its propagator would be wasted.
            if is_listed && (band.len() > 2 || sets.len() <= 2 * self.values) {
                sums.push(Sum::of_sets(&band, &sets, self.graph));
            }
            covered.extend(pairs_of(&band));
        }
        sums
    }

    pub fn is_empty(&self) -> bool {
        self.tables.is_empty()
    }
}

/// Lists each way to add `count` mutually compatible `values` to `set`. Returns false if there are too many or the work
/// runs out.
fn extend_sets(table: &[Mask], set: Mask, values: Mask, count: usize, sets: &mut Vec<Mask>, work: &mut usize) -> bool {
    if count == 0 {
        sets.push(set);
        return sets.len() <= MOST_SETS_IN_A_BAND;
    }
    *work = work.saturating_sub(1);
    *work > 0
        && bits(values).all(|bit| {
            let higher = values & table[bit as usize] & (!1 << bit);
            extend_sets(table, set | 1 << bit, higher, count - 1, sets, work)
        })
}

pub struct Triple {
    pub variables: [u16; 3],
    /// For each value of the first variable and of the second, the values that the third may take.
    thirds: Vec<[u16; MOST_VALUES_IN_A_TRIPLE]>,
}

impl Triple {
    /// Builds the table of the forms, which must all be on the same three variables.
    pub fn new(forms: &[(Terms, Totals)], domains: &[Mask], graph: &Graph) -> Self {
        let variables = [0, 1, 2].map(|place| forms[0].0[place].0);
        let differing: Vec<(usize, usize)> =
            (0..3).tuple_combinations().filter(|&(a, b)| graph.edge(variables[a], variables[b]).is_some()).collect();
        let mut thirds = vec![[0; MOST_VALUES_IN_A_TRIPLE]; MOST_VALUES_IN_A_TRIPLE];
        for first in bits(domains[variables[0]]) {
            for second in bits(domains[variables[1]]) {
                for third in bits(domains[variables[2]]) {
                    let values = [first, second, third];
                    let total =
                        |form: &Terms| form.iter().zip(values).map(|(term, value)| term.1 * i64::from(value)).sum();
                    if differing.iter().all(|&(a, b)| values[a] != values[b])
                        && forms.iter().all(|(form, totals)| totals.allows(total(form)))
                    {
                        thirds[first as usize][second as usize] |= 1 << third;
                    }
                }
            }
        }
        Self { variables: variables.map(|variable| variable as u16), thirds }
    }

    pub fn propagate(&self, pruner: &mut Pruner) -> Outcome {
        let domains = self.variables.map(|variable| pruner.domain(variable));
        let mut kept: [Mask; 3] = [0; 3];
        for first in bits(domains[0]) {
            for second in bits(domains[1]) {
                let thirds = Mask::from(self.thirds[first as usize][second as usize]) & domains[2];
                let is_possible = Mask::from(thirds != 0);
                kept[0] |= is_possible << first;
                kept[1] |= is_possible << second;
                kept[2] |= thirds;
            }
        }
        pruner.board.work += 30 + 2 * u64::from(domains[0].count_ones() * domains[1].count_ones());
        if kept[2] == 0 {
            return Err(Conflict);
        }
        self.variables.iter().zip(kept).try_for_each(|(&variable, kept)| pruner.keep(variable, kept))
    }
}
