//! The items of `padic_paper`.

use std::fmt::Debug;

use padic_core::compare::Trial;
use padic_core::search::{Dot, LoggedMove};
use padic_core::sudoku::Grid;
use padic_core::{Dataframe, Error, Kind, Method, Options, Prime, Rational};
use padic_paper::carved::{Carved, Design, Run, Trace};
use padic_paper::locality::{Swap, Unit};
use padic_paper::planting::Planting;
use padic_paper::powers::{Attempt, Strategy};
use padic_paper::published::Comparison;
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: fn(padic_paper::Result<u8>) -> Result<u8, Error> = |same| same;
const _: u64 = padic_paper::carved::MIHARA_TRIALS;
const _: fn(&[u64]) -> Option<String> = padic_paper::carved::median;
const _: fn(&[Run], Option<usize>) -> (usize, usize) = padic_paper::carved::row_swap_lead;
const _: fn(&[Run], Method, usize) -> Vec<u64> = padic_paper::carved::step_counts;
const _: fn(&[Run]) -> String = padic_paper::carved::to_csv;
const _: fn(&Grid, Method, u64) -> Result<Trace, Error> = padic_paper::carved::trace;
const _: &str = padic_paper::examples::LIST_COLOURING;
const _: &str = padic_paper::examples::TRIANGLE;
const _: &str = padic_paper::examples::TWO_CLAUSES;
const _: fn(&Dataframe, u64) -> Option<Vec<(Vec<Rational>, Rational)>> = padic_paper::examples::candidates;
const _: fn(&str, Kind, &Options) -> Result<Dataframe, Error> = padic_paper::examples::compiled;
const _: fn(i64, i64) -> Result<Dataframe, Error> = padic_paper::examples::opposed_pair;
fn examples_product<'a>(values: impl IntoIterator<Item = &'a [Rational]>) -> Vec<Vec<Rational>> {
    padic_paper::examples::product(values)
}
const _: fn(usize, usize, u64) -> String = padic_paper::examples::random_three_sat;
const _: fn(&Grid, &Options) -> Result<Dataframe, Error> = padic_paper::examples::sudoku;
const _: fn(Prime, &[Rational]) -> Result<Dataframe, Error> = padic_paper::examples::well;
const _: fn(u64) -> Result<Swap, Error> = padic_paper::locality::swap_at;
const _: [u32; 15] = padic_paper::powers::E1_PRIMES;
const _: [u32; 5] = padic_paper::powers::E2_PRIMES;
const _: i64 = padic_paper::powers::UNIT_SUM;
const _: fn(&Grid, Prime, Strategy, u64) -> Attempt = padic_paper::powers::attempt;
const _: fn(Prime) -> Result<Dataframe, Error> = padic_paper::powers::dataframe;
fn powers_experiments(
    puzzles: &[Grid],
    seed: u64,
    progress: impl FnMut(usize, usize),
) -> Result<[padic_paper::powers::Summary; 3], Error> {
    padic_paper::powers::experiments(puzzles, seed, progress)
}
const _: fn(&str) -> Result<Vec<Grid>, Error> = padic_paper::powers::read_puzzles;
const _: fn(Prime, i64) -> Rational = padic_paper::powers::unit_term;
fn published_all(euler_puzzles: Option<&[Grid]>, progress: impl FnMut(usize, usize)) -> Result<Vec<Comparison>, Error> {
    padic_paper::published::all(euler_puzzles, progress)
}
const _: fn() -> Result<Comparison, Error> = padic_paper::published::consensus_fit;
const _: fn() -> Result<Vec<Comparison>, Error> = padic_paper::published::misranked_units;
const _: fn(&[padic_paper::powers::Summary; 3]) -> Vec<Comparison> = padic_paper::published::powers_of_two;
const _: fn(&[Run]) -> Vec<Comparison> = padic_paper::published::results;
const _: fn() -> Result<Vec<Comparison>, Error> = padic_paper::published::sudoku_objectives;
const _: fn() -> Result<Vec<Comparison>, Error> = padic_paper::published::swap_locality;
const _: fn(Method, &Trace) -> Vec<Comparison> = padic_paper::published::trace;
const _: fn() -> Result<Vec<Comparison>, Error> = padic_paper::published::worked_examples;

implements!(Carved: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(usize, u64) -> Carved = |clues, seed| Carved { clues, seed };
const _: fn(Carved) -> u64 = Carved::solve_seed;
const _: fn(Carved) -> Grid = Carved::puzzle;

implements!(Design: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(u64, usize, Vec<usize>, Vec<Method>) -> Design =
    |seed, sample, clue_counts, methods| Design { seed, sample, clue_counts, methods };
const _: fn(&Design) -> Result<Vec<Carved>, Error> = Design::puzzles;
fn design_run(own: &Design, clock: fn() -> f64, progress: impl FnMut(usize, usize)) -> Result<Vec<Run>, Error> {
    Design::run(own, clock, progress)
}

implements!(Run: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(Carved, Trial) -> Run = |carved, trial| Run { carved, trial };

implements!(Trace: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(Vec<LoggedMove>, Rational, Vec<Dot>, Vec<Dot>, u64) -> Trace =
    |opening, floor, loss, h_cb, steps| Trace { opening, floor, loss, h_cb, steps };

implements!(Swap: Send + Sync);
const _: fn([usize; 2], Vec<Rational>, Vec<Unit>, [u16; 2]) -> Swap =
    |cells, before, units, h_cb| Swap { cells, before, units, h_cb };

implements!(Unit: Send + Sync);
const _: fn(String, [usize; 9], [usize; 2]) -> Unit = |name, cells, conflicts| Unit { name, cells, conflicts };

implements!(Planting: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Prime, usize, usize, usize, usize, u64) -> Planting =
    |prime, precision, coefficients, samples, corrupted_percent, seed| Planting {
        prime,
        precision,
        coefficients,
        samples,
        corrupted_percent,
        seed,
    };
const _: fn(&Planting) -> Result<(Vec<Rational>, String), Error> = Planting::plant;

implements!(Attempt: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(Vec<Dot>, Vec<Rational>) -> Attempt = |curve, x| Attempt { curve, x };

implements!(Strategy: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Strategy) = |(Strategy::Greedy | Strategy::Annealing)| {};

implements!(padic_paper::powers::Summary: Clone + Copy + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(u64, u64, f64, f64) -> padic_paper::powers::Summary =
    |runs, solved, mean_steps, mean_lift| padic_paper::powers::Summary { runs, solved, mean_steps, mean_lift };

implements!(Comparison: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(String, String, String, String, Option<bool>) -> Comparison =
    |table, figure, published, computed, agrees| Comparison { table, figure, published, computed, agrees };
