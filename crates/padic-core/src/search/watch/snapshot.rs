//! The state of a search at one moment, as plain data for a front end. Every part has a bounded size, apart from the
//! points and the violated rows.

use serde::{Deserialize, Serialize};

use crate::frame::Dataframe;
use crate::frame::ledger::Ledger;
use crate::rational::Rational;
use crate::search::settings::{Method, Outcome, SolverHelp, Status};

/// A search at one moment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Snapshot {
    /// The best outcome so far.
    pub best: Outcome,
    /// Whether the search has ended.
    pub is_finished: bool,
    /// The search's current point.
    pub x: Vec<Rational>,
    /// The evaluation of all the rows at `x`.
    pub ledger: Ledger,
    /// The loss at a bounded sample of the steps.
    pub curve: Vec<Dot>,
    /// The data that is specific to the method.
    pub detail: Detail,
}

/// A point of a curve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Dot {
    /// The number of the step.
    pub step: u64,
    /// The value at that step. It is a loss, a count or a bound, depending on the curve.
    pub loss: Rational,
}

impl Dot {
    /// Creates the point of a curve that has this value at this step.
    pub fn new(step: u64, loss: Rational) -> Self {
        Self { step, loss }
    }
}

/// The part of a snapshot that depends on the search method.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Detail {
    /// A local search.
    Walk {
        /// The first moves and the latest.
        moves: Vec<LoggedMove>,
        /// The steps at which restarts began.
        restarts: Vec<u64>,
        /// The curve of H_cb, the paper's count of conflicting pairs in columns and boxes. It is empty unless it was
        /// asked for.
        h_cb: Vec<Dot>,
    },
    /// An exhaustive scan.
    Scan {
        /// Each worker's part of the scan, with its progress.
        shares: Vec<Share>,
        /// The latest improvements of the best point.
        records: Vec<Dot>,
    },
    /// Mihara's fit, which solves random samples of the rows modulo a prime and keeps the solution that misses fewest.
    Fit {
        /// The curve of the weight of the positive rows that the best fit misses modulo `prime`.
        consensus: Vec<Dot>,
        /// The weight that a fit misses when every constraint holds.
        floor: Option<Rational>,
        /// The modulus.
        prime: u32,
    },
    /// A run of the complete solvers.
    Proof {
        /// The proved lower bound on the loss, as it rose during the run.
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
    /// How many of the positions have been tested.
    pub tested: u64,
}

/// One line of a walk's log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LoggedMove {
    /// The step at which the move was made.
    pub step: u64,
    /// The move.
    pub action: Move<Rational>,
    /// The loss after the move. It is `None` where the walk's costs do not give the true loss.
    pub loss: Option<Rational>,
}

/// One step of a walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Move<Value> {
    /// The walk began at a fresh point.
    Start {
        /// For a walk over row swaps, the paper's count of conflicting pairs in columns and boxes.
        h_cb: Option<u16>,
    },
    /// Two cells in a row of the grid exchanged these digits.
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
        /// The index of the coefficient.
        variable: u32,
        /// The coefficient's value before the move.
        from: Value,
        /// The coefficient's value after the move.
        to: Value,
        /// How the move was chosen.
        choice: Choice,
    },
    /// The walk raised its penalties of the violated rows by 1. They guide the walk, and do not affect the loss.
    Bump {
        /// How many rows were violated.
        rows: u32,
    },
    /// Propagation removed values that no solution can have, and the coefficients that held them took other values.
    Narrow {
        /// How many values were removed.
        values: u32,
    },
    /// The chosen row of the grid had no two cells to swap.
    Idle,
}

/// How a walk chose a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Choice {
    /// The move lowered the cost most.
    Best,
    /// The move left the cost unchanged.
    Neutral,
    /// The move was chosen at random.
    Random,
    /// The move was drawn from a distribution over the moves.
    Sampled,
}

impl Choice {
    /// The name of the choice, as one word.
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
    /// The variables that a swap or a set changed. It is empty for other moves, although a start or a narrowing may
    /// change any variable.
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
    /// Makes a snapshot of a search of which only the result is known.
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
