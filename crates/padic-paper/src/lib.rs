//! The paper's examples and experiments, computed afresh.

pub mod carved;

pub mod examples;
pub mod locality;
pub mod planting;
pub mod powers;
pub mod published;

pub type Result<T, E = padic_core::Error> = std::result::Result<T, E>;
