//! Prints the result of one search, either as JSON or as text for a person.

use std::io::{self, Write};
use std::sync::Arc;

use padic_core::frame::Row;
use padic_core::sudoku::{About, Geometry};
use padic_core::text::{counted, grouped, shortened};
use padic_core::{Conclusion, Dataframe, Kind, Method, Outcome, Problem, Rational, Status, Verdict};
use serde_json::{Map, Value, json};

/// The JSON leaves out the labelled coefficients of a formula with more variables than this, because informative labels
/// could run to hundreds of megabytes.
const MOST_LABELLED: usize = 20_000;
/// The most violated rows, and the most lighter wells, that the text lists.
const MOST_LISTED: usize = 20;
/// The most characters of a source line that are quoted.
pub const LONGEST_QUOTED: usize = 120;

pub struct Report<'a> {
    pub problem: &'a Problem,
    /// The text that the problem was read from.
    pub text: &'a str,
    pub frame: Arc<Dataframe>,
    /// The method that the user asked for. Under `auto`, the outcome may name a different one, which found the point.
    pub asked: Method,
    pub outcome: Outcome,
    pub verdict: Verdict,
    /// After a search for the fewest colours, this holds the number used and the number proved to be needed.
    pub colours: Option<(usize, usize)>,
    pub seconds: f64,
    /// This is present if a puzzle from another site has no solution, or several.
    pub uniqueness_warning: Option<String>,
    /// The lines of a conflict among required constraints.
    pub conflict: Vec<String>,
}

/// An integer of any size as a JSON number, and a fraction as a string.
pub fn json_number(number: &Rational) -> Value {
    let text = number.to_string();
    text.parse().map_or(Value::String(text), Value::Number)
}

