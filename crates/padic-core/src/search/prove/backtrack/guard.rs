//! Recognises conditional constraints that were compiled to one linear form with a big-M coefficient.
//!
//! In `f + M·g`, where M exceeds the spread of f, each total determines one value of f and one of g. So each forbidden
//! total says "if g has this value, f does not have that one", which propagates far better than the one wide sum.

use std::collections::BTreeMap;

use super::board::Pruner;
use super::sum::{Sum, Terms, Totals};
use super::value_sets::form_range;
use super::{Mask, Outcome};
use crate::search::cost_model::cliques::Graph;

/// A form that would split into more implications than this is kept as one sum.
const MOST_CASES: usize = 8;

/// Every value of the condition g is listed, so its range may be no wider than this.
const WIDEST_CONDITION: i64 = 1_000;

/// The implication "if `fires` holds, so must `body`". `rests` is the negation of `fires`.
pub struct Guard {
    fires: Sum,
    rests: Sum,
    body: Sum,
}

impl Guard {
    /// Splits the form into implications, or returns `None` unless it has the shape `f + M·g` with few cases.
    pub fn split(form: &Terms, totals: &Totals, domains: &[Mask], graph: &Graph) -> Option<Vec<Self>> {
        let forbidden = totals.only_forbidden()?;
        let range =
            |form: &Terms| form_range(form.iter().map(|&(variable, coefficient)| (domains[variable], coefficient)));
        let (base, key, body) = form.iter().map(|term| term.1.abs()).filter(|&base| base > 1).find_map(|base| {
            let (key, body): (Terms, Terms) = form.iter().partition(|term| term.1 % base == 0);
            let (least, most) = range(&body);
            (!body.is_empty() && most - least < base).then_some((base, key, body))
        })?;
        let key: Terms = key.into_iter().map(|(variable, coefficient)| (variable, coefficient / base)).collect();

        let (least, most) = range(&body);
        let mut by_key: BTreeMap<i64, Vec<i64>> = BTreeMap::new();
        for &total in forbidden {
            let own = least + (total - least).rem_euclid(base);
            if own <= most {
                by_key.entry((total - own) / base).or_default().push(own);
            }
        }
        let mut cases: BTreeMap<Vec<i64>, Vec<i64>> = BTreeMap::new();
        for (key_value, forbidden) in by_key {
            cases.entry(forbidden).or_default().push(key_value);
        }
        let (least_key, most_key) = range(&key);
        if cases.len() > MOST_CASES || most_key - least_key > WIDEST_CONDITION {
            return None;
        }
        let guard = |(forbidden, keys): (Vec<i64>, Vec<i64>)| {
            let other_keys = (least_key..=most_key).filter(|value| !keys.contains(value)).collect();
            Self {
                fires: Sum::new(&key, Totals::avoiding(other_keys), domains, graph),
                rests: Sum::new(&key, Totals::avoiding(keys), domains, graph),
                body: Sum::new(&body, Totals::avoiding(forbidden), domains, graph),
            }
        };
        Some(cases.into_iter().map(guard).collect())
    }

    pub fn variables(&self) -> impl Iterator<Item = u16> {
        self.fires.variables().chain(self.body.variables())
    }

    pub fn propagate(&self, pruner: &mut Pruner, live: &mut Vec<(Mask, u32)>) -> Outcome {
        if !self.fires.is_possible(pruner, live) {
            Ok(())
        } else if !self.rests.is_possible(pruner, live) {
            self.body.propagate(pruner, live)
        } else if !self.body.is_possible(pruner, live) {
            self.rests.propagate(pruner, live)
        } else {
            Ok(())
        }
    }
}
