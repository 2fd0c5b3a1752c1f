//! A wrapper of the SAT solver BatSat that stops it after a counted amount of work, so that it needs no clock.
//!
//! BatSat reports its decisions and conflicts as they happen, but not its propagations. So each call is allowed as many
//! decisions and conflicts as the work would have paid for in the previous call, and is charged afterwards for what it
//! really did.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts};
use rustsat::encodings::card::{BoundUpper, BoundUpperIncremental, Totalizer};
use rustsat::instances::{BasicVarManager, ManageVars};
use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
use rustsat::types::{Lit, TernaryVal, Var};

use crate::search::prove::{LONGEST_CALL, LONGEST_SLICE};

/// The estimated nanoseconds that adding a clause takes. This and the other amounts of work here are tuned values.
pub const WORK_FOR_A_CLAUSE: u64 = 120;
const WORK_FOR_A_CONFLICT: u64 = 3_000;
const WORK_FOR_A_DECISION: u64 = 100;
const WORK_FOR_A_PROPAGATION: u64 = 40;
/// The extra work of a propagation for each clause that watches its literal.
const WORK_FOR_A_WATCH: u64 = 5;
/// However costly decisions are, a call is allowed this many.
const FEWEST_DECISIONS: u64 = 50;
/// However costly conflicts are, a call is allowed this many, so that it learns something.
const FEWEST_CONFLICTS: u64 = 4;
/// With more clauses than this the solver outgrows the processor's cache, and a conflict takes several times its
/// counted work. A call is then allowed only the conflicts that fit in one time slice.
const MOST_CACHED_CLAUSES: u64 = 100_000;
/// BatSat resets its limit on learnt clauses at each call, so the limit needs a minimum for short calls to keep any.
const FEWEST_LEARNT_CLAUSES: i32 = 2_000;
/// The limit on learnt clauses, as a share of the original clauses. This and `ACTIVITY_DECAY` make the solver forget
/// sooner than its defaults do, which suits runs of a few seconds.
const LEARNT_SHARE: f64 = 0.05;
const ACTIVITY_DECAY: f64 = 0.9;

/// The estimated nanoseconds that each assumption adds to a call.
const WORK_FOR_AN_ASSUMPTION: u64 = 30;

/// The estimated nanoseconds that a call takes apart from its search.
const WORK_FOR_A_CALL: u64 = 2_000;

/// The allowance of decisions grows after stops only while a decision takes less work than this.
const CHEAP_DECISION_WORK: u64 = 5_000;

/// The estimate of a decision's work before any has been measured.
const FIRST_DECISION_WORK: u64 = 2_000;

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
    /// The recent work for each decision, including the propagation and conflicts that followed from it.
    decision_work: u64,
    /// The work for each conflict in the last call, including the decisions that led to it.
    conflict_work: u64,
    /// How many consecutive calls have run out of work.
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
            decision_work: FIRST_DECISION_WORK,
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
        // Adding a clause to BatSat returns a `Result`, but cannot fail.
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
        // Finding a solution can take a decision for each variable, and stopping discards the decisions. So the
        // allowance doubles after each stop, until a run with no conflicts could finish.
        let variables = u64::from(self.variables.n_used());
        let least = (FEWEST_DECISIONS << self.stops.min(24)).min(variables + FEWEST_DECISIONS);
        let allowed = (work / self.decision_work).max(if self.decision_work < CHEAP_DECISION_WORK {
            least
        } else {
            FEWEST_DECISIONS
        });
        let allowed = allowed.min((LONGEST_CALL / self.decision_work).max(FEWEST_DECISIONS));
        let is_cached = self.inner.batsat_ref().num_clauses() <= MOST_CACHED_CLAUSES;
        let work_for_conflicts = if is_cached { LONGEST_CALL } else { LONGEST_SLICE };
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
        self.work += searching + WORK_FOR_A_CALL + WORK_FOR_AN_ASSUMPTION * assumptions;
        self.conflict_work = (searching / conflicts.max(1)).max(WORK_FOR_A_CONFLICT);
        if decisions >= FEWEST_DECISIONS / 2 {
            // The estimate rises at once but falls by half at most, so that one cheap call does not make the next too
            // long.
            self.decision_work = (searching / decisions).max(self.decision_work / 2).max(WORK_FOR_A_DECISION);
        }
    }

    pub fn holds(&self, literal: Lit) -> bool {
        matches!(self.inner.lit_val(literal), Ok(TernaryVal::True))
    }
}
