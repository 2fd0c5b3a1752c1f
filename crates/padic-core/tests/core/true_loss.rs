//! What happens past the theorem's hypotheses: the true loss, `descend`, and verdicts that must stay honest.

use std::sync::Arc;

use padic_core::compare::{Summary, Trial};
use padic_core::fit::{self, Request, Samples};
use padic_core::frame::Complement;
use padic_core::random::Random;
use padic_core::sudoku::STANDARD;
use padic_core::{Dataframe, Labels, Method, Objective, Rational, Settings, Status};
use proptest::prelude::*;

use crate::support::*;

fn least_on_domain(frame: &Dataframe) -> Rational {
    domain(frame).iter().map(|point| frame.loss(point).unwrap()).min().unwrap()
}

/// Signed rows on coefficients that each have wells at 0, 1 and perhaps 2, under a prime that divides many residuals.
fn with_small_prime(seed: u64) -> Dataframe {
    let random = &mut Random::new(seed);
    let prime = random.pick(&[2, 3, 3, 5]);
    let size = 1 + random.below(4);
    let mut csv = "terms,target,weight,prime,role\n".to_owned();
    for name in 0..size {
        for value in 0..random.pick(&[2, 3]) {
            csv += &format!("x{name},{value},{},{prime},well\n", random.pick(&[50, 51]));
        }
    }
    for _ in 0..1 + random.below(7) {
        let terms: String = (0..size).map(|name| format!(" + {} x{name}", random.below(7))).collect();
        csv += &format!("{terms},{},{},{prime},interaction\n", random.below(9), random.pick(&["-1", "-2.5", "1", "3"]));
    }
    frame(csv)
}

fn limited(method: Method, seed: u64, steps: u64, restarts: u64) -> Settings {
    let mut settings = Settings::new(method, seed);
    (settings.max_steps, settings.restarts) = (Some(steps), Some(restarts));
    settings
}

#[test]
fn the_complement_keeps_the_minimiser_where_a_positive_row_has_a_new_prime_in_it() {
    let signed = frame("x,target,weight,prime\n1,0,4,2\n1,1,4,2\n1,0,-1,2\n3,0,2,2");
    let complement = Complement::of(&signed).unwrap();
    for (value, loss) in [(0, 4), (1, 5)] {
        assert_eq!(signed.loss(&point(&[value])).unwrap(), loss.into());
        assert_eq!(&complement.frame.loss(&point(&[value])).unwrap() - &complement.offset, loss.into());
    }
}

#[test]
fn the_complement_of_a_contradiction_read_back_is_not_at_the_floor() {
    let read_back = frame(Complement::of(&frame("a\nnot a")).unwrap().frame.to_csv().unwrap());
    assert_eq!(solve(&read_back, Method::Auto).status, Status::Minimum);
}

#[test]
fn a_lighter_well_is_named_as_a_cost() {
    let frame = frame("x,target,weight,prime\n1,0,6,5\n1,1,5,5\n1,0,-3,5");
    let outcome = solve(&frame, Method::Auto);
    assert_eq!((outcome.status, frame.lighter_wells(&outcome.x)), (Status::Minimum, vec![(0, Rational::ONE)]));
}

#[test]
fn an_equation_that_nothing_meets_is_a_minimum_for_a_walk_too() {
    assert_eq!(solve(&frame("x, y in 0..1\nx + y = 3"), Method::Reweight).status, Status::Minimum);
}

#[test]
fn noise_is_called_a_law_less_than_once_in_a_hundred() {
    let recovered = |seed: &u64| {
        let random = &mut Random::new(*seed);
        let mut line = || [0; 4].map(|_| random.below(625).to_string()).join(",");
        let lines: Vec<String> = (0..6).map(|_| line()).collect();
        let samples = Samples::read(&format!("a,b,c,y\n{}", lines.join("\n"))).unwrap();
        let mut request = Request::new("5".parse().unwrap(), 1 + *seed as usize % 2);
        request.trials = 200;
        request.seed = *seed;
        fit::fit(&samples, &request, |_, _| {}).unwrap().failure.is_none()
    };
    assert!((0..1_000).filter(recovered).count() < 10);
}

