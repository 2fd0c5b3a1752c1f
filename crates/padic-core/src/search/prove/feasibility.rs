//! Decides whether every constraint can hold at once. The backtracker alternates in time slices with a clause-learning
//! solver. That solver is Pumpkin if the cost model has inequalities and is not a Sudoku-like grid, or is too large for
//! CNF, and otherwise it is the SAT solver.

use std::sync::Arc;

use super::backtrack::{Backtracker, Network, Order, Step};
use super::clauses::encoding::{self, Encoding, Relaxations};
use super::clauses::solver;
use super::clauses::solver::SatAnswer;
use super::learn::LearnerAnswer;
use super::learn::conditions::{Program, state_of};
use super::learn::{Atom, Learner};
use crate::search::cost_model::CostModel;
use crate::search::cost_model::cliques::Cliques;

/// The longest head start that the backtracker gets over the learning solver, in estimated nanoseconds.
const LONGEST_HANDICAP: u64 = 30_000_000;

/// The backtracker's head start is this many times the work of setting up the learning solver. It is a tuned value.
const HANDICAP_FACTOR: u64 = 4;

pub enum FeasibilityAnswer {
    State(Vec<u32>),
    Impossible,
    Unknown,
}

/// The stages of set-up, in order. Each reads the whole model.
#[derive(Clone, Copy)]
enum Stage {
    FindingCliques,
    BuildingNetwork,
    SizingClauses,
    /// This stage carries the estimated number of clauses, or `None` if there would be too many.
    ChoosingLearner(Option<usize>),
    Ready,
    /// A clique has more variables than values, so there is nothing to search for.
    Refuted,
}

pub struct Feasibility {
    model: Arc<CostModel>,
    seed: u64,
    /// States to exclude that have not yet been passed to the learning solver. The backtracker may still return them.
    avoided: Vec<Vec<u32>>,
    /// Whether any one solution will do, in which case the symmetry between interchangeable values may be broken.
    takes_any: bool,
    may_backtrack: bool,
    stage: Stage,
    backtracker: Option<Backtracker>,
    /// The backtracker's head start, which grows with the work of setting up the learning solver. It is `None` if no
    /// learning solver can take the cost model.
    handicap: Option<u64>,
    sat: Option<Sat>,
    /// The Pumpkin solver. If it is present, it is used instead of `sat`.
    learner: Option<Learner>,
}

struct Sat {
    encoding: Encoding,
    is_ready: bool,
}

impl Feasibility {
    pub fn of_floor(model: &Arc<CostModel>, seed: u64) -> Self {
        Self { takes_any: true, ..Self::of_each_solution(model, seed) }
    }

    pub fn of_each_solution(model: &Arc<CostModel>, seed: u64) -> Self {
        Self {
            model: model.clone(),
            seed,
            avoided: Vec::new(),
            takes_any: false,
            may_backtrack: true,
            stage: Stage::FindingCliques,
            backtracker: None,
            handicap: None,
            sat: None,
            learner: None,
        }
    }

    /// Turns off the backtracker, except on a classic Sudoku, for a caller that runs a backtracker of its own.
    pub fn by_clauses_alone(self) -> Self {
        Self { may_backtrack: false, ..self }
    }

    pub fn avoid(&mut self, state: Vec<u32>) {
        self.avoided.push(state);
    }

    pub fn cliques(&self) -> &Arc<Cliques> {
        self.model.cliques()
    }

    pub fn work(&self) -> u64 {
        self.backtracker.as_ref().map_or(0, Backtracker::work) + self.learning_work()
    }

    fn learning_work(&self) -> u64 {
        self.sat.as_ref().map_or(0, |sat| sat.encoding.solver.work()) + self.learner.as_ref().map_or(0, Learner::work)
    }

    pub fn advance(&mut self, work: u64) -> FeasibilityAnswer {
        while self.set_up() {}
        if matches!(self.stage, Stage::Refuted) {
            return FeasibilityAnswer::Impossible;
        }
        let learning_work = self.handicap.map_or(u64::MAX, |handicap| handicap.max(self.learning_work()));
        if let Some(backtracker) = &mut self.backtracker
            && backtracker.work() <= backtracker.due(learning_work)
        {
            return match backtracker.advance(work) {
                Step::Solution => FeasibilityAnswer::State(backtracker.solution()),
                Step::OutOfWork => FeasibilityAnswer::Unknown,
                Step::Exhausted => FeasibilityAnswer::Impossible,
            };
        }
        match &mut self.learner {
            Some(learner) => {
                for state in self.avoided.drain(..) {
                    let values = self.model.values(&state);
                    learner.add(
                        values
                            .iter()
                            .enumerate()
                            .filter_map(|(variable, value)| Some(Atom::Not(variable, value.to_i64()?)))
                            .collect(),
                    );
                }
                match learner.solve(&[], work) {
                    LearnerAnswer::Satisfiable(values) => FeasibilityAnswer::State(state_of(&self.model, &values)),
                    LearnerAnswer::Core(_) => FeasibilityAnswer::Impossible,
                    LearnerAnswer::Unknown => FeasibilityAnswer::Unknown,
                }
            }
            None if self.handicap.is_some() => self.advance_sat(work),
            None => FeasibilityAnswer::Unknown,
        }
    }

