//! The worker: its messages, what it does with them, and the page's end of the line.

mod analyses;
pub(crate) mod handle;
pub mod messages;
pub(crate) mod pool;
pub mod scope;
pub mod service;