#[test]
fn a_point_escapes_shallow_wells_and_none_is_claimed_from_deep_ones() {
    let seek = |source: &str| padic_core::search::Escape::seek(&Arc::new(frame(source)), &mut || 0.0).unwrap();
    let found = seek(include_str!("../../../../web/samples/shallow.csv"));
    assert_eq!((found.domain_loss, found.is_domain_settled), (Rational::ZERO, true));
    assert_eq!(found.winner, Some((point(&[1, 0]), (-1).into())));
    assert_eq!(seek("a, b in 1..2\na != b").winner, None);
}

#[test]
fn own_labels_keep_the_loss_and_decode_where_their_sums_differ() {
    let with =
        |labels: &[i64]| problem("a or b or not c").compile(&options(|options| options.own_labels = point(labels)));
    let labelled = with(&[6, -4, 31]).unwrap();
    assert_eq!(labelled.loss(&point(&[6, 0, 31])), frame("a or b or not c").loss(&point(&[1, 0, 1])));
    let sets =
        |frame: &Dataframe, state: &[i64]| frame.row(0).true_sets(&frame.row(0).labelled_residual(&point(state)));
    assert_eq!(sets(&labelled, &[1, 0, 1]), Some(vec![vec![1, 2]]));
    assert_eq!(sets(&with(&[6, 6, 11]).unwrap(), &[0, 1, 0]).map(|sets| sets.len()), Some(2));
    assert!(with(&[6, 7, 11]).unwrap_err().to_string().contains("the label of b, 7, is not 1 modulo 5"));
    assert!(with(&[6]).unwrap_err().to_string().contains("3 variables"));
}

#[test]
fn a_clue_weight_of_its_own_must_dominate_too() {
    let floor = |weight: i64| {
        let chosen =
            options(|options| (options.objective, options.clue_weight) = (Objective::Expanded, Some(weight.into())));
        problem(STANDARD.to_string()).compile(&chosen).unwrap().floor()
    };
    assert_eq!((floor(40), floor(20)), (Some(12_798.into()), None));
}

