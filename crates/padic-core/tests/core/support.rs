//! Random instances, and the brute force that they are judged by.

use padic_core::random::Random;
use padic_core::search::{Brief, Difficulty, Execution};
use padic_core::sudoku::{Geometry, Grid};
use padic_core::{
    Counter, Dataframe, Explainer, Explanation, Kind, Method, Options, Outcome, Problem, Rational, Search, Settings,
};
use padic_paper::examples::product;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Config::default() }
}

pub fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

pub fn point(values: &[i64]) -> Vec<Rational> {
    values.iter().map(|&value| value.into()).collect()
}

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn problem(source: impl AsRef<[u8]>) -> Problem {
    Problem::read(source, None).unwrap().remove(0)
}

pub fn frame(source: impl AsRef<[u8]>) -> Dataframe {
    problem(source).compile(&Options::default()).unwrap()
}

#[track_caller]
pub fn assert_refused(source: impl AsRef<[u8]>, kind: Option<Kind>, words: &str) {
    let compiled = Problem::read(source, kind).and_then(|read| read[0].compile(&Options::default()));
    let message = compiled.map(|frame| frame.row_count()).expect_err(words).to_string();
    assert!(message.contains(words), "\"{message}\" lacks \"{words}\"");
}

pub fn finish(mut search: Search) -> Outcome {
    while !search.is_finished() {
        search.advance(100_000);
    }
    search.outcome()
}

pub fn solve(frame: &Dataframe, method: Method) -> Outcome {
    finish(Search::new(frame.clone(), &Settings::new(method, 0)).unwrap())
}

pub fn started(frame: &Dataframe, settings: &Settings, is_plain: bool) -> Search {
    Search::with_execution(frame.clone(), settings, plainly(is_plain)).unwrap()
}

pub fn domain(frame: &Dataframe) -> Vec<Vec<Rational>> {
    product(frame.coordinates().iter().map(|coordinate| coordinate.domain.as_slice()))
}

/// The least loss on the domain, and how many points are on the floor.
pub fn brute_force(frame: &Dataframe) -> (Rational, u64) {
    let losses: Vec<Rational> = domain(frame).iter().map(|point| frame.loss(point).unwrap()).collect();
    let floor = frame.floor().unwrap();
    (losses.iter().min().unwrap().clone(), losses.iter().filter(|&loss| *loss == floor).count() as u64)
}

pub fn random_clauses(random: &mut Random, variables: usize, count: usize, widest: usize) -> Vec<Vec<i32>> {
    let literal = |random: &mut Random| (1 + random.below(variables) as i32) * random.pick(&[1, -1]);
    let width =
        |random: &mut Random| if variables == 0 || random.below(40) == 0 { 0 } else { 1 + random.below(widest) };
    (0..count).map(|_| (0..width(random)).map(|_| literal(random)).collect()).collect()
}

pub fn dimacs(variables: usize, clauses: &[Vec<i32>], mut weight: impl FnMut() -> String) -> String {
    let line = |clause: &Vec<i32>| {
        format!("{} {} 0\n", weight(), clause.iter().map(i32::to_string).collect::<Vec<_>>().join(" "))
    };
    let body: String = clauses.iter().map(line).collect();
    format!(
        "p {} {variables} {}\n{body}",
        if body.starts_with(' ') || body.is_empty() { "cnf" } else { "wcnf" },
        clauses.len()
    )
}

