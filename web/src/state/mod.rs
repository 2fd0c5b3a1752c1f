//! What the user has made, every way that it changes, and the searches on it. Nothing here draws.

pub mod comparison;
pub mod compiled;
pub mod document;
pub mod draft;
pub mod edit_note;
pub mod grid_entry;
pub mod history;
pub mod inquiry;
mod kept_answer;
pub mod link;
pub mod opening;
pub mod pace;
pub mod page;
pub mod run;
pub mod samples;
pub mod setting;
pub mod shared;
pub mod source;
pub mod trial;
pub mod view;
pub mod workspace;

// These need a browser.
pub(crate) mod controller;
pub(crate) mod plan;
mod receipts;
pub(crate) mod saving;
pub(crate) mod session;
pub(crate) mod task;
pub(crate) mod transfer;
