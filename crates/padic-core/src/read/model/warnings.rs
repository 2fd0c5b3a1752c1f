//! Warnings about places in a model that have a second likely meaning.

use crate::error::Error;
use crate::read::cursor::Cursor;

/// Finding a column takes time, and only the first few warnings are shown.
const MOST_KEPT: usize = 100;

/// Each warning is kept as an error with its place, so that a caller with no way to warn can refuse the text instead.
#[derive(Default)]
pub struct Warnings(pub Vec<Error>);

impl Warnings {
    pub fn add(&mut self, at: &Cursor, message: &str) {
        if self.0.len() < MOST_KEPT {
            self.0.push(at.error(message));
        }
    }
}
