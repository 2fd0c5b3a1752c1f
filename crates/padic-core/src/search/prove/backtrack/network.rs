//! Compiles a [`CostModel`] to the backtracker's propagators.
//!
//! Invariant: an assignment passes every propagator exactly when it violates no constraint. The propagators for houses,
//! overlaps and implied sums are redundant, and only prune sooner.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::guard::Guard;
use super::planes::{self, Layout};
use super::sum::{Sum, Terms, Totals};
use super::tables::{MOST_VALUES_IN_A_TRIPLE, Pairs, Triple};
use super::wiring::{Differences, Wiring};
use super::{Mask, bits, implied};
use crate::constraints::options::Options;
use crate::lists::Lists;
use crate::problem;
use crate::search::cost_model::cliques::{Clique, Cliques};
use crate::search::cost_model::forms::LARGEST_NUMBER;
use crate::search::cost_model::{CostModel, Shape};
use crate::sudoku::Grid;

/// The backtracker copies all the domains at each depth, so its memory grows with the square of this number.
const MOST_VARIABLES: usize = 1_024;
/// The most not-equal pairs and linear forms, in all, that a network may have.
const MOST_CONSTRAINTS: usize = 100_000;
/// The most rows that a network is built from. Many rows can share one form.
const MOST_ROWS: usize = 600_000;
/// Overlaps are sought among this many houses at most, because every pair of them is compared.
const MOST_OVERLAPPING_HOUSES: usize = 128;

/// Every classic Sudoku uses the network of the empty grid. It is built once, because building it takes longer than
/// solving most puzzles.
static CLASSIC: LazyLock<Arc<Network>> = LazyLock::new(|| {
    let frame = problem::sudoku::compile(&Grid::EMPTY.into(), &Options::default());
    let model = frame.and_then(|frame| CostModel::new(Arc::new(frame), false)).expect("the empty grid has a model");
    Network::of(&model, model.cliques()).expect("the empty grid is small")
});

pub struct Network {
    /// The bit of each value of the cost model's alphabet.
    bit_of_value: Vec<u32>,
    pub domains: Vec<Mask>,
    pub(super) wiring: Wiring,
    /// Each house, as its variables and the values that they must take between them.
    pub(super) houses: Vec<(Vec<u16>, Mask)>,
    /// The propagators in order of priority, with the cheapest first.
    pub(super) propagators: Vec<Propagator>,
    /// The variables of each propagator.
    pub(super) scopes: Vec<Vec<u16>>,
    /// Each variable's conflict activity before any conflict, which grows with the constraints that it is in.
    pub(super) first_blame: Vec<f32>,
    /// Whether houses tile the variables in more than one way, as in a Sudoku.
    pub(super) is_tiled: bool,
    /// Whether houses tile the variables and every constraint only says that two variables differ.
    pub(super) is_plain_grid: bool,
}

pub enum Propagator {
    /// The house with this index in `Network::houses`.
    House(usize),
    Triple(Triple),
    Sum(Sum),
    Guard(Box<Guard>),
    /// The parts of two overlapping houses that lie outside their intersection. The two parts must hold the same
    /// values.
    Overlap([Vec<u16>; 2]),
}

impl Propagator {
    pub(super) fn variables(&self, houses: &[(Vec<u16>, Mask)]) -> Vec<u16> {
        match self {
            Self::House(house) => houses[*house].0.clone(),
            Self::Triple(triple) => triple.variables.to_vec(),
            Self::Sum(sum) => sum.variables().collect(),
            Self::Guard(guard) => guard.variables().collect(),
            Self::Overlap(sides) => sides.concat(),
        }
    }
}

impl Network {
    /// The network of the empty 9 by 9 grid, in which the digit `d` has bit `d − 1`.
    pub fn classic() -> Arc<Self> {
        CLASSIC.clone()
    }

    /// Whether the cost model may be small enough, as far as can be told before its cliques are found.
    pub fn may_take(model: &CostModel) -> bool {
        model.domains.len() <= MOST_VARIABLES
            && model.constraints.len() <= MOST_ROWS
            && model.alphabet.len() <= Mask::BITS as usize
    }

