//! Prints the result for DIMACS input as `s` (status), `o` (cost) and `v` (values) lines. There are two styles: this
//! command's own, and the strict one of the SAT and MaxSAT competitions.

use std::io::{self, Write};

use padic_core::{Conclusion, Kind, Rational};

use crate::report::Report;

/// What an `s` line says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SolutionLine {
    Optimum,
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

impl SolutionLine {
    /// Translates the verdict into the competitions' terms. In MaxSAT, `SATISFIABLE` means that the hard clauses hold.
    fn of(Report { problem, verdict, .. }: &Report) -> Self {
        let is_least_cost = verdict.cost().is_some_and(|cost| cost.value.is_some() && cost.value == cost.bound);
        match verdict.conclusion {
            Conclusion::NoSolution => Self::Unsatisfiable,
            Conclusion::Solved if problem.kind() == Kind::Wcnf => Self::Optimum,
            _ if is_least_cost => Self::Optimum,
            _ if verdict.is_feasible => Self::Satisfiable,
            _ => Self::Unknown,
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Optimum => "OPTIMUM FOUND",
            Self::Satisfiable => "SATISFIABLE",
            Self::Unsatisfiable => "UNSATISFIABLE",
            Self::Unknown => "UNKNOWN",
        }
    }

    /// The exit status that the competitions prescribe for this result.
    fn exit_status(self) -> u8 {
        match self {
            Self::Optimum => 30,
            Self::Unsatisfiable => 20,
            Self::Satisfiable => 10,
            Self::Unknown => 0,
        }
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
    const VALUES_PER_LINE: usize = 20;
    words.chunks(VALUES_PER_LINE).try_for_each(|line| writeln!(out, "v {}", line.join(" ")))
}

/// Prints the result in this command's own style, which gives the best point even if it is not a solution. The `o` line
/// is the weight that the point violates.
pub fn print(report: &Report, out: &mut impl Write) -> io::Result<()> {
    print_comments(report, out)?;
    if !report.frame.is_on_domain(&report.outcome.x) {
        let values: Vec<String> = report.outcome.x.iter().map(Rational::to_string).collect();
        return writeln!(
            out,
            "c the best fit is off the domain: {}\ns {}",
            values.join(" "),
            SolutionLine::of(report).words()
        );
    }
    if let Some(floor) = report.frame.floor() {
        writeln!(out, "o {}", &report.outcome.loss - &floor)?;
    }
    writeln!(out, "s {}", SolutionLine::of(report).words())?;
    print_values(report, out)
}

/// Prints the result in the competitions' style, and returns the exit status that they prescribe.
pub fn print_for_competition(report: &Report, out: &mut impl Write) -> io::Result<u8> {
    print_comments(report, out)?;
    let line = SolutionLine::of(report);
    let has_model = matches!(line, SolutionLine::Optimum | SolutionLine::Satisfiable);
    if has_model && report.problem.kind() == Kind::Wcnf {
        let cost = report.verdict.cost().and_then(|cost| cost.value.clone()).unwrap_or_default();
        let bits: String = report.outcome.x.iter().map(|value| if value.is_zero() { '1' } else { '0' }).collect();
        writeln!(out, "o {cost}\ns {}\nv {bits}", line.words())?;
    } else {
        writeln!(out, "s {}", line.words())?;
        if has_model {
            print_values(report, out)?;
        }
    }
    Ok(line.exit_status())
}
