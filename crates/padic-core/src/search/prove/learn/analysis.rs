//! Limits the time that Pumpkin spends on analysing one conflict.
//!
//! Pumpkin cannot be stopped while it analyses a conflict. That is slow where thousands of terms of a sum each rest on
//! thousands of others, or where two bounds have crept across a wide domain a step at a time. So a solver that has seen
//! such propagation first measures each analysis. If it is too long, the solver learns only that its decisions cannot
//! all hold.

use std::cell::RefCell;

use foldhash::HashSet;
use pumpkin_conflict_resolvers::resolvers::ResolutionResolver;
use pumpkin_core::conflict_resolving::{ConflictAnalysisContext, ConflictResolver};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::propagation::ReadDomains;
use pumpkin_core::state::CurrentNogood;

use super::meter::Meter;
use crate::search::prove::LONGEST_SLICE;

/// The estimated nanoseconds of resolving on one predicate, including the brancher's update of its activity.
pub const WORK_FOR_A_RESOLUTION: u64 = 1_500;
/// The further work for each predicate in the reason of a resolved predicate.
pub const WORK_FOR_A_PREMISE: u64 = 60;
const LONGEST_ANALYSIS: u64 = LONGEST_SLICE;

#[derive(Clone, Debug)]
pub struct Analysis<'a> {
    pub resolver: &'a RefCell<ResolutionResolver>,
    pub meter: Meter,
    /// The assumptions. Each has a decision level of its own, before those of the decisions.
    pub assumed: &'a [Predicate],
    pub decisions: &'a RefCell<Vec<Predicate>>,
}

impl ConflictResolver for Analysis<'_> {
    fn resolve_conflict(&mut self, context: &mut ConflictAnalysisContext) {
        if self.meter.most_explaining() <= LONGEST_ANALYSIS || self.is_short(context) {
            return self.resolver.borrow_mut().resolve_conflict(context);
        }
        // An assumption that already held follows from the earlier ones, so it is left out of the nogood.
        let assumed = (1..=context.get_checkpoint()).zip(self.assumed);
        let decided = assumed.filter(|&(level, &assumed)| context.get_checkpoint_for_predicate(assumed) == Some(level));
        let mut nogood: Vec<Predicate> = decided.map(|(_, &assumed)| assumed).collect();
        nogood.extend(self.decisions.borrow().iter());
        nogood.reverse();
        let levels = nogood.len() as u32;
        self.meter.charge(WORK_FOR_A_PREMISE * u64::from(levels));
        context.process_learned_nogood(nogood, levels, false);
    }
}

impl Analysis<'_> {
    /// Whether all the reasons for the conflict at its own decision level can be read within the limit.
    fn is_short(&self, context: &mut ConflictAnalysisContext) -> bool {
        let level = Some(context.get_checkpoint());
        let mut open = context.get_conflict_nogood();
        let mut seen = HashSet::default();
        let mut work = 0;
        while work <= LONGEST_ANALYSIS
            && let Some(predicate) = open.pop()
        {
            if context.get_checkpoint_for_predicate(predicate) == level
                && seen.insert(predicate)
                && !context.is_decision_predicate(predicate)
            {
                let mut reason = Vec::new();
                context.get_propagation_reason_without_proof_log(predicate, CurrentNogood::empty(), &mut reason);
                work += WORK_FOR_A_RESOLUTION + WORK_FOR_A_PREMISE * reason.len() as u64;
                open.extend(reason);
            }
        }
        self.meter.charge(WORK_FOR_A_PREMISE * seen.len() as u64);
        work <= LONGEST_ANALYSIS
    }
}
