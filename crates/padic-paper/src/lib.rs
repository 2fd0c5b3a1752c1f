//! Recomputes the paper's examples and experiments with `padic-core`. [`published`] compares the results with the
//! figures that the paper prints.

pub mod carved;

pub mod examples;
pub mod locality;
pub mod planting;
pub mod powers;
pub mod published;

pub type Result<T, E = padic_core::Error> = std::result::Result<T, E>;