    /// Builds the network. Returns `None` if the cost model is too large, or has only clauses, which suit a SAT solver
    /// better.
    pub fn of(model: &CostModel, cliques: &Cliques) -> Option<Arc<Self>> {
        if model.shape == Shape::Clauses { None } else { Self::of_any_shape(model, cliques) }
    }

    /// Builds the network even for a cost model of clauses. A SAT solver is far quicker to find one solution of
    /// clauses, but not to list many.
    pub fn of_any_shape(model: &CostModel, cliques: &Cliques) -> Option<Arc<Self>> {
        if !Self::may_take(model) || cliques.graph.edge_count() + model.forms()?.len() > MOST_CONSTRAINTS {
            return None;
        }
        let (bit_of_value, origin) = numbering(model)?;
        let mask_of = |values: &[u32]| values.iter().fold(0, |mask, &value| mask | 1 << bit_of_value[value as usize]);
        let mut domains: Vec<Mask> = model.domains.iter().map(mask_of).collect();
        let all_values = domains.iter().fold(0, |all, domain| all | domain);
        let values = (Mask::BITS - all_values.leading_zeros()) as usize;
        let mut pairs = Pairs::new(&cliques.graph, values);
        let mut triples: BTreeMap<[usize; 3], Vec<(Terms, Totals)>> = BTreeMap::new();
        let mut sums = Vec::new();
        for (form, totals) in forms(model, origin)? {
            let is_weighted = form.iter().any(|term| term.1.abs() > 1);
            match form[..] {
                [(only, coefficient)] => {
                    let allowed = bits(domains[only]).filter(|&bit| totals.allows(coefficient * i64::from(bit)));
                    domains[only] = allowed.fold(0, |mask, bit| mask | 1 << bit);
                }
                [a, b] if totals.required().is_none() || b.1 != 1 || a.1 != 1 => pairs.add([a, b], &totals),
                [a, b, c] if is_weighted && values <= MOST_VALUES_IN_A_TRIPLE => {
                    triples.entry([a.0, b.0, c.0]).or_default().push((form, totals));
                }
                _ => sums.push((form, totals)),
            }
        }
        sums.extend(implied::sums(&sums, cliques, &bit_of_value));

        let house = |house: &Clique| (narrow(&house.variables), mask_of(&house.values));
        let houses: Vec<(Vec<u16>, Mask)> = cliques.houses.iter().map(house).collect();
        let (differences, houses_in_planes) = differences(cliques, &houses, all_values);
        let has_only_differences = sums.is_empty() && triples.is_empty() && pairs.is_empty();
        let is_plain_grid = houses_in_planes > 0 && !cliques.families.is_empty() && has_only_differences;
        let mut propagators: Vec<Propagator> = (houses_in_planes..houses.len()).map(Propagator::House).collect();
        propagators
            .extend(triples.values().map(|forms| Propagator::Triple(Triple::new(forms, &domains, &cliques.graph))));
        propagators.extend(pairs.bands(&domains).into_iter().map(Propagator::Sum));
        let mut guards = Vec::new();
        for (form, totals) in sums {
            match Guard::split(&form, &totals, &domains, &cliques.graph) {
                Some(cases) => guards.extend(cases),
                None => propagators.push(Propagator::Sum(Sum::new(&form, totals, &domains, &cliques.graph))),
            }
        }
        // On a plain grid a search node is so cheap that the overlap propagators cost more than they save.
        if !is_plain_grid {
            propagators.extend(overlaps(cliques));
        }
        propagators.extend(guards.into_iter().map(|guard| Propagator::Guard(Box::new(guard))));

        let scopes: Vec<Vec<u16>> = propagators.iter().map(|propagator| propagator.variables(&houses)).collect();
        let watchers = watchers(&scopes, domains.len());
        let (relations, supports) = pairs.wired();
        let related = Lists::grouped(domains.len(), relations.into_iter());
        let wiring = Wiring { differences, related, supports, watchers };
        let mut first_blame = first_blame(&wiring.watchers, &houses[..houses_in_planes]);
        for (variable, blame) in first_blame.iter_mut().enumerate() {
            *blame += wiring.related[variable].len() as f32;
        }

        Some(Arc::new(Self {
            bit_of_value,
            domains,
            wiring,
            houses,
            propagators,
            scopes,
            first_blame,
            is_tiled: cliques.families.len() > 1,
            is_plain_grid,
        }))
    }

