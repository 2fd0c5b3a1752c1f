//! The provers. They lift the rows to other variables, so they are an independent check, not a p-adic method.

pub mod backtrack;
pub mod clauses;
pub mod feasibility;
pub mod learn;

use crate::search::cost_model::Cost;

/// What a turn at the least cost came to.
pub enum Found {
    Nothing,
    State(Vec<u32>),
    Bound(Cost),
}

/// Work is counted in about nanoseconds. A turn grows with the work so far, between these.
const SHORTEST_TURN: u64 = 100_000;
pub const LONGEST_TURN: u64 = 20_000_000;
/// A solver that learns loses its decisions when it is stopped, so it may overrun a turn to decide every variable. It
/// is stopped at this much work even so, which leaves a slow browser time to answer within half a second.
pub const LONGEST_CALL: u64 = 60_000_000;

pub fn turn_after(work: u64) -> u64 {
    (work / 4).clamp(SHORTEST_TURN, LONGEST_TURN)
}
