//! The page and its worker. `state`, `search::run` and `worker::service` are plain Rust, tested natively.

pub mod app;
mod browser;
mod components;
mod pages;
pub mod search;
pub mod state;
pub mod worker;

pub use pages::paper::show as show_paper;