impl Report<'_> {
    fn is_whole_scan(&self) -> bool {
        self.frame.points_to_scan() == Ok(self.outcome.steps)
    }

    fn named_values(&self) -> impl Iterator<Item = (&String, String)> {
        let names = &self.frame.names()[..self.problem.own_coefficients(&self.frame)];
        names.iter().zip(self.outcome.x.iter().map(|value| self.problem.value_name(value)))
    }

    pub fn json(&self) -> Value {
        let Self { outcome, verdict, .. } = self;
        let is_boolean = self.problem.formula().is_some();
        let typed = |word: String| match word.parse::<Value>() {
            Ok(Value::Bool(truth)) if is_boolean => Value::Bool(truth),
            Ok(number @ Value::Number(_)) if !word.contains(['.', 'e', 'E']) => number,
            _ => Value::String(word),
        };
        let assignment: Map<String, Value> =
            self.named_values().map(|(name, word)| (name.clone(), typed(word))).collect();
        let warnings =
            [self.problem.warnings(), &self.frame.broken_hypotheses(), self.uniqueness_warning.as_slice()].concat();
        let mut line = json!({
            "status": outcome.status.name(),
            "verdict": verdict.conclusion.name(),
            "solved": verdict.is_solved,
            "kind": self.problem.kind().name(),
            "method": outcome.method.name(),
            "solver_help": verdict.solver_help.name(),
            "proved_by": verdict.proved_by.map(|proof| proof.name()),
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
            "skipped": self.problem.skipped(),
        });
        if self.frame.names().len() <= MOST_LABELLED || !self.frame.is_labelled() {
            let labelled = |(variable, value)| json_number(&self.frame.labelled(variable, value));
            line["coefficients"] = outcome.x.iter().enumerate().map(labelled).collect();
        }
        if let Some(about) = self.problem.puzzle().map(|puzzle| &puzzle.about).filter(|about| !about.is_empty()) {
            line["title"] = about.title.as_str().into();
            line["setter"] = about.setter.as_str().into();
            line["rules_text"] = about.rules.as_str().into();
        }
        if verdict.states_requirements {
            line["feasible"] = verdict.can_be_feasible().into();
        }
        for (key, optimum) in [("objective", verdict.objective()), ("cost", verdict.cost())] {
            if let Some(optimum) = optimum {
                line[key] = optimum.value.as_ref().map(json_number).into();
                line[format!("{key}_bound")] = optimum.bound.as_ref().map(json_number).into();
            }
        }
        if let Some(solutions) = outcome.solutions {
            line["solutions"] = solutions.into();
            line["complete"] = self.is_whole_scan().into();
        }
        if let Some((colours, at_least)) = self.colours {
            line["colours"] = colours.into();
            line["colours_at_least"] = at_least.into();
        }
        line
    }

    pub fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let verdict = &self.verdict;
        if let Some(headline) = verdict.headline() {
            writeln!(out, "{headline}")?;
        }
        if verdict.conclusion == Conclusion::NoSolution {
            writeln!(out, "{}", verdict.conclusion.title())?;
            if verdict.states_requirements {
                return self.print_conflict(out);
            }
        }
        match self.problem.puzzle() {
            Some(puzzle) => {
                print_about(out, &puzzle.about)?;
                self.print_grid(out, &puzzle.geometry)?;
            }
            _ => self.named_values().try_for_each(|(name, word)| writeln!(out, "{name} = {word}"))?,
        }
        self.summary().iter().try_for_each(|line| writeln!(out, "{line}"))
    }

    fn print_conflict(&self, out: &mut impl Write) -> io::Result<()> {
        let more = if self.conflict.is_empty() { "; padic explain says which" } else { ":" };
        writeln!(out, "The required constraints cannot all hold{more}")?;
        self.conflict.iter().try_for_each(|line| writeln!(out, "  {line}"))?;
        self.verdict.proof_sentence().iter().try_for_each(|sentence| writeln!(out, "{sentence}"))
    }

    fn print_grid(&self, out: &mut impl Write, geometry: &Geometry) -> io::Result<()> {
        let (height, width) = if geometry.regions.is_some() || geometry.box_shape().0 == 1 {
            (geometry.side, geometry.side)
        } else {
            geometry.box_shape()
        };
        let digits = geometry.side.to_string().len();
        let written = |cells: &[Rational]| {
            cells.iter().map(|cell| format!("{:>digits$}", cell.to_string())).collect::<Vec<_>>().join(" ")
        };
        for (row, cells) in self.outcome.x.chunks(geometry.side).take(geometry.side).enumerate() {
            let boxes: Vec<String> = cells.chunks(width).map(written).collect();
            if row > 0 && row % height == 0 {
                writeln!(out, "{}", vec!["-".repeat(width * (digits + 1) - 1); boxes.len()].join("-+-"))?;
            }
            writeln!(out, "{}", boxes.join(" | "))?;
        }
        Ok(())
    }

    pub fn summary(&self) -> Vec<String> {
        let outcome = &self.outcome;
        let loss = grouped(&outcome.loss);
        let standing = match (self.frame.floor(), outcome.status) {
            (None, Status::Minimum) => "proved least, although there is no floor".to_owned(),
            (None, _) => "no floor is claimed".to_owned(),
            (Some(_), Status::Floor) => "on the floor".to_owned(),
            (Some(floor), status) => {
                let known = if status == Status::Minimum { "proved least" } else { "not proved least" };
                format!("{} above the floor of {}, {known}", grouped(&outcome.loss - &floor), grouped(&floor))
            }
        };
        let restarts = match outcome.restart {
            0 => String::new(),
            restart => format!(" ({} in restart {restart})", grouped(outcome.steps_in_restart)),
        };
        let rows = counted(self.frame.row_count(), "row");
        let steps = counted(outcome.steps, "step");
        let mut lines = vec![
            format!("{}: loss {loss}, {standing}", outcome.status),
            format!("{rows}, p = {}; {}, {steps}{restarts}, {:.3} s", self.frame.prime(), outcome.method, self.seconds),
        ];
        lines.extend(outcome.solutions.map(|solutions| {
            format!("{}{}", counted(solutions, "solution"), if self.is_whole_scan() { "" } else { " so far" })
        }));
        if let (Status::Stopped, Some(bound)) = (outcome.status, &outcome.lower_bound) {
            let advice =
                if matches!(self.asked, Method::Exact | Method::Auto) { "" } else { "; --method auto seeks a proof" };
            lines.push(format!("the least loss is from {} to {loss}{advice}", grouped(bound)));
        }
        lines.extend(self.colours.map(|(colours, at_least)| {
            if colours == at_least {
                format!("{}, proved fewest", counted(colours, "colour"))
            } else {
                format!("{}, and at least {at_least} are needed", counted(colours, "colour"))
            }
        }));
        lines.extend(self.verdict.lines());
        lines.extend(self.given_up());
        lines
    }

    /// Describes a violated row. It quotes the source line that states the row if there is one, and otherwise writes
    /// the row in the user's names.
    fn describe(&self, row: Row) -> String {
        let names = self.frame.names();
        let holding =
            |variable: usize| format!("{} = {}", names[variable], self.problem.value_name(&self.outcome.x[variable]));
        let is_written = self.problem.kind() != Kind::Frame && row.pinned_variable().is_none();
        if let Some(line) = row.line()
            && is_written
        {
            let written = shortened(self.text.lines().nth(line - 1).unwrap_or_default().trim(), LONGEST_QUOTED);
            let place = self.problem.turn_of(row).map_or(format!("line {line}"), |turn| format!("line {line}, {turn}"));
            // One line may stand for many disequalities, so the two variables that are equal are named.
            return match row.difference() {
                Some((a, b)) => format!("{place}: {written}, as {}, {}", holding(a), holding(b)),
                None => format!("{place}: {written}"),
            };
        }
        if let (Some(puzzle), Some(place)) = (self.problem.puzzle(), row.origins().next())
            && row.difference().is_none()
        {
            return puzzle.geometry.placed[place].describe(&puzzle.geometry);
        }
        let relation = if row.weight().is_negative() { "!=" } else { "=" };
        let demand = match (row.pinned_variable(), row.difference()) {
            (Some(variable), _) if self.problem.kind() != Kind::Frame => {
                return format!("{} = {}, which is no allowed value", names[variable], self.outcome.x[variable]);
            }
            (_, Some((a, b))) => format!("{} {relation} {}", names[a], names[b]),
            _ => format!("{} {relation} {}", row.form(), row.uniform_target()),
        };
        match row.line() {
            Some(line) => format!("{}, {demand} (line {line})", row.name()),
            None => demand,
        }
    }

    /// Returns a line for each violated constraint, and for each coefficient that is not in its heaviest well.
    fn given_up(&self) -> Vec<String> {
        let mut violated = self.frame.rows().filter(|row| row.is_broken(&self.outcome.x));
        let listed = violated.by_ref().take(MOST_LISTED);
        let mut lines: Vec<String> = listed.map(|row| format!("violated: {}", self.describe(row))).collect();
        lines.dedup();
        match violated.count() {
            0 => {}
            more => lines.push(format!("and {} more", grouped(more))),
        }
        for (variable, cost) in self.frame.lighter_wells(&self.outcome.x).into_iter().take(MOST_LISTED) {
            let name = &self.frame.names()[variable];
            let value = &self.outcome.x[variable];
            lines.push(format!("lighter well: {name} = {value} costs {cost} more than its heaviest well"));
        }
        lines
    }
}

fn print_about(out: &mut impl Write, about: &About) -> io::Result<()> {
    for (label, text) in [("Title", &about.title), ("Setter", &about.setter), ("Rules", &about.rules)] {
        if !text.is_empty() {
            writeln!(out, "{label}: {}", text.replace('\n', "\n  "))?;
        }
    }
    Ok(())
}

/// Prints a table with aligned columns. It iterates over the rows twice, first to measure them, so that a long table is
/// never held in memory.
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
