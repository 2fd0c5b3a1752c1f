//! The paper's negative result, an encoding of Sudoku on which local search fails. Digit d becomes 2^(d−1), and each
//! unit (row, column or box) is one dataframe row that says that its sum is 511. This file has the greedy and annealing
//! searches of the paper's experiments E1 and E2.
//!
//! Invariant: in a `State`, `sums` holds each unit's sum. `loss` is the sum of the norms of their residuals, multiplied
//! by p^depth to make it an integer. `at_level` counts the units whose residual has each valuation, with `depth`
//! standing for the infinite valuation of 0.

use serde::{Deserialize, Serialize};

use crate::Result;
use padic_core::frame::Dataframe;
use padic_core::random::Random;
use padic_core::search::{Curve, Dot};
use padic_core::sudoku::{Grid, UNITS, box_of, cell_name};
use padic_core::{Error, Kind, Options, Prime, Problem, Rational};

/// The sum of a unit that holds each digit once: 1 + 2 + 4 + … + 256.
pub const UNIT_SUM: i64 = 511;
const LARGEST_SUM: i32 = 9 * 256;
pub const E1_PRIMES: [u32; 15] = [2, 3, 5, 7, 11, 13, 17, 23, 47, 73, 97, 127, 257, 521, 2311];
pub const E2_PRIMES: [u32; 5] = [2, 3, 5, 7, 11];
/// The number of random starts for each puzzle and prime.
const STARTS: usize = 3;
/// The number of valuations from 0 to `depth`. The prime 2 has the greatest depth, which is 12.
const LEVELS: usize = 13;

/// Builds the encoding as a dataframe, with one row for each of the 27 units.
pub fn dataframe(prime: Prime) -> Result<Dataframe> {
    let mut csv = "row,terms,target,weight,role,prime\n".to_owned();
    for (index, unit) in UNITS.iter().enumerate() {
        let name = format!("{} {}", ["row", "column", "box"][index / 9], index % 9 + 1);
        csv += &format!("{name},{},{UNIT_SUM},1,interaction,{prime}\n", unit.map(cell_name).join(" + "));
    }
    crate::examples::compiled(&csv, Kind::Frame, &Options::default())
}

/// The puzzles of a file, which must all be classic.
pub fn read_puzzles(text: &str) -> Result<Vec<Grid>> {
    let classic = |problem: &Problem| problem.puzzle()?.classic();
    let grids: Option<Vec<Grid>> = Problem::read_text(text, Kind::Sudoku)?.iter().map(classic).collect();
    grids.ok_or_else(|| Error::new("this takes only classic 9 by 9 puzzles"))
}

/// Returns what a unit with this sum adds to the loss.
pub fn unit_term(prime: Prime, sum: i64) -> Rational {
    prime.norm(&(&Rational::from(UNIT_SUM) - &sum.into()))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Strategy {
    Greedy,
    Annealing,
}

/// The valuation and scaled norm of the residual at each unit sum.
struct Scores {
    /// The least k with p^k above every sum.
    depth: usize,
    scale: u64,
    by_sum: Vec<(usize, u64)>,
}

impl Scores {
    fn new(prime: Prime) -> Self {
        let base = u64::from(prime.get());
        let depth = (LARGEST_SUM as u64).ilog(base) + 1;
        let score = |sum: i32| match prime.valuation(&(UNIT_SUM - i64::from(sum)).into()) {
            Some(valuation) => (valuation as usize, base.pow(depth - valuation as u32)),
            None => (depth as usize, 0),
        };
        Self { depth: depth as usize, scale: base.pow(depth), by_sum: (0..=LARGEST_SUM).map(score).collect() }
    }
}

struct State<'a> {
    scores: &'a Scores,
    free: Vec<usize>,
    values: [i32; 81],
    sums: [i32; 27],
    loss: u64,
    at_level: [u32; LEVELS],
}

impl<'a> State<'a> {
    fn random(puzzle: &Grid, scores: &'a Scores, random: &mut Random) -> Self {
        let values = puzzle.0.map(|digit| 1 << if digit == 0 { random.below(9) } else { usize::from(digit) - 1 });
        let sums = UNITS.map(|unit| unit.iter().map(|&cell| values[cell]).sum());
        let free = (0..81).filter(|&cell| puzzle.0[cell] == 0).collect();
        let mut state = Self { scores, free, values, sums, loss: 0, at_level: [0; LEVELS] };
        for (level, norm) in sums.map(|sum: i32| scores.by_sum[sum as usize]) {
            state.at_level[level] += 1;
            state.loss += norm;
        }
        state
    }

    /// Sets a cell's value, updates the sums and the loss, and returns the old value.
    fn set(&mut self, cell: usize, value: i32) -> i32 {
        let old = std::mem::replace(&mut self.values[cell], value);
        for unit in [cell / 9, 9 + cell % 9, 18 + box_of(cell)] {
            let before = self.scores.by_sum[self.sums[unit] as usize];
            self.sums[unit] += value - old;
            let after = self.scores.by_sum[self.sums[unit] as usize];
            self.at_level[before.0] -= 1;
            self.at_level[after.0] += 1;
            self.loss = self.loss + after.1 - before.1;
        }
        old
    }

