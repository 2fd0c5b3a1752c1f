//! `padic compare` runs several methods with many seeds, on every core, and prints statistics of the runs.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use padic_core::compare::{Summary, Trial};
use padic_core::text::{counted, grouped};
use padic_core::{Dataframe, Error, Status};
use rayon::prelude::*;
use serde_json::json;

use crate::arguments::Compare;
use crate::clock::{is_interrupted, may_go_on};
use crate::progress::Progress;
use crate::report::print_table;
use crate::{Reached, input, note};

pub fn run(arguments: &Compare, out: &mut impl Write) -> Reached {
    let problems = input::read(&arguments.source)?.problems;
    let mut all = Vec::new();
    for (index, problem) in problems.iter().enumerate() {
        let options = input::options_for(problem, &arguments.source, arguments.time_limit)?;
        let frame = Arc::new(input::compile(problem, &options)?);
        input::warn_of_broken_hypotheses(&frame);
        let trials = trials(&frame, arguments, |share| (index as f64 + share) / problems.len() as f64)?;
        if arguments.json {
            print_json(out, index + 1, &trials)?;
        }
        all.extend(trials);
        if is_interrupted() {
            note(&format!("interrupted after {}; those under way count as cut off", counted(all.len(), "run")));
            break;
        }
    }
    if !arguments.json {
        print_summaries(out, &Summary::of(&all))?;
    }
    Ok(!is_interrupted() && all.iter().all(|trial| trial.status != Status::Stopped))
}

/// Runs each method with each seed on one problem, and returns the trials ordered by method and then by seed. `overall`
/// converts this problem's progress into that of the whole command.
fn trials(
    frame: &Arc<Dataframe>,
    arguments: &Compare,
    overall: impl Fn(f64) -> f64 + Sync,
) -> Result<Vec<Trial>, Error> {
    let seeds = arguments.seeds as usize;
    let count = arguments.methods.len() * seeds;
    let done = AtomicUsize::new(0);
    let progress = Mutex::new(Progress::new());
    let run = |place: usize| {
        let settings = arguments.settings(arguments.methods[place / seeds], (place % seeds) as u64);
        let began = Instant::now();
        // A signal moves the clock past any limit, which ends the run.
        let clock = || if may_go_on() { began.elapsed().as_secs_f64() } else { f64::INFINITY };
        let trial = Trial::run(frame, &settings, arguments.time_limit, clock).map(|mut trial| {
            trial.seconds = trial.seconds.min(began.elapsed().as_secs_f64());
            trial
        });
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if let Ok(mut progress) = progress.lock() {
            progress.show(overall(done as f64 / count as f64), String::new);
        }
        trial
    };
    // Runs differ greatly in length, so they are handed out one at a time.
    (0..count).into_par_iter().with_max_len(1).filter(|_| may_go_on()).map(run).collect()
}

fn print_json(out: &mut impl Write, instance: usize, trials: &[Trial]) -> io::Result<()> {
    for trial in trials {
        let line = json!({
            "instance": instance,
            "method": trial.method.name(),
            "seed": trial.seed,
            "status": trial.status.name(),
            "verdict": trial.conclusion.name(),
            "solved": trial.is_solved,
            "steps": trial.steps,
            "seconds": trial.seconds,
            "evaluated_moves": trial.evaluated_moves,
        });
        writeln!(out, "{line}")?;
    }
    Ok(())
}

fn print_summaries(out: &mut impl Write, summaries: &[Summary]) -> io::Result<()> {
    let header = ["method", "solved", "share", "cut off", "median steps", "median moves priced", "median seconds"]
        .map(str::to_owned);
    let line = |summary: &Summary| {
        [
            summary.method.to_string(),
            format!("{} of {}", grouped(summary.solved()), grouped(summary.runs)),
            summary.written(summary.share(), |share| format!("{:.0}%", 100.0 * share)),
            grouped(summary.cut_off()),
            summary.written(summary.median_steps(), grouped),
            summary.median_evaluated_moves().map_or("not counted".to_owned(), |moves| summary.written(moves, grouped)),
            summary.written(summary.median_seconds(), |seconds| format!("{seconds:.4}")),
        ]
    };
    print_table(out, [header].into_iter().chain(summaries.iter().map(line)))?;
    Summary::notes(summaries).iter().try_for_each(|note| writeln!(out, "{note}"))
}
