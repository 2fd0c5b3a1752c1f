//! Extracts an unsatisfiable core from Pumpkin, by finding which assumptions a refutation depends on.
//!
//! Pumpkin's own `extract_core` compares every pair of assumptions. It also follows a reason again each time that it
//! meets it, which takes exponential time on a chain in which each bound follows from the two before it.

use std::collections::HashSet;

use pumpkin_core::Solver;
use pumpkin_core::branching::Brancher;
use pumpkin_core::conflict_resolving::ConflictResolver;
use pumpkin_core::propagation::ReadDomains;
use pumpkin_core::state::CurrentNogood;
use pumpkin_core::termination::Indefinite;
use pumpkin_core::variables::DomainId;

/// Returns the variables of the assumptions in the core. The solver must still be in the state in which it refuted
/// them, and it is left ready for another call.
pub fn blamed_variables(
    solver: &mut Solver,
    brancher: &mut impl Brancher,
    resolver: &mut impl ConflictResolver,
) -> HashSet<DomainId> {
    #[expect(deprecated, reason = "Pumpkin has no other way to read the reasons of a refutation")]
    let mut context = solver.conflict_analysis_context(brancher);
    let mut open = context.get_conflict_nogood();
    let mut seen = HashSet::new();
    let mut blamed = HashSet::new();
    while let Some(predicate) = open.pop() {
        if !seen.insert(predicate) || context.get_checkpoint_for_predicate(predicate) == Some(0) {
            continue;
        }
        if context.is_decision_predicate(predicate) {
            blamed.insert(predicate.get_domain());
        } else {
            let mut reason = Vec::new();
            context.get_propagation_reason_without_proof_log(predicate, CurrentNogood::empty(), &mut reason);
            open.extend(reason);
        }
    }
    // Calling a solver that is in a refuted state does not search. It only retracts the assumptions, which is what is
    // wanted here.
    let _ = solver.satisfy(brancher, &mut Indefinite, resolver);
    blamed
}
