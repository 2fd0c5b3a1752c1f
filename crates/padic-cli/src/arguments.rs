//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use padic_core::frame::Metric;
use padic_core::{Kind, Labels, Method, Objective, Options, Prime, Rational, Settings};

pub const DEFAULT_SECONDS: f64 = 10.0;

const EXAMPLES: &str = "\
Examples:
  padic solve puzzle.txt                      search for the floor, and print the grid
  padic solve puzzles.txt --json              one line of JSON for each puzzle
  padic solve graph.col --colours fewest      colour a graph, and prove what can be
  padic explain rules.logic                   why there is no solution
  echo 'a or not b' | padic frame -           the dataframe as CSV
  padic eval rows.csv --at 1,2,7/5            the exact loss at a point
  padic fit samples.csv --prime 5 --precision 4
  padic puzzles | padic compare -             methods compared on the paper's puzzles
  padic reproduce                             the paper's figures beside ours

Exit status: 0 for floor or minimum, 1 if anything was stopped or disagreed, 2 for bad input.";

/// Sudoku, colouring and Boolean formulas as exact signed p-adic regression, after Greg Baker's paper.
#[derive(Parser)]
#[command(name = "padic", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Search each instance in a file for its least loss
    Solve(Solve),
    /// Print the problem as it was understood
    Show(Source),
    /// Print the dataframe as CSV
    Frame(Frame),
    /// Print the exact loss at a point, row by row
    Eval(Eval),
    /// Say why the floor cannot be reached: what conflicts, and what could be removed
    Explain(Explain),
    /// Run methods over many seeds, and compare them
    Compare(Compare),
    /// Recover a linear law from noisy samples, one p-adic digit at a time
    Fit(Fit),
    /// Print the paper's figures beside ours
    Reproduce(Reproduce),
    /// Count the solutions of each instance in a file
    Count(Count),
    /// Print the paper's 18 carved puzzles
    Puzzles(Puzzles),
}

#[derive(Args)]
pub struct Source {
    /// The input, or - for standard input
    pub file: PathBuf,
    /// sudoku, logic, cnf, wcnf, col, alldiff or frame [default: found from the content]
    #[arg(long)]
    pub kind: Option<Kind>,
    /// The prime of the norm
    #[arg(long)]
    prime: Option<Prime>,
    /// The pinning weight
    #[arg(long, allow_hyphen_values = true)]
    weight: Option<Rational>,
    /// The weight of a Sudoku's clue rows [default: the pinning weight]
    #[arg(long, allow_hyphen_values = true, value_name = "WEIGHT")]
    clue_weight: Option<Rational>,
    /// False labels for a formula: uniform, informative, or one integer for each variable, as in 6,11,21
    #[arg(long, default_value = "uniform", allow_hyphen_values = true, value_parser = labels)]
    labels: (Labels, Vec<Rational>),
    /// The colours for a graph, or "fewest" to search for that [default: as many as a greedy colouring takes]
    #[arg(long, alias = "colors", value_name = "K", value_parser = colours)]
    colours: Option<Colours>,
    /// The form of a Sudoku's objective: minimal, expanded or per-unit
    #[arg(long, default_value_t)]
    objective: Objective,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Colours {
    Count(usize),
    Fewest,
}

fn labels(text: &str) -> Result<(Labels, Vec<Rational>), padic_core::Error> {
    if text.contains(|c: char| c.is_ascii_digit()) {
        return Ok((Labels::Uniform, padic_core::read::labels(text)?));
    }
    Ok((text.parse()?, Vec::new()))
}

fn colours(text: &str) -> Result<Colours, &'static str> {
    match text.parse() {
        Ok(count) => Ok(Colours::Count(count)),
        Err(_) if text.eq_ignore_ascii_case("fewest") => Ok(Colours::Fewest),
        Err(_) => Err("expected a number of colours, or \"fewest\""),
    }
}

