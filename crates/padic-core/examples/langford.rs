//! A problem kind of one's own, compiled row by row: a Langford pairing.
//!
//! Set out 1, 1, 2, 2, …, n, n so that k numbers stand between the two copies of k.

use std::sync::Arc;
use std::time::Instant;

use padic_core::compare::{Summary, Trial};
use padic_core::frame::{Builder, Dataframe};
use padic_core::search::{Method, Search, Settings, Status};
use padic_core::{Error, Prime};

const PAIRS: usize = 7;

/// Coefficient k − 1 is the place of the first copy of k. The second copy stands k + 1 places on.
fn compile() -> Result<Dataframe, Error> {
    let gap = |pair: usize| pair as i64 + 2;
    // The prime is above every residual, and a well outweighs the four rewards that tie two pairs together.
    let mut builder = Builder::new(Prime::try_from(29)?, (1..=PAIRS).map(|number| format!("first_{number}")))?;
    for pair in 0..PAIRS {
        for place in 0..2 * PAIRS as i64 - gap(pair) {
            builder.well(pair, place, 4 * PAIRS as i64)?;
        }
        for other in 0..pair {
            for shared_place in [0, gap(other), -gap(pair), gap(other) - gap(pair)] {
                builder.row(&[(pair, 1), (other, -1)], shared_place, -1)?;
            }
        }
    }
    Ok(builder.build())
}

fn main() -> Result<(), Error> {
    let frame = Arc::new(compile()?);
    assert!(frame.hypotheses().hold(), "{:?}", frame.broken_hypotheses());

    let outcome = Search::new(frame.clone(), &Settings::new(Method::Auto, 0))?.run(|_| true);
    assert_eq!(outcome.status, Status::Floor);
    let mut line = [0; 2 * PAIRS];
    for (number, place) in (1..).zip(outcome.x.iter().filter_map(|place| place.to_i64())) {
        line[place as usize] = number;
        line[place as usize + number + 1] = number;
    }
    println!("{} rows give {line:?}", frame.row_count());
    assert!(!line.contains(&0));

    let started = Instant::now();
    let mut trials = Vec::new();
    for method in [Method::Reweight, Method::Zubarev] {
        for seed in 0..10 {
            trials.push(Trial::run(&frame, &Settings::new(method, seed), 1.0, || started.elapsed().as_secs_f64())?);
        }
    }
    for summary in Summary::of(&trials) {
        println!(
            "{}: {} of {} runs, median {} steps",
            summary.method,
            summary.solved(),
            summary.runs,
            summary.median_steps().value
        );
    }
    Ok(())
}
