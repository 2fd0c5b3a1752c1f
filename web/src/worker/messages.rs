//! Defines the messages between the page and its worker. Each message is one postcard-encoded byte array.

use std::rc::Rc;
use std::sync::Arc;

use padic_core::compare::Trial;
use padic_core::fit::{self, Fit};
use padic_core::search::{Escape, Execution, GeneratorOptions, Other, Snapshot};
use padic_core::sudoku::Grid;
use padic_core::{Dataframe, Error, Explanation, Kind, Options, Prime, Problem, Rational, Settings};
use padic_paper::carved::{Design, Run, Trace};
use padic_paper::locality::Swap;
use padic_paper::planting::Planting;
use padic_paper::powers::Attempt;
use padic_paper::published::Comparison;
use serde::{Deserialize, Serialize};

/// A problem as it is sent to a worker. The worker compiles the source for itself, because the source is smaller to
/// send than the dataframe.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    pub source: Rc<str>,
    pub kind: Kind,
    pub options: Options,
}

impl Subject {
    pub fn sudoku(grid: &Grid) -> Self {
        Self { source: grid.to_string().into(), kind: Kind::Sudoku, options: Options::default() }
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        Ok(Problem::read(&*self.source, Some(self.kind))?.swap_remove(0))
    }

    pub fn frame(&self) -> Result<Arc<Dataframe>, Error> {
        Ok(Arc::new(self.problem()?.compile(&self.options)?))
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Job {
    pub subject: Subject,
    pub settings: Settings,
    pub execution: Execution,
}

/// The worker acts only when asked, and ends each request with a report, an answer or a failure.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Start(Job),
    Advance {
        steps: u64,
        seconds: f64,
        /// Whether the local search of `auto` may go on after a complete solver has found a solution.
        is_patient: bool,
    },
    /// Replays the search towards an earlier step, for at most `seconds`. The search itself stays where it is.
    Replay {
        step: u64,
        seconds: f64,
    },
    Task(Task),
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Task {
    Generate(GeneratorOptions),

    Examine {
        subject: Subject,
        seconds: f64,
    },
    Another {
        subject: Subject,
        seen: Vec<Vec<Rational>>,
        seconds: f64,
    },
    Fewest {
        subject: Subject,
        seconds: f64,
    },
    Escape {
        subject: Subject,
        seconds: f64,
    },
    /// One run of a comparison.
    Trial {
        subject: Subject,
        settings: Settings,
        seconds: f64,
    },
    /// Runs a search briefly, to measure how many steps it takes in a second.
    Rate(Job),

    /// Computes this many of the first swaps in the paper's worked example.
    Swaps(u64),
    Experiment(Design),
    Fit {
        csv: String,
        request: fit::Request,
    },
    Recover(Planting),
    Attempts {
        prime: Prime,
        seed: u64,
    },
    /// Runs the paper's experiments E1 and E2 on the powers-of-two encoding, with the puzzles in a file or with
    /// generated ones.
    Powers {
        file: Option<Vec<u8>>,
        seed: u64,
    },
}

impl Task {
    /// The bytes of input, by which the page judges how long the worker may be silent.
    pub fn size(&self) -> usize {
        match self {
            Self::Rate(Job { subject, .. }) | Self::Fewest { subject, .. } => subject.source.len(),
            Self::Fit { csv, .. } => csv.len(),
            Self::Powers { file: Some(bytes), .. } => bytes.len(),

            _ => 0,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Sent once, when the worker has loaded.
    Ready,
    Report {
        snapshot: Box<Snapshot>,
        seconds: f64,
    },
    /// A replay has not yet reached its step.
    OnTheWay,
    Progress {
        done: usize,
        total: usize,
    },
    /// The best answer so far of a task that is still running.
    Interim(Box<Answer>),
    Answer(Box<Answer>),
    Failed(String),
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Text(String),
    Findings(Findings),
    /// The result of looking for another solution, which is `None` if time ran out.
    Other(Option<Other>),
    Colouring(Colouring),
    Escape(Escape),
    Trial(Trial),
    Rate(f64),
    Swaps(Vec<Swap>),
    Experiment(Experiment),
    Fit(Fit),
    Recovered {
        law: Vec<Rational>,
        fit: Fit,
        csv: String,
        prime: Prime,
    },
    Attempts {
        greedy: Attempt,
        annealed: Attempt,
        pairwise: Trace,
    },
    Powers {
        puzzles: usize,
        comparisons: Vec<Comparison>,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Findings {
    pub explanation: Explanation,
    /// Up to two solutions of a Sudoku, which is enough to tell whether its solution is unique.
    pub completions: Vec<Vec<Rational>>,
    pub are_all: bool,
}

impl Findings {
    pub fn has_one_solution(&self) -> bool {
        self.are_all && self.completions.len() == 1
    }

    pub fn is_whole(&self) -> bool {
        self.explanation.is_conflict_minimal && self.explanation.has_every_repair
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Colouring {
    pub colours: usize,
    pub at_least: usize,
    pub point: Vec<Rational>,
}

#[derive(Serialize, Deserialize)]
pub struct Experiment {
    pub design: Design,
    pub runs: Vec<Run>,
    /// Published figures beside computed ones: those of the paper's two traces, and those of its results table if the
    /// design is the paper's.
    pub comparisons: Vec<Comparison>,
    /// The `row-swap` run on the first 30-clue puzzle, or on the first puzzle, with its clue count and seed.
    pub plotted: (Trace, usize, u64),
    pub seconds: f64,
}

pub fn to_js(message: &impl Serialize) -> wasm_bindgen::JsValue {
    js_sys::Uint8Array::from(postcard::to_allocvec(message).unwrap_or_default().as_slice()).into()
}

pub fn from_js<Message: serde::de::DeserializeOwned>(data: &wasm_bindgen::JsValue) -> Option<Message> {
    postcard::from_bytes(&js_sys::Uint8Array::new(data).to_vec()).ok()
}