    /// The least valuation of any unit's residual. Every unit's sum is right modulo p to this power.
    fn level(&self) -> usize {
        self.at_level.iter().take_while(|&&count| count == 0).count()
    }

    /// The key that the greedy search minimises. It prefers a higher level, and then a lower loss.
    fn rank(&self) -> (std::cmp::Reverse<usize>, u64) {
        (std::cmp::Reverse(self.level()), self.loss)
    }

    /// The quantity that annealing minimises: minus the level, plus a tenth of the loss.
    fn energy(&self) -> f64 {
        0.1 * self.loss as f64 / self.scores.scale as f64 - self.level() as f64
    }

    /// Runs steepest descent over changes to one cell. It returns the number of steps, including the last scan, which
    /// finds no improvement.
    fn descend(&mut self, mut observe: impl FnMut(u64, &Self)) -> u64 {
        const MOST_STEPS: u64 = 2_000;
        for step in 1..=MOST_STEPS {
            let mut best = (self.rank(), None);
            for change in 0..9 * self.free.len() {
                let cell = self.free[change / 9];
                let value = 1 << (change % 9);
                let old = self.set(cell, value);
                if self.rank() < best.0 {
                    best = (self.rank(), Some((cell, value)));
                }
                self.set(cell, old);
            }
            let moved = best.1.map(|(cell, value)| self.set(cell, value));
            observe(step, self);
            if moved.is_none() {
                return step;
            }
        }
        MOST_STEPS
    }

    fn anneal(&mut self, random: &mut Random, mut observe: impl FnMut(u64, &Self)) -> u64 {
        const PROPOSALS: u64 = 5_000;
        const FIRST_TEMPERATURE: f64 = 2.0;
        // The temperature is multiplied by this after each proposal.
        const COOLING: f64 = 0.9997;
        let mut temperature = FIRST_TEMPERATURE;
        for step in 1..=PROPOSALS {
            if self.loss == 0 || self.free.is_empty() {
                return step - 1;
            }
            let before = self.energy();
            let cell = random.pick(&self.free);
            let old = self.set(cell, 1 << random.below(9));
            let rise = self.energy() - before;
            if rise > 0.0 && random.unit() >= libm::exp(-rise / temperature) {
                self.set(cell, old);
            }
            temperature *= COOLING;
            observe(step, self);
        }
        PROPOSALS
    }

    fn run(&mut self, strategy: Strategy, random: &mut Random, mut observe: impl FnMut(u64, &Self)) -> u64 {
        observe(0, self);
        match strategy {
            Strategy::Greedy => self.descend(observe),
            Strategy::Annealing => self.anneal(random, observe),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub curve: Vec<Dot>,
    /// The final coefficients, each a power of two.
    pub x: Vec<Rational>,
}

pub fn attempt(puzzle: &Grid, prime: Prime, strategy: Strategy, seed: u64) -> Attempt {
    let scores = Scores::new(prime);
    let mut random = Random::new(seed);
    let mut curve = Curve::default();
    let mut state = State::random(puzzle, &scores, &mut random);
    state.run(strategy, &mut random, |step, state| curve.push(step, state.loss));
    let curve = curve.dots(|&loss| format!("{loss}/{}", scores.scale).parse().unwrap_or_default());
    Attempt { curve, x: state.values.iter().map(|&value| i64::from(value).into()).collect() }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub runs: u64,
    pub solved: u64,
    pub mean_steps: f64,
    pub mean_lift: f64,
}

/// Runs the experiments behind the three rows of the paper's table: E1, E2 greedy and E2 annealing.
pub fn experiments(puzzles: &[Grid], seed: u64, mut progress: impl FnMut(usize, usize)) -> Result<[Summary; 3]> {
    let settings =
        [(&E1_PRIMES[..], Strategy::Greedy), (&E2_PRIMES, Strategy::Greedy), (&E2_PRIMES, Strategy::Annealing)];
    let mut random = Random::new(seed);
    let mut summaries = [Summary::default(); 3];
    let mut done = 0;
    let total = puzzles.len() * (E1_PRIMES.len() + 2 * E2_PRIMES.len());
    for (summary, (primes, strategy)) in summaries.iter_mut().zip(settings) {
        for &prime in primes {
            let scores = Scores::new(prime.try_into()?);
            for puzzle in puzzles {
                progress(done, total);
                done += 1;
                for _ in 0..STARTS {
                    let mut state = State::random(puzzle, &scores, &mut random);
                    let mut level = 0;
                    summary.mean_steps +=
                        state.run(strategy, &mut random, |_, state| level = level.max(state.level())) as f64;
                    summary.mean_lift += level as f64 / scores.depth as f64;
                    summary.solved += u64::from(state.loss == 0);
                    summary.runs += 1;
                }
            }
        }
        summary.mean_steps /= summary.runs.max(1) as f64;
        summary.mean_lift /= summary.runs.max(1) as f64;
    }
    Ok(summaries)
}
