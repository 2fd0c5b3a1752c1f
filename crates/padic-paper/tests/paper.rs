use padic_core::fit::{Fit, Request, Samples, fit};
use padic_core::sudoku::STANDARD;
use padic_core::{Dataframe, Method, Options, Outcome, Prime, Problem, Rational, Search, Settings, Status};
use padic_paper::carved::{self, Design};
use padic_paper::examples::{TRIANGLE, product, random_three_sat};
use padic_paper::planting::Planting;
use padic_paper::powers::{self, Strategy, unit_term};
use padic_paper::published;

fn frame(source: &str) -> Dataframe {
    Problem::read(source, None).unwrap()[0].compile(&Options::default()).unwrap()
}

fn solve(frame: &Dataframe, method: Method) -> Outcome {
    let mut search = Search::new(frame.clone(), &Settings::new(method, 0)).unwrap();
    while !search.is_finished() {
        search.advance(100_000);
    }
    search.outcome()
}

fn point(values: &[i64]) -> Vec<Rational> {
    values.iter().map(|&value| value.into()).collect()
}

fn domain(frame: &Dataframe) -> Vec<Vec<Rational>> {
    product(frame.coordinates().iter().map(|coordinate| coordinate.domain.as_slice()))
}

fn prime(value: u32) -> Prime {
    value.try_into().unwrap()
}

#[test]
fn every_published_figure_is_reproduced() {
    let comparisons = published::all(None, |_, _| {}).unwrap();
    assert_eq!(
        comparisons.iter().filter(|comparison| comparison.published != comparison.computed).collect::<Vec<_>>(),
        Vec::<&_>::new()
    );
    let medians = comparisons.iter().filter(|comparison| comparison.figure.ends_with("median steps"));
    assert_eq!(
        medians.map(|comparison| comparison.computed.as_str()).collect::<Vec<_>>(),
        ["537.5", "2784", "7040", "4533.5", "8751.5", "9911"]
    );
    assert_eq!(comparisons.iter().filter(|comparison| comparison.figure.starts_with("step ")).count(), 16);
}

#[test]
fn other_runs_are_reported_as_differing() {
    let runs = Design { seed: 124, sample: 1, ..Design::default() }.run(|| 0.0, |_, _| {}).unwrap();
    assert!(published::results(&runs).iter().all(|comparison| comparison.agrees == Some(false)));
    let trace = carved::trace(&STANDARD, Method::RowSwap, 1).unwrap();
    assert_eq!(published::trace(Method::RowSwap, &trace).last().unwrap().agrees, Some(false));
}

#[test]
fn the_triangle_has_floor_6_and_proved_minimum_7() {
    let frame = frame(TRIANGLE);
    let outcome = solve(&frame, Method::Exact);
    assert_eq!((frame.floor(), outcome.status, outcome.loss), (Some(6.into()), Status::Minimum, 7.into()));
}

#[test]
fn the_threshold_at_p_5_decides_three_sat() {
    let mut answers = Vec::new();
    for seed in 0..12 {
        let source = random_three_sat(6, 34, seed);
        let frame = frame(&source);
        let holds = |point: &[Rational], literal: &str| {
            let variable = frame.names().iter().position(|name| name == literal.trim_start_matches("not ")).unwrap();
            point[variable].is_zero() != literal.starts_with("not ")
        };
        let is_satisfiable = domain(&frame)
            .iter()
            .any(|point| source.lines().all(|line| line.split(" or ").any(|literal| holds(point, literal))));
        assert_eq!(
            (frame.prime().get(), domain(&frame).iter().any(|point| frame.loss(point).ok() <= frame.floor())),
            (5, is_satisfiable)
        );
        answers.push(is_satisfiable);
    }
    assert!(answers.contains(&true) && answers.contains(&false));
}

