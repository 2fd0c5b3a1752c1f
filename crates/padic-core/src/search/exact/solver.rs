//! BatSat, stopped after a counted number of decisions so that it needs no clock.

use std::cell::Cell;

use batsat::{Callbacks, SolverOpts};
use rustsat::encodings::card::{BoundUpper, BoundUpperIncremental, Totalizer};
use rustsat::instances::{BasicVarManager, ManageVars};
use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
use rustsat::types::{Lit, TernaryVal, Var};

#[derive(Default)]
struct Countdown(Cell<u64>);

impl Callbacks for Countdown {
    fn stop(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

pub struct Solver {
    inner: rustsat_batsat::Solver<Countdown>,
    variables: BasicVarManager,
    clauses: usize,
    /// A literal that always holds.
    pub truth: Lit,
}

pub enum Answer {
    Satisfiable,
    /// These assumptions cannot all hold.
    Core(Vec<Lit>),
    Unknown,
}

impl Solver {
    pub fn new() -> Self {
        let mut inner = rustsat_batsat::Solver::default();
        // Each slice starts the limit on learnt clauses afresh, so it needs a generous least value.
        let options = SolverOpts { min_learnts_lim: 8_000, ..SolverOpts::default() };
        *inner.batsat_mut() = batsat::Solver::new(options, Countdown::default());
        let mut variables = BasicVarManager::default();
        let truth = variables.new_lit();
        let mut solver = Self { inner, variables, clauses: 0, truth };
        solver.add([truth]);
        solver
    }

    pub fn fresh(&mut self) -> Lit {
        self.variables.new_lit()
    }

    pub fn clauses(&self) -> usize {
        self.clauses
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.clauses += 1;
        // BatSat's interface has a result, but no way to fail.
        let _ = self.inner.add_clause(clause.into_iter().collect());
    }

    /// A literal that, when assumed, lets at most `bound` of the totalizer's inputs hold.
    pub fn at_most(&mut self, totalizer: &mut Totalizer, bound: usize) -> Option<Lit> {
        totalizer.encode_ub_change(bound..=bound, &mut self.inner, &mut self.variables).ok()?;
        totalizer.enforce_ub(bound).ok()?.first().copied()
    }

    /// Takes the decisions made from `budget`.
    pub fn solve(&mut self, assumptions: &[Lit], budget: &mut u64) -> Answer {
        let _ = self.inner.reserve(self.variables.max_var().unwrap_or(Var::new(0)));
        self.inner.batsat_mut().cb_mut().0.set(*budget);
        let result = self.inner.solve_assumps(assumptions);
        *budget = self.inner.batsat_ref().cb().0.get();
        match result {
            Ok(SolverResult::Sat) => Answer::Satisfiable,
            // The library gives a core as a clause: the negations of the assumptions.
            Ok(SolverResult::Unsat) => self
                .inner
                .core()
                .map_or(Answer::Unknown, |core| Answer::Core(core.into_iter().map(|literal| !literal).collect())),
            Ok(SolverResult::Interrupted) | Err(_) => Answer::Unknown,
        }
    }

    pub fn holds(&self, literal: Lit) -> bool {
        matches!(self.inner.lit_val(literal), Ok(TernaryVal::True))
    }
}
