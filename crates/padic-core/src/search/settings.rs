//! What a search is told, and what it answers.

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
    /// The walk of `Reweight` and the provers of `Exact` in turns, until their bounds meet.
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

/// The settings of a search. With the dataframe, they fix its whole trajectory.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// The method.
    pub method: Method,
    /// The seed of its random choices.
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
    /// Where a walk's first start puts each coefficient. One that is `None`, missing or not allowed is drawn as usual.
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
        self.max_steps.unwrap_or(if self.is_from_paper() { 60_000 } else { u64::MAX })
    }

    pub(crate) fn start_limit(&self) -> u64 {
        self.restarts.unwrap_or(if self.is_from_paper() || self.method == Method::Descend { 15 } else { 1 }).max(1)
    }
}

/// How a search is run, apart from what it searches for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Execution {
    /// Which share of an exhaustive scan this is, and of how many.
    pub part: u32,
    /// How many shares there are.
    pub parts: u32,
    /// Use the plain kernels that the tuned ones are tested and measured against.
    pub is_plain: bool,
    /// Keep the curve of H_cb too, in the paper's Sudoku searches.
    pub records_h_cb: bool,
}

impl Execution {
    /// For one of so many equal shares of an exhaustive scan, counted from 0.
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
    /// A proved bound that no loss is below. There is one where the wells hold every minimum in the domain, and
    /// after `descend` on rows of one coefficient each, for the p-adic integers.
    pub lower_bound: Option<Rational>,
    /// Steps over all starts: moves, trials, points tested or rounds, according to the method.
    pub steps: u64,
    /// The last start, counted from 0.
    pub restart: u64,
    /// Steps in the last start, which is what the paper counts.
    pub steps_in_restart: u64,
    /// For `exhaustive`, how many of the points tested meet every constraint.
    pub solutions: Option<u64>,
    /// The method that found the point. Under `Auto` it is `Reweight` or `Exact`, or `Descend` where a
    /// coefficient has no well or only that method can prove the minimum.
    #[serde(default)]
    pub method: Method,
    /// Whether it is proved that no point of the domain satisfies every row. That needs no floor.
    #[serde(default)]
    pub is_floor_ruled_out: bool,
    /// What proved that, or the lower bound. It is `None` while nothing is known beyond the floor itself.
    #[serde(default)]
    pub proof: Option<Proof>,
    /// The part that an ordinary solver had in a point that `Reweight` found.
    #[serde(default)]
    pub solver_help: SolverHelp,
}

/// When [`Method::Reweight`] is slow to reach the floor, it lets an ordinary solver's propagation rule out values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum SolverHelp {
    /// The point was reached without that.
    #[default]
    None,
    /// The walk reached the point among the values that were left.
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
    /// Each row taken alone: some cannot do better at any point of the domain.
    Rows,
}

named!(Proof, "a kind of proof", { Solver => "solver", Scan => "scan", Descent => "descent", Rows => "rows" });
