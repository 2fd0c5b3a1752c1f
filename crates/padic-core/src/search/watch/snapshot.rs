//! A search as the page sees it at one moment. Every part has a bounded size, apart from the points and the violated rows.

use serde::{Deserialize, Serialize};

use crate::frame::Dataframe;
use crate::frame::ledger::Ledger;
use crate::rational::Rational;
use crate::search::settings::{Method, Outcome, SolverHelp, Status};

/// A search at one moment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Snapshot {
    /// The best so far.
    pub best: Outcome,
    /// Whether it has ended.
    pub is_finished: bool,
    /// Where the search stands now, and the accounts of all the rows there.
    pub x: Vec<Rational>,
    /// The accounts at `x`.
    pub ledger: Ledger,
    /// The loss by step, thinned.
    pub curve: Vec<Dot>,
    /// What is particular to the method.
    pub detail: Detail,
}

/// A point of a curve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Dot {
    /// The step.
    pub step: u64,
    /// The value there.
    pub loss: Rational,
}

impl Dot {
    /// A point of a curve.
    pub fn new(step: u64, loss: Rational) -> Self {
        Self { step, loss }
    }
}

/// What a method shows of its work.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Detail {
    /// A local search.
    Walk {
        /// The first moves and the latest.
        moves: Vec<LoggedMove>,
        /// The steps at which restarts began.
        restarts: Vec<u64>,
        /// The paper's H_cb, if it was asked for.
        h_cb: Vec<Dot>,
    },
    /// An exhaustive scan.
    Scan {
        /// Each worker's share.
        shares: Vec<Share>,
        /// Each new best.
        records: Vec<Dot>,
    },
    /// Mihara's fit.
    Fit {
        /// The weight of the positive rows missed modulo `prime`.
        consensus: Vec<Dot>,
        /// What that is when every constraint holds.
        floor: Option<Rational>,
        /// The modulus.
        prime: u32,
    },
    /// A proof.
    Proof {
        /// The proved lower bound at each round.
        lower_bounds: Vec<Dot>,
    },
}

/// Positions `start..end` in the order of the scan, of which `tested` are done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    /// The first position.
    pub start: u64,
    /// The position after the last.
    pub end: u64,
    /// How many are done.
    pub tested: u64,
}

/// One line of a walk's log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LoggedMove {
    /// The step that made it.
    pub step: u64,
    /// What was done.
    pub action: Move<Rational>,
    /// The loss after the move, where the counts give it.
    pub loss: Option<Rational>,
}

/// One step of a walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Move<Value> {
    /// A fresh point, with the paper's column and box count for a walk over row swaps.
    Start {
        /// The paper's count of clashes in columns and boxes.
        h_cb: Option<u16>,
    },
    /// Two cells of a row exchanged these digits.
    Swap {
        /// The cells, counted from 0.
        cells: [u8; 2],
        /// The digits that they held.
        digits: [u8; 2],
        /// How the pair was chosen.
        choice: Choice,
        /// H_cb before and after.
        h_cb: [u16; 2],
    },
    /// One coefficient changed.
    Set {
        /// Its place.
        variable: u32,
        /// Its value before.
        from: Value,
        /// Its value after.
        to: Value,
        /// How the move was chosen.
        choice: Choice,
    },
    /// The private weight of this many violated rows rose by 1.
    Bump {
        /// How many rows.
        rows: u32,
    },
    /// So many values that no solution can have were left out, and the coefficients that held them moved.
    Narrow {
        /// How many values.
        values: u32,
    },
    /// The chosen row had no two cells to swap.
    Idle,
}

/// How a walk chose a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Choice {
    /// It lowered the cost most.
    Best,
    /// It changed nothing.
    Neutral,
    /// It was a random move.
    Random,
    /// It was drawn from a distribution over the moves.
    Sampled,
}

impl Choice {
    /// One word for it.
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

impl Snapshot {
    /// A finished search of which only the result is known.
    pub fn of_result(
        frame: &Dataframe,
        x: Vec<Rational>,
        lower_bound: Option<Rational>,
        steps: u64,
        method: Method,
    ) -> Self {
        let ledger = Ledger::at(frame, &x);
        let loss = ledger.loss();
        let status = Status::of(frame, &loss, lower_bound.as_ref());
        let curve = vec![Dot { step: steps, loss: loss.clone() }];
        let is_floor_ruled_out = lower_bound.as_ref().zip(frame.floor()).is_some_and(|(bound, floor)| *bound > floor);
        let best = Outcome {
            is_floor_ruled_out,
            proof: None,
            solver_help: SolverHelp::None,
            status,
            x: x.clone(),
            loss,
            lower_bound,
            steps,
            restart: 0,
            steps_in_restart: steps,
            solutions: None,
            method,
        };
        Self {
            best,
            is_finished: false,
            x,
            ledger,
            curve,
            detail: Detail::Walk { moves: Vec::new(), restarts: Vec::new(), h_cb: Vec::new() },
        }
    }
}
