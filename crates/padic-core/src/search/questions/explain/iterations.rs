//! Narrows a conflict among a model's lines to the loop iterations of those lines that take part in it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::items::{Item, demands_by};
use super::oracle::{self, Oracle, try_leaving_out};
use crate::frame::Row;
use crate::search::cost_model::CostModel;

/// One iteration of the loops around a line of a model.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Iteration {
    /// The line of the source, counted from 1.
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
    iterations: Vec<Iteration>,
    oracle: Box<dyn Oracle>,
    /// The iterations still in the conflict, as ascending indices into `iterations`.
    conflict: Vec<usize>,
    untried: Vec<usize>,
}

impl Narrowing {
    /// Prepares to narrow the conflict. `origins` has the line and the loop indices of each origin of rows. Returns
    /// `None` if no line of the conflict is in a loop.
    pub fn new(model: &Arc<CostModel>, origins: &[(u32, Box<str>)], conflict: &[Item]) -> Option<Self> {
        let is_blamed = |origin: &usize| conflict.binary_search(&Item::Line(origins[*origin].0 as usize)).is_ok();
        (0..origins.len()).filter(is_blamed).find(|&origin| !origins[origin].1.is_empty())?;
        let (blamed, demands): (Vec<usize>, Vec<_>) =
            demands_by(model, |row: Row| row.origins().filter(is_blamed).collect()).into_iter().unzip();
        let iterations = blamed
            .iter()
            .map(|&origin| Iteration { line: origins[origin].0 as usize, indices: origins[origin].1.to_string() })
            .collect();
        let all: Vec<usize> = (0..blamed.len()).collect();
        Some(Self { iterations, oracle: oracle::for_demands(model, &demands), conflict: all.clone(), untried: all })
    }

    pub fn is_finished(&self) -> bool {
        self.untried.is_empty() || !self.oracle.can_answer()
    }

    pub fn advance(&mut self, work: u64) {
        try_leaving_out(&mut *self.oracle, &mut self.conflict, &mut self.untried, work);
    }

    /// The iterations in the conflict. The list is empty until it is proved that none can be left out.
    pub fn iterations(&self) -> Vec<Iteration> {
        let iterations = self.conflict.iter().map(|&place| self.iterations[place].clone());
        let mut iterations: Vec<Iteration> =
            iterations.filter(|iteration| self.untried.is_empty() && !iteration.indices.is_empty()).collect();
        iterations.dedup();
        iterations.sort_by_key(|iteration| iteration.line);
        iterations
    }
}
