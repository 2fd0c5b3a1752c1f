//! The web front end of p-adic Workbench: a Yew app, and the Web Worker that runs its searches. The reducers in
//! `state`, and `worker::service`, are plain Rust and are tested natively.

pub mod app;
mod browser;
mod components;
mod pages;
pub mod shared;
pub mod state;
pub mod worker;
