//! The commands that come from the paper. `padic fit` runs its digitwise regression, `padic puzzles` prints its
//! puzzles, and `padic reproduce` recomputes its figures.

use std::io::Write;

use padic_core::fit::{self, Request};
use padic_core::sudoku::STANDARD;
use padic_core::text::{counted, grouped};
use padic_paper::carved::Design;
use padic_paper::published::{self, Comparison};

use serde_json::{Value, json};

use crate::arguments::{Fit, Puzzles, Reproduce};
use crate::progress::Progress;
use crate::report::{json_number, print_table};
use crate::{Reached, input};

pub fn fit(arguments: &Fit, out: &mut impl Write) -> Reached {
    let samples = input::read_with(&arguments.file, padic_core::fit::Samples::read)?;
    let prime = arguments.prime;
    let mut request = Request::new(prime, arguments.precision);
    request.trials = arguments.trials.unwrap_or(request.trials);
    request.seed = arguments.seed;
    request.has_intercept = arguments.intercept;
    let mut progress = Progress::new();
    let fit = fit::fit(&samples, &request, |done, total| progress.count(done, total))?;
    drop(progress);
    let coefficients = fit.digits.last().map(|digit| digit.coefficients.as_slice()).unwrap_or_default();
    if arguments.json {
        let digit = |digit: &fit::Digit| json!({ "values": digit.values, "samples": digit.samples, "inliers": digit.inliers, "trials": digit.trials });
        let line = json!({
            "status": if fit.failure.is_none() { "recovered" } else { "failed" },
            "prime": prime.get(),
            "precision": fit.digits.len(),
            "names": fit.names,
            "coefficients": coefficients.iter().map(json_number).collect::<Value>(),
            "digits": fit.digits.iter().map(digit).collect::<Value>(),
            "failure": fit.failure,
        });
        writeln!(out, "{line}")?;
        return Ok(fit.failure.is_none());
    }
    for (place, digit) in (1..).zip(&fit.digits) {
        writeln!(
            out,
            "digit {place}: {} of {} agree, after {}",
            grouped(digit.inliers),
            counted(digit.samples, "sample"),
            counted(digit.trials, "trial")
        )?;
    }
    for (name, coefficient) in fit.names.iter().zip(coefficients) {
        writeln!(out, "{name} = {coefficient} (mod {prime}^{})", fit.digits.len())?;
    }
    fit.failure.iter().try_for_each(|failure| writeln!(out, "failed: {failure}"))?;
    Ok(fit.failure.is_none())
}

pub fn puzzles(arguments: &Puzzles, out: &mut impl Write) -> Reached {
    if arguments.standard {
        writeln!(out, "{STANDARD}")?;
        return Ok(true);
    }
    for carved in Design::default().puzzles()? {
        writeln!(
            out,
            "# {} clues, which the paper solves with --seed {}\n{}",
            carved.clues,
            carved.solve_seed(),
            carved.puzzle()
        )?;
    }
    Ok(true)
}

pub fn reproduce(arguments: &Reproduce, out: &mut impl Write) -> Reached {
    let puzzles =
        arguments.puzzles.as_ref().map(|path| input::read_with(path, padic_paper::powers::read_puzzles)).transpose()?;
    let mut progress = Progress::new();
    let comparisons = published::all(puzzles.as_deref(), |done, total| progress.count(done, total))?;
    drop(progress);
    let tally = |wanted: bool| comparisons.iter().filter(|comparison| comparison.agrees == Some(wanted)).count();
    if arguments.json {
        writeln!(out, "{}", json!({ "agrees": tally(false) == 0, "comparisons": comparisons }))?;
        return Ok(tally(false) == 0);
    }
    let line = |comparison: &Comparison| {
        let verdict = comparison.agrees.map_or("not judged", |agrees| if agrees { "agrees" } else { "DIFFERS" });
        [&comparison.figure, &comparison.published, &comparison.computed, verdict].map(str::to_owned)
    };
    for table in comparisons.chunk_by(|a, b| a.table == b.table) {
        print_table(
            out,
            [[&table[0].table, "published", "computed", ""].map(str::to_owned)]
                .into_iter()
                .chain(table.iter().map(line)),
        )?;
        writeln!(out)?;
    }
    if puzzles.is_none() {
        writeln!(
            out,
            "The powers-of-two experiments E1 and E2 were not run: give --puzzles the 50 Project Euler puzzles."
        )?;
    }
    writeln!(out, "{} agree, {} differ", counted(tally(true), "figure"), tally(false))?;
    Ok(tally(false) == 0)
}
