//! A model as clauses, for a SAT solver.

pub mod cores;
pub mod encoding;
mod implied;
pub mod solver;
mod supports;
