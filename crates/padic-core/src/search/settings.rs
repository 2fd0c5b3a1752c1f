//! The settings that a search takes, and the outcome that it returns.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::text::named;

/// A way to search a dataframe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Method {
    /// Local search that adds private weight to the rows that stay violated.
    #[default]
    Reweight,
    /// The paper's greedy swaps within a row. For Sudoku only.
    RowSwap,
    /// The paper's Boltzmann walk.
    Zubarev,
    /// Consensus fitting modulo p on the positive complement.
    Mihara,
    /// Every point of the domain. A finished scan proves the minimum.
    Exhaustive,
    /// A complete solver that proves the minimum.
    Exact,
    /// The walk of `Reweight` and the provers of `Exact`, in alternating time slices, until their bounds meet.
    Auto,
    /// Coordinate descent over the p-adic integers. It needs no wells, and may leave the domain.
    Descend,
}

named!(Method, "a method", {
    Reweight => "reweight",
    RowSwap => "row-swap",
    Zubarev => "zubarev",
    Mihara => "mihara",
    Exhaustive => "exhaustive",
    Exact => "exact",
    Auto => "auto",
    Descend => "descend",
});

/// The default number of starts for the paper's two walks and for `descend`.
const USUAL_STARTS: u64 = 15;

/// The default steps in each start of the paper's two walks.
const PAPER_STEP_LIMIT: u64 = 60_000;

/// The settings of a search. With the dataframe, they fix its whole trajectory.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// The search method.
    pub method: Method,
    /// The seed of the search's random choices.
    pub seed: u64,
    /// The steps allowed to each start. The default is 60,000 for the paper's two walks, and otherwise no limit.
    pub max_steps: Option<u64>,
    /// How many starts a local search may make. The default is 15 for the paper's two walks and for `descend`,
    /// and otherwise 1.
    pub restarts: Option<u64>,
    /// For `zubarev`, β at the first and at the last step of a start.
    pub beta: (f64, f64),
    /// For `exhaustive`, whether blocks of points come in a seeded random order.
    pub shuffled: bool,
    /// The value of each coefficient at a walk's first start. A value that is `None`, missing or not allowed is drawn
    /// at random as usual.
    #[serde(default)]
    pub start: Vec<Option<Rational>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            seed: 0,
            max_steps: None,
            restarts: None,
            beta: (0.5, 6.0),
            shuffled: false,
            start: Vec::new(),
        }
    }
}

impl Settings {
    /// The default settings for a method and a seed.
    pub fn new(method: Method, seed: u64) -> Self {
        Self { method, seed, ..Self::default() }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let is_usable = |beta: f64| (0.0..=1e6).contains(&beta);
        if is_usable(self.beta.0) && is_usable(self.beta.1) {
            Ok(())
        } else {
            Err(Error::new("beta must be a number from 0 to 1,000,000"))
        }
    }

    pub(crate) fn is_from_paper(&self) -> bool {
        matches!(self.method, Method::RowSwap | Method::Zubarev)
    }

    pub(crate) fn step_limit(&self) -> u64 {
        self.max_steps.unwrap_or(if self.is_from_paper() { PAPER_STEP_LIMIT } else { u64::MAX })
    }

    pub(crate) fn start_limit(&self) -> u64 {
        self.restarts
            .unwrap_or(if self.is_from_paper() || self.method == Method::Descend { USUAL_STARTS } else { 1 })
            .max(1)
    }
}

/// How a search is run, apart from what it searches for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Execution {
    /// Which part of an exhaustive scan this search covers, counted from 0.
    pub part: u32,
    /// How many parts the scan is divided into.
    pub parts: u32,
    /// Whether to use the plain kernels, against which the tuned ones are tested and measured.
    pub is_plain: bool,
    /// Whether the paper's Sudoku searches also record the curve of H_cb, the number of conflicting pairs in columns
    /// and boxes.
    pub records_h_cb: bool,
}

impl Execution {
    /// The options for part `part`, counted from 0, of an exhaustive scan that is divided into `parts` equal parts.
    pub fn of_part(part: u32, parts: u32) -> Self {
        Self { part, parts, ..Self::default() }
    }
}

impl Default for Execution {
    fn default() -> Self {
        Self { part: 0, parts: 1, is_plain: false, records_h_cb: false }
    }
}

/// What is known about a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    /// The loss equals the floor, so every constraint holds.
    Floor,
    /// The loss is proved least, and is above the floor if there is one.
    Minimum,
    /// The best found so far. Nothing is proved.
    Stopped,
}

named!(Status, "a status", { Floor => "floor", Minimum => "minimum", Stopped => "stopped" });

impl Status {
    pub(crate) fn of(frame: &Dataframe, loss: &Rational, lower_bound: Option<&Rational>) -> Status {
        match lower_bound {
            Some(_) if frame.floor().as_ref() == Some(loss) => Status::Floor,
            Some(bound) if bound == loss => Status::Minimum,
            _ => Status::Stopped,
        }
    }
}

/// The best point that a search has found, evaluated again over all rows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// What is known about the point.
    pub status: Status,
    /// The coefficients in order. For clauses 0 is true and 1 is false, under either labelling.
    pub x: Vec<Rational>,
    /// The exact loss at the point.
    pub loss: Rational,
    /// A proved lower bound on the loss. There is one where the wells confine every minimum to the domain. There is
    /// also one after `descend` on rows of one coefficient each, and it holds over the p-adic integers.
    pub lower_bound: Option<Rational>,
    /// Steps over all starts: moves, trials, points tested or rounds, according to the method.
    pub steps: u64,
    /// The number of the last start, counted from 0.
    pub restart: u64,
    /// Steps in the last start, which is what the paper counts.
    pub steps_in_restart: u64,
    /// For `exhaustive`, how many of the points tested meet every constraint.
    pub solutions: Option<u64>,
    /// The method that found the point. Under `Auto` it is `Reweight` or `Exact`, or `Descend` where a
    /// coefficient has no well or only that method can prove the minimum.
    #[serde(default)]
    pub method: Method,
    /// Whether it is proved that no point of the domain satisfies every row. This can be so even if the dataframe has
    /// no floor.
    #[serde(default)]
    pub is_floor_ruled_out: bool,
    /// What proved the lower bound, or that there is no solution. It is `None` while nothing is known beyond the floor
    /// itself.
    #[serde(default)]
    pub proof: Option<Proof>,
    /// How much an ordinary solver's propagation helped `Reweight` to find the point.
    #[serde(default)]
    pub solver_help: SolverHelp,
}

/// How much an ordinary solver helped a walk. When [`Method::Reweight`] is slow to reach the floor, it lets constraint
/// propagation rule out values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum SolverHelp {
    /// The walk reached the point without any help from propagation.
    #[default]
    None,
    /// The walk reached the point among the values that propagation had left.
    Narrowed,
    /// Ruling out the values led straight to the point, with no further step.
    Decided,
}

named!(SolverHelp, "a kind of help", { None => "none", Narrowed => "narrowed", Decided => "decided" });

/// Where a lower bound, or a proof that there is no solution, came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Proof {
    /// The ordinary SAT and constraint solvers of [`Method::Exact`].
    Solver,
    /// A scan of every point of the domain.
    Scan,
    /// Descent over the p-adic integers, which is exact where each row has one coefficient.
    Descent,
    /// Inspection of single rows, some of which cannot do better at any point of the domain.
    Rows,
}

named!(Proof, "a kind of proof", { Solver => "solver", Scan => "scan", Descent => "descent", Rows => "rows" });
