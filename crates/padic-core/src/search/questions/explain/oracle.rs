//! Oracles that decide whether a subset of a problem's items can hold together, and return an unsatisfiable core if it
//! cannot.

use std::sync::Arc;

use rustsat::types::Lit;

use super::items::Demand;
use super::relaxing::Relaxing;
use crate::search::cost_model::CostModel;
use crate::search::prove::LONGEST_SLICE;
use crate::search::prove::backtrack::{Backtracker, Network, Order, Step};
use crate::search::prove::clauses::encoding::{self, Encoding, Relaxations};
use crate::search::prove::clauses::solver::{self, SatAnswer};

pub enum Reply {
    Holds,
    /// These items, which are among those asked about, cannot hold together.
    Fails(Vec<usize>),
    NotYet,
}

pub trait Oracle: Send {
    fn can_answer(&self) -> bool;

    /// Works on whether the items can hold together. Asking the same question again resumes the search where it
    /// stopped.
    fn ask(&mut self, items: &[usize], work: u64) -> Reply;
}

/// Returns the oracle that suits the constraints. Item `i` stands for `demands[i]`.
pub fn for_demands(model: &Arc<CostModel>, demands: &[Demand]) -> Box<dyn Oracle> {
    let mut choice = Choice::Open { model: model.clone(), demands: demands.to_vec() };
    while !model.is_large && choice.set_up() {}
    Box::new(choice)
}

/// An oracle that is still being chosen. On a large problem each stage of the choice takes a call of its own, and none
/// is done before the first question.
enum Choice {
    Open {
        model: Arc<CostModel>,
        demands: Vec<Demand>,
    },
    /// A `Switching` oracle has been built, but a [`Relaxing`] one, which uses Pumpkin, may still replace it.
    Provisional(Option<Box<Switching>>),
    Made(Box<dyn Oracle>),
}

impl Choice {
    /// Does one stage of the choice, and returns whether there was one left.
    fn set_up(&mut self) -> bool {
        *self = match self {
            Self::Open { model, demands } => {
                Self::Provisional(Some(Box::new(Switching::new(model, std::mem::take(demands)))))
            }
            Self::Provisional(switching) => {
                let Some(switching) = switching.take() else { return false };
                Self::Made(match Relaxing::new(&switching.model, &switching.demands) {
                    Some(relaxing) if relaxing.has_inequality() || !switching.can_answer() => Box::new(relaxing),
                    _ => switching,
                })
            }
            Self::Made(_) => return false,
        };
        true
    }
}

impl Oracle for Choice {
    fn can_answer(&self) -> bool {
        match self {
            Self::Made(oracle) => oracle.can_answer(),
            _ => true,
        }
    }

    fn ask(&mut self, items: &[usize], work: u64) -> Reply {
        if let Self::Made(oracle) = self {
            return oracle.ask(items, work);
        }
        self.set_up();
        Reply::NotYet
    }
}

/// An oracle that encodes the problem once and switches items on and off, by selector literals in the SAT solver or by
/// domains in the backtracker.
struct Switching {
    model: Arc<CostModel>,
    demands: Vec<Demand>,
    /// The backtracker's network. It is built only if every item merely restricts a domain, since the backtracker
    /// cannot switch constraints off.
    network: Option<Arc<Network>>,
    sat: Option<Sat>,
    question: Option<Question>,
    has_unavoidable_violation: bool,
}

struct Sat {
    encoding: Encoding,
    is_encoded: bool,
    /// A selector literal for each item. The selectors are added once the encoding is complete.
    selectors: Vec<Lit>,
    /// The estimated work of encoding, which the backtracker gets as a head start.
    handicap: u64,
}

struct Question {
    items: Vec<usize>,
    backtracker: Option<Backtracker>,
    sat_work_before: u64,
}

impl Switching {
    fn new(model: &Arc<CostModel>, demands: Vec<Demand>) -> Self {
        let model = model.clone();
        let only_narrows = demands.iter().all(|demand| matches!(demand, Demand::Values { .. }));
        let cliques = model.cliques().clone();
        let sat = encoding::check_size(&model).ok().map(|clauses| Sat {
            encoding: Encoding::new(
                if only_narrows { Relaxations::None } else { Relaxations::OneEach },
                cliques.clone(),
            ),
            is_encoded: false,
            selectors: Vec::new(),
            handicap: solver::WORK_FOR_A_CLAUSE * clauses as u64,
        });
        let network = if only_narrows { Network::of(&model, &cliques) } else { None };
        let has_unavoidable_violation = only_narrows && model.unavoidable > 0;
        Self { model, demands, network, sat, question: None, has_unavoidable_violation }
    }

