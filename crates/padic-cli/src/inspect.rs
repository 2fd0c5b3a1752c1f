//! `padic frame` and `padic eval`: the commands that look at a problem without searching it.

use std::io::Write;

use padic_core::frame::Complement;
use padic_core::{Dataframe, Error, Problem, Rational};
use serde_json::json;

use crate::arguments::{Eval, Frame};
use crate::report::print_table;
use crate::{Failure, Reached, input};

pub fn frame(arguments: &Frame, out: &mut impl Write) -> Reached {
    let (_, signed) = input::first_frame(&arguments.source)?;
    let frame = if arguments.complement { Complement::of(&signed)?.frame } else { signed };
    out.write_all(frame.to_csv()?.as_bytes())?;
    Ok(true)
}

/// Parses the point of `--at`. Named values are converted to their labels. A bare list of numbers is taken as the
/// coefficients themselves, even under informative labels.
fn point_at(text: &str, problem: &Problem, frame: &Dataframe) -> Result<Vec<Rational>, Error> {
    let Some(state) = problem.named_point(text, frame)? else { return problem.listed_point(text, frame) };
    Ok(state.iter().enumerate().map(|(variable, value)| frame.labelled(variable, value)).collect())
}

pub fn eval(arguments: &Eval, out: &mut impl Write) -> Reached {
    let (problem, frame) = input::first_frame(&arguments.source)?;
    let point = point_at(&arguments.at, &problem, &frame).map_err(|error| Failure::Input(format!("--at: {error}")))?;
    let value = |variable: usize| point[variable].clone();
    let loss = frame.loss_under(arguments.metric, &point)?;
    if arguments.json {
        writeln!(out, "{}", json!({ "loss": loss }))?;
        return Ok(true);
    }
    let header =
        ["row", "role", "u.x", "target", "residual", "valuation", "norm", "weight", "contribution"].map(str::to_owned);
    let rows = frame.rows().map(|row| {
        let at = row.evaluate(value, arguments.metric);
        let valuation = at.valuation.map_or("inf".to_owned(), |valuation| valuation.to_string());
        let [dot, target, residual, norm, weight, contribution] =
            [&at.dot, &at.target, &at.residual, &at.norm, row.weight(), &at.contribution].map(ToString::to_string);
        [row.name(), row.role().to_string(), dot, target, residual, valuation, norm, weight, contribution]
    });
    print_table(out, [header].into_iter().chain(rows))?;
    writeln!(out, "loss {loss}")?;
    Ok(true)
}
