//! A model as propagators.
//!
//! Invariant: a choice of one bit for each variable passes every propagator exactly when its state violates no
//! constraint. Houses, overlaps and implied sums add nothing to that, and only prune sooner.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::sum::{Form, Sum, Totals};
use super::{Mask, bits, implied};
use crate::lists::Lists;
use crate::search::model::{Model, Shape};
use crate::search::prove::cliques::{Clique, Cliques};

/// The backtracker keeps all the domains at each depth.
const MOST_VARIABLES: usize = 1_024;
const MOST_CONSTRAINTS: usize = 100_000;
const MOST_OVERLAPPING_HOUSES: usize = 128;
/// Sums of products of numbers this small stay well inside a machine integer.
const LARGEST_NUMBER: i64 = 1 << 24;

pub struct Network {
    /// The bit of each value of the model's alphabet.
    bit_of_value: Vec<u32>,
    pub domains: Vec<Mask>,
    pub differing: Lists<u16>,
    pub related: Lists<Relation>,
    /// In the order in which they are run, so the cheapest come first.
    pub propagators: Vec<Propagator>,
    /// For each variable, the propagators to wake, as the words of a bit set.
    pub watchers: Lists<(u32, u64)>,
}

/// What one variable's value rules out for another.
#[derive(Clone, Copy, Default)]
pub struct Relation {
    pub other: u16,
    /// Bit `64 + d` is set if the other may not be `d` more than this one.
    pub gaps: u128,
}

pub enum Propagator {
    House {
        variables: Vec<u16>,
        values: Mask,
    },
    Sum(Sum),
    /// What two houses have apart from what they share. These hold the same values.
    Overlap([Vec<u16>; 2]),
}

impl Network {
    /// `None` unless the model is small, and is more than clauses.
    pub fn of(model: &Model) -> Option<Arc<Self>> {
        if model.shape == Shape::Clauses { None } else { Self::of_any_shape(model) }
    }

    /// A SAT solver is far quicker to find one solution of clauses, but not to list many.
    pub fn of_any_shape(model: &Model) -> Option<Arc<Self>> {
        if model.domains.len() > MOST_VARIABLES || model.constraints.len() > MOST_CONSTRAINTS {
            return None;
        }
        let (bit_of_value, origin) = numbering(model)?;
        let mask_of = |values: &[u32]| values.iter().fold(0, |mask, &value| mask | 1 << bit_of_value[value as usize]);
        let mut domains: Vec<Mask> = model.domains.iter().map(mask_of).collect();
        let cliques = model.cliques();

        let (mut relations, mut sums) = (Vec::new(), Vec::new());
        for (form, totals) in forms(model, origin)? {
            match form[..] {
                [(only, coefficient)] => {
                    let allowed = bits(domains[only]).filter(|&bit| totals.allows(coefficient * i64::from(bit)));
                    domains[only] = allowed.fold(0, |mask, bit| mask | 1 << bit);
                }
                [(a, 1), (b, -1)] => relations.extend(both_ways(a, b, &totals, cliques)),
                _ => sums.push((form, totals)),
            }
        }
        sums.extend(implied::sums(&sums, cliques, &bit_of_value));

        let house =
            |house: &Clique| Propagator::House { variables: narrow(&house.variables), values: mask_of(&house.values) };
        let mut propagators: Vec<Propagator> = cliques.houses.iter().map(house).collect();
        propagators.extend(
            sums.into_iter().map(|(form, totals)| Propagator::Sum(Sum::new(&form, totals, &domains, &cliques.graph))),
        );
        propagators.extend(overlaps(cliques));
        let mut differing = Lists::default();
        for variable in 0..domains.len() {
            differing.push(cliques.graph.neighbours(variable).iter().map(|&other| other as u16));
        }
        Some(Arc::new(Self {
            related: Lists::grouped(domains.len(), relations.into_iter()),
            watchers: watchers(&propagators, domains.len()),
            bit_of_value,
            domains,
            differing,
            propagators,
        }))
    }

    pub fn mask_of(&self, values: &[u32]) -> Mask {
        values.iter().fold(0, |mask, &value| mask | 1 << self.bit_of_value[value as usize])
    }

    /// The model's values in a mask, ascending.
    pub fn values_in(&self, mask: Mask) -> impl Iterator<Item = u32> {
        bits(mask).map(|bit| self.bit_of_value.partition_point(|&own| own < bit) as u32)
    }
}

