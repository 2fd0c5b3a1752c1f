//! Stops Pumpkin after a counted amount of work, so that a seed gives one run on any machine.

use std::cell::Cell;

use pumpkin_core::branching::{Brancher, BrancherEvent, SelectionContext};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::results::SolutionReference;
use pumpkin_core::termination::TerminationCondition;
use pumpkin_core::variables::DomainId;

/// In about nanoseconds.
const WORK_FOR_A_CONFLICT: u64 = 2_500;
const WORK_FOR_A_REASON: u64 = 300;

#[derive(Debug)]
pub struct Meter {
    pub spent: Cell<u64>,
    allowance: u64,
    work_for_a_decision: u64,
    /// Pumpkin cannot resume if it is stopped with no decision made.
    has_just_decided: Cell<bool>,
}

impl Meter {
    pub fn new(allowance: u64, work_for_a_decision: u64) -> Self {
        Self { spent: Cell::new(0), allowance, work_for_a_decision, has_just_decided: Cell::new(false) }
    }

    fn charge(&self, work: u64) {
        self.spent.set(self.spent.get() + work);
    }
}

impl TerminationCondition for &Meter {
    fn should_stop(&mut self) -> bool {
        self.has_just_decided.take() && self.spent.get() > self.allowance
    }
}

/// A brancher that tells a meter what it hears.
#[derive(Debug)]
pub struct Metered<'a, B> {
    pub brancher: &'a mut B,
    /// If present, it decides in place of `brancher`, which still hears all.
    pub stand_in: Option<&'a mut dyn Brancher>,
    pub meter: &'a Meter,
}

impl<B: Brancher> Brancher for Metered<'_, B> {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        self.meter.charge(self.meter.work_for_a_decision);
        self.meter.has_just_decided.set(true);
        match &mut self.stand_in {
            Some(stand_in) => stand_in.next_decision(context),
            None => self.brancher.next_decision(context),
        }
    }

    fn on_conflict(&mut self) {
        self.meter.charge(WORK_FOR_A_CONFLICT + self.meter.work_for_a_decision);
        self.brancher.on_conflict();
    }

    fn on_appearance_in_conflict_predicate(&mut self, predicate: Predicate) {
        self.meter.charge(WORK_FOR_A_REASON);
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
        self.brancher.synchronise(context);
    }

    fn is_restart_pointless(&mut self) -> bool {
        self.brancher.is_restart_pointless()
    }

    fn subscribe_to_events(&self) -> Vec<BrancherEvent> {
        self.brancher.subscribe_to_events()
    }
}
