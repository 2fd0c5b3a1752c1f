//! BatSat, stopped after a counted amount of work so that it needs no clock.
//!
//! It tells of its decisions and its conflicts as they happen, but not of its propagation. So each call is allowed the
//! decisions and the conflicts that the work would have bought in the call before, and is charged afterwards for what it
//! really did.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts};
use rustsat::encodings::card::{BoundUpper, BoundUpperIncremental, Totalizer};
use rustsat::instances::{BasicVarManager, ManageVars};
use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
use rustsat::types::{Lit, TernaryVal, Var};

use crate::search::prove::{LONGEST_CALL, LONGEST_TURN};

/// Work is in about nanoseconds.
pub const WORK_FOR_A_CLAUSE: u64 = 120;
const WORK_FOR_A_CONFLICT: u64 = 3_000;
const WORK_FOR_A_DECISION: u64 = 100;
const WORK_FOR_A_PROPAGATION: u64 = 40;
/// A propagation also looks at the clauses that watch its literal.
const WORK_FOR_A_WATCH: u64 = 5;
const FEWEST_DECISIONS: u64 = 50;
/// However dear they are, a call may meet this many conflicts, so that it learns something.
const FEWEST_CONFLICTS: u64 = 4;
/// More clauses than this outgrow the processor's cache, and a conflict takes several times its counted work. A call
/// then meets only a turn's worth of them.
const MOST_CACHED_CLAUSES: u64 = 100_000;
/// Each call starts the limit on learnt clauses afresh, so it needs a least value.
const FEWEST_LEARNT_CLAUSES: i32 = 2_000;
/// Both forget sooner than BatSat's defaults do, which suits runs of a few seconds.
const LEARNT_SHARE: f64 = 0.05;
const ACTIVITY_DECAY: f64 = 0.9;

#[derive(Default)]
struct Countdown {
    decisions: Cell<u64>,
    conflicts: u64,
}

impl Callbacks for Countdown {
    fn on_new_clause(&mut self, _clause: &[batsat::Lit], kind: ClauseKind) {
        self.conflicts = self.conflicts.saturating_sub(matches!(kind, ClauseKind::Learnt).into());
    }

    fn stop(&self) -> bool {
        self.decisions.replace(self.decisions.get().saturating_sub(1)) == 0 || self.conflicts == 0
    }
}

pub struct Solver {
    inner: rustsat_batsat::Solver<Countdown>,
    variables: BasicVarManager,
    work: u64,
    /// What a decision has cost lately, with all that followed from it.
    decision_work: u64,
    /// What a conflict cost in the last call, with all the decisions that led to it.
    conflict_work: u64,
    /// How many calls in a row have been stopped.
    stops: u64,
    /// A literal that always holds.
    pub truth: Lit,
}

pub enum SatAnswer {
    Satisfiable,
    /// These assumptions cannot all hold.
    Core(Vec<Lit>),
    Unknown,
}

impl Solver {
    pub fn new() -> Self {
        let mut inner = rustsat_batsat::Solver::default();
        let options = SolverOpts {
            min_learnts_lim: FEWEST_LEARNT_CLAUSES,
            learntsize_factor: LEARNT_SHARE,
            var_decay: ACTIVITY_DECAY,
            ..SolverOpts::default()
        };
        *inner.batsat_mut() = batsat::Solver::new(options, Countdown::default());
        let mut variables = BasicVarManager::default();
        let truth = variables.new_lit();
        let mut solver = Self {
            inner,
            variables,
            work: 0,
            decision_work: 2_000,
            conflict_work: WORK_FOR_A_CONFLICT,
            stops: 0,
            truth,
        };
        solver.add([truth]);
        solver
    }

