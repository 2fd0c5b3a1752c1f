//! Questions about a problem other than its least loss.

pub mod another;
pub mod count;
pub mod escape;
pub mod explain;
pub mod fewest;
mod rule_placement;
pub mod setter;
pub mod uniqueness;
