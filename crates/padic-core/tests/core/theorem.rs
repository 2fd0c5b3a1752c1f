use padic_core::frame::{Check, Complement, Metric};
use padic_core::random::Random;
use padic_core::sudoku::STANDARD;
use padic_core::{Method, Objective, Rational, Status};
use padic_paper::examples::{TRIANGLE, opposed_pair, well};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn a_well_is_least_exactly_on_its_domain() {
    let allowed = point(&[1, 2, 4]);
    let frame = well(5.try_into().unwrap(), &allowed).unwrap();
    for t in (-130..130).map(Rational::from) {
        let loss = frame.loss(std::slice::from_ref(&t)).unwrap();
        assert_eq!(
            loss.cmp(&2.into()),
            if allowed.contains(&t) { std::cmp::Ordering::Equal } else { std::cmp::Ordering::Greater }
        );
    }
    assert_eq!(frame.loss(&point(&[26])).unwrap(), number("51/25"));
}

#[test]
fn each_broken_hypothesis_is_named_and_no_floor_is_claimed() {
    let sudoku =
        |change: fn(&mut padic_core::Options)| problem(STANDARD.to_string()).compile(&options(change)).unwrap();
    let cases = [
        (sudoku(|options| options.weight = Some(5.into())), "domination fails on r1c1 and 80 more"),
        (sudoku(|options| options.weight = Some(20.into())), "20 is not above the incident weight 20"),
        (
            sudoku(|options| (options.weight, options.objective) = (Some(15.into()), Objective::Expanded)),
            "domination fails on r1c1",
        ),
        (sudoku(|options| options.prime = 7.try_into().ok()), "r1c3 are not distinct modulo 7: 1 and 8"),
        (
            frame("terms,target,weight,prime\nx,0,9,3\nx,1,9,3\ny,0,9,3\ny,1,9,3\n2x+y,0,-1,3"),
            "row T1 can have the residual 3",
        ),
    ];
    for (frame, words) in cases {
        assert!(frame.broken_hypotheses().join("; ").contains(words), "{:?}", frame.broken_hypotheses());
        let outcome = solve(&frame, Method::Exact);
        // With residuals that are not units the wells still hold the minimum, so it can be proved.
        let status = if words.contains("residual") { Status::Minimum } else { Status::Stopped };
        assert_eq!(
            (frame.floor(), outcome.status, outcome.lower_bound.is_some()),
            (None, status, status == Status::Minimum)
        );
        assert_eq!(outcome.loss, frame.loss(&outcome.x).unwrap());
    }
    assert!(
        frame("x,y,target,weight,prime\n1,0,0,2,5\n1,1,0,-1,5").broken_hypotheses()[0].starts_with("y has no well")
    );
}

#[test]
fn a_check_too_large_to_make_says_so() {
    let wells: String = (0..30).map(|name| format!("x{name},0,9,\nx{name},1,9,\n")).collect();
    let form: Vec<String> = (0..30).map(|name| format!("{}*x{name}", 3u64.pow(name))).collect();
    let frame = frame(format!("terms,target,weight,prime\n{wells}{},1,-1,2147483647", form.join(" + ")));
    assert!(matches!(&frame.hypotheses().units, Check::NotChecked(reason) if reason.contains("T1")));
    assert_eq!(frame.floor(), None);
}

#[test]
fn a_light_well_lets_the_minimum_leave_the_domain() {
    let frame = problem(TRIANGLE).compile(&options(|options| options.weight = Some(number("1/2")))).unwrap();
    let on_domain = domain(&frame).iter().map(|point| frame.loss(point).unwrap()).min().unwrap();
    assert!(frame.loss(&point(&[0, 1, 2])).unwrap() < on_domain);
}

#[test]
fn squared_loss_is_unbounded_and_cannot_pin() {
    let pair = opposed_pair(3, 2).unwrap();
    assert_eq!(
        [1, 10].map(|t| pair.loss_under(Metric::Squared, &point(&[t, -t])).unwrap()),
        [(-2).into(), (-200).into()]
    );
    assert_eq!(pair.floor(), Some((-2).into()));
    let boolean = well(5.try_into().unwrap(), &point(&[0, 1])).unwrap();
    assert_eq!(
        ["0", "1/2", "1"].map(|t| boolean.loss_under(Metric::Squared, &[number(t)]).unwrap()),
        ["1", "1/2", "1"].map(number)
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn snapping_strictly_lowers_the_loss(seed: u64, leaves_integers: bool) {
        let frame = random_frame(seed);
let random = &mut Random::new(!seed);
        let mut point: Vec<Rational> = frame.names().iter().map(|_| random_value(random, frame.prime().get(), leaves_integers)).collect();
        while let Some((variable, value)) = frame.snap(&point) {
            let before = frame.loss(&point).unwrap();
            point[variable] = value;
            prop_assert!(frame.loss(&point).unwrap() < before);
        }
        prop_assert!(domain(&frame).contains(&point));
        prop_assert!(frame.loss(&point).unwrap() >= frame.floor().unwrap());
    }

    #[test]
    fn the_loss_on_the_domain_is_the_floor_plus_the_conflict_weight(seed in 0..100_000u64) {
        let frame = random_frame(5 * seed + 3);
        for point in domain(&frame) {
            let is_conflict = |row: &padic_core::frame::Row| row.difference().is_some_and(|(a, b)| point[a] == point[b]);
            let conflicts: Rational = frame.rows().filter(is_conflict).map(|row| row.weight().abs()).sum();
            prop_assert_eq!(frame.loss(&point).unwrap(), &frame.floor().unwrap() + &conflicts);
            prop_assert_eq!(frame.loss(&point).unwrap(), frame.loss_under(Metric::Discrete, &point).unwrap());
        }
    }

    #[test]
    fn the_complement_differs_by_a_constant_on_the_domain(seed: u64) {
        let frame = random_frame(seed);
        let complement = Complement::of(&frame).unwrap();
        prop_assert!(complement.frame.rows().all(|row| !row.weight().is_negative()));
        for point in domain(&frame).iter().take(64) {
            prop_assert_eq!(complement.frame.loss(point).unwrap(), &frame.loss(point).unwrap() + &complement.offset);
        }
    }

    #[test]
    fn the_check_of_residuals_agrees_with_trying_every_point(seed: u64, prime in prop::sample::select(vec![2, 3, 5, 7, 13])) {
        let frame = problem(random_source(seed)).compile(&options(|options| options.prime = prime.try_into().ok())).unwrap();
        let is_fine = |point: &Vec<Rational>| frame.rows().filter(|row| row.is_interaction()).all(|row| frame.prime().valuation(&row.labelled_residual(point)).unwrap_or(0) == 0);
        prop_assert_eq!(frame.hypotheses().units == Check::Holds, domain(&frame).iter().all(is_fine));
    }
}
