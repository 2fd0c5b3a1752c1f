//! The `s`, `o` and `v` lines for DIMACS input: our own form, and that of the SAT and MaxSAT competitions.

use std::io::{self, Write};

use padic_core::read::Formula;
use padic_core::{Kind, Rational, Status};

use crate::report::Report;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Optimum,
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

impl Verdict {
    fn words(self) -> &'static str {
        match self {
            Self::Optimum => "OPTIMUM FOUND",
            Self::Satisfiable => "SATISFIABLE",
            Self::Unsatisfiable => "UNSATISFIABLE",
            Self::Unknown => "UNKNOWN",
        }
    }

    fn exit_status(self) -> u8 {
        match self {
            Self::Optimum => 30,
            Self::Unsatisfiable => 20,
            Self::Satisfiable => 10,
            Self::Unknown => 0,
        }
    }
}

/// The weight of the clauses that a point leaves false, or `None` if a hard one is among them.
fn soft_cost(formula: &Formula, point: &[Rational]) -> Option<Rational> {
    let holds = |&literal: &i32| point[literal.unsigned_abs() as usize - 1].is_zero() == (literal > 0);
    formula.clauses().filter(|(clause, _)| !clause.iter().any(holds)).map(|(_, weight)| weight.cloned()).sum()
}

/// A point is judged by the constraints themselves, so a model counts even where no floor is claimed.
fn verdict(report: &Report) -> Verdict {
    let outcome = &report.outcome;
    let is_point = report.frame.is_on_domain(&report.outcome.x);
    let meets_all = report.frame.is_solved_by(&outcome.x);
    let (Some(formula), Kind::Wcnf) = (report.problem.formula(), report.problem.kind()) else {
        return match (meets_all, report.is_floor_ruled_out) {
            (true, _) => Verdict::Satisfiable,
            (false, true) => Verdict::Unsatisfiable,
            (false, false) => Verdict::Unknown,
        };
    };
    let least_excess = outcome.lower_bound.as_ref().zip(report.frame.floor()).map(|(bound, floor)| bound - &floor);
    let cost = if is_point { soft_cost(formula, &outcome.x) } else { None };
    match cost {
        Some(_) if meets_all || (outcome.status == Status::Minimum && least_excess.is_some()) => Verdict::Optimum,
        Some(_) => Verdict::Satisfiable,
        None if least_excess.is_some_and(|excess| excess >= formula.hard_weight()) => Verdict::Unsatisfiable,
        None => Verdict::Unknown,
    }
}

fn print_comments(report: &Report, out: &mut impl Write) -> io::Result<()> {
    report.summary().iter().try_for_each(|line| writeln!(out, "c {line}"))
}

fn print_values(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let word = |(number, value): (i64, &Rational)| match report.problem.kind() {
        Kind::Col => value.to_string(),
        _ => (if value.is_zero() { number } else { -number }).to_string(),
    };
    let words: Vec<String> = (1..).zip(&report.outcome.x).map(word).chain(["0".to_owned()]).collect();
    words.chunks(20).try_for_each(|line| writeln!(out, "v {}", line.join(" ")))
}

/// The best point is always given. `o` is the weight that it violates.
pub fn print(report: &Report, out: &mut impl Write) -> io::Result<()> {
    print_comments(report, out)?;
    if !report.frame.is_on_domain(&report.outcome.x) {
        let values: Vec<String> = report.outcome.x.iter().map(Rational::to_string).collect();
        return writeln!(out, "c the best fit is off the domain: {}\ns {}", values.join(" "), verdict(report).words());
    }
    if let Some(floor) = report.frame.floor() {
        writeln!(out, "o {}", &report.outcome.loss - &floor)?;
    }
    writeln!(out, "s {}", verdict(report).words())?;
    print_values(report, out)
}

/// Gives the exit status.
pub fn print_for_competition(report: &Report, out: &mut impl Write) -> io::Result<u8> {
    print_comments(report, out)?;
    let verdict = verdict(report);
    let point = &report.outcome.x;
    let has_model = matches!(verdict, Verdict::Optimum | Verdict::Satisfiable);
    match report.problem.formula() {
        Some(formula) if has_model && report.problem.kind() == Kind::Wcnf => {
            let bits: String = point.iter().map(|value| if value.is_zero() { '1' } else { '0' }).collect();
            writeln!(out, "o {}\ns {}\nv {bits}", soft_cost(formula, point).unwrap_or_default(), verdict.words())?;
        }
        _ => {
            writeln!(out, "s {}", verdict.words())?;
            if has_model {
                print_values(report, out)?;
            }
        }
    }
    Ok(verdict.exit_status())
}
