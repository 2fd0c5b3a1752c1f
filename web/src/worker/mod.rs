//! The Web Worker that runs searches off the main thread: its messages, its service, and the page's handle on it.

mod analyses;
pub(crate) mod handle;
pub mod messages;
pub(crate) mod pool;
pub mod scope;
pub mod service;
