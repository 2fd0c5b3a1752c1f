//! Runs one call of Pumpkin's search on a program that is completely posted.

use std::cell::RefCell;

use itertools::Itertools;
use pumpkin_conflict_resolvers::resolvers::ResolutionResolver;
use pumpkin_core::branching::Brancher;
use pumpkin_core::branching::branchers::autonomous_search::AutonomousSearch;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::results::{ProblemSolution, SatisfactionResultUnderAssumptions as Outcome};

use super::analysis::Analysis;
use super::blame::blamed_variables;
use super::in_order::InOrder;
use super::meter::{Budget, Metered, WORK_FOR_A_DECISION};
use super::posting::Poster;
use super::{Atom, LearnerAnswer};

/// Once more predicates than this are fixed at the root level, skipping them costs more than a conflict does, so the
/// activity-based brancher is replaced by a new one.
const MOST_SETTLED: u64 = 300;

pub struct Solving {
    /// Calls alternate between this activity-based brancher and `in_order`. Scheduling problems need the first, and
    /// Golomb rulers and assignment problems are solved sooner by the second.
    by_activity: AutonomousSearch<InOrder>,
    in_order: InOrder,
    calls: u64,
    /// An estimate of how many of the predicates in `by_activity` are fixed at the root level.
    settled: u64,
    resolver: RefCell<ResolutionResolver>,
    clauses_added: usize,
}

impl Solving {
    pub fn new(poster: &Poster) -> Self {
        let in_order = InOrder::new(poster.variables.iter().copied().chain([poster.sentinel]), &poster.meter);
        Self {
            by_activity: AutonomousSearch::new(in_order.clone()),
            in_order,
            calls: 0,
            settled: 0,
            resolver: RefCell::default(),
            clauses_added: 0,
        }
    }

    pub fn solve(&mut self, poster: &mut Poster, clauses: &[Vec<Atom>], assumed: &[Atom], work: u64) -> LearnerAnswer {
        for clause in &clauses[self.clauses_added..] {
            poster.clause(clause.iter().map(|&atom| poster.predicate(atom)).collect());
        }
        self.clauses_added = clauses.len();
        let assumed: Vec<Predicate> = assumed.iter().map(|&atom| poster.predicate(atom)).collect();

        poster.meter.charge((1 + assumed.len() as u64) * WORK_FOR_A_DECISION);
        let budget = Budget::new(&poster.meter, work, poster.variables.len());
        if self.settled > MOST_SETTLED {
            self.by_activity = AutonomousSearch::new(self.in_order.clone());
            self.settled = 0;
        }
        self.calls += 1;
        let stand_in = self.calls.is_multiple_of(2).then_some(&mut self.in_order as &mut dyn Brancher);
        let decisions = &RefCell::default();
        let mut brancher = Metered {
            brancher: &mut self.by_activity,
            stand_in,
            budget: &budget,
            decisions,
            settled: &mut self.settled,
        };
        let mut analysis =
            Analysis { resolver: &self.resolver, meter: poster.meter.clone(), assumed: &assumed, decisions };
        match poster.solver.satisfy_under_assumptions(&mut brancher, &mut &budget, &mut analysis, &assumed) {
            Outcome::Satisfiable(found) => {
                let solution = found.solution();
                let values = poster.variables.iter().map(|&variable| solution.get_integer_value(variable).into());
                return LearnerAnswer::Satisfiable(values.collect());
            }
            Outcome::Unsatisfiable(_) => return LearnerAnswer::Core(Vec::new()),
            Outcome::Unknown(_) => return LearnerAnswer::Unknown,
            Outcome::UnsatisfiableUnderAssumptions(_) if assumed.len() == 1 => return LearnerAnswer::Core(vec![0]),
            // Dropping the refutation would retract the assumptions before their reasons are read. It owns nothing, so
            // forgetting it leaks nothing.
            Outcome::UnsatisfiableUnderAssumptions(refutation) => std::mem::forget(refutation),
        }
        let blamed = blamed_variables(&mut poster.solver, &mut brancher, &mut analysis);
        LearnerAnswer::Core(assumed.iter().positions(|predicate| blamed.contains(&predicate.get_domain())).collect())
    }
}
