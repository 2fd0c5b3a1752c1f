//! Encodes a cost model as CNF, and solves or optimises it with a SAT solver.

pub mod cores;
pub mod encoding;
mod implied;
mod partial_sums;
pub mod solver;
mod supports;
