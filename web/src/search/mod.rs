//! A search as the page runs it: its pace, its state, and the workers behind it.

pub(crate) mod controller;
pub mod pace;
pub mod run;