fn planted_fit(corrupted_percent: usize, seed: u64) -> (Vec<Rational>, Fit) {
    let (law, csv) =
        Planting { prime: prime(5), precision: 4, coefficients: 8, samples: 1_500, corrupted_percent, seed }
            .plant()
            .unwrap();
    let is_corrupted = |line: &&str| {
        let cells: Vec<Rational> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let (response, features) = cells.split_last().unwrap();
        let predicted: Rational = features.iter().zip(&law).map(|(feature, coefficient)| feature * coefficient).sum();
        prime(5).valuation(&(&predicted - response)).is_some_and(|valuation| valuation < 4)
    };
    assert_eq!(csv.lines().skip(1).filter(is_corrupted).count(), 15 * corrupted_percent);
    let mut request = Request::new(prime(5), 4);
    request.seed = seed;
    (law, fit(&Samples::read(&csv).unwrap(), &request, |_, _| {}).unwrap())
}

#[test]
fn digitwise_regression_recovers_a_planted_law() {
    for seed in 0..5 {
        let (law, fit) = planted_fit(10, seed);
        assert_eq!((fit.failure, &fit.digits[3].coefficients, fit.digits[3].inliers), (None, &law, 1_350));
    }
}

#[test]
fn digitwise_regression_reports_a_failure_as_one() {
    assert!(planted_fit(100, 0).1.failure.unwrap().contains("a consensus needs"));
    let mut request = Request::new(prime(5), 2);
    request.trials = 10;
    request.has_intercept = true;
    let fitted = |csv: &str| fit(&Samples::read(csv).unwrap(), &request, |_, _| {}).unwrap();
    assert!(fitted("a,b,y\n1,2,3\n2,4,6\n3,6,9\n4,8,12").failure.unwrap().contains("fix only 2 of the 3"));
    assert_eq!(fitted("Readings\n\nY;t\n4;0\n-3;-1\n18;2\n25;3").digits[1].coefficients, point(&[7, 4]));
}

#[test]
fn a_completion_is_the_zero_of_the_27_rows() {
    let frame = powers::dataframe(prime(11)).unwrap();
    let completion = solve(&self::frame(&STANDARD.to_string()), Method::Exact).x;
    let mut cells: Vec<i64> = completion.iter().map(|digit| 1 << (digit.to_i64().unwrap() - 1)).collect();
    assert_eq!((frame.row_count(), frame.loss(&point(&cells)).unwrap()), (27, Rational::ZERO));
    cells[0] *= 2;
    assert_eq!(frame.loss(&point(&cells)).unwrap(), 3.into());
}

#[test]
fn powers_of_two_searches_keep_the_evaluators_loss_and_stall() {
    for (p, strategy) in
        [(2, Strategy::Greedy), (7, Strategy::Annealing), (11, Strategy::Greedy), (2_311, Strategy::Annealing)]
    {
        let attempt = powers::attempt(&STANDARD, prime(p), strategy, 5);
        let loss = powers::dataframe(prime(p)).unwrap().loss(&attempt.x).unwrap();
        assert!(loss.is_positive() && attempt.curve.last().unwrap().loss == loss);
    }
    let summaries = powers::experiments(&[STANDARD], 0, |_, _| {}).unwrap();
    assert_eq!(summaries.map(|summary| (summary.runs, summary.solved)), [(45, 0), (15, 0), (15, 0)]);
}

/// The three parts of the paper's lemma on plateaus, for every move and every sum.
#[test]
fn a_single_move_is_all_or_nothing() {
    let moves: Vec<i64> =
        (0..9).flat_map(|a| (0..9).map(move |b| (1 << a) - (1 << b))).filter(|&change| change != 0).collect();
    for p in [11, 13, 23, 47, 73, 97, 257].map(prime) {
        assert!(moves.iter().all(|&change| p.norm(&change.into()) == Rational::ONE));
    }
    let p = prime(7);
    for (sum, &change) in (9..=2_304).flat_map(|sum| moves.iter().map(move |change| (sum, change))) {
        let before = unit_term(p, sum);
        let after = unit_term(p, sum + change);
        let size = p.norm(&change.into());
        if let Some(valuation) = p.valuation(&(511 - sum).into()) {
            assert_eq!(after < before, (511 - sum - change) % 7i64.pow(valuation as u32 + 1) == 0);
        }
        assert!(size <= before || after == size);
    }
}
