//! The paper's examples and experiments, computed afresh.

pub mod carved;
pub mod digitwise;
pub mod examples;
pub mod locality;
pub mod powers;
pub mod published;
