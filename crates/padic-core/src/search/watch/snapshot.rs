//! A search as the page sees it at one moment. Every part has a bounded size, apart from the points and the violated rows.

use serde::{Deserialize, Serialize};

use crate::frame::ledger::Ledger;
use crate::rational::Rational;
use crate::search::settings::Outcome;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub best: Outcome,
    pub is_finished: bool,
    /// Where the search stands now, and the accounts of all the rows there.
    pub x: Vec<Rational>,
    pub ledger: Ledger,
    pub curve: Vec<Dot>,
    pub detail: Detail,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dot {
    pub step: u64,
    pub loss: Rational,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Detail {
    /// The first and the latest moves, the steps at which restarts began, and H_cb if it was asked for.
    Walk { moves: Vec<LoggedMove>, restarts: Vec<u64>, h_cb: Vec<Dot> },
    /// Each worker's share, and each new best.
    Scan { shares: Vec<Share>, records: Vec<Dot> },
    /// The weight of the positive rows missed modulo `prime`, and what it is when every constraint holds.
    Fit { consensus: Vec<Dot>, floor: Option<Rational>, prime: u32 },
    /// The proved lower bound at each round.
    Proof { lower_bounds: Vec<Dot> },
}

/// Positions `start..end` in the order of the scan, of which `tested` are done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Share {
    pub start: u64,
    pub end: u64,
    pub tested: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LoggedMove {
    pub step: u64,
    pub action: Move<Rational>,
    /// The loss after the move, where the counts give it.
    pub loss: Option<Rational>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Move<Value> {
    /// A fresh point, with the paper's column and box count for a walk over row swaps.
    Start {
        h_cb: Option<u16>,
    },
    /// Two cells of a row exchanged these digits.
    Swap {
        cells: [u8; 2],
        digits: [u8; 2],
        choice: Choice,
        h_cb: [u16; 2],
    },
    Set {
        variable: u32,
        from: Value,
        to: Value,
        choice: Choice,
    },
    /// The private weight of this many violated rows rose by 1.
    Bump {
        rows: u32,
    },
    /// So many values that no solution can have were left out, and the coefficients that held them moved.
    Narrow {
        values: u32,
    },
    /// The chosen row had no two cells to swap.
    Idle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Choice {
    Best,
    Neutral,
    Random,
    Sampled,
}

impl Choice {
    pub fn name(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Neutral => "neutral",
            Self::Random => "random",
            Self::Sampled => "sampled",
        }
    }
}

impl<Value> Move<Value> {
    /// The variables whose values changed, unless all did.
    #[inline]
    pub fn changed(&self) -> impl Iterator<Item = usize> + use<Value> {
        let variables = match *self {
            Self::Swap { cells, .. } => cells.map(|cell| Some(usize::from(cell))),
            Self::Set { variable, .. } => [Some(variable as usize), None],
            Self::Start { .. } | Self::Bump { .. } | Self::Narrow { .. } | Self::Idle => [None, None],
        };
        variables.into_iter().flatten()
    }

    pub(crate) fn with_values<New>(self, value: impl Fn(Value) -> New) -> Move<New> {
        match self {
            Self::Set { variable, from, to, choice } => {
                Move::Set { variable, from: value(from), to: value(to), choice }
            }
            Self::Start { h_cb } => Move::Start { h_cb },
            Self::Swap { cells, digits, choice, h_cb } => Move::Swap { cells, digits, choice, h_cb },
            Self::Bump { rows } => Move::Bump { rows },
            Self::Narrow { values } => Move::Narrow { values },
            Self::Idle => Move::Idle,
        }
    }
}