    pub fn fresh(&mut self) -> Lit {
        self.variables.new_lit()
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// Counts work that went into the formula and added no clause.
    pub fn add_work(&mut self, work: u64) {
        self.work += work;
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.work += WORK_FOR_A_CLAUSE;
        // BatSat's interface has a result, but no way to fail.
        let _ = self.inner.add_clause(clause.into_iter().collect());
    }

    /// A literal that, when assumed, lets at most `bound` of the totalizer's inputs hold.
    pub fn at_most(&mut self, totalizer: &mut Totalizer, bound: usize) -> Option<Lit> {
        let before = self.inner.batsat_ref().num_clauses();
        totalizer.encode_ub_change(bound..=bound, &mut self.inner, &mut self.variables).ok()?;
        self.work += 2 * WORK_FOR_A_CLAUSE * self.inner.batsat_ref().num_clauses().saturating_sub(before);
        totalizer.enforce_ub(bound).ok()?.first().copied()
    }

    fn counts(&self) -> [u64; 3] {
        let solver = self.inner.batsat_ref();
        [solver.num_decisions(), solver.num_conflicts(), solver.num_propagations()]
    }

    pub fn solve(&mut self, assumptions: &[Lit], work: u64) -> SatAnswer {
        let _ = self.inner.reserve(self.variables.max_var().unwrap_or(Var::new(0)));
        // A solution takes up to a decision for each variable, and a stop throws those away. So the allowance
        // grows until even a run with no conflict at all could finish.
        let variables = u64::from(self.variables.n_used());
        let least = (FEWEST_DECISIONS << self.stops.min(24)).min(variables + FEWEST_DECISIONS);
        let allowed =
            (work / self.decision_work).max(if self.decision_work < 5_000 { least } else { FEWEST_DECISIONS });
        let allowed = allowed.min((LONGEST_CALL / self.decision_work).max(FEWEST_DECISIONS));
        let is_cached = self.inner.batsat_ref().num_clauses() <= MOST_CACHED_CLAUSES;
        let work_for_conflicts = if is_cached { LONGEST_CALL } else { LONGEST_TURN };
        *self.inner.batsat_mut().cb_mut() = Countdown {
            decisions: Cell::new(allowed + assumptions.len() as u64),
            conflicts: (work_for_conflicts / self.conflict_work).max(FEWEST_CONFLICTS),
        };

        let before = self.counts();
        let result = self.inner.solve_assumps(assumptions);
        self.charge(before, assumptions.len() as u64);
        self.stops = if matches!(result, Ok(SolverResult::Interrupted)) { self.stops + 1 } else { 0 };
        match result {
            Ok(SolverResult::Sat) => SatAnswer::Satisfiable,
            // The library gives a core as a clause: the negations of the assumptions.
            Ok(SolverResult::Unsat) => match self.inner.core() {
                Ok(core) => SatAnswer::Core(core.into_iter().map(|literal| !literal).collect()),
                Err(_) => SatAnswer::Unknown,
            },
            Ok(SolverResult::Interrupted) | Err(_) => SatAnswer::Unknown,
        }
    }

    fn charge(&mut self, before: [u64; 3], assumptions: u64) {
        let now = self.counts();
        let [decisions, conflicts, propagations] = [0, 1, 2].map(|count| now[count] - before[count]);
        let solver = self.inner.batsat_ref();
        let clauses = solver.num_clauses() + now[1].min(FEWEST_LEARNT_CLAUSES as u64);
        let watches = clauses / u64::from(solver.num_vars().max(1));
        let searching = WORK_FOR_A_DECISION * decisions
            + WORK_FOR_A_CONFLICT * conflicts
            + (WORK_FOR_A_PROPAGATION + WORK_FOR_A_WATCH * watches) * propagations;
        self.work += searching + 2_000 + 30 * assumptions;
        self.conflict_work = (searching / conflicts.max(1)).max(WORK_FOR_A_CONFLICT);
        if decisions >= FEWEST_DECISIONS / 2 {
            // Slow to fall and quick to rise, so that one cheap call does not make the next too long.
            self.decision_work = (searching / decisions).max(self.decision_work / 2).max(WORK_FOR_A_DECISION);
        }
    }

    pub fn holds(&self, literal: Lit) -> bool {
        matches!(self.inner.lit_val(literal), Ok(TernaryVal::True))
    }
}
