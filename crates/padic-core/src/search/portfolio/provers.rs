//! The provers at work on the least loss.
//!
//! They first ask whether every constraint can hold. If not, rows may be given up at their cost, and a lower bound
//! rises. Invariant: no state costs less than `lower`, and `best` is a state with its true cost.

use std::sync::Arc;

use crate::error::Result;
use crate::search::cost_model::cliques::Cliques;
use crate::search::cost_model::{Cost, CostModel};
use crate::search::prove::backtrack::Network;
use crate::search::prove::clauses::cores::Cores;
use crate::search::prove::clauses::encoding;
use crate::search::prove::feasibility::{Feasibility, FeasibilityAnswer};
use crate::search::prove::learn::branch_and_bound::BranchAndBound;
use crate::search::prove::learn::conditions::Program;
use crate::search::prove::{Found, turn_after};
use crate::search::settings::{Method, Settings};
use crate::search::walk;
use crate::search::walk::local::Walker;

/// What it takes to look a model over, for each of its rows.
const WORK_FOR_A_ROW: u64 = 100;
/// Where cores should do better than a descent, they have so much work first, and then so many times the descent's.
const CORES_HEAD_START: u64 = 100_000_000;
const CORES_SHARE: u64 = 6;

pub struct Provers {
    model: Arc<CostModel>,
    seed: u64,
    stage: Stage,
    work: u64,
    pub lower: Cost,
    pub best: Option<(Cost, Vec<u32>)>,
}

enum Stage {
    SeekingFloor(Box<Feasibility>),
    AboveFloor(Box<Optimisers>),
}

/// With neither `cores` nor `branch_and_bound`, the model is too large for both, and only the upper bound can move.
struct Optimisers {
    /// The next of the three that is to be set up.
    pending: Option<Optimiser>,
    cliques: Arc<Cliques>,
    cores: Option<Cores>,
    branch_and_bound: Option<BranchAndBound>,
    helper: Option<Box<dyn Walker>>,
}

#[derive(Clone, Copy)]
enum Optimiser {
    Helper,
    BranchAndBound,
    Cores,
}

impl Optimisers {
    /// Sets one of them up, and says whether there was one to set up. `lower` is a proved bound.
    fn set_up(&mut self, model: &Arc<CostModel>, seed: u64, lower: Cost) -> bool {
        let Some(next) = self.pending.take() else { return false };
        match next {
            Optimiser::Helper => {
                // On rows of one weight the main walk seeks only the floor. This second walk seeks the least loss.
                let settings = Settings::new(Method::Reweight, !seed);
                self.helper = (!model.is_weighted()).then(|| walk::reweight(model, &settings, walk::Aim::Least));
                self.pending = Some(Optimiser::BranchAndBound);
            }
            Optimiser::BranchAndBound => {
                self.branch_and_bound = BranchAndBound::new(model, lower);
                self.pending = self
                    .branch_and_bound
                    .as_ref()
                    .is_none_or(|branch_and_bound| !branch_and_bound.is_suited)
                    .then_some(Optimiser::Cores);
            }
            Optimiser::Cores => {
                self.cores = encoding::check_size(model).is_ok().then(|| Cores::new(self.cliques.clone()))
            }
        }
        true
    }
}

/// An error if no prover can take the model.
pub fn check_size(model: &CostModel) -> Result<()> {
    let has_network = || Network::may_take(model) && Network::of(model, model.cliques()).is_some();
    match encoding::check_size(model) {
        Err(error) if !has_network() && Program::of(model, |_| 0).is_none() => Err(error),
        _ => Ok(()),
    }
}

impl Provers {
    pub fn new(model: &Arc<CostModel>, seed: u64) -> Self {
        let work = WORK_FOR_A_ROW * model.frame.row_count() as u64;
        let stage = Stage::SeekingFloor(Box::new(Feasibility::of_floor(model, seed)));
        Self { model: model.clone(), seed, stage, work, lower: 0, best: None }
    }

    /// It begins with the cost of setting up, so that a walk that is quicker than that is never held up.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Whether their own best state is proved least.
    pub fn is_done(&self) -> bool {
        self.best.as_ref().is_some_and(|(cost, _)| *cost <= self.lower)
    }

    /// Does one stage of a prover's set-up, and says whether there was one to do.
    fn set_up(&mut self) -> bool {
        match &mut self.stage {
            Stage::SeekingFloor(feasibility) => feasibility.set_up(),
            Stage::AboveFloor(optimisers) => optimisers.set_up(&self.model, self.seed, self.lower),
        }
    }

    /// On a large model, each stage of set-up takes a turn of its own. That counts no work, as [`Self::work`] has it already.
    pub fn take_turn(&mut self) {
        while self.set_up() {
            if self.model.is_large {
                return;
            }
        }
        let allowance = turn_after(self.work);
        let spent = match &mut self.stage {
            Stage::SeekingFloor(feasibility) => {
                let before = feasibility.work();
                let answer = feasibility.advance(allowance);
                let spent = feasibility.work() - before;
                match answer {
                    FeasibilityAnswer::State(state) => self.offer(state),
                    FeasibilityAnswer::Impossible => {
                        let cliques = feasibility.cliques().clone();
                        self.rule_out_floor(cliques);
                    }
                    FeasibilityAnswer::Unknown => {}
                }
                spent
            }
            Stage::AboveFloor(_) => self.raise_bound(allowance),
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
        self.lower = self.lower.max(lightest).max(cliques.bound(model));
        let pending = Some(Optimiser::Helper);
        self.stage = Stage::AboveFloor(Box::new(Optimisers {
            pending,
            cliques,
            cores: None,
            branch_and_bound: None,
            helper: None,
        }));
    }

    /// Gives the work done.
    fn raise_bound(&mut self, allowance: u64) -> u64 {
        let Stage::AboveFloor(optimisers) = &mut self.stage else { return 0 };
        let Optimisers { cliques, cores, branch_and_bound, helper, .. } = &mut **optimisers;
        if branch_and_bound.as_ref().is_some_and(|branch_and_bound| branch_and_bound.is_spent(self.lower)) {
            let cliques = cliques.clone();
            self.rule_out_floor(cliques);
            return 0;
        }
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
        let best = self.best.as_ref().map_or(Cost::MAX, |(cost, _)| *cost);
        let work = |cores: &Option<Cores>, branch_and_bound: &Option<BranchAndBound>| {
            cores.as_ref().map_or(0, Cores::work) + branch_and_bound.as_ref().map_or(0, BranchAndBound::work)
        };
        let before = work(cores, branch_and_bound);
        let found = match (&mut *cores, &mut *branch_and_bound) {
            _ if best <= self.lower => return spent.max(allowance),
            (Some(cores), Some(branch_and_bound))
                if cores.work() <= CORES_HEAD_START + CORES_SHARE * branch_and_bound.work() =>
            {
                cores.advance(&self.model, allowance)
            }
            (_, Some(branch_and_bound)) => branch_and_bound.advance(&self.model, best, allowance),
            (Some(cores), None) => cores.advance(&self.model, allowance),
            (None, None) => return spent.max(allowance),
        };
        spent += work(cores, branch_and_bound) - before;
        match found {
            Found::Nothing => {}
            Found::State(state) => self.offer(state),
            Found::Bound(bound) => self.lower = self.lower.max(bound),
        }
        spent
    }
}
