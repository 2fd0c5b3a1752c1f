//! What can be seen of a search while it runs.

pub mod curve;
pub mod snapshot;
