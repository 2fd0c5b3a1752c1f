//! Many runs of a method, and what can fairly be said of them.
//!
//! A run is solved if its point meets every constraint. One that is not counts as longer than any that is, and is
//! never left out.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::frame::Dataframe;
use crate::search::{Conclusion, Method, Search, Settings, Status, Verdict};
use crate::text::counted;

/// The 97.5th percentile of the normal distribution.
const Z: f64 = 1.959_964;
const TAIL: f64 = 0.025;
/// Five runs all fall on one side of the true median more often than `TAIL`.
const LEAST_RUNS_FOR_AN_INTERVAL: usize = 6;

/// One run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trial {
    /// The method that was run.
    pub method: Method,
    /// Its seed.
    pub seed: u64,
    /// What is known of its loss.
    pub status: Status,
    /// Its steps, over all starts.
    pub steps: u64,
    /// The last start, counted from 0.
    pub restart: u64,
    /// The steps of that start, which are what the paper counts.
    pub steps_in_restart: u64,
    /// The time that it took, with its set-up.
    pub seconds: f64,
    /// The candidate moves that it priced, if the method counts them.
    #[serde(default)]
    pub evaluated_moves: Option<u64>,
    /// What its result means.
    #[serde(default)]
    pub conclusion: Conclusion,
    /// Whether its point meets every constraint. That can be so with no floor, and with an objective not proved best.
    #[serde(default)]
    pub is_solved: bool,
}

impl Trial {
    /// Runs a search to its end or for `time_limit` seconds. `clock` counts seconds, and is asked often.
    ///
    /// # Errors
    /// If the method cannot search this dataframe.
    pub fn run(
        frame: &Arc<Dataframe>,
        settings: &Settings,
        time_limit: f64,
        mut clock: impl FnMut() -> f64,
    ) -> Result<Self, Error> {
        let began = clock();
        let mut search = Search::new(frame.clone(), settings)?;
        search.advance_until(u64::MAX, began + time_limit, &mut clock);
        let seconds = clock() - began;
        let outcome = search.outcome();
        let verdict = Verdict::of(frame, &outcome);
        Ok(Self {
            conclusion: verdict.conclusion,
            is_solved: verdict.is_solved,
            status: outcome.status,
            steps: outcome.steps,
            restart: outcome.restart,
            steps_in_restart: outcome.steps_in_restart,
            seconds,
            evaluated_moves: search.evaluated_moves(),
            ..Self::abandoned(settings)
        })
    }

    /// A run that was begun, and cut off before anything was heard of it.
    pub fn abandoned(settings: &Settings) -> Self {
        Self {
            method: settings.method,
            seed: settings.seed,
            status: Status::Stopped,
            steps: 0,
            restart: 0,
            steps_in_restart: 0,
            seconds: 0.0,
            evaluated_moves: None,
            conclusion: Conclusion::NotFinished,
            is_solved: false,
        }
    }

    // These two ask the status as well, because a trial that an older program stored or made has nothing else.
    fn counts_as_solved(&self) -> bool {
        self.is_solved || self.status == Status::Floor
    }

    fn is_cut_off(&self) -> bool {
        self.conclusion == Conclusion::NotFinished && self.status == Status::Stopped
    }
}

/// A figure with its 95% confidence interval. Infinity stands for "beyond the cut-off".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The figure for the runs that were made.
    pub value: f64,
    /// The interval's lower end.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

/// The runs of one method.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The method.
    pub method: Method,
    /// How many runs it made.
    pub runs: usize,
    /// How many of them are not solved, but proved that there is no solution or that their point is the best.
    pub proved: usize,
    cut_off: usize,
    solved_but_cut_off: usize,
    /// The steps of each solved run, ascending.
    pub steps: Vec<f64>,
    /// Their seconds, ascending.
    pub seconds: Vec<f64>,
    /// Their evaluated moves, ascending, if the method counts them.
    pub evaluated_moves: Option<Vec<f64>>,
}

impl Summary {
    /// One for each method, in the order in which the methods first come.
    pub fn of(trials: &[Trial]) -> Vec<Self> {
        let mut summaries: Vec<Self> = Vec::new();
        for trial in trials {
            if summaries.iter().all(|summary| summary.method != trial.method) {
                summaries.push(Self::of_method(trial.method, trials));
            }
        }
        summaries
    }

