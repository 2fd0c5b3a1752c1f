//! What the user has made, every way that it changes, and the searches on it. Nothing here draws.
//!
//! Each of `document`, `formats`, `workspace`, `io`, `run` and `session` uses only those before it.

pub mod document;
pub mod formats;
pub(crate) mod io;
pub mod run;
pub mod session;
pub mod workspace;
