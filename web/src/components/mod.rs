//! The parts that the pages are composed from.

pub mod assignment;
pub mod chart;
pub mod controls;
pub mod editor;
pub mod evaluator;
pub mod fit;
pub mod method_detail;
pub mod move_log;
pub mod notation;
pub mod objective;
pub mod search_panel;
pub mod session;
pub mod standing;
pub mod table;
pub mod task;
pub mod toolbar;
