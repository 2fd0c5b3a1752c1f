//! Which turns of a model's loops make up a conflict among its lines.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::items::{Item, demands_by};
use super::oracle::{self, Oracle, try_leaving_out};
use crate::frame::Row;
use crate::search::cost_model::CostModel;

/// One turn of the loops around a line of a model.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Iteration {
    /// Counted from 1.
    pub line: usize,
    /// The values of the indices, such as `i = 2, j = 5`.
    pub indices: String,
}

impl std::fmt::Display for Iteration {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "line {}, {}", self.line, self.indices)
    }
}

pub struct Narrowing {
    turns: Vec<Iteration>,
    oracle: Box<dyn Oracle>,
    /// Places in `turns`, ascending.
    conflict: Vec<usize>,
    untried: Vec<usize>,
}

impl Narrowing {
    /// `origins` has the line and the turn of each origin of rows. `None` if no line of the conflict is in a loop.
    pub fn new(model: &Arc<CostModel>, origins: &[(u32, Box<str>)], conflict: &[Item]) -> Option<Self> {
        let is_blamed = |origin: &usize| conflict.binary_search(&Item::Line(origins[*origin].0 as usize)).is_ok();
        (0..origins.len()).filter(is_blamed).find(|&origin| !origins[origin].1.is_empty())?;
        let (blamed, demands): (Vec<usize>, Vec<_>) =
            demands_by(model, |row: Row| row.origins().filter(is_blamed).collect()).into_iter().unzip();
        let turns = blamed
            .iter()
            .map(|&origin| Iteration { line: origins[origin].0 as usize, indices: origins[origin].1.to_string() })
            .collect();
        let all: Vec<usize> = (0..blamed.len()).collect();
        Some(Self { turns, oracle: oracle::for_demands(model, &demands), conflict: all.clone(), untried: all })
    }

    pub fn is_finished(&self) -> bool {
        self.untried.is_empty() || !self.oracle.can_answer()
    }

    pub fn advance(&mut self, work: u64) {
        try_leaving_out(&mut *self.oracle, &mut self.conflict, &mut self.untried, work);
    }

    /// There are none until it is known that none can be left out.
    pub fn turns(&self) -> Vec<Iteration> {
        let turns = self.conflict.iter().map(|&place| self.turns[place].clone());
        let mut turns: Vec<Iteration> =
            turns.filter(|turn| self.untried.is_empty() && !turn.indices.is_empty()).collect();
        turns.dedup();
        turns.sort_by_key(|turn| turn.line);
        turns
    }
}
