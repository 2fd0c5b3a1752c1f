//! `padic solve`: runs a search against the clock.

use std::io::Write;
use std::sync::Arc;
use std::time::Instant;

use padic_core::search::exhaustive::{merge_outcomes, points};
use padic_core::search::{self, Execution};
use padic_core::text::grouped;
use padic_core::{Dataframe, Fewest, Kind, Method, Outcome, Problem, Search, Status};

use crate::arguments::Solve;
use crate::progress::Progress;
use crate::report::Report;
use crate::{Failure, Reached, dimacs, input, note};

/// Seconds between looks at progress.
const SLICE: f64 = 0.2;
/// A scan of fewer points is over before threads would pay.
const LEAST_SHARED_SCAN: u64 = 1 << 20;

pub fn run(arguments: &Solve, out: &mut impl Write) -> Reached {
    let problems = input::read(&arguments.source)?.problems;
    let mut is_all_reached = true;
    for (index, problem) in problems.iter().enumerate() {
        let report = solve(problem, arguments).map_err(|failure| match problems.len() {
            1 => failure,
            count => Failure::Input(format!("puzzle {} of {count}: {failure}", index + 1)),
        })?;
        input::warn_of_doubts(&report.frame);
        if arguments.json {
            writeln!(out, "{}", report.json())?;
        } else {
            input::print_place(out, index, problems.len())?;
            if dimacs::suits(&report) {
                dimacs::print(&report, out)?;
            } else {
                report.print(out)?;
            }
        }
        out.flush()?;
        is_all_reached &= report.outcome.status != Status::Stopped;
    }
    Ok(is_all_reached)
}

/// Gives the exit status.
pub fn compete(arguments: &Solve, out: &mut impl Write) -> Result<u8, Failure> {
    let problems = input::read(&arguments.source)?.problems;
    if !matches!(problems[0].kind(), Kind::Cnf | Kind::Wcnf) {
        return Err(Failure::Input(format!("--competition takes CNF or WCNF, and this is {}", problems[0].kind())));
    }
    Ok(dimacs::print_for_competition(&solve(&problems[0], arguments)?, out)?)
}

fn solve<'a>(problem: &'a Problem, arguments: &Solve) -> Result<Report<'a>, Failure> {
    let (settings, mut options) = (arguments.settings(), arguments.source.options());
    let mut started = Instant::now();
    let fewest = input::fewest_colours(problem, &arguments.source, settings.seed, arguments.time_limit)?;
    options.colours = fewest.as_ref().map(Fewest::colours).or(options.colours);
    let frame = Arc::new(input::compile(problem, &options)?);
    let (outcome, is_floor_ruled_out) = match &fewest {
        Some(fewest) => (fewest.outcome(frame.clone())?, false),
        None => {
            started = Instant::now();
            search(&frame, arguments, started, arguments.competition && problem.kind() == Kind::Cnf)?
        }
    };
    Ok(Report {
        problem,
        frame,
        asked: settings.method,
        outcome,
        is_floor_ruled_out,
        colours: fewest.map(|fewest| (fewest.colours(), fewest.colours_at_least())),
        seconds: started.elapsed().as_secs_f64(),
    })
}

/// The outcome, and whether the floor is ruled out. `wants_floor_only` ends the search as soon as it is.
fn search(
    frame: &Arc<Dataframe>,
    arguments: &Solve,
    started: Instant,
    wants_floor_only: bool,
) -> Result<(Outcome, bool), Failure> {
    let settings = arguments.settings();
    let mut to_scan = (settings.method == Method::Exhaustive).then(|| points(frame)).transpose()?;
    let cores = || std::thread::available_parallelism().map_or(1, |cores| cores.get() as u32);
    let parts = to_scan
        .map_or(1, |points| arguments.workers.unwrap_or_else(|| if points < LEAST_SHARED_SCAN { 1 } else { cores() }));
    let start = |part| search::start(frame.clone(), &settings, Execution { part, parts, ..Execution::default() });
    let mut searches: Vec<Search> = (0..parts).map(start).collect::<Result<_, _>>()?;
    for search in searches.iter_mut().filter(|_| wants_floor_only && parts == 1) {
        search.end_once_floor_is_ruled_out();
    }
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
    let outcome = merged.unwrap_or_else(|| outcomes.swap_remove(0));
    let is_ruled_out = searches.iter().all(Search::is_floor_ruled_out);
    Ok((outcome, is_ruled_out))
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
