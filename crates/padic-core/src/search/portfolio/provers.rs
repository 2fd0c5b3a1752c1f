//! The provers at work on the least loss.
//!
//! They first ask whether every constraint can hold. If not, rows may be given up at their cost, and a lower bound
//! rises. Invariant: no state costs less than `lower`, and `best` is a state with its true cost.

use std::sync::Arc;

use crate::error::Result;
use crate::search::model::{Cost, Model};
use crate::search::prove::backtrack::Network;
use crate::search::prove::clauses::cores::{Cores, Found};
use crate::search::prove::clauses::encoding;
use crate::search::prove::cliques::Cliques;
use crate::search::prove::feasibility::{Answer, Feasibility};
use crate::search::prove::turn_after;
use crate::search::settings::{Method, Settings};
use crate::search::walk;
use crate::search::walk::local::Walker;

/// What it takes to look a model over, for each of its rows.
const WORK_FOR_A_ROW: u64 = 100;

pub struct Provers {
    model: Arc<Model>,
    seed: u64,
    stage: Stage,
    work: u64,
    pub lower: Cost,
    pub best: Option<(Cost, Vec<u32>)>,
}

enum Stage {
    Fresh,
    SeekingFloor(Box<Feasibility>),
    /// Without `cores` the model is too large to encode, and only the upper bound can move.
    AboveFloor {
        cores: Option<Box<Cores>>,
        helper: Option<Box<dyn Walker>>,
    },
}

/// An error if neither prover can take the model.
pub fn check_size(model: &Model) -> Result<()> {
    match encoding::check_size(model) {
        Err(error) if Network::of(model, &Cliques::of(model)).is_none() => Err(error),
        _ => Ok(()),
    }
}

impl Provers {
    pub fn new(model: &Arc<Model>, seed: u64) -> Self {
        let work = WORK_FOR_A_ROW * model.frame.row_count() as u64;
        Self { model: model.clone(), seed, stage: Stage::Fresh, work, lower: 0, best: None }
    }

    /// It begins with the cost of setting up, so that a walk that is quicker than that is never held up.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Whether their own best state is proved least.
    pub fn is_done(&self) -> bool {
        self.best.as_ref().is_some_and(|(cost, _)| *cost <= self.lower)
    }

    pub fn take_turn(&mut self) {
        let allowance = turn_after(self.work);
        let spent = match &mut self.stage {
            Stage::Fresh => {
                self.stage = Stage::SeekingFloor(Box::new(Feasibility::of_floor(&self.model, self.seed)));
                return self.take_turn();
            }
            Stage::SeekingFloor(feasibility) => {
                let before = feasibility.work();
                let answer = feasibility.advance(allowance);
                let spent = feasibility.work() - before;
                match answer {
                    Answer::State(state) => self.offer(state),
                    Answer::Impossible => {
                        let cliques = feasibility.cliques().clone();
                        self.rule_out_floor(cliques);
                    }
                    Answer::Unknown => {}
                }
                spent
            }
            Stage::AboveFloor { .. } => self.raise_bound(allowance),
        };
        self.work += spent.max(1_000);
    }

    fn offer(&mut self, state: Vec<u32>) {
        let cost = self.model.cost_at(&self.model.values(&state));
        if self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
            self.best = Some((cost, state));
        }
    }

    fn rule_out_floor(&mut self, cliques: Arc<Cliques>) {
        let model = &self.model;
        let lightest = model.constraints.iter().map(|constraint| constraint.cost).min().unwrap_or(0);
        self.lower = lightest.max(cliques.bound(model));
        // The walk beside the provers is bent on the floor unless the rows are weighted, so they start one that is not.
        let settings = Settings::new(Method::Reweight, !self.seed);
        let helper = (!model.is_weighted()).then(|| walk::reweight(model, &settings, walk::Aim::Least));
        let cores = encoding::check_size(model).is_ok().then(|| Box::new(Cores::new(cliques)));
        self.stage = Stage::AboveFloor { cores, helper };
    }

    /// Gives the work done.
    fn raise_bound(&mut self, allowance: u64) -> u64 {
        let Stage::AboveFloor { cores, helper } = &mut self.stage else { return 0 };
        let mut spent = 0;
        if let Some(helper) = helper {
            let step_work = helper.step_work();
            helper.advance((allowance / 4 / step_work).max(1));
            spent += (allowance / 4).max(step_work);
            let (cost, state) = helper.best_state();
            if self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
                self.best = Some((cost, state.to_vec()));
            }
        }
        let is_open = self.best.as_ref().is_none_or(|(cost, _)| *cost > self.lower);
        if !is_open {
            return spent.max(allowance);
        }
        let Some(cores) = cores.as_mut() else { return spent.max(allowance) };
        let before = cores.work();
        let found = cores.advance(&self.model, allowance);
        spent += cores.work() - before;
        match found {
            Found::Nothing => {}
            Found::State(state) => self.offer(state),
            Found::Bound(bound) => self.lower = self.lower.max(bound),
        }
        spent
    }
}
