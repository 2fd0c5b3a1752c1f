//! Stops Pumpkin after a counted amount of work, so that a seed gives one run on any machine.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use pumpkin_core::branching::{Brancher, BrancherEvent, SelectionContext};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::results::SolutionReference;
use pumpkin_core::termination::TerminationCondition;
use pumpkin_core::variables::DomainId;

use crate::search::prove::LONGEST_CALL;

/// The estimated nanoseconds of a decision. The amounts of work below have the same unit, and all are tuned values.
pub const WORK_FOR_A_DECISION: u64 = 1_000;
const WORK_FOR_A_CONFLICT: u64 = 3_500;
const WORK_FOR_A_REASON: u64 = 300;
const WORK_FOR_A_SETTLED_PREDICATE: u64 = 300;
/// The work of a conflict already includes skipping this many settled predicates, which are those fixed at the root
/// level.
const USUAL_SETTLED_PREDICATES: u64 = 64;

/// The work that a solver has done. Its brancher and its propagators each hold a clone, and add to the one count.
#[derive(Clone, Debug, Default)]
pub struct Meter(Rc<Counts>);

#[derive(Debug, Default)]
struct Counts {
    spent: Cell<u64>,
    /// What it would cost to explain all that has been propagated since the last decision.
    explaining: Cell<u64>,
    /// The largest value that `explaining` has had.
    most_explaining: Cell<u64>,
}

impl Meter {
    #[inline]
    pub fn charge(&self, work: u64) {
        self.0.spent.update(|spent| spent + work);
    }

    pub fn spent(&self) -> u64 {
        self.0.spent.get()
    }

    /// Notes what it would cost to explain a propagation that has just been made.
    #[inline]
    pub fn note_propagation(&self, work: u64) {
        self.0.explaining.update(|explaining| explaining + work);
    }

    /// The most that it could have cost to explain all that followed from one decision.
    pub fn most_explaining(&self) -> u64 {
        self.0.most_explaining.get().max(self.0.explaining.get())
    }

    fn note_decision(&self) {
        self.0.most_explaining.set(self.most_explaining());
        self.0.explaining.set(0);
    }
}

/// The termination condition of one call of the solver.
#[derive(Debug)]
pub struct Budget {
    meter: Meter,
    /// The call ends when the meter passes this reading, provided that `steps_owed` is 0.
    goal: u64,
    /// The call ends when the meter passes this reading, even if steps are still owed.
    limit: u64,
    /// How many more decisions and conflicts the call is allowed after it has passed `goal`.
    steps_owed: Cell<u64>,
    /// The call is stopped only just after a decision, because Pumpkin cannot resume if it is stopped with no decision
    /// made.
    has_just_decided: Cell<bool>,
}

impl Budget {
    /// Each call begins with nothing decided, so it goes on past `work` until it could have decided every variable
    /// twice.
    pub fn new(meter: &Meter, work: u64, variables: usize) -> Self {
        Self {
            meter: meter.clone(),
            goal: meter.spent().saturating_add(work),
            limit: meter.spent() + LONGEST_CALL,
            steps_owed: Cell::new(2 * variables as u64),
            has_just_decided: Cell::new(false),
        }
    }

    fn charge_step(&self, work: u64) {
        self.meter.charge(work);
        self.steps_owed.set(self.steps_owed.get().saturating_sub(1));
    }
}

impl TerminationCondition for &Budget {
    fn should_stop(&mut self) -> bool {
        let spent = self.meter.spent();
        self.has_just_decided.take() && (spent > self.limit || (spent > self.goal && self.steps_owed.get() == 0))
    }
}

/// A wrapper of a brancher that charges the budget for each decision and conflict.
#[derive(Debug)]
pub struct Metered<'a, B> {
    pub brancher: &'a mut B,
    /// If this brancher is present, it makes the decisions in place of `brancher`, which is still told of every event.
    pub stand_in: Option<&'a mut dyn Brancher>,
    pub budget: &'a Budget,
    /// The decisions that are in force, in the order in which they were made.
    pub decisions: &'a RefCell<Vec<Predicate>>,
    /// How many conflicts have backjumped to the root level. Each fixes a predicate for good, which the activity-based
    /// brancher still keeps and must skip again after every backtrack.
    pub settled: &'a mut u64,
}

impl<B: Brancher> Brancher for Metered<'_, B> {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        self.budget.charge_step(WORK_FOR_A_DECISION);
        self.budget.has_just_decided.set(true);
        self.budget.meter.note_decision();
        let decision = match &mut self.stand_in {
            Some(stand_in) => stand_in.next_decision(context),
            None => self.brancher.next_decision(context),
        };
        self.decisions.borrow_mut().extend(decision);
        decision
    }

    fn on_conflict(&mut self) {
        *self.settled += u64::from(self.decisions.borrow().is_empty());
        let passed_over = self.settled.saturating_sub(USUAL_SETTLED_PREDICATES);
        self.budget.charge_step(WORK_FOR_A_CONFLICT + WORK_FOR_A_SETTLED_PREDICATE * passed_over);
        self.brancher.on_conflict();
    }

    fn on_appearance_in_conflict_predicate(&mut self, predicate: Predicate) {
        self.budget.meter.charge(WORK_FOR_A_REASON);
        self.brancher.on_appearance_in_conflict_predicate(predicate);
    }

    fn on_backtrack(&mut self) {
        self.brancher.on_backtrack();
    }

    fn on_solution(&mut self, solution: SolutionReference) {
        self.brancher.on_solution(solution);
    }

    fn on_unassign_integer(&mut self, variable: DomainId, value: i32) {
        self.brancher.on_unassign_integer(variable, value);
    }

    fn on_restart(&mut self) {
        self.brancher.on_restart();
    }

    fn synchronise(&mut self, context: &mut SelectionContext) {
        let mut decisions = self.decisions.borrow_mut();
        let in_force = decisions.partition_point(|&decision| context.is_predicate_assigned(decision));
        decisions.truncate(in_force);
        self.brancher.synchronise(context);
    }

    fn is_restart_pointless(&mut self) -> bool {
        self.brancher.is_restart_pointless()
    }

    fn subscribe_to_events(&self) -> Vec<BrancherEvent> {
        self.brancher.subscribe_to_events()
    }
}
