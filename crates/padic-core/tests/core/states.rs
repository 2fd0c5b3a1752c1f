//! The incremental state against the plain evaluator.

use itertools::Itertools;
use padic_core::frame::Metric;
use padic_core::random::Random;
use padic_core::search::State;
use padic_core::sudoku::STANDARD;
use padic_core::{Dataframe, Labels, Method, Rational, Search, Settings};

use crate::plain_models::PlainModel;
use crate::support::{frame, options, point, problem, random_frame, random_source};

fn follows_the_evaluator(frame: &Dataframe, random: &mut Random) {
    let domains: Vec<&[Rational]> = frame.domains().collect();
    let mut x: Vec<Rational> = domains.iter().map(|domain| domain[random.below(domain.len())].clone()).collect();
    let mut state = State::new(frame.clone(), &x).unwrap();
    for _ in 0..12.min(4 * x.len()) {
        let loss = frame.state_loss(&x, Metric::Padic);
        let violated = frame.rows().filter(|row| row.is_interaction() && row.is_violated(&x));
        assert_eq!(state.conflicts(), violated.flat_map(|row| row.variables()).sorted().dedup().collect_vec());
        assert_eq!(
            (state.x(), state.loss(), state.excess()),
            (&x[..], &loss, frame.floor().map(|floor| &loss - &floor))
        );

        let variable = random.below(x.len());
        let priced = |value: &Rational| {
            x[variable] = value.clone();
            (value.clone(), &frame.state_loss(&x, Metric::Padic) - &loss)
        };
        let expected = domains[variable].iter().map(priced).collect_vec();
        assert_eq!(state.deltas(variable).unwrap(), expected);
        let (value, delta) = &expected[random.below(expected.len())];
        assert_eq!(state.delta(variable, value).as_ref(), Ok(delta));
        state.set(variable, value).unwrap();
        x[variable] = value.clone();
    }
}

#[test]
fn each_figure_of_a_state_is_the_evaluators() {
    let random = &mut Random::new(1);
    for seed in 0..150 {
        follows_the_evaluator(&random_frame(seed), random);
        // A small prime leaves residuals that are no units.
        for changed in [
            options(|options| options.prime = "3".parse().ok()),
            options(|options| options.labels = Labels::Informative),
        ] {
            if let Ok(frame) = problem(random_source(seed)).compile(&changed) {
                follows_the_evaluator(&frame, random);
            }
        }
    }
    let models = (0..30).filter_map(|seed| padic_core::Problem::read(PlainModel::random(seed).text, None).ok());
    models.for_each(|read| follows_the_evaluator(&read[0].compile(&Default::default()).unwrap(), random));
    for source in [STANDARD.to_string(), "a, b, c in 1..3\na != b weight 9999999999\nb < c weight 0.5".to_owned()] {
        follows_the_evaluator(&frame(source), random);
    }
}

#[test]
fn a_state_refuses_what_is_off_the_domain_and_counts_its_work() {
    let frame = frame("a, b in 1..3\na != b");
    assert!(State::new(frame.clone(), &point(&[1])).is_err());
    let mut state = State::new(frame.clone(), &point(&[1, 1])).unwrap();
    assert_eq!(state.set(1, &4.into()).unwrap_err().to_string(), "b may not be 4: its values are 1, 2, 3");
    assert!(state.deltas(2).is_err());
    state.deltas(0).unwrap();
    state.delta(1, &2.into()).unwrap();
    for _ in 0..2 {
        state.set(1, &2.into()).unwrap();
    }
    assert_eq!((state.steps(), state.evaluated_moves()), (1, 3));

    // Each step prices the other value of each of three variables.
    let mut search = Search::new(
        crate::support::frame("a, b, c in 1..2\nalldifferent(a, b, c)"),
        &Settings::new(Method::Zubarev, 0),
    )
    .unwrap();
    search.advance(5);
    assert_eq!(search.evaluated_moves(), Some(15));
}
