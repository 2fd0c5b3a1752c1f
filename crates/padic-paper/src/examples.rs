//! The paper's worked examples as source text, and the small computations around them.

use itertools::Itertools;

use crate::Result;
use padic_core::random::Random;
use padic_core::sudoku::{Grid, Puzzle};
use padic_core::{Dataframe, Kind, Options, Prime, Problem, Rational};

pub const LIST_COLOURING: &str = "x1 in {1, 2}\nx2 in {2, 3}\nx3 in {1, 3}\nx1 != x2\nx2 != x3\n";
pub const TWO_CLAUSES: &str = "z1\nnot z1 or z2\n";
pub const TRIANGLE: &str = "a, b, c in {1, 2}\nalldifferent(a, b, c)\n";

pub fn compiled(source: &str, kind: Kind, options: &Options) -> Result<Dataframe> {
    Problem::read(source, Some(kind))?[0].compile(options)
}

/// Every point of the product of `values`, in lexicographic order.
pub fn product<'a>(values: impl IntoIterator<Item = &'a [Rational]>) -> Vec<Vec<Rational>> {
    values.into_iter().map(|values| values.iter().cloned()).multi_cartesian_product().collect()
}

/// Each point of the domain with its loss, unless there are more than `most`.
pub fn candidates(frame: &Dataframe, most: u64) -> Option<Vec<(Vec<Rational>, Rational)>> {
    if frame.points_to_scan().ok()? > most {
        return None;
    }
    let with_loss = |point: Vec<Rational>| frame.loss(&point).ok().map(|loss| (point, loss));
    product(frame.domains()).into_iter().map(with_loss).collect()
}

pub fn sudoku(puzzle: &Grid, options: &Options) -> Result<Dataframe> {
    Problem::from(Puzzle::from(*puzzle)).compile(options)
}

/// Builds a dataframe of one coefficient, with a well of weight 1 at each allowed value.
pub fn well(prime: Prime, allowed: &[Rational]) -> Result<Dataframe> {
    let rows: String = allowed.iter().map(|value| format!("1,{value},1,well,{prime}\n")).collect();
    compiled(&format!("t,target,weight,role,prime\n{rows}"), Kind::Frame, &Options::default())
}

/// The paper's Archimedean example: two coefficients pinned to 0, and a reward for their difference.
pub fn opposed_pair(pinning_weight: i64, reward: i64) -> Result<Dataframe> {
    let wells = format!("1,0,0,{pinning_weight},well,5\n0,1,0,{pinning_weight},well,5");
    let csv = format!("x1,x2,target,weight,role,prime\n{wells}\n1,-1,0,{},difference,5", -reward);
    compiled(&csv, Kind::Frame, &Options::default())
}

/// Uniform random 3-SAT as logic lines, on at least three variables.
pub fn random_three_sat(variables: usize, clauses: usize, seed: u64) -> String {
    let mut random = Random::new(seed);
    let mut pool: Vec<usize> = (1..=variables.max(3)).collect();
    let mut clause = |_| {
        let literals = [0, 1, 2].map(|place| {
            let drawn = place + random.below(pool.len() - place);
            pool.swap(place, drawn);
            format!("{}x{}", random.pick(&["", "not "]), pool[place])
        });
        literals.join(" or ") + "\n"
    };
    (0..clauses).map(&mut clause).collect()
}
