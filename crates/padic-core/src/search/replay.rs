//! Any earlier step of a search, found by running it again.
//!
//! A seed fixes the trajectory, so no step is stored. A few copies of the search, spread along the run, only
//! shorten the way. Invariant: `checkpoints` ascend by step, and there are at most `most` of them.

use std::sync::Arc;

use super::settings::{Method, Settings};
use super::watch::snapshot::Snapshot;
use super::{Execution, Search, method_on};
use crate::error::Result;
use crate::frame::Dataframe;

const MOST_CHECKPOINTS: usize = 64;
/// A copy's size follows the number of rows, so a larger dataframe gets fewer copies.
const ROWS_IN_ALL_CHECKPOINTS: usize = 1_000_000;

/// Goes back to any earlier step of a search, by running on from the nearest of a few copies.
pub struct Replay {
    frame: Arc<Dataframe>,
    settings: Settings,
    execution: Execution,
    checkpoints: Vec<Search>,
    most: usize,
    /// One offer in `stride` is kept.
    stride: u64,
    offers: u64,
    /// The search as the last seek left it.
    cursor: Option<Search>,
}

impl Replay {
    /// For a search that was started with these same arguments.
    pub fn new(frame: Arc<Dataframe>, settings: &Settings, execution: Execution) -> Self {
        let most = (ROWS_IN_ALL_CHECKPOINTS / frame.row_count().max(1)).min(MOST_CHECKPOINTS);
        let mut settings = settings.clone();
        if method_on(&frame, settings.method) == Method::Auto {
            // What `auto` shows is this walk, whatever its provers do.
            settings.method = Method::Reweight;
        }
        Self { frame, settings, execution, checkpoints: Vec::new(), most, stride: 1, offers: 0, cursor: None }
    }

    /// Offers the running search as a checkpoint.
    pub fn offer(&mut self, search: &Search) {
        self.offers += 1;
        if self.most < 2 || !self.offers.is_multiple_of(self.stride) {
            return;
        }
        if self.checkpoints.len() == self.most {
            self.checkpoints = std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
        self.checkpoints.extend(search.fork());
    }

    /// How many copies it holds.
    pub fn checkpoint_count(&self) -> usize {
        self.checkpoints.len()
    }

    /// The search as it stood after `step` steps, or `None` if `clock` passed `deadline` on the way there.
    /// A further call goes on from where this one stopped.
    pub fn seek(&mut self, step: u64, deadline: f64, clock: impl FnMut() -> f64) -> Result<Option<Snapshot>> {
        let checkpoint = self.checkpoints.iter().rev().find(|checkpoint| checkpoint.steps() <= step);
        let useful = checkpoint.map_or(0, Search::steps)..=step;
        let cursor = self.cursor.take().filter(|cursor| useful.contains(&cursor.steps()));
        let mut cursor = match cursor.or_else(|| checkpoint.and_then(Search::fork)) {
            Some(search) => search,
            None => Search::with_execution(self.frame.clone(), &self.settings, self.execution)?,
        };
        cursor.advance_until(step - cursor.steps(), deadline, clock);
        let has_arrived = cursor.steps() >= step || cursor.is_finished();
        let snapshot = has_arrived.then(|| cursor.snapshot());
        self.cursor = Some(cursor);
        Ok(snapshot)
    }
}
