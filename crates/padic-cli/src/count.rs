//! `padic count` counts the solutions of a problem.

use std::io::Write;

use padic_core::text::grouped;
use padic_core::{Counter, Rational};

use crate::arguments::{Count, DEFAULT_SECONDS};
use crate::clock::{Clock, is_interrupted};
use crate::progress::Progress;
use crate::{Reached, input, note};

/// Counting stops at this many solutions unless the user gives `--limit` or `--time-limit`.
const USUAL_LIMIT: u64 = 100_000;

pub fn run(arguments: &Count, out: &mut impl Write) -> Reached {
    let limit = match (arguments.limit, arguments.time_limit) {
        (Some(limit), _) => limit,
        (None, None) => USUAL_LIMIT,
        (None, Some(_)) => u64::MAX,
    };
    let is_at_limit = |solutions: &Rational| limit < u64::MAX && solutions.to_f64() >= limit as f64;
    let mut is_all_counted = true;
    for problem in input::read(&arguments.source)?.problems {
        let time_limit = arguments.time_limit.unwrap_or(DEFAULT_SECONDS);
        let clock = Clock::start(time_limit);
        let options = input::options_for(&problem, &arguments.source, time_limit / 2.0)?;
        let mut counter = Counter::of_problem(&problem, &options)?;
        input::print_warnings(&problem);
        let mut progress = Progress::new();
        while !counter.is_finished() && !is_at_limit(&counter.count().solutions) && clock.has_time() {
            counter.advance();
            progress.show(clock.share_spent(), || format!("at least {}", grouped(counter.count().solutions)));
        }
        drop(progress);
        let count = counter.count();
        if is_at_limit(&count.solutions) && (arguments.limit.is_some() || !count.is_complete) {
            writeln!(out, "{limit}+")?;
            if arguments.limit.is_none() {
                note(&format!("there are at least {}; give --time-limit or --limit to count on", grouped(limit)));
            }
        } else if count.is_complete {
            writeln!(out, "{}", count.solutions)?;
        } else {
            writeln!(out, "at least {}", count.solutions)?;
            is_all_counted = false;
        }
        if is_interrupted() {
            return Ok(false);
        }
    }
    Ok(is_all_counted)
}
