//! Zubarev's walk on any dataframe: the Boltzmann rule over all single-coefficient changes.

use std::sync::Arc;

use super::boltzmann::Boltzmann;
use super::kernel::Kernel;
use super::local::Walk;
use crate::random::Random;
use crate::search::cost_model::{Cost, CostModel};
use crate::search::settings::Settings;
use crate::search::watch::snapshot::{Choice, Move};

/// The estimated nanoseconds of listing one move and computing its probability.
const WORK_FOR_A_MOVE: u64 = 10;

#[derive(Clone)]
pub struct Zubarev<K> {
    model: Arc<CostModel>,
    kernel: K,
    weights: Vec<i32>,
    rule: Boltzmann,
    random: Random,
    /// The values that the caller has fixed for the first start.
    given: Vec<(usize, u32)>,
    moves: Vec<(u32, u32)>,
    changes: Vec<i32>,
    evaluated_moves: u64,
}

impl<K: Kernel> Zubarev<K> {
    pub fn new(model: &Arc<CostModel>, settings: &Settings) -> Self {
        // Costs that are too large for a kernel are scaled down and rounded. That affects only the probabilities of
        // moves, and never the reported loss.
        let total: Cost = model.constraints.iter().map(|constraint| constraint.cost).sum();
        let shift = (Cost::BITS - total.leading_zeros()).saturating_sub(K::MOST_WEIGHT.ilog2() - 1);
        let weights = model.constraints.iter().map(|constraint| (constraint.cost >> shift).max(1) as i32).collect();
        Self {
            model: model.clone(),
            kernel: K::new(model, model.domains.clone()),
            weights,
            rule: Boltzmann::new(settings, model.unit.to_f64() * (1u128 << shift) as f64, model.is_plain),
            random: Random::new(settings.seed),
            given: model.given(&settings.start),
            moves: Vec::with_capacity(model.domains.total()),
            changes: Vec::with_capacity(model.domains.total()),
            evaluated_moves: 0,
        }
    }
}

impl<K: Kernel> Walk for Zubarev<K> {
    fn start(&mut self) -> Move<u32> {
        let mut state: Vec<u32> = self.model.domains.iter().map(|domain| self.random.pick(domain)).collect();
        for (variable, value) in self.given.drain(..) {
            state[variable] = value;
        }
        self.kernel.load(&state, &self.weights);
        Move::Start { h_cb: None }
    }

    fn step(&mut self, step: u64) -> Move<u32> {
        self.moves.clear();
        self.changes.clear();
        for variable in 0..self.model.domains.len() {
            self.kernel.moves(variable, i32::MAX, |value, change| {
                self.moves.push((variable as u32, value));
                self.changes.push(change);
            });
        }
        self.evaluated_moves += self.moves.len() as u64;
        let (variable, to) = self.moves[self.rule.pick(self.changes.iter().copied(), step, self.random.unit())];
        let from = self.kernel.state()[variable as usize];
        self.kernel.set(variable as usize, to);
        Move::Set { variable, from, to, choice: Choice::Sampled }
    }

    fn evaluated_moves(&self) -> Option<u64> {
        Some(self.evaluated_moves)
    }

    /// A step prices every move of every variable.
    fn step_work(&self, model: &CostModel) -> u64 {
        model.step_work(model.domains.len()) + WORK_FOR_A_MOVE * model.domains.total() as u64
    }

    fn cost(&self) -> Cost {
        self.kernel.tally().cost()
    }

    fn state(&self) -> &[u32] {
        self.kernel.state()
    }
}
