//! The paper's main experiment. Each puzzle is *carved* by generating a solved grid from a seed and blanking random
//! cells. Every method is then run on every puzzle. The seeds and the order of random draws must stay as they are, or
//! the paper's figures would not be reproduced.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::Result;
use padic_core::compare::Trial;
use padic_core::frame::Dataframe;
use padic_core::random::PythonRandom;
use padic_core::search::{Detail, Dot, Execution, LoggedMove, Search};
use padic_core::sudoku::Grid;
use padic_core::text::csv_line;
use padic_core::{Error, Method, Options, Rational, Settings, Status};

pub const MIHARA_TRIALS: u64 = 1_000;
const MOST_PUZZLES: usize = 2_000;
/// The paper's allowance of steps for a local search.
const PAPER_STEPS: u64 = 60_000;
/// The paper's allowance of restarts for a local search.
const PAPER_RESTARTS: u64 = 15;
/// A puzzle's seed is XORed with this to seed its search, as in the paper's runs.
const SOLVE_SEED_MASK: u64 = 0xA5A5_A5A5;
/// A puzzle's seed is XORed with this to seed the choice of its blanks, as in the paper's runs.
const BLANKS_SEED_MASK: u64 = 0xDEAD_BEEF;

/// The parameters of the experiment. The default is the paper's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Design {
    pub seed: u64,
    /// The number of puzzles for each clue count.
    pub sample: usize,
    pub clue_counts: Vec<usize>,
    pub methods: Vec<Method>,
}

impl Default for Design {
    fn default() -> Self {
        Self { seed: 123, sample: 6, clue_counts: vec![36, 30, 26], methods: vec![Method::RowSwap, Method::Zubarev] }
    }
}

/// One puzzle of the experiment, which its number of clues and its seed determine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Carved {
    pub clues: usize,
    pub seed: u64,
}

impl Carved {
    pub fn solve_seed(self) -> u64 {
        self.seed ^ SOLVE_SEED_MASK
    }

    pub fn puzzle(self) -> Grid {
        let mut random = PythonRandom::new(self.seed);
        let mut order = || {
            let bands: [usize; 3] = random.sample(&mut [0, 1, 2]);
            bands.map(|band| random.sample::<usize, 3>(&mut [0, 1, 2]).map(|place| 3 * band + place)).concat()
        };
        let rows = order();
        let columns = order();
        let digits: [u8; 9] = random.sample(&mut [1, 2, 3, 4, 5, 6, 7, 8, 9]);
        let mut grid = Grid(std::array::from_fn(|cell| {
            let row = rows[cell / 9];
            let column = columns[cell % 9];
            digits[(3 * (row % 3) + row / 3 + column) % 9]
        }));
        let mut cells: Vec<usize> = (0..81).collect();
        PythonRandom::new(self.seed ^ BLANKS_SEED_MASK).shuffle(&mut cells);
        for &cell in &cells[..81 - self.clues] {
            grid.0[cell] = 0;
        }
        grid
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub carved: Carved,
    pub trial: Trial,
}

impl Run {
    fn is_solved(&self) -> bool {
        self.trial.status == Status::Floor
    }
}

impl Design {
    pub fn puzzles(&self) -> Result<Vec<Carved>> {
        if self.clue_counts.is_empty() || self.clue_counts.iter().any(|&clues| clues > 81) {
            return Err(Error::new("give one or more clue counts, each from 0 to 81"));
        }
        if !(1..=MOST_PUZZLES).contains(&self.sample.saturating_mul(self.clue_counts.len())) {
            return Err(Error::new("the experiment takes from 1 to 2,000 puzzles in all"));
        }
        let mut random = PythonRandom::new(self.seed);
        let counts = self.clue_counts.iter().flat_map(|&clues| std::iter::repeat_n(clues, self.sample));
        Ok(counts.map(|clues| Carved { clues, seed: random.below(1_000_000_000) as u64 }).collect())
    }

