//! What the page and its worker say to each other. Each message is one postcard-encoded byte array.

use padic_core::paper::carved::{Design, Run, Trace};
use padic_core::paper::digitwise::{self, Fit, Planting};
use padic_core::paper::powers::Attempt;
use padic_core::paper::published::Comparison;
use padic_core::search::Execution;
use padic_core::search::snapshot::Snapshot;
use padic_core::sudoku::generate::Difficulty;
use padic_core::{Kind, Options, Prime, Rational, Settings};
use serde::{Deserialize, Serialize};

/// The worker compiles the source for itself, as that is smaller to send than the dataframe.
#[derive(Clone, Serialize, Deserialize)]
pub struct Job {
    pub source: String,
    pub kind: Kind,
    pub options: Options,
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
    },
    /// Goes towards an earlier step of the search for at most so long. The search itself stays where it is.
    Replay {
        step: u64,
        seconds: f64,
    },
    Task(Task),
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Task {
    Generate {
        difficulty: Difficulty,
        seed: u64,
    },
    /// Runs a search briefly, to find its steps a second.
    Rate(Job),
    /// Checks a language model's reply and writes it as logic lines.
    Plan(String),
    Experiment(Design),
    Fit {
        csv: String,
        request: digitwise::Request,
    },
    Recover(Planting),
    Attempts {
        prime: Prime,
        seed: u64,
    },
    /// E1 and E2, on the puzzles in a file or on generated ones.
    Powers {
        file: Option<Vec<u8>>,
        seed: u64,
    },
}

impl Task {
    /// The bytes of input, by which the page judges how long the worker may be silent.
    pub fn size(&self) -> usize {
        match self {
            Self::Rate(Job { source: text, .. }) | Self::Fit { csv: text, .. } => text.len(),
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
    Answer(Box<Answer>),
    Failed(String),
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Text(String),
    Rate(f64),
    Experiment(Experiment),
    Fit(Fit),
    Recovered { law: Vec<Rational>, fit: Fit, csv: String, prime: Prime },
    Attempts { greedy: Attempt, annealed: Attempt, pairwise: Trace },
    Powers { puzzles: usize, comparisons: Vec<Comparison> },
}

#[derive(Serialize, Deserialize)]
pub struct Experiment {
    pub design: Design,
    pub runs: Vec<Run>,
    /// The two traces, and the results table if the design is the paper's.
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