impl Source {
    pub fn wants_fewest_colours(&self) -> bool {
        self.colours == Some(Colours::Fewest)
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.prime = self.prime;
        options.weight = self.weight.clone();
        options.clue_weight = self.clue_weight.clone();
        options.labels = self.labels.0;
        options.own_labels.clone_from(&self.labels.1);
        options.objective = self.objective;
        if let Some(Colours::Count(count)) = self.colours {
            options.colours = Some(count);
        }
        options
    }
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub source: Source,
    /// auto, reweight, row-swap, zubarev, mihara, exhaustive, exact or descend
    #[arg(long, default_value_t = Method::Auto)]
    method: Method,
    /// The seed of the search's random choices
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
    /// Steps for each start [default: 60000 for row-swap and zubarev, otherwise no limit]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Starts for a local search [default: 15 for row-swap, zubarev and descend, otherwise 1]
    #[arg(long, value_name = "N")]
    restarts: Option<u64>,
    /// Seconds for each instance
    #[arg(long, default_value_t = DEFAULT_SECONDS, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: f64,
    /// For zubarev, beta at the first step
    #[arg(long, default_value_t = Settings::default().beta.0, value_name = "BETA")]
    beta_start: f64,
    /// For zubarev, beta at the last step
    #[arg(long, default_value_t = Settings::default().beta.1, value_name = "BETA")]
    beta_end: f64,
    /// For exhaustive, take blocks of points in a seeded random order
    #[arg(long)]
    shuffle: bool,
    /// For exhaustive, the number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=256))]
    pub workers: Option<u32>,
    /// Print one line of JSON for each instance
    #[arg(long)]
    pub json: bool,
    /// Print and exit as the SAT Competition or the MaxSAT Evaluation asks
    #[arg(long, conflicts_with = "json")]
    pub competition: bool,
    /// Write the loss by step to a CSV file
    #[arg(long, value_name = "FILE", conflicts_with = "workers")]
    pub trace: Option<PathBuf>,
}

impl Solve {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::new(self.method, self.seed);
        settings.max_steps = self.max_steps;
        settings.restarts = self.restarts;
        settings.beta = (self.beta_start, self.beta_end);
        settings.shuffled = self.shuffle;
        settings
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| *seconds >= 0.0).ok_or("expected a number of seconds, 0 or more")
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub source: Source,
    /// Seconds for each instance
    #[arg(long, default_value_t = DEFAULT_SECONDS, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: f64,
    /// Print one line of JSON for each instance
    #[arg(long)]
    pub json: bool,
    /// In a killer, blame cages beside clues, and not only where no clue is to blame
    #[arg(long)]
    pub cages: bool,
}

#[derive(Args)]
pub struct Compare {
    #[command(flatten)]
    pub source: Source,
    /// The methods, with commas between
    #[arg(long, value_delimiter = ',', default_value = "reweight,zubarev", value_name = "A,B")]
    pub methods: Vec<Method>,
    /// Each method runs with the seeds 0 to N - 1
    #[arg(long, default_value_t = 20, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub seeds: u32,
    /// Steps for each start [default: as in solve]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Starts for a local search [default: as in solve]
    #[arg(long, value_name = "N")]
    restarts: Option<u64>,
    /// Seconds for each run
    #[arg(long, default_value_t = DEFAULT_SECONDS, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: f64,
    /// Print one line of JSON for each run
    #[arg(long)]
    pub json: bool,
}

impl Compare {
    pub fn settings(&self, method: Method, seed: u64) -> Settings {
        let mut settings = Settings::new(method, seed);
        settings.max_steps = self.max_steps;
        settings.restarts = self.restarts;
        settings
    }
}

#[derive(Args)]
pub struct Frame {
    #[command(flatten)]
    pub source: Source,
    /// Print the positive complement instead
    #[arg(long)]
    pub complement: bool,
}

#[derive(Args)]
pub struct Eval {
    #[command(flatten)]
    pub source: Source,
    /// The coefficients in order, separated by commas: integers, decimals or fractions
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    pub at: String,
    /// How a residual is scored: p-adic, discrete or squared
    #[arg(long, default_value_t)]
    pub metric: Metric,
    /// Print only the loss, as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Fit {
    /// A CSV of integer features and a response (the column "target", "y" or the last), or -
    pub file: PathBuf,
    /// The prime
    #[arg(long, value_name = "P")]
    pub prime: Prime,
    /// How many digits of each coefficient to recover
    #[arg(long, value_name = "E")]
    pub precision: usize,
    /// Fit a constant term too
    #[arg(long)]
    pub intercept: bool,
    /// The most trials for each digit [default: 2000]
    #[arg(long, value_name = "N")]
    pub trials: Option<u64>,
    /// The seed of the random draws
    #[arg(long, default_value_t = 0, value_name = "N")]
    pub seed: u64,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Reproduce {
    /// The 50 puzzles of Project Euler problem 96, for the powers-of-two experiments E1 and E2
    #[arg(long, value_name = "FILE")]
    pub puzzles: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    pub source: Source,
    /// Stop counting at this many, and print a + after the number [default: 100000, or none with --time-limit]
    #[arg(long, value_name = "N")]
    pub limit: Option<u64>,
    /// Seconds for each instance, after which it prints "at least" so many [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<f64>,
}

#[derive(Args)]
pub struct Puzzles {
    /// Print its standard puzzle instead
    #[arg(long)]
    pub standard: bool,
}
