//! The provers, which are complete solvers: a backtracker, a SAT solver and Pumpkin. They translate the rows to
//! variables of their own, so they are an independent check and not a p-adic method.

pub mod backtrack;
pub mod clauses;
pub mod feasibility;
pub mod learn;

use crate::search::cost_model::Cost;

/// The result of one time slice of an optimiser: nothing new, a state, or a proved lower bound on the cost.
pub enum Found {
    Nothing,
    State(Vec<u32>),
    Bound(Cost),
}

/// The shortest time slice, in estimated nanoseconds. Slices grow with the work so far, so that an easy problem ends
/// soon and a hard one is not interrupted often.
const SHORTEST_SLICE: u64 = 100_000;
/// The longest time slice, in estimated nanoseconds, which keeps each call short.
pub const LONGEST_SLICE: u64 = 20_000_000;
/// A learning solver loses its decisions when it is stopped, so it may overrun its time slice in order to decide every
/// variable. It is stopped at this much work even so, which lets a slow browser answer within half a second.
pub const LONGEST_CALL: u64 = 60_000_000;

/// The length of the next time slice for a solver that has done `work` so far.
pub fn slice_after(work: u64) -> u64 {
    (work / 4).clamp(SHORTEST_SLICE, LONGEST_SLICE)
}
