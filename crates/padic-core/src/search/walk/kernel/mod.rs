//! A kernel is the incremental state of a local search. It tracks which constraints are violated, and what changing any
//! one variable would cost.
//!
//! `general` is the plain kernel, which takes any rows. `difference`, `dense`, `clause` and `sum` are tuned for the
//! common kinds of row, and must agree with it.

pub mod clause;
pub mod dense;
pub mod difference;
pub mod general;
mod scores;
pub mod sum;
mod sum_rows;

use std::sync::Arc;

use crate::limits;
use crate::lists::Lists;
use crate::random::Random;
use crate::search::cost_model::{Cost, CostModel};

/// When very many rows are violated, a step scans them in batches of this size, and takes the best move of the first
/// batch that has an improving one.
pub const SCANNED_AT_ONCE: usize = 256;
/// The low bits of a move's key, which hold its variable.
const VARIABLE_MASK: u32 = limits::VARIABLES.most.next_power_of_two() as u32 - 1;

/// A state with the counts that price its moves. Each constraint has a *working weight*, which a search may set as it
/// likes, and moves are priced by those weights. The true costs are kept in the [`Tally`].
pub trait Kernel: Clone + Send + 'static {
    /// The working weights on one variable must total less than this.
    const MOST_WEIGHT: i32 = 1 << 28;

    /// Creates a kernel on `domains`, which may be subsets of the cost model's. `load` must be called before anything
    /// else.
    fn new(model: &Arc<CostModel>, domains: Lists<u32>) -> Self;
    /// Creates a kernel as `new` does, in which a violated equation or inequality costs more the further it is from
    /// holding. A kernel that cannot do that ignores it.
    fn with_slopes(model: &Arc<CostModel>, domains: Lists<u32>) -> Self {
        Self::new(model, domains)
    }
    fn load(&mut self, state: &[u32], weights: &[i32]);
    fn state(&self) -> &[u32];
    fn tally(&self) -> &Tally;
    fn weight(&self, constraint: usize) -> i32;
    fn add_weight(&mut self, constraint: usize, extra: i32);
    /// Subtracts 1 from every weight above 1. `heavy` lists the constraints with such weights, for a kernel that needs
    /// a list.
    fn lighten(&mut self, heavy: &mut Vec<u32>) {
        heavy.retain(|&constraint| {
            self.add_weight(constraint as usize, -1);
            self.weight(constraint as usize) > 1
        });
    }

    /// Gives a variable another of its values.
    fn set(&mut self, variable: usize, value: u32);
    fn variables(&self, constraint: usize) -> impl Iterator<Item = usize>;
    /// Visits, in ascending order, the variable's other values that change the violated working weight by at
    /// most `most`, each with its change.
    fn moves(&self, variable: usize, most: i32, visit: impl FnMut(u32, i32));
    /// The least change of any move of the variable, or something above 0 if it has none.
    #[inline]
    fn least_change(&self, variable: usize) -> i32 {
        let mut least = i32::MAX;
        self.moves(variable, i32::MAX, |_, change| least = least.min(change));
        least
    }

    /// Finds the best move among the variables of violated rows. Returns its change and its variable, which is
    /// meaningful only if the change is at most 0.
    #[inline]
    fn best_variable(&self, random: &mut Random) -> (i32, usize) {
        let violated = self.tally().violated();
        let first = if violated.len() > SCANNED_AT_ONCE { random.below(violated.len()) } else { 0 };
        let salt = random.bits();
        let mut least = i64::MAX;
        for run in violated[first..].chunks(SCANNED_AT_ONCE).chain(violated[..first].chunks(SCANNED_AT_ONCE)) {
            least = least.min(self.least_key(run, |variable| key(self.least_change(variable), variable, salt)));
            if least < 0 {
                break;
            }
        }
        ((least >> 32) as i32, (least as u32 & VARIABLE_MASK) as usize)
    }

    /// The least key of any variable of these constraints.
    #[inline]
    fn least_key(&self, constraints: &[u32], key: impl Fn(usize) -> i64) -> i64 {
        let mut least = i64::MAX;
        for &constraint in constraints {
            least = self.variables(constraint as usize).map(&key).fold(least, i64::min);
        }
        least
    }
}