    fn of_method(method: Method, trials: &[Trial]) -> Self {
        let own = trials.iter().filter(|trial| trial.method == method);
        let sorted = |measure: fn(&Trial) -> f64| {
            let mut values: Vec<f64> = own.clone().filter(|trial| trial.counts_as_solved()).map(measure).collect();
            values.sort_by(f64::total_cmp);
            values
        };
        Self {
            method,
            runs: own.clone().count(),
            proved: own.clone().filter(|trial| !trial.counts_as_solved() && !trial.is_cut_off()).count(),
            cut_off: own.clone().filter(|trial| trial.is_cut_off()).count(),
            solved_but_cut_off: own.clone().filter(|trial| trial.counts_as_solved() && trial.is_cut_off()).count(),
            steps: sorted(|trial| trial.steps as f64),
            seconds: sorted(|trial| trial.seconds),
            evaluated_moves: own
                .clone()
                .any(|trial| trial.evaluated_moves.is_some())
                .then(|| sorted(|trial| trial.evaluated_moves.unwrap_or(0) as f64)),
        }
    }

    /// The sentences that a table of these summaries needs beneath it.
    pub fn notes(summaries: &[Self]) -> Vec<String> {
        let total = |count: fn(&Self) -> usize| summaries.iter().map(count).sum::<usize>();
        let mut notes = vec![
            "A run is solved if its point meets every constraint. One that is not counts as longer than any that is."
                .to_owned(),
            "Brackets hold 95% intervals.".to_owned(),
        ];
        if let proved @ 1.. = total(|summary| summary.proved) {
            let runs = counted(proved, "unsolved run");
            notes.push(format!("{runs} proved that the floor is out of reach, or that no point is better."));
        }
        if let unproved @ 1.. = total(|summary| summary.solved_but_cut_off) {
            let runs = counted(unproved, "solved run");
            notes.push(format!("{runs} went on to the limit without proving the objective best, so those steps and times are the limit's."));
        }
        notes
    }

    /// How many runs met every constraint.
    pub fn solved(&self) -> usize {
        self.steps.len()
    }

    /// How many were cut off before they reached a conclusion.
    pub fn cut_off(&self) -> usize {
        self.cut_off
    }

    /// The share that is solved, with Wilson's interval.
    pub fn share(&self) -> Estimate {
        let runs = self.runs as f64;
        let value = self.solved() as f64 / self.runs as f64;
        let centre = value + Z * Z / (2.0 * runs);
        let spread = Z * (value * (1.0 - value) / runs + Z * Z / (4.0 * runs * runs)).sqrt();
        let [low, high] = [centre - spread, centre + spread].map(|end| (end / (1.0 + Z * Z / runs)).clamp(0.0, 1.0));
        Estimate { value, low, high }
    }

    /// The median steps to a solution.
    pub fn median_steps(&self) -> Estimate {
        self.median(&self.steps)
    }

    /// The median seconds to a solution.
    pub fn median_seconds(&self) -> Estimate {
        self.median(&self.seconds)
    }

    /// The median evaluated moves to a solution, if the method counts them.
    pub fn median_evaluated_moves(&self) -> Option<Estimate> {
        self.evaluated_moves.as_ref().map(|moves| self.median(moves))
    }

    /// One of its estimates in words, with each number as `show` writes it.
    pub fn written(&self, Estimate { value, low, high }: Estimate, show: impl Fn(f64) -> String) -> String {
        match (value.is_finite(), high.is_finite()) {
            (false, _) => "not reached".to_owned(),
            (true, false) if self.runs < LEAST_RUNS_FOR_AN_INTERVAL => {
                format!("{} (too few runs for an interval)", show(value))
            }
            (true, false) => format!("{} ({} or more)", show(value), show(low)),
            (true, true) => format!("{} ({} to {})", show(value), show(low), show(high)),
        }
    }

    /// The interval is between two order statistics, so it assumes nothing of the distribution. Under six runs
    /// it is unbounded.
    fn median(&self, solved: &[f64]) -> Estimate {
        let ranked = |rank: usize| solved.get(rank).copied().unwrap_or(f64::INFINITY);
        let value = (ranked((self.runs - 1) / 2) + ranked(self.runs / 2)) / 2.0;
        let mut below = 0.0;
        let is_in_tail = |&count: &usize| {
            below += libm::exp(crate::chance::log_binomial(self.runs, count, -std::f64::consts::LN_2));
            below <= TAIL
        };
        match (0..self.runs).take_while(is_in_tail).count() {
            0 => Estimate { value, low: 0.0, high: f64::INFINITY },
            outside => Estimate { value, low: ranked(outside - 1), high: ranked(self.runs - outside) },
        }
    }
}
