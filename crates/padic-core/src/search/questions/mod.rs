//! Questions about a problem other than its least loss: counting and listing solutions, explaining why there is none,
//! colouring with the fewest colours, and generating puzzles.

pub mod another;
pub mod count;
pub mod escape;
pub mod explain;
pub mod fewest;
mod rule_placement;
pub mod setter;
pub mod uniqueness;
