//! The worker: its messages, what it does with them, and the page's end of the line.

pub(crate) mod handle;
mod inquiries;
pub mod messages;
pub(crate) mod pool;
pub mod scope;
pub mod service;