    /// Does one stage of the set-up, and returns whether there was one left. [`Self::advance`] does all the remaining
    /// stages at once, so a caller with a large cost model should first call this until it returns false, to keep each
    /// call short.
    pub fn set_up(&mut self) -> bool {
        self.stage = match self.stage {
            Stage::FindingCliques if !self.is_classic() && !self.cliques().crowded.is_empty() => Stage::Refuted,
            Stage::FindingCliques => Stage::BuildingNetwork,
            Stage::BuildingNetwork => {
                self.build_backtracker();
                Stage::SizingClauses
            }
            Stage::SizingClauses => Stage::ChoosingLearner(encoding::check_size(&self.model).ok()),
            Stage::ChoosingLearner(clauses) => {
                self.choose_learner(clauses);
                Stage::Ready
            }
            Stage::Ready | Stage::Refuted => return false,
        };
        true
    }

    /// Whether the cost model is a classic Sudoku, which can use the ready-made network and needs no search for
    /// cliques.
    fn is_classic(&self) -> bool {
        self.model.sudoku().is_some() && self.model.unavoidable == 0 && self.model.alphabet.len() == 9
    }

    fn build_backtracker(&mut self) {
        let model = &self.model;
        let order = Order::Restarting(self.seed);
        if self.is_classic() {
            let network = Network::classic();
            let domains = model.domains.iter().map(|domain| network.mask_of(domain)).collect();
            self.backtracker = Some(Backtracker::new(network, domains, order));
        } else if self.may_backtrack
            && let Some(network) = Network::of(model, self.cliques())
        {
            let mut domains = network.domains.clone();
            for (variable, value) in self.assumed() {
                domains[variable] &= network.mask_of(&[value]);
            }
            self.backtracker = Some(Backtracker::new(network, domains, order));
        }
    }

    fn choose_learner(&mut self, clauses: Option<usize>) {
        let model = &self.model;
        let is_grid = clauses.is_some() && (model.sudoku().is_some() || self.cliques().families.len() > 1);
        let program = if is_grid { None } else { Program::of(model, |_| 0) };
        self.learner = program.filter(|program| program.has_inequality || clauses.is_none()).map(Learner::new);
        let setting_up = match &self.learner {
            Some(learner) => Some(learner.program.posting_work()),
            None => clauses.map(|clauses| solver::WORK_FOR_A_CLAUSE * clauses as u64),
        };
        self.handicap = setting_up.map(|work| (HANDICAP_FACTOR * work).min(LONGEST_HANDICAP));
    }

    /// Breaks value symmetry by fixing the variables of the largest clique to distinct values. Any solution can be
    /// renamed to agree with them.
    fn assumed(&self) -> Vec<(usize, u32)> {
        if self.takes_any { self.cliques().largest.iter().copied().zip(0..).collect() } else { Vec::new() }
    }

    fn advance_sat(&mut self, work: u64) -> FeasibilityAnswer {
        let mut sat = self.sat.take().unwrap_or_else(|| Sat {
            encoding: Encoding::new(Relaxations::None, self.cliques().clone()),
            is_ready: false,
        });
        if !sat.is_ready && sat.encoding.extend(&self.model, work) {
            sat.is_ready = true;
            for (variable, value) in self.assumed() {
                sat.encoding.solver.add([sat.encoding.has(&self.model, variable, value)]);
            }
        }
        let answer = if sat.is_ready { self.solve(&mut sat.encoding, work) } else { FeasibilityAnswer::Unknown };
        self.sat = Some(sat);
        answer
    }

    fn solve(&mut self, encoding: &mut Encoding, work: u64) -> FeasibilityAnswer {
        for state in self.avoided.drain(..) {
            let differs = |(variable, &value): (usize, &u32)| !encoding.has(&self.model, variable, value);
            let clause: Vec<_> = state.iter().enumerate().map(differs).collect();
            encoding.solver.add(clause);
        }
        match encoding.solver.solve(&[], work) {
            SatAnswer::Satisfiable => FeasibilityAnswer::State(encoding.state(&self.model)),
            SatAnswer::Core(_) => FeasibilityAnswer::Impossible,
            SatAnswer::Unknown => FeasibilityAnswer::Unknown,
        }
    }
}
