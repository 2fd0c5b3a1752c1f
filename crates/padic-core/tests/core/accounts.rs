//! The ledger, the focus and a replayed step, each against the evaluator.

use padic_core::frame::{Derivation, Focus, Ledger, Metric, Product};
use padic_core::random::Random;
use padic_core::search::{Execution, Replay};
use padic_core::sudoku::STANDARD;
use padic_core::{Dataframe, Labels, Method, Rational, Settings};
use proptest::prelude::*;

use crate::support::*;

/// A frame under any labels, often with a prime or a weight that breaks a hypothesis, and any point for it.
fn frame_and_state(seed: u64) -> (Dataframe, Vec<Rational>) {
    let random = &mut Random::new(seed);
    let options = options(|options| {
        options.labels = random.pick(Labels::ALL);
        options.prime = random.pick(&[None, None, Some(2), Some(3)]).map(|prime: u32| prime.try_into().unwrap());
        options.weight = random.pick(&[None, None, Some("1/2")]).map(number);
    });
    let frame = problem(random_source(seed)).compile(&options).unwrap();
    let strays_in_four = random.below(3);
    let mut state = Vec::new();
    for coordinate in frame.coordinates() {
        state.push(if random.below(4) < strays_in_four {
            random_value(random, frame.prime().get(), true)
        } else {
            coordinate.domain[random.below(coordinate.domain.len())].clone()
        });
    }
    (frame, state)
}

#[test]
fn the_standard_puzzle_has_the_specified_ledger() {
    let frame = frame(STANDARD.to_string());
    let derivation = Derivation::of(&frame);
    assert!(
        matches!(&derivation.products[..], [Product { coefficients: 51, missed: 8, weight, .. }] if *weight == 21.into())
    );
    assert_eq!((derivation.wells, derivation.rewards), (8_568.into(), (-810).into()));

    let unfilled = Ledger::at(&frame, &STANDARD.point());
    assert_eq!((unfilled.positive(), unfilled.rewards), (9_639.into(), (-497).into()));
    assert_eq!((unfilled.gap.strays.count, unfilled.gap.strays.cost), (51, (51 * 21).into()));
    assert_eq!((unfilled.gap.beside_strays.count, unfilled.gap.broken.count), (810 - 497, 0));

    let solved = Ledger::at(&frame, &solve(&frame, Method::Exact).x);
    assert_eq!((solved.positive(), solved.rewards), (8_568.into(), (-810).into()));
}

#[test]
fn a_walk_begins_at_the_values_that_it_is_given() {
    let frame = frame(STANDARD.to_string());
    for method in [Method::Reweight, Method::RowSwap, Method::Zubarev] {
        let mut settings = Settings::new(method, 0);
        settings.start = vec![None; 81];
        // The 8 clashes with a clue in its column, and 77 is no digit.
        settings.start[2] = Some(8.into());
        settings.start[3] = Some(2.into());
        settings.start[5] = Some(77.into());
        let mut search = started(&frame, &settings, false);
        let first = search.snapshot();
        assert_eq!(first.x[2..4], point(&[8, 2]), "{method}");
        assert_eq!(first.curve[0].loss, frame.loss(&first.x).unwrap());
        assert_eq!(finish(search).loss, 7_758.into());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_ledger_accounts_for_the_evaluators_loss(seed: u64) {
        let (frame, state) = frame_and_state(seed);
        let derivation = Derivation::of(&frame);
let ledger = Ledger::at(&frame, &state);
        let loss = frame.state_loss(&state, Metric::Padic);
        prop_assert_eq!(&ledger.loss(), &loss);
        prop_assert!(frame.floor().is_none_or(|floor| floor == derivation.total()));

        let product = |product: &Product| &Rational::from((product.coefficients * product.missed) as i64) * &product.weight;
        prop_assert_eq!(&derivation.products.iter().map(product).sum::<Rational>(), &derivation.wells);

        let gap = ledger.gap;
        let parts = [gap.strays, gap.beside_strays, gap.broken, gap.lighter_wells, gap.partial];
        prop_assert_eq!(parts.into_iter().map(|part| part.cost).sum::<Rational>(), &loss - &derivation.total());

        let positive = frame.rows().filter(|row| row.weight().is_positive());
        let positive: Rational = positive.map(|row| row.evaluate_state(&state, Metric::Padic).contribution).sum();
        prop_assert_eq!(&ledger.wells + &ledger.equations, positive);
    }

    #[test]
    fn the_focus_prices_each_value_as_the_evaluator_does(seed: u64) {
        let (frame, state) = frame_and_state(seed);
        let loss = frame.state_loss(&state, Metric::Padic);
        for variable in 0..state.len() {
            let focus = Focus::of(&frame, &state, variable);
            let own_rows = frame.rows().filter(|row| row.variables().any(|own| own == variable));
            let own_total: Rational = own_rows.map(|row| row.evaluate_state(&state, Metric::Padic).contribution).sum();
            prop_assert_eq!(focus.groups.iter().map(|group| group.total.clone()).sum::<Rational>(), own_total);

            prop_assert!(focus.groups.iter().all(|group| &group.weight * &group.norm == group.total));
            let present = focus.prices.iter().find(|price| price.value == state[variable]).unwrap().total();
            prop_assert!(focus.prices.iter().filter(|price| !price.is_allowed).count() >= 2);
            for price in &focus.prices {
                let mut moved = state.clone();
                moved[variable] = price.value.clone();
                prop_assert_eq!(&price.total() - &present, &frame.state_loss(&moved, Metric::Padic) - &loss);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn a_replayed_step_is_the_step_that_was_taken(seed: u64, method in prop::sample::select(Method::ALL)) {
        let frame = if method == Method::RowSwap { frame(STANDARD.to_string()) } else { random_frame(seed) };
        let mut settings = Settings::new(method, seed);
        settings.max_steps = Some(100);
        settings.restarts = Some(3);
        let mut replay = Replay::new(frame.clone().into(), &settings, Execution::default());
        let mut search = started(&frame, &settings, false);
        let mut taken = vec![search.snapshot()];
        while !search.is_finished() {
            search.advance_until(1, 1.0, || 0.0);
            replay.offer(&search);
            taken.push(search.snapshot());
        }
        prop_assert!(replay.checkpoint_count() <= 64);
        let random = &mut Random::new(seed);
        for _ in 0..12 {
            let expected = &taken[random.below(taken.len())];
            let replayed = replay.seek(expected.best.steps, 1.0, || 0.0).unwrap().unwrap();
            prop_assert_eq!(&replayed.x, &expected.x);
            prop_assert_eq!(replayed.ledger.loss(), frame.loss(&expected.x).unwrap());
        }
    }
}
