//! `padic solve` runs a search on each problem of a file, within a time limit, and prints the result.

use std::io::Write;
use std::sync::Arc;

use padic_core::search::{Execution, UniquenessCheck};
use padic_core::text::grouped;
use padic_core::{Conclusion, Dataframe, Kind, Method, Outcome, Problem, Search, Status, Verdict};

use crate::arguments::Solve;
use crate::clock::{Clock, is_interrupted};
use crate::progress::Progress;
use crate::report::Report;
use crate::trace::Trace;
use crate::{Failure, Reached, dimacs, explain, input, note};

/// The length of a time slice, in seconds. Between slices the command updates the progress bar and checks for signals.
const SLICE: f64 = 0.1;
/// An exhaustive scan of fewer points than this runs on one thread, because it ends before more threads would help.
const LEAST_SHARED_SCAN: u64 = 1 << 20;

pub fn run(arguments: &Solve, out: &mut impl Write) -> Reached {
    let input = input::read(&arguments.source)?;
    let problems = &input.problems;
    let mut trace = trace_for(arguments)?;
    let mut is_all_reached = true;
    for (index, problem) in problems.iter().enumerate() {
        if is_interrupted() {
            note(&format!("interrupted after {} of {} puzzles", grouped(index), grouped(problems.len())));
            return Ok(false);
        }
        let report = solve(problem, &input.text, arguments, &mut trace).map_err(|failure| match problems.len() {
            1 => failure,
            count => Failure::Input(format!("puzzle {} of {count}: {failure}", index + 1)),
        })?;
        input::warn_of_broken_hypotheses(&report.frame);
        if let Some(warning) = &report.uniqueness_warning {
            note(&format!("warning: {warning}"));
        }
        if arguments.json {
            writeln!(out, "{}", report.json())?;
        } else {
            input::print_place(out, index, problems.len())?;
            if problem.is_numbered() {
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

/// Runs `padic solve --competition`, and returns the exit status that the SAT and MaxSAT competitions prescribe.
pub fn compete(arguments: &Solve, out: &mut impl Write) -> Result<u8, Failure> {
    let input = input::read(&arguments.source)?;
    let problem = &input.problems[0];
    if !matches!(problem.kind(), Kind::Cnf | Kind::Wcnf) {
        return Err(Failure::Input(format!("--competition takes CNF or WCNF, and this is {}", problem.kind())));
    }
    Ok(dimacs::print_for_competition(&solve(problem, &input.text, arguments, &mut trace_for(arguments)?)?, out)?)
}

fn trace_for(arguments: &Solve) -> Result<Option<Trace>, Failure> {
    if arguments.trace.is_some() && arguments.source.wants_fewest_colours() {
        return Err(Failure::Input(
            "--trace follows one search, and --colours fewest makes many; give a number of colours".to_owned(),
        ));
    }
    arguments.trace.as_ref().map(|path| Trace::create(path, &arguments.source.file)).transpose()
}

fn solve<'a>(
    problem: &'a Problem,
    text: &'a str,
    arguments: &Solve,
    trace: &mut Option<Trace>,
) -> Result<Report<'a>, Failure> {
    let settings = arguments.settings();
    let mut clock = Clock::start(arguments.time_limit);
    let fewest = input::fewest_colours(problem, &arguments.source, settings.seed, clock)?;
    let mut options = arguments.source.options();
    if let Some(fewest) = &fewest {
        options.colours = Some(fewest.colours());
    }
    let frame = Arc::new(input::compile(problem, &options)?);
    let outcome = match &fewest {
        Some(fewest) => fewest.outcome(frame.clone())?,
        None => {
            clock = Clock::start(arguments.time_limit);
            search(problem, &frame, arguments, clock, trace)?
        }
    };
    let seconds = clock.seconds();
    let verdict = Verdict::of(&frame, &outcome);
    let lists_conflict = !arguments.json
        && !problem.is_numbered()
        && verdict.conclusion == Conclusion::NoSolution
        && verdict.states_requirements;
    Ok(Report {
        uniqueness_warning: uniqueness_warning(problem, &frame, &outcome, clock)?,
        conflict: if lists_conflict { explain::quick_conflict(problem, &options, text, clock)? } else { Vec::new() },
        problem,
        text,
        frame,
        asked: settings.method,
        outcome,
        verdict,
        colours: fewest.map(|fewest| (fewest.colours(), fewest.colours_at_least())),
        seconds,
    })
}

/// Spends a little of the time that is left on whether a puzzle from another site has exactly one solution.
fn uniqueness_warning(
    problem: &Problem,
    frame: &Arc<Dataframe>,
    outcome: &Outcome,
    clock: Clock,
) -> Result<Option<String>, Failure> {
    let clock = clock.at_most(UniquenessCheck::SECONDS);
    let mut check = UniquenessCheck::new(problem, frame, outcome)?;
    while !check.is_finished() && clock.has_time() {
        check.advance();
    }
    if !check.is_finished() {
        note("a short look found no second solution; padic count settles whether there is one");
    }
    Ok(check.warning())
}

/// How many threads share a scan of so many points.
fn workers(arguments: &Solve, points: u64) -> u32 {
    match arguments.workers {
        Some(workers) => workers,
        None if points < LEAST_SHARED_SCAN || arguments.trace.is_some() => 1,
        None => std::thread::available_parallelism().map_or(1, |cores| cores.get() as u32),
    }
}

fn search(
    problem: &Problem,
    frame: &Arc<Dataframe>,
    arguments: &Solve,
    clock: Clock,
    trace: &mut Option<Trace>,
) -> Result<Outcome, Failure> {
    let settings = arguments.settings();
    let mut to_scan = if settings.method == Method::Exhaustive { Some(frame.points_to_scan()?) } else { None };
    let parts = to_scan.map_or(1, |points| workers(arguments, points));
    let start = |part| padic_core::Search::with_execution(frame.clone(), &settings, Execution::of_part(part, parts));
    let mut searches: Vec<Search> = (0..parts).map(start).collect::<Result<_, _>>()?;
    if arguments.competition && problem.kind() == Kind::Cnf && parts == 1 {
        searches[0].end_once_floor_is_ruled_out();
    }
    let mut progress = Progress::new();
    while clock.has_time() && !searches.iter().all(Search::is_finished) {
        let deadline = (clock.seconds() + SLICE).min(arguments.time_limit);
        let advance = |search: &mut Search| search.advance_until(u64::MAX, deadline, || clock.seconds());
        std::thread::scope(|scope| {
            let (first, others) = searches.split_at_mut(1);
            for search in others {
                scope.spawn(move || advance(search));
            }
            advance(&mut first[0]);
        });
        // If the loss cannot be worked out from the search's count of violations, the loss curve gains a point only
        // when a snapshot is taken. So one is taken after each time slice.
        if trace.is_some() && !frame.hypotheses().loss_counts_violations() {
            searches[0].snapshot();
        }
        let steps: u64 = searches.iter().map(Search::steps).sum();
        if let Some(points) = to_scan.take() {
            estimate(points, steps, clock.seconds(), arguments.time_limit);
        }
        progress.show(clock.share_spent(), || {
            let Some(best) = searches.iter().map(Search::outcome).min_by(|a, b| a.loss.cmp(&b.loss)) else {
                return String::new();
            };
            let headline = Verdict::of(frame, &best).headline();
            headline.unwrap_or_else(|| format!("{} steps, best loss {}", grouped(steps), grouped(best.loss)))
        });
    }
    if let Some(trace) = trace {
        trace.add(&searches[0].snapshot().curve)?;
    }
    let mut outcomes: Vec<Outcome> = searches.iter().map(Search::outcome).collect();
    let merged = if parts > 1 { Outcome::of_scan(frame, &outcomes.iter().collect::<Vec<_>>()) } else { None };
    Ok(merged.unwrap_or_else(|| outcomes.swap_remove(0)))
}

/// Estimates from its first time slice how long an exhaustive scan will take, and tells the user if that is long.
fn estimate(points: u64, tested: u64, seconds: f64, time_limit: f64) {
    let whole = seconds * points as f64 / tested.max(1) as f64;
    // A scan that is shorter than this ends before an estimate would be of use.
    const LEAST_SECONDS_TO_ANNOUNCE: f64 = 2.0;
    if whole > LEAST_SECONDS_TO_ANNOUNCE {
        let advice = if whole > time_limit { "; raise --time-limit to finish" } else { "" };
        note(&format!(
            "scanning {} points will take about {} s{advice}",
            grouped(points),
            grouped(whole.round() as u64)
        ));
    }
}
