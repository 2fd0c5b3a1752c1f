//! Runs the complete solvers that prove the least loss.
//!
//! They first ask whether every constraint can hold. If not, the constraints become soft, and core-guided search or
//! branch and bound raises a lower bound.
//!
//! Invariant: no state costs less than `lower`, and `best` is a state with its true cost.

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
use crate::search::prove::{Found, slice_after};
use crate::search::settings::{Method, Settings};
use crate::search::walk;
use crate::search::walk::local::Walker;

/// The estimated nanoseconds of set-up for each row of the dataframe.
const WORK_FOR_A_ROW: u64 = 100;
/// Where core-guided search is expected to beat branch and bound, it gets this much work before branch and bound
/// begins.
const CORES_HEAD_START: u64 = 100_000_000;
/// After its head start, core-guided search gets this many times the work of branch and bound. It is a tuned value.
const CORES_SHARE: u64 = 6;

/// The second walk gets the provers' allowance divided by this number. It is a tuned value.
const HELPER_DIVISOR: u64 = 4;

/// A time slice is charged at least this much work, so that the walk's slice always comes.
const LEAST_WORK_CHARGED: u64 = 1_000;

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

/// The solvers that seek the least cost once the floor is ruled out. If the cost model is too large for both `cores`
/// and `branch_and_bound`, only the upper bound can move.
struct Optimisers {
    /// The optimiser that is to be set up next, if any.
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
    /// Sets up the next optimiser, and returns whether there was one left. `lower` is a proved lower bound on the cost.
    fn set_up(&mut self, model: &Arc<CostModel>, seed: u64, lower: Cost) -> bool {
        let Some(next) = self.pending.take() else { return false };
        match next {
            Optimiser::Helper => {
                // When all rows have the same weight, the main walk is tuned to reach the floor, which is now ruled
                // out. So a second walk is started, which seeks the least loss.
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

/// Returns an error if the cost model is too large for every prover.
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

    /// The provers' work so far. It starts at the estimated cost of set-up, so that a walk which finishes sooner than
    /// that never waits for the provers.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Whether the provers' own best state is proved optimal.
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

    /// Runs the provers for one time slice. On a large cost model each stage of set-up takes a slice of its own, which
    /// adds no work because [`Self::work`] includes it from the start.
    pub fn run_slice(&mut self) {
        while self.set_up() {
            if self.model.is_large {
                return;
            }
        }
        let allowance = slice_after(self.work);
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
        self.work += spent.max(LEAST_WORK_CHARGED);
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

    /// Runs the optimisers for about `allowance` work, and returns the work that they did.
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
            helper.advance((allowance / HELPER_DIVISOR / step_work).max(1));
            spent += (allowance / HELPER_DIVISOR).max(step_work);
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