    pub fn mask_of(&self, values: &[u32]) -> Mask {
        values.iter().fold(0, |mask, &value| mask | 1 << self.bit_of_value[value as usize])
    }

    /// The cost model's values in a mask, ascending.
    pub fn values_in(&self, mask: Mask) -> impl Iterator<Item = u32> {
        bits(mask).map(|bit| self.bit_of_value.partition_point(|&own| own < bit) as u32)
    }
}

/// Stores the not-equal constraints as bit sets if there are houses and few variables, and otherwise as lists. Also
/// returns how many houses the bit sets propagate, as those need no propagator.
fn differences(cliques: &Cliques, houses: &[(Vec<u16>, Mask)], values: Mask) -> (Differences, usize) {
    let mut differing = Lists::default();
    for variable in 0..cliques.graph.vertex_count() {
        differing.push(cliques.graph.neighbours(variable).iter().map(|&other| other as u16));
    }
    if differing.len() > planes::MOST_VARIABLES || houses.is_empty() {
        return (Differences::Lists(differing), 0);
    }
    let taken = &houses[..houses.len().min(planes::MOST_HOUSES)];
    (Differences::Sets(Box::new(Layout::new(differing.iter(), taken, values))), taken.len())
}

/// Gives each variable an initial activity of 1, plus 1 for each propagator and each of `houses` that it is in.
fn first_blame(watchers: &Lists<(u32, u64)>, houses: &[(Vec<u16>, Mask)]) -> Vec<f32> {
    let count = |words: &[(u32, u64)]| words.iter().map(|word| word.1.count_ones()).sum::<u32>();
    let mut blame: Vec<f32> = watchers.iter().map(|words| 1.0 + count(words) as f32).collect();
    for &variable in houses.iter().flat_map(|(variables, _)| variables) {
        blame[usize::from(variable)] += 1.0;
    }
    blame
}

/// Assigns a bit to each value, and returns the bits with the number that bit 0 stands for. Values that are too far
/// apart get consecutive bits and no such number, and then only not-equal constraints can be stated.
fn numbering(model: &CostModel) -> Option<(Vec<u32>, Option<i64>)> {
    let small =
        |value: &crate::rational::Rational| value.to_i64().filter(|value| value.unsigned_abs() < LARGEST_NUMBER);
    let numbers: Option<Vec<i64>> = model.alphabet.iter().map(small).collect();
    match numbers.as_deref() {
        Some(numbers @ [first, .., last]) if last - first < i64::from(Mask::BITS) => {
            Some((numbers.iter().map(|number| (number - first) as u32).collect(), Some(*first)))
        }
        _ => (model.alphabet.len() <= Mask::BITS as usize).then(|| ((0..model.alphabet.len() as u32).collect(), None)),
    }
}

/// Rewrites each linear form over bit indices instead of values, with the totals that it may take.
fn forms(model: &CostModel, origin: Option<i64>) -> Option<BTreeMap<Terms, Totals>> {
    let mut forms = BTreeMap::new();
    for form in model.forms()? {
        let at_origin = form.terms.iter().map(|term| term.1).sum::<i64>() * origin?;
        let mut totals = Totals::default();
        for &(target, constraint) in &form.rows {
            totals.add(target - at_origin, model.constraints[constraint as usize].wants_zero);
        }
        forms.insert(form.terms.clone(), totals);
    }
    Some(forms)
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

fn watchers(scopes: &[Vec<u16>], variables: usize) -> Lists<(u32, u64)> {
    let mut words: Vec<Vec<(u32, u64)>> = vec![Vec::new(); variables];
    for (index, watched) in scopes.iter().enumerate() {
        let word = index as u32 / 64;
        let bit = 1 << (index % 64);
        for &variable in watched {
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
