//! The components from which the pages are built. They render, and keep no state that another component needs.

pub mod assignment;
pub mod chart;
pub mod compare;
pub mod controls;
pub mod editor;
pub mod evaluator;
pub mod fit;
pub mod glossary;
pub mod kept;
pub mod menu;
pub mod method_detail;
pub mod move_log;
pub mod notation;
pub mod notice;
pub mod objective;
pub mod saving;
pub mod scenes;
pub mod settings;
pub mod stage;
pub mod table;
pub mod task_controls;
pub mod tips;
pub mod toolbar;
