//! The page and its worker. The reducers in `state`, and `worker::service`, are plain Rust, tested natively.

pub mod app;
mod browser;
mod components;
mod pages;
pub mod shared;
pub mod state;
pub mod worker;
