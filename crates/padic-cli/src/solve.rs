//! `padic solve`: runs a search against the clock.

use std::io::Write;
use std::sync::Arc;
use std::time::Instant;

use padic_core::search::exhaustive::{merge_outcomes, points};
use padic_core::search::{self, Execution};
use padic_core::text::grouped;
use padic_core::{Dataframe, Method, Outcome, Search, Status};

use crate::arguments::Solve;
use crate::progress::Progress;
use crate::report::Report;
use crate::{Failure, Reached, input, note};

/// Seconds between looks at progress.
const SLICE: f64 = 0.2;
/// A scan of fewer points is over before threads would pay.
const LEAST_SHARED_SCAN: u64 = 1 << 20;

pub fn run(arguments: &Solve, out: &mut impl Write) -> Reached {
    let (problems, options) = (input::problems(&arguments.source)?, arguments.source.options());
    let mut is_all_reached = true;
    for (index, problem) in problems.iter().enumerate() {
        let place = (problems.len() > 1).then(|| format!("puzzle {} of {}", index + 1, problems.len()));
        let frame = Arc::new(input::compile(problem, &options)?);
        let started = Instant::now();
        let outcome = search(&frame, arguments, started).map_err(|failure| match &place {
            Some(place) => Failure::Input(format!("{place}: {failure}")),
            None => failure,
        })?;
        let report = Report {
            problem,
            frame: &frame,
            method: arguments.settings().method,
            outcome,
            seconds: started.elapsed().as_secs_f64(),
        };
        frame
            .broken_hypotheses()
            .iter()
            .for_each(|doubt| note(&format!("warning: no floor or proof is claimed: {doubt}")));
        if arguments.json {
            writeln!(out, "{}", report.json())?;
        } else {
            place.iter().try_for_each(|place| writeln!(out, "{}# {place}", if index > 0 { "\n" } else { "" }))?;
            report.print(out)?;
        }
        out.flush()?;
        is_all_reached &= report.outcome.status != Status::Stopped;
    }
    Ok(is_all_reached)
}

fn search(frame: &Arc<Dataframe>, arguments: &Solve, started: Instant) -> Result<Outcome, Failure> {
    let settings = arguments.settings();
    let mut to_scan = (settings.method == Method::Exhaustive).then(|| points(frame)).transpose()?;
    let cores = || std::thread::available_parallelism().map_or(1, |cores| cores.get() as u32);
    let parts = to_scan
        .map_or(1, |points| arguments.workers.unwrap_or_else(|| if points < LEAST_SHARED_SCAN { 1 } else { cores() }));
    let start = |part| search::start(frame.clone(), &settings, Execution { part, parts, is_plain: false });
    let mut searches: Vec<Search> = (0..parts).map(start).collect::<Result<_, _>>()?;
    let clock = || started.elapsed().as_secs_f64();
    let mut progress = Progress::new();
    while clock() < arguments.time_limit && !searches.iter().all(Search::is_finished) {
        let deadline = (clock() + SLICE).min(arguments.time_limit);
        std::thread::scope(|scope| {
            let (first, others) = searches.split_at_mut(1);
            for search in others {
                scope.spawn(move || search.advance_until(u64::MAX, deadline, clock));
            }
            first[0].advance_until(u64::MAX, deadline, clock);
        });
        let steps: u64 = searches.iter().map(Search::steps).sum();
        if let Some(points) = to_scan.take() {
            estimate(points, steps, clock(), arguments.time_limit);
        }
        progress.show(clock() / arguments.time_limit, || {
            format!("{} steps, best loss {}", grouped(steps), grouped(searches[0].outcome().loss))
        });
    }
    let mut outcomes: Vec<Outcome> = searches.iter().map(Search::outcome).collect();
    let merged = (parts > 1).then(|| merge_outcomes(frame, &outcomes.iter().collect::<Vec<_>>())).flatten();
    Ok(merged.unwrap_or_else(|| outcomes.swap_remove(0)))
}

/// Says, from the first slice of a scan, how long the whole will take.
fn estimate(points: u64, tested: u64, seconds: f64, time_limit: f64) {
    let whole = seconds * points as f64 / tested.max(1) as f64;
    if whole > 2.0 {
        let advice = if whole > time_limit { "; raise --time-limit to finish" } else { "" };
        note(&format!(
            "scanning {} points will take about {} s{advice}",
            grouped(points),
            grouped(whole.round() as u64)
        ));
    }
}
