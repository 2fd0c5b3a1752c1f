//! Reconstructs any earlier step of a search by running the search again.
//!
//! A seed fixes the trajectory, so no step needs to be stored. A few copies of the search are kept along the run as
//! checkpoints, so that a replay need not begin at step 0.
//!
//! Invariant: `checkpoints` ascend by step, and there are at most `most` of them.

use std::sync::Arc;

use super::settings::{Method, Settings};
use super::watch::snapshot::Snapshot;
use super::{Execution, Search, method_on};
use crate::error::Result;
use crate::frame::Dataframe;

/// The most checkpoints that are kept, however small the dataframe is.
const MOST_CHECKPOINTS: usize = 64;
/// The size of a checkpoint grows with the number of rows, so a larger dataframe gets fewer checkpoints.
const ROWS_IN_ALL_CHECKPOINTS: usize = 1_000_000;

/// Goes back to any earlier step of a search, by running on from the nearest of a few copies.
pub struct Replay {
    frame: Arc<Dataframe>,
    settings: Settings,
    execution: Execution,
    checkpoints: Vec<Search>,
    most: usize,
    /// One in every `stride` offered checkpoints is kept.
    stride: u64,
    offers: u64,
    /// The search as the last seek left it.
    cursor: Option<Search>,
}

impl Replay {
    /// Prepares to replay a search that was started with the same arguments.
    pub fn new(frame: Arc<Dataframe>, settings: &Settings, execution: Execution) -> Self {
        let most = (ROWS_IN_ALL_CHECKPOINTS / frame.row_count().max(1)).min(MOST_CHECKPOINTS);
        let mut settings = settings.clone();
        if method_on(&frame, settings.method) == Method::Auto {
            // The trajectory of `auto` is that of `reweight`, whatever its provers do, so the provers need not be run
            // again.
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

    /// How many checkpoints are held.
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
