//! `exact`: closes a lower and an upper bound on the loss.
//!
//! Each round gives `reweight` some steps to lower the upper bound, and a SAT solver some decisions to raise
//! the lower one. The solver first asks whether the floor can be reached, with every row required. If not,
//! rows may be given up at their cost. A Sudoku goes first to the backtracker.
//!
//! Invariant: no state costs less than `lower`, and `best` costs `upper`.

mod cores;
mod encoding;
mod implied;
mod solver;

use std::sync::Arc;

use super::curve::Curve;
use super::kernel::with_kernel;
use super::local::LocalSearch;
use super::local::Walk;
use super::model::{Cost, Model};
use super::reweight::Reweight;
use super::settings::{Method, Settings};
use super::snapshot::{Detail, Dot};
use super::{Engine, Progress};
use crate::error::Result;
use crate::rational::Rational;
use crate::sudoku::completions;
use cores::{Cores, Found};
use encoding::Encoding;

const BACKTRACKER_GUESSES: u64 = 20_000;
/// A round's local search comes in short slices, so that no call is long.
const SLICES_IN_A_ROUND: u32 = 20;
const STEPS_IN_A_SLICE: u64 = 1_000;

trait Improver: Send {
    fn improve(&mut self) -> (Cost, &[u32]);
}

impl<W: Walk> Improver for LocalSearch<W> {
    fn improve(&mut self) -> (Cost, &[u32]) {
        self.advance(STEPS_IN_A_SLICE);
        self.best_state()
    }
}

pub(super) struct Exact {
    model: Arc<Model>,
    walk_settings: Settings,
    round_limit: u64,
    rounds: u64,
    slices: u32,
    /// Both are built when first needed, and afresh once the floor is ruled out.
    improver: Option<Box<dyn Improver>>,
    prover: Option<Cores>,
    lower: Cost,
    upper: Cost,
    best: Vec<u32>,
    lower_curve: Curve<Cost>,
    upper_curve: Curve<Cost>,
}

impl Exact {
    pub fn new(model: &Arc<Model>, settings: &Settings) -> Result<Self> {
        encoding::check_size(model)?;
        let best = model.first_state();
        let mut exact = Self {
            model: model.clone(),
            walk_settings: Settings { start: settings.start.clone(), ..Settings::new(Method::Reweight, settings.seed) },
            round_limit: settings.step_limit(),
            rounds: 0,
            slices: 0,
            improver: None,
            prover: None,
            lower: 0,
            upper: model.cost_at(&model.values(&best)),
            best,
            lower_curve: Curve::default(),
            upper_curve: Curve::default(),
        };
        exact.record();
        Ok(exact)
    }

    fn record(&mut self) {
        self.lower_curve.push(self.rounds, self.lower);
        self.upper_curve.push(self.rounds, self.upper);
    }

    fn offer(&mut self, state: Vec<u32>) {
        let cost = self.model.cost_at(&self.model.values(&state));
        if cost < self.upper {
            (self.upper, self.best) = (cost, state);
        }
    }

    fn rule_out_floor(&mut self) {
        self.lower = self.model.constraints.iter().map(|constraint| constraint.cost).min().unwrap_or(0);
        (self.improver, self.prover) = (None, None);
    }

    /// Whether the backtracker settled if the floor can be reached.
    fn backtrack(&mut self) -> bool {
        let Some(sudoku) = self.model.sudoku().filter(|_| self.model.unavoidable == 0) else { return false };
        let found = completions::count(&sudoku.puzzle, 1, BACKTRACKER_GUESSES);
        match found.first {
            Some(grid) => self.offer(grid.0.iter().map(|&digit| u32::from(digit) - 1).collect()),
            None if found.is_settled => self.rule_out_floor(),
            None => return false,
        }
        true
    }

    fn improve(&mut self) {
        let (model, settings) = (&self.model, &self.walk_settings);
        let improver = self.improver.get_or_insert_with(|| {
            with_kernel!(model, K => Box::new(LocalSearch::new(model, Reweight::<K>::new(model, settings, self.lower == 0), settings)))
        });
        let (cost, state) = improver.improve();
        if cost < self.upper {
            (self.upper, self.best) = (cost, state.to_vec());
        }
    }

    /// Whether the solver had its turn, and was not still being given the model.
    fn prove(&mut self) -> bool {
        let prover = self.prover.get_or_insert_with(|| Cores::new(Encoding::new(self.lower > 0)));
        if !prover.prepare(&self.model) {
            return false;
        }
        match prover.advance(&self.model) {
            Found::Nothing => {}
            Found::State(state) => self.offer(state),
            Found::Bound(bound) => self.lower = self.lower.max(bound),
            Found::Contradiction => self.rule_out_floor(),
        }
        true
    }
}

impl Engine for Exact {
    fn advance(&mut self, _steps: u64) {
        let is_first = self.rounds == 0 && self.slices == 0;
        if !(is_first && self.backtrack()) {
            self.improve();
            self.slices += 1;
            if self.lower < self.upper && (self.slices < SLICES_IN_A_ROUND || !self.prove()) {
                return;
            }
        }
        (self.rounds, self.slices) = (self.rounds + 1, 0);
        self.record();
    }

    fn progress(&self) -> Progress {
        let is_finished = self.lower >= self.upper || self.rounds >= self.round_limit;
        Progress { is_finished, steps: self.rounds, lower_bound: self.lower, ..Progress::default() }
    }

    fn best(&self) -> Vec<Rational> {
        self.model.values(&self.best)
    }

    fn curve(&self) -> Vec<Dot> {
        self.upper_curve.dots(|&cost| self.model.loss(cost))
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        None
    }

    fn detail(&self) -> Detail {
        let is_proof = self.model.frame.hypotheses().hold();
        Detail::Proof {
            lower_bounds: if is_proof { self.lower_curve.dots(|&cost| self.model.loss(cost)) } else { Vec::new() },
        }
    }
}
