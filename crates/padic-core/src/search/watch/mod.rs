//! The data that a caller can read from a running search in order to display it.

pub mod curve;
pub mod snapshot;