    /// Runs each method on each puzzle, telling `progress` how many puzzles are done and of how many.
    pub fn run(&self, clock: fn() -> f64, mut progress: impl FnMut(usize, usize)) -> Result<Vec<Run>> {
        let puzzles = self.puzzles()?;
        let mut runs = Vec::new();
        for (done, &carved) in puzzles.iter().enumerate() {
            progress(done, puzzles.len());
            let frame = Arc::new(crate::examples::sudoku(&carved.puzzle(), &Options::default())?);
            for &method in &self.methods {
                let trial = Trial::run(&frame, &allowance(method, carved.solve_seed()), f64::INFINITY, clock)?;
                runs.push(Run { carved, trial });
            }
        }
        Ok(runs)
    }
}

/// Returns the settings of one run. Every local search gets the paper's allowance of steps and restarts. The paper
/// states none for Mihara's consensus fit, which gets [`MIHARA_TRIALS`].
fn allowance(method: Method, seed: u64) -> Settings {
    let steps = if method == Method::Mihara { MIHARA_TRIALS } else { PAPER_STEPS };
    let mut settings = Settings::new(method, seed);
    settings.max_steps = Some(steps);
    settings.restarts = Some(PAPER_RESTARTS);
    settings
}

fn finished(frame: &Arc<Dataframe>, method: Method, seed: u64) -> Result<Search> {
    let mut execution = Execution::default();
    execution.records_h_cb = true;
    let mut search = Search::with_execution(frame.clone(), &allowance(method, seed), execution)?;
    while !search.is_finished() {
        search.advance(u64::MAX);
    }
    Ok(search)
}

/// Returns the step counts of one method's solved runs at one clue count, ascending. As in the paper, only the steps of
/// the successful restart are counted.
pub fn step_counts(runs: &[Run], method: Method, clues: usize) -> Vec<u64> {
    let solved = runs.iter().filter(|run| run.trial.method == method && run.carved.clues == clues && run.is_solved());
    let mut steps: Vec<u64> = solved.map(|run| run.trial.steps_in_restart).collect();
    steps.sort_unstable();
    steps
}

/// The median of ascending counts, written as the paper writes it.
pub fn median(ascending: &[u64]) -> Option<String> {
    let twice = ascending.get(ascending.len() / 2)? + ascending[(ascending.len() - 1) / 2];
    Some(format!("{}{}", twice / 2, if twice % 2 == 1 { ".5" } else { "" }))
}

/// Returns the number of puzzles on which `row-swap` beat `zubarev`, and the number on which both ran. It wins by
/// solving the puzzle in fewer steps, or by being the only one to solve it.
pub fn row_swap_lead(runs: &[Run], clues: Option<usize>) -> (usize, usize) {
    let of = |method: Method| {
        runs.iter().filter(move |run| run.trial.method == method && clues.is_none_or(|clues| run.carved.clues == clues))
    };
    let pairs = of(Method::RowSwap).zip(of(Method::Zubarev));
    let is_ahead = |(a, b): &(&Run, &Run)| {
        a.is_solved() && (!b.is_solved() || a.trial.steps_in_restart < b.trial.steps_in_restart)
    };
    (pairs.clone().filter(is_ahead).count(), pairs.count())
}

pub fn to_csv(runs: &[Run]) -> String {
    let header = csv_line([
        "method",
        "clues",
        "puzzle_seed",
        "solve_seed",
        "puzzle",
        "solved",
        "restart",
        "steps_in_restart",
        "steps",
    ]);
    let line = |run: &Run| {
        let Run { carved, trial: Trial { method, restart, steps_in_restart, steps, .. } } = run;
        let is_solved = run.is_solved();
        // With zeros or a dot for its blanks, a spreadsheet would take a puzzle for a number and round it.
        let puzzle = carved.puzzle().to_string().replace('.', "_");
        format!(
            "{method},{},{},{},{puzzle},{is_solved},{restart},{steps_in_restart},{steps}\n",
            carved.clues,
            carved.seed,
            carved.solve_seed()
        )
    };
    [header].into_iter().chain(runs.iter().map(line)).collect()
}

/// One whole run, with what the paper prints of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The start, then the first eight moves.
    pub opening: Vec<LoggedMove>,
    pub floor: Rational,
    pub loss: Vec<Dot>,
    pub h_cb: Vec<Dot>,
    pub steps: u64,
}

pub fn trace(puzzle: &Grid, method: Method, seed: u64) -> Result<Trace> {
    let frame = Arc::new(crate::examples::sudoku(puzzle, &Options::default())?);
    let snapshot = finished(&frame, method, seed)?.snapshot();
    let Detail::Walk { mut moves, h_cb, .. } = snapshot.detail else {
        return Err(Error::new("only a local search has a trace"));
    };
    moves.truncate(9);
    Ok(Trace {
        opening: moves,
        floor: frame.floor().unwrap_or_default(),
        loss: snapshot.curve,
        h_cb,
        steps: snapshot.best.steps_in_restart,
    })
}
