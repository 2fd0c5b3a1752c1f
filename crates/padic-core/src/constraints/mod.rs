//! Constraints on affine forms over finite domains, and the rows that they become.

pub mod builder;
pub mod condition;
mod devices;
pub mod form;
pub mod linear;
pub mod objective;
pub mod options;
mod reification;
pub mod system;
pub mod table;
pub mod values;