    fn pose(&self, items: &[usize]) -> Question {
        let backtracker = self.network.as_ref().map(|network| {
            let mut domains = network.domains.clone();
            for &item in items {
                if let Demand::Values { variable, allowed } = &self.demands[item] {
                    domains[*variable] &= network.mask_of(allowed);
                }
            }
            Backtracker::new(network.clone(), domains, Order::Restarting(0))
        });
        let sat_work_before = self.sat.as_ref().map_or(0, |sat| sat.encoding.solver.work());
        Question { items: items.to_vec(), backtracker, sat_work_before }
    }
}

impl Oracle for Switching {
    fn can_answer(&self) -> bool {
        self.has_unavoidable_violation || self.network.is_some() || self.sat.is_some()
    }

    fn ask(&mut self, items: &[usize], work: u64) -> Reply {
        // A grid's rules are not items here, so if one of them can never hold, the core is empty.
        if self.has_unavoidable_violation {
            return Reply::Fails(Vec::new());
        }
        let last = self.question.take().filter(|question| question.items == items);
        let mut question = last.unwrap_or_else(|| self.pose(items));
        let sat_work = self.sat.as_ref().map_or(u64::MAX, |sat| {
            let is_ready = sat.is_encoded && sat.selectors.len() == self.demands.len();
            if is_ready { sat.encoding.solver.work() - question.sat_work_before } else { sat.handicap }
        });
        let reply = match (&mut question.backtracker, &mut self.sat) {
            (Some(backtracker), _) if backtracker.work() <= sat_work => match backtracker.advance(work) {
                Step::Solution => Reply::Holds,
                Step::Exhausted => Reply::Fails(items.to_vec()),
                Step::OutOfWork => Reply::NotYet,
            },
            (_, Some(sat)) => sat.ask(&self.model, &self.demands, items, work),
            _ => Reply::NotYet,
        };
        self.question = Some(question);
        reply
    }
}

impl Sat {
    fn ask(&mut self, model: &CostModel, demands: &[Demand], items: &[usize], work: u64) -> Reply {
        if !self.is_encoded {
            if !self.encoding.extend(model, work) {
                return Reply::NotYet;
            }
            self.is_encoded = true;
            for (constraint, &relaxation) in model.constraints.iter().zip(&self.encoding.relaxations) {
                if model.row(constraint).defines_helper() {
                    self.encoding.solver.add([!relaxation]);
                }
            }
        }
        let goal = self.encoding.solver.work() + LONGEST_SLICE;
        while let Some(demand) = demands.get(self.selectors.len()) {
            if self.encoding.solver.work() > goal {
                return Reply::NotYet;
            }
            let selector = self.selector(model, demand);
            self.selectors.push(selector);
        }
        let selectors = &self.selectors;
        let assumed: Vec<Lit> = items.iter().map(|&item| selectors[item]).collect();
        match self.encoding.solver.solve(&assumed, work) {
            SatAnswer::Satisfiable => Reply::Holds,
            SatAnswer::Core(mut core) => {
                core.sort_unstable();
                Reply::Fails(
                    items.iter().copied().filter(|&item| core.binary_search(&selectors[item]).is_ok()).collect(),
                )
            }
            SatAnswer::Unknown => Reply::NotYet,
        }
    }

    /// A literal that, when assumed, enforces the demand.
    fn selector(&mut self, model: &CostModel, demand: &Demand) -> Lit {
        let encoding = &mut self.encoding;
        let selector = encoding.solver.fresh();
        let forbidden: Vec<Lit> = match demand {
            Demand::Impossible => vec![encoding.solver.truth],
            Demand::Constraints(constraints) => {
                constraints.iter().map(|&constraint| encoding.relaxations[constraint]).collect()
            }
            Demand::Values { variable, allowed } => {
                let others = model.domains[*variable].iter().filter(|value| !allowed.contains(value));
                others.map(|&value| encoding.has(model, *variable, value)).collect()
            }
        };
        for literal in forbidden {
            encoding.solver.add([!selector, !literal]);
        }
        selector
    }
}

/// Works on one step of deletion-based minimisation, which tests whether the conflict is still unsatisfiable without
/// the last item of `untried`.
pub fn try_leaving_out(oracle: &mut dyn Oracle, conflict: &mut Vec<usize>, untried: &mut Vec<usize>, work: u64) {
    let Some(&item) = untried.last() else { return };
    let others: Vec<usize> = conflict.iter().copied().filter(|&other| other != item).collect();
    match oracle.ask(&others, work) {
        Reply::Holds => drop(untried.pop()),
        Reply::Fails(core) => {
            untried.retain(|other| core.binary_search(other).is_ok());
            *conflict = core;
        }
        Reply::NotYet => {}
    }
}
