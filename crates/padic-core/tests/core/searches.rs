use padic_core::random::Random;
use padic_core::search::{Detail, Difficulty, Execution, Snapshot};
use padic_core::sudoku::STANDARD;
use padic_core::{Dataframe, Method, Objective, Outcome, Rational, Search, Settings, Status};
use padic_paper::examples::random_three_sat;
use proptest::prelude::*;

use crate::support::*;

fn limited(method: Method, seed: u64, steps: u64, restarts: u64) -> Settings {
    let mut settings = Settings::new(method, seed);
    (settings.max_steps, settings.restarts) = (Some(steps), Some(restarts));
    settings
}

fn after(mut search: Search, steps: u64, at_a_time: u64) -> Snapshot {
    while search.steps() < steps && !search.is_finished() {
        search.advance(at_a_time.min(steps - search.steps()));
    }
    search.snapshot()
}

/// A graph too large for the dense kernel, and a Sudoku in each form with or without clashing clues.
fn larger_frame(seed: u64) -> Dataframe {
    let random = &mut Random::new(seed);
    if seed.is_multiple_of(4) {
        let edges: String = (0..500)
            .map(|_| (1 + random.below(60), 61 + random.below(50)))
            .map(|(a, b)| format!("e {a} {b}\ne {a} {}\n", a + 1))
            .collect();
        return problem(edges).compile(&options(|options| options.colours = Some(random.pick(&[3, 70])))).unwrap();
    }
    let mut puzzle = generate(Difficulty::Medium, seed);
    if seed % 4 == 1 {
        puzzle.0[..18].fill(0);
        (puzzle.0[0], puzzle.0[9]) = (4, 4);
    }
    problem(puzzle.to_string()).compile(&options(|options| options.objective = random.pick(Objective::ALL))).unwrap()
}

/// Each step's running count must be the evaluator's loss, and the best must be the least seen.
fn check_counts(frame: &Dataframe, settings: &Settings) {
    let mut search = started(frame, settings, false);
    loop {
        let snapshot = search.snapshot();
        assert_eq!(snapshot.curve.last().unwrap().loss, frame.loss(&snapshot.x).unwrap());
        assert_eq!(snapshot.curve.iter().map(|dot| &dot.loss).min(), Some(&frame.loss(&snapshot.best.x).unwrap()));
        if snapshot.is_finished {
            return;
        }
        search.advance(1 + snapshot.best.steps / 10);
    }
}

fn scan(frame: &Dataframe, settings: &Settings, parts: u32, stride: u64) -> Outcome {
    let part = |part| {
        after(
            padic_core::Search::with_execution(frame.clone(), settings, Execution::of_part(part, parts)).unwrap(),
            u64::MAX,
            stride,
        )
        .best
    };
    let outcomes: Vec<Outcome> = (0..parts).map(part).collect();
    Outcome::of_scan(frame, &outcomes.iter().collect::<Vec<_>>()).unwrap()
}

fn pigeons(holes: usize) -> Dataframe {
    let edges: String = (1..=holes + 1).flat_map(|a| (1..a).map(move |b| format!("e {a} {b}\n"))).collect();
    problem(edges).compile(&options(|options| options.colours = Some(holes))).unwrap()
}

#[test]
fn an_unfinished_search_claims_no_minimum() {
    let frame = frame(random_three_sat(40, 400, 1));
    for method in [Method::Auto, Method::Reweight, Method::Zubarev, Method::Mihara, Method::Exhaustive, Method::Exact] {
        let outcome = finish(started(&frame, &limited(method, 0, 2, 1), false));
        assert_eq!((outcome.status, outcome.steps), (Status::Stopped, 2), "{method}");
        assert!(outcome.lower_bound.unwrap() < outcome.loss);
    }
}

#[test]
fn a_method_that_cannot_run_says_which_can() {
    let refusal = |frame: Dataframe, method| Search::new(frame, &Settings::new(method, 0)).err().unwrap().to_string();
    assert!(refusal(frame("a or b"), Method::RowSwap).contains("reweight"));
    assert!(
        refusal(frame(format!("55{}", ".".repeat(79))), Method::Zubarev)
            .contains("r1c1 and r1c2 both hold 5; reweight")
    );
    assert!(refusal(frame("p cnf 45 0"), Method::Exhaustive).contains("the limit is 2^44"));
    assert!(refusal(frame("p cnf 2001 0"), Method::Mihara).contains("the limit is 2,000"));
}

#[test]
fn mihara_solves_the_papers_formula_and_never_worsens_on_sudoku() {
    let outcome = solve(&frame("z1\nnot z1 or z2"), Method::Mihara);
    assert_eq!((outcome.status, outcome.x), (Status::Floor, point(&[0, 0])));
    let snapshot = after(started(&frame(STANDARD.to_string()), &Settings::new(Method::Mihara, 0), false), 2_000, 100);
    let Detail::Fit { consensus, floor, prime } = snapshot.detail else { panic!("no fit") };
    assert_eq!((snapshot.is_finished, prime, floor), (false, 19, Some(20_718.into())));
    assert!(consensus.len() > 2 && consensus.is_sorted_by(|earlier, later| earlier.loss >= later.loss));
}

#[test]
fn reweight_finds_a_minimum_that_needs_a_value_beside_a_pin() {
    // Beside the pins both would have to be 2, which costs 5. Letting one clash with p costs 1.
    let frame =
        frame("a, b in 1..3\np in {1}\nq, r in {3}\nb != p\nb != q\nb != r\na != p\na != q\na != r\na != b weight 5");
    assert_eq!(finish(started(&frame, &limited(Method::Reweight, 0, 7_000_000, 1), false)).loss, brute_force(&frame).0);
}

