//! Collects the warnings about ambiguous places in a model.

use crate::error::Error;
use crate::read::cursor::Cursor;

/// The most warnings that are kept. Finding the column of each takes time, and only the first few are shown.
const MOST_KEPT: usize = 100;

/// The warnings about a model. Each is kept as an error with its position, so that a caller with no way to warn can
/// refuse the text instead.
#[derive(Default)]
pub struct Warnings(pub Vec<Error>);

impl Warnings {
    pub fn add(&mut self, at: &Cursor, message: &str) {
        if self.0.len() < MOST_KEPT {
            self.0.push(at.error(message));
        }
    }
}
