//! Finds solutions other than those already seen, or proves that there is none.

use std::collections::HashSet;
use std::sync::Arc;

use crate::error::Result;
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::search::cost_model::CostModel;
use crate::search::prove::feasibility::{Feasibility, FeasibilityAnswer};
use crate::search::prove::slice_after;
use crate::search::settings::{Method, Settings};
use crate::search::walk::local::Walker;
use crate::search::walk::{self, Aim};

/// The estimated nanoseconds of reading a solution and excluding it, for each value of each variable.
const WORK_FOR_A_VALUE: u64 = 20;

/// Each seen solution moves the seed on by this much, so that a later request is unlikely to repeat the walks of an
/// earlier one.
const SEED_STRIDE: u64 = 1_000;

/// The answer to a request for another solution.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Other {
    /// A solution that has not been seen.
    Found(Vec<Rational>),
    /// It is proved that every solution has been seen.
    NoneLeft,
}

/// Enumerates the solutions one at a time. Fresh walks alternate in time slices with the provers, because a walk is far
/// quicker on a large problem with many solutions.
pub struct Another {
    model: Arc<CostModel>,
    seen: HashSet<Vec<u32>>,
    feasibility: Feasibility,
    walker: Option<Box<dyn Walker>>,
    next_seed: u64,
    /// Whether the next time slice goes to the walk. Whichever side finds a new solution keeps the next slice.
    walks_next: bool,
    may_walk: bool,
    work: u64,
}

impl Another {
    /// Seeks solutions other than those in `seen`.
    ///
    /// # Errors
    /// If the dataframe has no floor to reach.
    pub fn new(frame: Arc<Dataframe>, seen: &[Vec<Rational>], seed: u64) -> Result<Self> {
        let model = Arc::new(CostModel::new(frame, false)?);
        let seen: Vec<Vec<u32>> = seen.iter().filter_map(|point| model.state_of(point)).collect();
        let seed = seed.wrapping_add(SEED_STRIDE * (seen.len() as u64 + 1));
        let mut another = Self::of_model(model, seed);
        // The provers' next solution is often close to the last one, and a user would rather see a very different one,
        // so the walk goes first.
        another.walks_next = !seen.is_empty();
        for state in seen {
            another.avoid(state);
        }
        Ok(another)
    }

    pub(crate) fn of_model(model: Arc<CostModel>, seed: u64) -> Self {
        let feasibility = Feasibility::of_each_solution(&model, seed);
        Self {
            model,
            seen: HashSet::new(),
            feasibility,
            walker: None,
            next_seed: seed,
            walks_next: false,
            may_walk: true,
            work: 0,
        }
    }

    /// Turns off the walk and the backtracker, for a caller whose own backtracker finds solutions sooner than a walk
    /// would.
    pub(crate) fn by_clauses_alone(self) -> Self {
        Self { feasibility: self.feasibility.by_clauses_alone(), may_walk: false, ..self }
    }

    /// The work so far, in estimated nanoseconds.
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Works for one short time slice, and returns `None` if there is no answer yet.
    pub fn advance(&mut self) -> Option<Other> {
        if self.model.unavoidable > 0 {
            return Some(Other::NoneLeft);
        }
        if self.model.is_large && !self.walks_next && self.feasibility.set_up() {
            return None;
        }
        let allowance = slice_after(self.work);
        let answer = if self.walks_next { self.walk(allowance) } else { self.prove(allowance) };
        match answer {
            FeasibilityAnswer::State(state) if !self.seen.contains(&state) => {
                let point = self.model.values(&state);
                self.avoid(state);
                Some(Other::Found(point))
            }
            FeasibilityAnswer::State(_) | FeasibilityAnswer::Unknown => {
                self.walks_next = self.may_walk && !self.walks_next;
                None
            }
            FeasibilityAnswer::Impossible => Some(Other::NoneLeft),
        }
    }

    fn avoid(&mut self, state: Vec<u32>) {
        self.feasibility.avoid(state.clone());
        self.seen.insert(state);
    }

    fn prove(&mut self, allowance: u64) -> FeasibilityAnswer {
        let before = self.feasibility.work();
        let answer = self.feasibility.advance(allowance);
        self.work += self.feasibility.work() - before + self.model.domains.total() as u64 * WORK_FOR_A_VALUE;
        answer
    }

    fn walk(&mut self, allowance: u64) -> FeasibilityAnswer {
        let settings = Settings::new(Method::Reweight, self.next_seed);
        let walker = self.walker.get_or_insert_with(|| walk::reweight(&self.model, &settings, Aim::Floor));
        walker.advance((allowance / walker.step_work()).max(1));
        self.work += allowance;
        let (0, state) = walker.best_state() else { return FeasibilityAnswer::Unknown };
        let found = FeasibilityAnswer::State(state.to_vec());
        self.walker = None;
        self.next_seed = self.next_seed.wrapping_add(1);
        found
    }
}
