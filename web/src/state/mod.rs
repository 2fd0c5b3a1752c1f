//! Holds the app's state: the user's documents, the actions that change them, and the searches on them. Nothing here
//! renders HTML.
//!
//! Each of `document`, `formats`, `workspace`, `io`, `run` and `session` uses only the modules before it in this list.

pub mod document;
pub mod formats;
pub(crate) mod io;
pub mod run;
pub mod session;
pub mod workspace;
