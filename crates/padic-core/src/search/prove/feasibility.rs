//! Whether every constraint can hold at once. The backtracker and the SAT solver take turns at it by their work.

use std::sync::Arc;

use super::backtrack::{Backtracker, Network, Order, Step};
use super::clauses::encoding::{self, Encoding, Waivers};
use super::clauses::solver;
use crate::search::model::Model;
use crate::sudoku::completions;

/// The guesses that the backtracker for the classic grid gets, before the general provers take over.
const CLASSIC_GUESSES: u64 = 5_000;

pub enum Answer {
    State(Vec<u32>),
    Impossible,
    Unknown,
}

pub struct Feasibility {
    model: Arc<Model>,
    seed: u64,
    /// States that the SAT solver must not give. The backtracker may.
    avoided: Vec<Vec<u32>>,
    /// Whether any one solution will do, so that those which only rename values may be passed over.
    takes_any: bool,
    /// `None` until the first turn.
    provers: Option<Pair>,
}

struct Pair {
    backtracker: Option<Backtracker>,
    sat: Option<Sat>,
    /// Values that may be assumed, as any solution can be renamed to have them.
    assumed: Vec<(usize, u32)>,
}

struct Sat {
    encoding: Encoding,
    /// The work that encoding will take. The backtracker has that much first, as it often needs no more.
    handicap: u64,
    is_ready: bool,
    /// How many of the avoided states have their clause.
    blocked: usize,
}

impl Feasibility {
    pub fn of_floor(model: &Arc<Model>, seed: u64) -> Self {
        Self { takes_any: true, ..Self::of_each_solution(model, seed) }
    }

    pub fn of_each_solution(model: &Arc<Model>, seed: u64) -> Self {
        Self { model: model.clone(), seed, avoided: Vec::new(), takes_any: false, provers: None }
    }

    pub fn avoid(&mut self, state: Vec<u32>) {
        self.avoided.push(state);
    }

    pub fn work(&self) -> u64 {
        let Some(Pair { backtracker, sat, .. }) = &self.provers else { return 0 };
        backtracker.as_ref().map_or(0, Backtracker::work) + sat.as_ref().map_or(0, |sat| sat.encoding.solver.work())
    }

    pub fn advance(&mut self, work: u64) -> Answer {
        if self.provers.is_none() {
            match self.at_a_glance() {
                Answer::Unknown => self.provers = Some(self.pair()),
                settled => return settled,
            }
        }
        let Some(Pair { backtracker, sat, assumed }) = &mut self.provers else { return Answer::Unknown };
        let sat_work = sat.as_ref().map_or(u64::MAX, |sat| sat.encoding.solver.work().max(sat.handicap));
        // Where it has houses to reason with, the backtracker nearly always wins.
        let share = if backtracker.as_ref().is_some_and(Backtracker::has_houses) { 2 } else { 1 };
        match (backtracker, sat) {
            (Some(backtracker), _) if backtracker.work() / share <= sat_work => match backtracker.advance(work) {
                Step::Solution(state) => Answer::State(state),
                Step::OutOfWork => Answer::Unknown,
                Step::Exhausted => Answer::Impossible,
            },
            (_, Some(sat)) => sat.advance(&self.model, assumed, &self.avoided, work),
            _ => Answer::Unknown,
        }
    }

    fn at_a_glance(&self) -> Answer {
        let model = &self.model;
        if let Some(sudoku) = model.sudoku().filter(|_| model.unavoidable == 0 && self.takes_any) {
            let found = completions::count(&sudoku.puzzle, 1, CLASSIC_GUESSES);
            match found.first {
                Some(grid) => return Answer::State(grid.0.iter().map(|&digit| u32::from(digit) - 1).collect()),
                None if found.is_settled => return Answer::Impossible,
                None => {}
            }
        }
        if model.cliques().crowded.is_empty() { Answer::Unknown } else { Answer::Impossible }
    }

    fn pair(&self) -> Pair {
        let model = &self.model;
        let clique = if self.takes_any { &model.cliques().largest[..] } else { &[] };
        let assumed: Vec<(usize, u32)> = clique.iter().copied().zip(0..).collect();
        let backtracker = Network::of(model).map(|network| {
            let mut domains = network.domains.clone();
            for &(variable, value) in &assumed {
                domains[variable] &= network.mask_of(&[value]);
            }
            Backtracker::new(network.clone(), domains, Order::Restarting(self.seed))
        });
        let sat = encoding::check_size(model).ok().map(|clauses| Sat {
            encoding: Encoding::new(Waivers::None),
            handicap: 4 * solver::WORK_FOR_A_CLAUSE * clauses as u64,
            is_ready: false,
            blocked: 0,
        });
        Pair { backtracker, sat, assumed }
    }
}

impl Sat {
    fn advance(&mut self, model: &Model, assumed: &[(usize, u32)], avoided: &[Vec<u32>], work: u64) -> Answer {
        let encoding = &mut self.encoding;
        if !self.is_ready {
            self.is_ready = encoding.extend(model, work);
            if !self.is_ready {
                return Answer::Unknown;
            }
            for &(variable, value) in assumed {
                encoding.solver.add([encoding.has(model, variable, value)]);
            }
        }
        for state in &avoided[self.blocked..] {
            let differs: Vec<_> =
                state.iter().enumerate().map(|(variable, &value)| !encoding.has(model, variable, value)).collect();
            encoding.solver.add(differs);
        }
        self.blocked = avoided.len();
        match encoding.solver.solve(&[], work) {
            solver::Answer::Satisfiable => Answer::State(encoding.state(model)),
            solver::Answer::Core(_) => Answer::Impossible,
            solver::Answer::Unknown => Answer::Unknown,
        }
    }
}