/// Each value's bit, and the number that bit 0 stands for. Where the values are too far apart for that they take
/// consecutive bits, which serves for differences alone.
fn numbering(model: &Model) -> Option<(Vec<u32>, Option<i64>)> {
    let small =
        |value: &crate::rational::Rational| value.to_i64().filter(|value| value.unsigned_abs() < LARGEST_NUMBER as u64);
    let numbers: Option<Vec<i64>> = model.alphabet.iter().map(small).collect();
    match numbers.as_deref() {
        Some(numbers @ [first, .., last]) if last - first < i64::from(Mask::BITS) => {
            Some((numbers.iter().map(|number| (number - first) as u32).collect(), Some(*first)))
        }
        _ => (model.alphabet.len() <= Mask::BITS as usize).then(|| ((0..model.alphabet.len() as u32).collect(), None)),
    }
}

/// The constraints other than plain differences, gathered by their forms.
fn forms(model: &Model, origin: Option<i64>) -> Option<BTreeMap<Form, Totals>> {
    let mut forms: BTreeMap<Form, Totals> = BTreeMap::new();
    for constraint in model.constraints.iter().filter(|constraint| model.unequal_pair(constraint).is_none()) {
        let row = model.row(constraint);
        let mut target = row.uniform_target().to_i64().filter(|target| target.unsigned_abs() < 1 << 60)?;
        let mut form = Form::new();
        for term in row.terms() {
            let coefficient =
                term.coefficient.to_i64().filter(|number| number.unsigned_abs() < LARGEST_NUMBER as u64)?;
            target -= coefficient * origin?;
            form.push((term.variable as usize, coefficient));
        }
        form.sort_unstable();
        let sign = form[0].1.signum();
        let form = form.into_iter().map(|(variable, coefficient)| (variable, sign * coefficient)).collect();
        forms.entry(form).or_default().add(sign * target, constraint.wants_zero);
    }
    Some(forms)
}

/// `totals` are those of `a − b`.
fn both_ways(a: usize, b: usize, totals: &Totals, cliques: &Cliques) -> [(usize, Relation); 2] {
    let differs = cliques.graph.edge(a, b).is_some();
    let relation = |other: usize, sign: i64| {
        let forbidden = (-63..64).filter(|&gap| !totals.allows(sign * gap) || (gap == 0 && differs));
        Relation { other: other as u16, gaps: forbidden.fold(0, |gaps, gap| gaps | 1 << (64 + gap)) }
    };
    [(a, relation(b, -1)), (b, relation(a, 1))]
}

fn narrow(variables: &[usize]) -> Vec<u16> {
    variables.iter().map(|&variable| variable as u16).collect()
}

fn overlaps(cliques: &Cliques) -> Vec<Propagator> {
    let houses = &cliques.houses[..cliques.houses.len().min(MOST_OVERLAPPING_HOUSES)];
    let apart = |a: &Clique, b: &Clique| -> Vec<u16> {
        a.variables
            .iter()
            .filter(|member| b.variables.binary_search(member).is_err())
            .map(|&member| member as u16)
            .collect()
    };
    let mut overlaps = Vec::new();
    for (index, a) in houses.iter().enumerate() {
        for b in houses[..index].iter().filter(|b| b.values == a.values) {
            let own = apart(a, b);
            if own.len() + 2 <= a.variables.len() {
                overlaps.push(Propagator::Overlap([own, apart(b, a)]));
            }
        }
    }
    overlaps
}

fn watchers(propagators: &[Propagator], variables: usize) -> Lists<(u32, u64)> {
    let mut words: Vec<Vec<(u32, u64)>> = vec![Vec::new(); variables];
    for (index, propagator) in propagators.iter().enumerate() {
        let watched: Vec<u16> = match propagator {
            Propagator::House { variables, .. } => variables.clone(),
            Propagator::Sum(sum) => sum.variables().collect(),
            Propagator::Overlap(sides) => sides.concat(),
        };
        let (word, bit) = (index as u32 / 64, 1 << (index % 64));
        for variable in watched {
            let own = &mut words[usize::from(variable)];
            match own.last_mut().filter(|last| last.0 == word) {
                Some(last) => last.1 |= bit,
                None => own.push((word, bit)),
            }
        }
    }
    let mut watchers = Lists::default();
    for own in words {
        watchers.push(own);
    }
    watchers
}