/// Packs a move's change, a random hash of its variable, and the variable into one integer. The least key is then the
/// best move with ties broken at random, and a scan for it needs no branch.
#[inline]
fn key(change: i32, variable: usize, salt: u64) -> i64 {
    let scrambled = (variable as u32 ^ salt as u32).wrapping_mul((salt >> 32) as u32 | 1);
    i64::from(change) << 32 | i64::from(scrambled & !VARIABLE_MASK | variable as u32)
}

/// Implements `Kernel::moves` for a kernel with a score for each value. `now` is the score of the current value, and a
/// score of `held` or more marks a value that is not a move.
#[inline]
fn visit_scores(
    values: usize,
    score: impl Fn(usize) -> i32,
    now: i32,
    most: i32,
    held: i32,
    mut visit: impl FnMut(u32, i32),
) {
    let bound = now.saturating_add(most).min(held - 1);
    for first in (0..values).step_by(64) {
        let mut offered = (first..values.min(first + 64))
            .rev()
            .fold(0u64, |offered, value| offered << 1 | u64::from(score(value) <= bound));
        while offered != 0 {
            let value = first + offered.trailing_zeros() as usize;
            visit(value as u32, score(value) - now);
            offered &= offered - 1;
        }
    }
}

/// Evaluates `$body` with `$kernel` standing for the kernel that suits the cost model.
macro_rules! with_kernel {
    ($model:expr, $kernel:ident => $body:expr) => {
        match $model.shape {
            $crate::search::cost_model::Shape::Differences
                if $crate::search::walk::kernel::dense::DenseKernel::fits(&$model) =>
            {
                type $kernel = $crate::search::walk::kernel::dense::DenseKernel;
                $body
            }
            $crate::search::cost_model::Shape::Differences => {
                type $kernel = $crate::search::walk::kernel::difference::DifferenceKernel;
                $body
            }
            $crate::search::cost_model::Shape::Clauses => {
                type $kernel = $crate::search::walk::kernel::clause::ClauseKernel;
                $body
            }
            $crate::search::cost_model::Shape::General if $model.has_small_numbers() => {
                type $kernel = $crate::search::walk::kernel::sum::SumKernel;
                $body
            }
            $crate::search::cost_model::Shape::General => {
                type $kernel = $crate::search::walk::kernel::general::GeneralKernel;
                $body
            }
        }
    };
}
pub(crate) use with_kernel;

/// The set of violated constraints, and their true cost.
#[derive(Clone)]
pub struct Tally {
    violated: Vec<u32>,
    places: Vec<u32>,
    /// The cost of each constraint. It is empty when every cost is 1, so that the common case only needs a count.
    costs: Vec<Cost>,
    total: Cost,
}

impl Tally {
    pub fn new(model: &CostModel) -> Self {
        let count = model.constraints.len();
        let is_weighted = model.constraints.iter().any(|constraint| constraint.cost != 1);
        let costs =
            if is_weighted { model.constraints.iter().map(|constraint| constraint.cost).collect() } else { Vec::new() };
        Self { violated: Vec::with_capacity(count), places: vec![0; count], costs, total: 0 }
    }

    #[inline]
    pub fn violated(&self) -> &[u32] {
        &self.violated
    }

    #[inline]
    pub fn cost(&self) -> Cost {
        if self.costs.is_empty() { self.violated.len() as Cost } else { self.total }
    }

    fn clear(&mut self) {
        self.violated.clear();
        self.total = 0;
    }

    #[inline]
    fn insert(&mut self, constraint: usize) {
        self.places[constraint] = self.violated.len() as u32;
        self.violated.push(constraint as u32);
        if let Some(cost) = self.costs.get(constraint) {
            self.total += cost;
        }
    }

    #[inline]
    fn remove(&mut self, constraint: usize) {
        let place = self.places[constraint];
        self.places[self.violated[self.violated.len() - 1] as usize] = place;
        self.violated.swap_remove(place as usize);
        if let Some(cost) = self.costs.get(constraint) {
            self.total -= cost;
        }
    }
}

/// The most constraints on any one variable.
pub fn largest_degree(model: &CostModel) -> usize {
    let mut degrees = vec![0; model.domains.len()];
    model
        .constraints
        .iter()
        .flat_map(|constraint| model.row(constraint).variables())
        .for_each(|variable| degrees[variable] += 1);
    degrees.into_iter().max().unwrap_or(0)
}