#[test]
fn reweight_solves_random_three_sat_and_hard_sudoku() {
    assert_eq!(solve(&frame(random_three_sat(200, 780, 1)), Method::Reweight).status, Status::Floor);
    assert_eq!(solve(&frame(generate(Difficulty::Hard, 1).to_string()), Method::Reweight).status, Status::Floor);
}

#[test]
fn coefficients_of_any_size_are_searched_exactly() {
    let big = "1000000000000000000000000000002";
    let frame = frame(format!(
        "x,y,target,weight,prime\n1,0,0,9,5\n1,0,1,9,5\n0,1,0,9,5\n0,1,{big},9,5\n{big},1,2000000000000000000000000000004,1,5"
    ));
    for method in [Method::Reweight, Method::Zubarev, Method::Mihara, Method::Exhaustive, Method::Exact] {
        let outcome = solve(&frame, method);
        assert_eq!((outcome.status, outcome.x), (Status::Floor, vec![Rational::ONE, number(big)]), "{method}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn exact_and_exhaustive_equal_brute_force(seed: u64, parts in 1..6u32, shuffled: bool, stride in prop::sample::select(vec![1, 7, 200, u64::MAX])) {
        let frame = random_frame(seed);
        let (least, solutions) = brute_force(&frame);
        let status = if solutions > 0 { Status::Floor } else { Status::Minimum };
        let mut settings = Settings::new(Method::Exhaustive, seed);
        settings.shuffled = shuffled;
        let scanned = scan(&frame, &settings, parts, stride);
        prop_assert_eq!((scanned.status, &scanned.loss, scanned.solutions, scanned.steps), (status, &least, Some(solutions), domain(&frame).len() as u64));
        let proved = solve(&frame, Method::Exact);
        prop_assert_eq!((proved.status, proved.loss, proved.lower_bound), (status, least.clone(), Some(least)));
    }

    #[test]
    fn running_counts_equal_the_evaluator(seed: u64) {
        for method in [Method::Reweight, Method::Zubarev] {
            check_counts(&random_frame(seed), &limited(method, seed, 40, 2));
        }
    }

    #[test]
    fn a_trajectory_does_not_depend_on_the_pace(seed: u64, method in prop::sample::select(vec![Method::Auto, Method::Reweight, Method::Zubarev, Method::Mihara, Method::Exhaustive, Method::Exact])) {
        let run = |at_a_time| after(started(&random_frame(seed), &limited(method, seed, 60, 3), false), 150, at_a_time);
        prop_assert_eq!(run(1), run(64));
    }

    #[test]
    fn tuned_kernels_draw_the_same_moves_as_plain_ones(seed: u64, method in prop::sample::select(vec![Method::Zubarev, Method::Mihara, Method::Exhaustive])) {
        let run = |is_plain| after(started(&random_frame(seed), &limited(method, seed, 300, 2), is_plain), 400, 50);
        prop_assert_eq!(run(false), run(true));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn larger_running_counts_equal_the_evaluator(seed: u64) {
        let frame = larger_frame(seed);
        let methods = if seed.is_multiple_of(4) { &[Method::Reweight, Method::Zubarev][..] } else { &[Method::Reweight, Method::Zubarev, Method::RowSwap] };
        for &method in methods {
            let settings = limited(method, seed, 150, 2);
            check_counts(&frame, &settings);
            if method != Method::Reweight {
                prop_assert_eq!(after(started(&frame, &settings, false), 40, 9), after(started(&frame, &settings, true), 40, 40));
            }
        }
    }

    #[test]
    fn reweight_makes_the_best_move_there_is(seed: u64) {
        // Until the first bump every private weight is 1, so the evaluator can judge each move.
        let frame = if seed.is_multiple_of(2) { frame(random_three_sat(20, 90, seed)) } else { pigeons(4 + seed as usize % 17) };
        let mut search = started(&frame, &Settings::new(Method::Reweight, seed), false);
        loop {
            let before = search.snapshot();
            let moves = frame.coordinates().iter().enumerate().flat_map(|(variable, coordinate)| coordinate.domain.iter().map(move |value| (variable, value)));
            let loss_after = |(variable, value): (usize, &Rational)| frame.loss(&[&before.x[..variable], std::slice::from_ref(value), &before.x[variable + 1..]].concat()).unwrap();
            let least = moves.map(loss_after).min().unwrap();
            search.advance(1);
            prop_assert_eq!(&search.snapshot().ledger.loss(), &least);
            if least == before.ledger.loss() {
                break;
            }
        }
    }

    #[test]
    fn the_sliced_scan_agrees_with_the_plain_one_across_blocks(seed: u64, variables in 8..17usize, parts in 1..4u32, is_weighted: bool) {
        let random = &mut Random::new(seed);
        let clauses = random_clauses(random, variables, 2 * variables, 6);
        let frame = frame(dimacs(variables, &clauses, || if is_weighted { random.pick(&["1", "3", "1000", "90000000000000000000"]) } else { "" }.to_owned()));
        let mut settings = Settings::new(Method::Exhaustive, seed);
        let plain = finish(started(&frame, &settings, true));
        prop_assert_eq!(&scan(&frame, &settings, parts, 5_000), &plain);
        settings.shuffled = true;
        let shuffled = scan(&frame, &settings, parts, 5_000);
        prop_assert_eq!((shuffled.loss, shuffled.solutions, shuffled.status), (plain.loss.clone(), plain.solutions, plain.status));
        prop_assert_eq!(solve(&frame, Method::Exact).loss, plain.loss);
    }
}
