//! A model as clauses, for a SAT solver.

pub mod cores;
pub mod encoding;
mod implied;
mod partial_sums;
pub mod solver;
mod supports;
