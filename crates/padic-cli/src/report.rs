//! The result of one search, as JSON or for a person.

use std::io::{self, Write};

use padic_core::frame::linear_form;
use padic_core::problem::Content;
use padic_core::search::exhaustive::points;
use padic_core::text::{counted, grouped};
use padic_core::{Dataframe, Kind, Method, Outcome, Problem, Rational, Status};
use serde_json::{Map, Value, json};

const MOST_LISTED: usize = 20;

pub struct Report<'a> {
    pub problem: &'a Problem,
    pub frame: &'a Dataframe,
    pub method: Method,
    pub outcome: Outcome,
    pub seconds: f64,
}

/// An integer of any size as a JSON number.
pub fn json_number(integer: &Rational) -> Value {
    integer.to_string().parse().map_or(Value::Null, Value::Number)
}

impl Report<'_> {
    fn is_whole_scan(&self) -> bool {
        points(self.frame) == Ok(self.outcome.steps)
    }

    fn named_values(&self) -> impl Iterator<Item = (&String, String)> {
        self.frame.names().iter().zip(self.outcome.x.iter().map(|value| self.problem.value_name(value)))
    }

    pub fn json(&self) -> Value {
        let outcome = &self.outcome;
        let is_boolean = matches!(self.problem.content(), Content::Formula(_));
        let typed = |word: String| match word.parse::<Value>() {
            Ok(Value::Bool(truth)) if is_boolean => Value::Bool(truth),
            Ok(number @ Value::Number(_)) if !word.contains(['.', 'e', 'E']) => number,
            _ => Value::String(word),
        };
        let assignment: Map<String, Value> =
            self.named_values().map(|(name, word)| (name.clone(), typed(word))).collect();
        let warnings = [self.problem.warnings(), &self.frame.broken_hypotheses()].concat();
        let mut line = json!({
            "status": outcome.status.name(),
            "kind": self.problem.kind().name(),
            "method": self.method.name(),
            "prime": self.frame.prime().get(),
            "rows": self.frame.row_count(),
            "floor": self.frame.floor(),
            "loss": outcome.loss,
            "lower_bound": outcome.lower_bound,
            "x": outcome.x.iter().map(json_number).collect::<Value>(),
            "assignment": assignment,
            "steps": outcome.steps,
            "restart": outcome.restart,
            "steps_in_restart": outcome.steps_in_restart,
            "seconds": self.seconds,
            "warnings": warnings,
        });
        if let Some(solutions) = outcome.solutions {
            line["solutions"] = solutions.into();
            line["complete"] = self.is_whole_scan().into();
        }
        line
    }

    pub fn print(&self, out: &mut impl Write) -> io::Result<()> {
        match self.problem.kind() {
            Kind::Cnf | Kind::Wcnf | Kind::Col => return self.print_dimacs(out),
            Kind::Sudoku => self.print_grid(out)?,
            _ => self.named_values().try_for_each(|(name, word)| writeln!(out, "{name} = {word}"))?,
        }
        self.summary().iter().try_for_each(|line| writeln!(out, "{line}"))
    }

    fn print_grid(&self, out: &mut impl Write) -> io::Result<()> {
        for (row, cells) in self.outcome.x.chunks(9).enumerate() {
            let boxes: Vec<String> =
                cells.chunks(3).map(|cells| format!("{} {} {}", cells[0], cells[1], cells[2])).collect();
            writeln!(
                out,
                "{}{}",
                if row == 3 || row == 6 { "------+-------+------\n" } else { "" },
                boxes.join(" | ")
            )?;
        }
        Ok(())
    }

    fn summary(&self) -> Vec<String> {
        let (outcome, loss) = (&self.outcome, grouped(&self.outcome.loss));
        let standing = match (self.frame.floor(), outcome.status) {
            (None, _) => "no floor is claimed".to_owned(),
            (Some(_), Status::Floor) => "every constraint holds".to_owned(),
            (Some(floor), status) => {
                let known = if status == Status::Minimum { "proved least" } else { "not proved least" };
                format!("{} above the floor of {}, {known}", grouped(&outcome.loss - &floor), grouped(&floor))
            }
        };
        let restarts = match outcome.restart {
            0 => String::new(),
            restart => format!(" ({} in restart {restart})", grouped(outcome.steps_in_restart)),
        };
        let (rows, steps) = (counted(self.frame.row_count(), "row"), counted(outcome.steps, "step"));
        let mut lines = vec![
            format!("{}: loss {loss}, {standing}", outcome.status),
            format!("{rows}, p = {}; {}, {steps}{restarts}, {:.3} s", self.frame.prime(), self.method, self.seconds),
        ];
        lines.extend(outcome.solutions.map(|solutions| {
            format!("{}{}", counted(solutions, "solution"), if self.is_whole_scan() { "" } else { " so far" })
        }));
        if let (Status::Stopped, Some(bound)) = (outcome.status, &outcome.lower_bound) {
            let advice = if self.method == Method::Exact { "" } else { "; --method exact seeks a proof" };
            lines.push(format!("the least loss is from {} to {loss}{advice}", grouped(bound)));
        }
        lines.extend(self.given_up());
        lines
    }

    fn given_up(&self) -> Vec<String> {
        let mut violated = self.frame.rows().filter(|row| row.is_violated(&self.outcome.x));
        let describe = |row: padic_core::frame::Row| {
            let form = linear_form(row.terms(), |variable| self.frame.names()[variable].clone());
            let (relation, line) =
                (if row.weight().is_negative() { "!=" } else { "=" }, row.line().map(|line| format!(" (line {line})")));
            format!("violated: {}, {form} {relation} {}{}", row.name(), row.uniform_target(), line.unwrap_or_default())
        };
        let mut lines: Vec<String> = violated.by_ref().take(MOST_LISTED).map(describe).collect();
        lines.extend(Some(violated.count()).filter(|&more| more > 0).map(|more| format!("and {} more", grouped(more))));
        lines
    }

    /// The SAT and MaxSAT competitions' lines. `o` is the violated weight.
    fn print_dimacs(&self, out: &mut impl Write) -> io::Result<()> {
        self.summary().iter().try_for_each(|line| writeln!(out, "c {line}"))?;
        let coordinates = &self.frame.wells().coordinates;
        if !coordinates.iter().zip(&self.outcome.x).all(|(coordinate, value)| coordinate.allows(value)) {
            let values: Vec<String> = self.outcome.x.iter().map(Rational::to_string).collect();
            return writeln!(out, "c the best fit is off the domain: {}\ns UNKNOWN", values.join(" "));
        }
        let (kind, excess) = (self.problem.kind(), self.frame.floor().map(|floor| &self.outcome.loss - &floor));
        let breaks_hard_clause = match (self.problem.content(), &excess) {
            (Content::Formula(formula), Some(excess)) => *excess >= formula.hard_weight(),
            _ => false,
        };
        let answer = match (kind, self.outcome.status) {
            (Kind::Wcnf, Status::Floor | Status::Minimum) if !breaks_hard_clause => "OPTIMUM FOUND",
            (Kind::Wcnf, Status::Stopped) if excess.is_some() && !breaks_hard_clause => "SATISFIABLE",
            (_, Status::Floor) => "SATISFIABLE",
            (_, Status::Minimum) => "UNSATISFIABLE",
            (_, Status::Stopped) => "UNKNOWN",
        };
        excess.iter().try_for_each(|excess| writeln!(out, "o {excess}"))?;
        writeln!(out, "s {answer}")?;
        let word = |(number, value): (i64, &Rational)| match kind {
            Kind::Col => value.to_string(),
            _ => (if value.is_zero() { number } else { -number }).to_string(),
        };
        let words: Vec<String> = (1..).zip(&self.outcome.x).map(word).chain(["0".to_owned()]).collect();
        words.chunks(20).try_for_each(|line| writeln!(out, "v {}", line.join(" ")))
    }
}

/// Aligned columns. The rows are made twice, so that a long table is never held in memory.
pub fn print_table<const N: usize>(
    out: &mut impl Write,
    rows: impl Iterator<Item = [String; N]> + Clone,
) -> io::Result<()> {
    const WIDEST: usize = 50;
    let widths = rows.clone().fold([0; N], |widths, row| {
        std::array::from_fn(|column| row[column].chars().count().clamp(widths[column], WIDEST))
    });
    for row in rows {
        let cells: Vec<String> = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        writeln!(out, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}