#[test]
fn a_run_that_was_cut_off_stays_in_the_median() {
    let trial = |steps: u64, status: Status| {
        let mut trial = Trial::abandoned(&Settings::default());
        (trial.steps, trial.status) = (steps, status);
        trial
    };
    let summary = |solved: u64| {
        let trials: Vec<Trial> = (1..=20)
            .map(|steps| if steps <= solved { trial(steps, Status::Floor) } else { trial(0, Status::Stopped) })
            .collect();
        Summary::of(&trials).remove(0)
    };
    // For 20 runs, the tables give the 6th and the 15th as the median's interval.
    let ends = |solved| [summary(solved).median_steps()].map(|median| (median.low, median.value, median.high))[0];
    assert_eq!(
        [ends(20), ends(12), ends(10)],
        [(6.0, 10.5, 15.0), (6.0, 10.5, f64::INFINITY), (6.0, f64::INFINITY, f64::INFINITY)]
    );
    let share = summary(10).share();
    assert_eq!([share.low, share.high].map(|end| (1_000.0 * end).round()), [299.0, 701.0]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn general_searches_minimise_the_true_loss(seed: u64) {
        let frame = with_small_prime(seed);
        let least = least_on_domain(&frame);
        let is_confined = frame.hypotheses().confine_minima();
        for method in [Method::Exhaustive, Method::Auto].into_iter().chain(is_confined.then_some(Method::Exact)) {
            let outcome = solve(&frame, method);
            if outcome.method == Method::Descend {
                prop_assert!(outcome.status == Status::Minimum && outcome.loss <= least);
            } else {
                prop_assert_eq!((&outcome.loss, outcome.status != Status::Stopped), (&least, is_confined), "{}", method);
            }
        }
        for method in [Method::Reweight, Method::Zubarev] {
            let mut settings = limited(method, seed, 100, 200);
            settings.beta = (0.0, 3.0);
            let mut search = started(&frame, &settings, false);
            search.advance(7);
            let snapshot = search.snapshot();
            prop_assert_eq!(&snapshot.curve.last().unwrap().loss, &frame.loss(&snapshot.x).unwrap());
            prop_assert_eq!(&finish(search).loss, &least, "{}", method);
        }
        // A proof holds off the domain too.
        prop_assert!(!is_confined || finish(started(&frame, &limited(Method::Descend, seed, 40, 4), false)).loss >= least);
    }

    #[test]
    fn labels_count_in_the_true_loss_of_clauses_under_a_small_prime(seed: u64) {
        let clauses = random_clauses(&mut Random::new(seed), 5, 12, 4);
        let chosen = options(|options| (options.prime, options.labels) = ("2".parse().ok(), Labels::Informative));
        let frame = problem(dimacs(5, &clauses, String::new)).compile(&chosen).unwrap();
        let labelled = |state: &Vec<Rational>| -> Vec<Rational> { (0..).zip(state).map(|(place, bit)| bit * &Rational::from(1 + (2i64 << place))).collect() };
        let least = domain(&frame).iter().map(|state| frame.loss(&labelled(state)).unwrap()).min().unwrap();
        prop_assert_eq!(solve(&frame, Method::Exhaustive).loss, least);
    }

    #[test]
    fn a_step_of_descend_is_no_worse_than_any_residue_and_near_the_best(seed: u64) {
        let random = &mut Random::new(seed);
        let (prime, modulus) = random.pick(&[(2, 1_024), (3, 729), (5, 625)]);
        let mut csv = "x,y,target,weight,prime\n".to_owned();
        for _ in 0..1 + random.below(8) {
            let [a, b, target] = [13, 7, 30].map(|bound| random.below(bound) as i64 - 4);
            csv += &format!("{a},{b},{target},{},{prime}\n", random.pick(&["-2", "-0.5", "1", "3"]));
        }
        let frame = frame(csv);
        let y = number(&format!("{}/7", random.below(20)));
        let mut settings = limited(Method::Descend, seed, 1, 1);
        settings.start = vec![None, Some(y.clone())];
        let outcome = finish(started(&frame, &settings, false));
        let by_force = (0..modulus).map(|x| frame.loss(&[x.into(), y.clone()]).unwrap()).min().unwrap();
        // Every p-adic integer is within 1/modulus of a residue, and the weights total at most 24.
        let slack = number(&format!("24/{modulus}"));
        prop_assert!(outcome.loss <= by_force && &by_force - &outcome.loss <= slack);
    }

    #[test]
    fn one_coefficient_descends_to_a_proved_minimum(seed: u64) {
        let random = &mut Random::new(seed);
        let rows: String = (0..5).map(|_| format!("{},{},{},3\n", 2 + random.below(5), random.below(30), random.pick(&[-2, 1, 3]))).collect();
        let frame = frame(format!("x,target,weight,prime\n{rows}"));
        let outcome = solve(&frame, Method::Auto);
        prop_assert_eq!((outcome.status, outcome.method), (Status::Minimum, Method::Descend));
        prop_assert!((0..243).all(|x| frame.loss(&point(&[x])).unwrap() >= outcome.loss));
    }
}

#[test]
fn a_zigzag_ends_close_to_its_limit() {
    // The least loss is 0, at x = y = 1, and each move gains only one more digit of it.
    let table = "x,y,target,weight,prime\n1,-5,-4,1,5\n-5,1,-4,1,5\n";
    let mut settings = limited(Method::Descend, 0, 100_000, 1);
    settings.start = vec![Some(0.into()), Some(0.into())];
    let outcome = finish(started(&frame(table), &settings, false));
    assert_eq!(outcome.status, Status::Stopped);
    assert!(outcome.steps < 20, "{} steps", outcome.steps);
    assert!(outcome.loss < "1/1000000".parse().unwrap(), "{}", outcome.loss);
}
