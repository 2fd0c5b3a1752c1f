//! `padic compare`: methods over many seeds, on every core.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Instant;

use padic_core::compare::{Estimate, Summary, Trial};
use padic_core::text::grouped;
use padic_core::{Dataframe, Error, Status};
use serde_json::json;

use crate::arguments::Compare;
use crate::progress::Progress;
use crate::report::print_table;
use crate::{Failure, Reached, input};

pub fn run(arguments: &Compare, out: &mut impl Write) -> Reached {
    let problems = input::read(&arguments.source)?.problems;
    let mut all = Vec::new();
    for (index, problem) in problems.iter().enumerate() {
        let frame = Arc::new(input::compile(problem, &input::options_for(problem, &arguments.source)?)?);
        input::warn_of_doubts(&frame);
        let trials = trials(&frame, arguments, |share| (index as f64 + share) / problems.len() as f64)?;
        for trial in trials.iter().filter(|_| arguments.json) {
            let Trial { method, seed, status, steps, seconds, .. } = trial;
            let method = method.name();
            let status = status.name();
            writeln!(
                out,
                "{}",
                json!({"instance": index + 1, "method": method, "seed": seed, "status": status, "steps": steps, "seconds": seconds})
            )?;
        }
        all.extend(trials);
    }
    if !arguments.json {
        print_summaries(out, &Summary::of(&all))?;
    }
    Ok(all.iter().all(|trial| trial.status != Status::Stopped))
}

/// By method and then by seed. `overall` turns the share of these that is done into the share of everything.
fn trials(frame: &Arc<Dataframe>, arguments: &Compare, overall: impl Fn(f64) -> f64) -> Result<Vec<Trial>, Failure> {
    let seeds = arguments.seeds as usize;
    let count = arguments.methods.len() * seeds;
    let next = AtomicUsize::new(0);
    let started = Instant::now();
    let (sender, receiver) = mpsc::channel::<(usize, Result<Trial, Error>)>();
    let work = |sender: mpsc::Sender<_>| loop {
        let place = next.fetch_add(1, Ordering::Relaxed);
        let Some(&method) = arguments.methods.get(place / seeds) else { return };
        let settings = arguments.settings(method, (place % seeds) as u64);
        let trial = Trial::run(frame, &settings, arguments.time_limit, || started.elapsed().as_secs_f64());
        if sender.send((place, trial)).is_err() {
            return;
        }
    };
    std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, std::thread::available_parallelism().map_or(1, usize::from)) {
            scope.spawn(|| work(sender));
        }
        let mut done = BTreeMap::new();
        let mut progress = Progress::new();
        for (place, trial) in receiver {
            done.insert(place, trial?);
            progress.show(overall(done.len() as f64 / count as f64), String::new);
        }
        Ok(done.into_values().collect())
    })
}

fn print_summaries(out: &mut impl Write, summaries: &[Summary]) -> io::Result<()> {
    let header = ["method", "at the floor", "share", "cut off", "median steps", "median seconds"].map(str::to_owned);
    let line = |summary: &Summary| {
        [
            summary.method.to_string(),
            format!("{} of {}", grouped(summary.solved()), grouped(summary.runs)),
            written(summary.share(), |share| format!("{:.0}%", 100.0 * share)),
            grouped(summary.cut_off()),
            written(summary.median_steps(), grouped),
            written(summary.median_seconds(), |seconds| format!("{seconds:.4}")),
        ]
    };
    print_table(out, [header].into_iter().chain(summaries.iter().map(line)))?;
    writeln!(out, "Brackets hold 95% intervals. A run that did not reach the floor counts as longer than any that did.")
}

fn written(Estimate { value, low, high }: Estimate, show: impl Fn(f64) -> String) -> String {
    match (value.is_finite(), high.is_finite()) {
        (false, _) => "not reached".to_owned(),
        (true, false) => format!("{} ({} or more)", show(value), show(low)),
        (true, true) => format!("{} ({} to {})", show(value), show(low), show(high)),
    }
}
