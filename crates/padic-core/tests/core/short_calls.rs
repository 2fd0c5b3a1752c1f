//! Every call into a search is short, and cutting a search into calls leaves its run as it was.

use padic_core::random::Random;
use padic_core::{Dataframe, Method, Outcome, Search, Settings, Status};

use crate::support::{frame, started};

/// The outcome once the search has ended or has taken `steps` steps, and how many calls that took.
fn paced(mut search: Search, steps: u64, at_a_time: u64) -> (Outcome, u64) {
    let mut calls = 0;
    while !search.is_finished() && search.steps() < steps {
        search.advance(at_a_time.min(steps - search.steps()));
        calls += 1;
    }
    (search.outcome(), calls)
}

fn search(frame: &Dataframe, method: Method) -> Search {
    started(frame, &Settings::new(method, 5), false)
}

#[test]
fn a_call_with_no_limit_of_steps_comes_back() {
    let pigeons = frame("hole[1..12] in 1..11\nalldifferent(hole)");
    for method in [Method::Reweight, Method::Zubarev, Method::Exhaustive] {
        let mut settings = Settings::new(method, 0);
        settings.max_steps = Some(1 << 50);
        let mut search = started(&pigeons, &settings, false);
        search.advance(u64::MAX);
        assert!((1..1_000_000).contains(&search.steps()), "{method:?}");
    }
}

#[test]
fn a_clock_that_stands_still_does_not_make_the_calls_long() {
    let mut search = search(&frame("hole[1..12] in 1..11\nalldifferent(hole)"), Method::Exhaustive);
    let mut looks = 0;
    search.advance_until(u64::MAX, 1.0, || {
        looks += 1;
        if looks < 26 { 0.0 } else { 2.0 }
    });
    assert!(search.steps() < 5_000_000);
}

#[test]
fn a_seed_gives_one_run_at_any_pace_beside_pumpkin() {
    let load = "take[1..90] in 0..2\nsum((i * i mod 23 + 5) * take[i] for i in 1..90) <= 2300\n\
        maximize sum((7 * i mod 31 + 1) * take[i] for i in 1..90)";
    let load = frame(load);
    let (whole, _) = paced(search(&load, Method::Auto), 3_000, u64::MAX);
    assert!(whole.lower_bound > load.floor(), "the provers have had their turns");
    for at_a_time in [1, 37] {
        assert_eq!(paced(search(&load, Method::Auto), 3_000, at_a_time).0, whole);
    }
}

#[test]
fn a_step_of_descend_on_many_rows_takes_several_calls() {
    let mut random = Random::new(3);
    let row = |place: usize| {
        let factor = 1 + random.below(40);
        let noise = if place.is_multiple_of(5) { random.below(100) } else { 0 };
        format!("{factor},{},1,7\n", 123 * factor + noise)
    };
    let rows: String = (0..30_000).map(row).collect();
    let (outcome, calls) = paced(search(&frame(format!("x,target,weight,prime\n{rows}")), Method::Descend), 10, 1);
    assert_eq!((outcome.status, outcome.steps, &outcome.x[..]), (Status::Minimum, 1, &[123.into()][..]));
    assert!(calls > 2);
}

/// The large coefficient keeps the model from the kernel for sums.
#[test]
fn solving_rows_for_a_wide_domain_gives_the_moves_that_trying_each_value_does() {
    let wide = frame("a, b, c in 1..30\nd in 0..1\n3a - 2b + 5000000d = 7\na + b + c <= 9\nb != c\n2c + a = 31");
    for method in [Method::Zubarev, Method::Reweight] {
        let [solved, tried] = [false, true].map(|is_plain| {
            let mut search = started(&wide, &Settings::new(method, 2), is_plain);
            while search.steps() < 300 {
                search.advance(300 - search.steps());
            }
            let snapshot = search.snapshot();
            (snapshot.x, snapshot.best)
        });
        assert_eq!(solved, tried, "{method:?}");
    }
}