/// A small instance of one of five kinds: CNF, WCNF, a graph, weighted lists, or a general dataframe.
pub fn random_source(seed: u64) -> String {
    let random = &mut Random::new(seed);
    let size = 2 + random.below(4);
    let pairs: Vec<(usize, usize)> =
        (1..=size).flat_map(|a| (1..a).map(move |b| (b, a))).filter(|_| random.below(4) > 0).collect();
    match seed % 5 {
        kind @ (0 | 1) => {
            let variables = random.below(10);
            let count = random.below(30);
            let clauses = random_clauses(random, variables, count, 4);
            dimacs(variables, &clauses, || {
                if kind == 0 { "" } else { random.pick(&["1", "2", "7", "40", "h"]) }.to_owned()
            })
        }
        2 => format!(
            "p edge {size} {}\n{}",
            pairs.len(),
            pairs.iter().map(|(a, b)| format!("e {a} {b}\n")).collect::<String>()
        ),
        3 => {
            let domains: String = (1..=size)
                .map(|name| format!("v{name} in {}\n", random.pick(&["1..3", "{1, 2}", "{2}", "{2, 3}", "1..3"])))
                .collect();
            let scope = if size > 2 && random.below(2) == 0 { "alldifferent(v1, v2, v3)\n" } else { "" };
            let weighted: String = pairs
                .iter()
                .map(|(a, b)| format!("v{a} != v{b} weight {}\n", random.pick(&["1", "2", "0.5", "9"])))
                .collect();
            domains + scope + &weighted
        }
        _ => {
            let mut csv = "terms,target,weight,prime\n".to_owned();
            for name in 1..=size {
                for value in random.pick(&[&[0, 1][..], &[-2, 0, 3], &[4], &[1, 2, 3]]) {
                    csv += &format!("x{name},{value},{},101\n", random.pick(&[60, 60, 61]));
                }
            }
            for _ in 0..random.below(9) {
                let terms: String = (0..1 + random.below(3))
                    .map(|_| format!(" {} x{}", random.pick(&["+", "-", "+ 2", "- 3"]), 1 + random.below(size)))
                    .collect();
                csv += &format!("{terms},{},{},101\n", random.below(5), random.pick(&["-1", "-2.5", "1", "3", "-4"]));
            }
            csv
        }
    }
}

/// A graph gets few colours, so that it is often uncolourable.
pub fn random_frame(seed: u64) -> Dataframe {
    problem(random_source(seed)).compile(&options(|options| options.colours = Some(2 + seed as usize / 5 % 2))).unwrap()
}

/// A rational whose denominator may have the prime in it only if `leaves_integers`.
pub fn random_value(random: &mut Random, prime: u32, leaves_integers: bool) -> Rational {
    let prime = i64::from(prime);
    let numerator = random.below(5) as i64 + random.pick(&[0, 0, prime, prime * prime]) * (random.below(7) as i64 - 3);
    let denominator =
        random.pick(&[1, 1, prime + 1]) * if leaves_integers { random.pick(&[1, prime, prime * prime]) } else { 1 };
    number(&format!("{numerator}/{denominator}"))
}

pub fn explained(problem: &Problem, options: &Options) -> Explanation {
    let mut explainer = Explainer::new(problem, options).unwrap();
    while !explainer.is_finished() {
        explainer.advance();
    }
    explainer.explanation()
}

pub fn counted(frame: impl Into<std::sync::Arc<Dataframe>>) -> Rational {
    let mut counter = Counter::new(frame).unwrap();
    while !counter.is_finished() {
        counter.advance();
    }
    counter.count().solutions
}

pub fn generate(difficulty: Difficulty, seed: u64) -> Grid {
    Brief::new(Geometry::plain(9), difficulty, seed).set(|| true).unwrap().classic().unwrap()
}

/// How many completions a grid has, as far as `most`.
pub fn completions(grid: &Grid, most: i64) -> i64 {
    let mut counter = Counter::of_problem(&problem(grid.to_string()), &Options::default()).unwrap();
    while !counter.is_finished() && counter.count().solutions < most.into() {
        counter.advance();
    }
    counter.count().solutions.to_i64().unwrap().min(most)
}

pub fn completion(grid: &Grid) -> Grid {
    let solution = solve(&frame(grid.to_string()), Method::Exact).x;
    Grid(std::array::from_fn(|cell| solution[cell].to_f64() as u8))
}

pub fn plainly(is_plain: bool) -> Execution {
    let mut execution = Execution::default();
    execution.is_plain = is_plain;
    execution
}

/// How many solutions are given, one after another.
pub fn listed(frame: Dataframe) -> usize {
    let mut another = padic_core::search::Another::new(frame.into(), &[], 0).unwrap();
    let answers = std::iter::repeat_with(|| another.advance()).flatten();
    answers.take_while(|other| *other != padic_core::search::Other::NoneLeft).count()
}
