//! `padic compare`: methods over many seeds, on every core.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use padic_core::compare::{Summary, Trial};
use padic_core::text::grouped;
use padic_core::{Dataframe, Error, Status};
use rayon::prelude::*;
use serde_json::json;

use crate::arguments::Compare;
use crate::progress::Progress;
use crate::report::print_table;
use crate::{Reached, input};

pub fn run(arguments: &Compare, out: &mut impl Write) -> Reached {
    let problems = input::read(&arguments.source)?.problems;
    let mut all = Vec::new();
    for (index, problem) in problems.iter().enumerate() {
        let frame = Arc::new(input::compile(problem, &input::options_for(problem, &arguments.source)?)?);
        input::warn_of_doubts(&frame);
        let trials = trials(&frame, arguments, |share| (index as f64 + share) / problems.len() as f64)?;
        if arguments.json {
            print_json(out, index + 1, &trials)?;
        }
        all.extend(trials);
    }
    if !arguments.json {
        print_summaries(out, &Summary::of(&all))?;
    }
    Ok(all.iter().all(|trial| trial.status != Status::Stopped))
}

/// By method and then by seed. `overall` turns the share of these that is done into the share of everything.
fn trials(
    frame: &Arc<Dataframe>,
    arguments: &Compare,
    overall: impl Fn(f64) -> f64 + Sync,
) -> Result<Vec<Trial>, Error> {
    let seeds = arguments.seeds as usize;
    let count = arguments.methods.len() * seeds;
    let started = Instant::now();
    let done = AtomicUsize::new(0);
    let progress = Mutex::new(Progress::new());
    let run = |place: usize| {
        let settings = arguments.settings(arguments.methods[place / seeds], (place % seeds) as u64);
        let trial = Trial::run(frame, &settings, arguments.time_limit, || started.elapsed().as_secs_f64());
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if let Ok(mut progress) = progress.lock() {
            progress.show(overall(done as f64 / count as f64), String::new);
        }
        trial
    };
    // Runs differ greatly in length, so they are handed out one at a time.
    (0..count).into_par_iter().with_max_len(1).map(run).collect()
}

fn print_json(out: &mut impl Write, instance: usize, trials: &[Trial]) -> io::Result<()> {
    for trial in trials {
        let line = json!({
            "instance": instance,
            "method": trial.method.name(),
            "seed": trial.seed,
            "status": trial.status.name(),
            "steps": trial.steps,
            "seconds": trial.seconds,
        "evaluated_moves": trial.evaluated_moves,
        });
        writeln!(out, "{line}")?;
    }
    Ok(())
}

fn print_summaries(out: &mut impl Write, summaries: &[Summary]) -> io::Result<()> {
    let header =
        ["method", "at the floor", "share", "cut off", "median steps", "median moves priced", "median seconds"]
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
    writeln!(out, "Brackets hold 95% intervals. A run that did not reach the floor counts as longer than any that did.")
}
