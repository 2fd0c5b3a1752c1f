//! `padic explain`: why the floor cannot be reached.

use std::io::{self, Write};
use std::time::Instant;

use padic_core::text::{counted, excerpt};
use padic_core::{Explainer, Explanation, Item, Problem};
use serde_json::{Value, json};

use crate::arguments::Explain;
use crate::progress::Progress;
use crate::{Reached, input};

const MOST_QUOTED: usize = 40;

pub fn run(arguments: &Explain, out: &mut impl Write) -> Reached {
    let input = input::read(&arguments.source)?;
    let mut is_all_finished = true;
    for (index, problem) in input.problems.iter().enumerate() {
        let options = input::options_for(problem, &arguments.source)?;
        let frame = input::compile(problem, &options)?;
        let started = Instant::now();
        let mut explainer = Explainer::new(problem, &options)?;
        let mut progress = Progress::new();
        while !explainer.is_finished() && started.elapsed().as_secs_f64() < arguments.time_limit {
            explainer.advance();
            progress.show(started.elapsed().as_secs_f64() / arguments.time_limit, String::new);
        }
        drop(progress);
        let report = Report { problem, names: frame.names(), text: &input.text, explanation: explainer.explanation() };
        if arguments.json {
            writeln!(out, "{}", report.json())?;
        } else {
            input::print_place(out, index, input.problems.len())?;
            report.print(out)?;
        }
        is_all_finished &= report.unfinished().is_empty();
    }
    Ok(is_all_finished)
}

struct Report<'a> {
    problem: &'a Problem,
    names: &'a [String],
    text: &'a str,
    explanation: Explanation,
}

impl Report<'_> {
    fn unfinished(&self) -> Vec<&'static str> {
        let explanation = &self.explanation;
        let parts = [
            ("reachable", explanation.is_reachable.is_some()),
            ("conflict", explanation.is_conflict_minimal),
            ("repairs", explanation.has_every_repair),
        ];
        parts.into_iter().filter(|(_, is_finished)| !is_finished).map(|(name, _)| name).collect()
    }

    fn json(&self) -> Value {
        let item = |item: &Item| match *item {
            Item::Cell(cell) => json!(self.names[cell]),
            Item::Line(line) => json!(line),
            _ => Value::Null,
        };
        json!({
            "conflict": self.explanation.conflict.iter().map(item).collect::<Value>(),
            "repairs": self.explanation.repairs.iter().map(item).collect::<Value>(),
            "reachable": self.explanation.is_reachable,
            "unfinished": self.unfinished(),
        })
    }

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let Explanation { is_reachable, conflict, is_conflict_minimal, repairs, has_every_repair, .. } =
            &self.explanation;
        let noun = if self.problem.kind() == padic_core::Kind::Sudoku { "clue" } else { "line" };
        match is_reachable {
            Some(true) => return writeln!(out, "The floor can be reached: every constraint can hold."),
            None => {
                return writeln!(
                    out,
                    "Unfinished: time ran out before it was settled whether the floor can be reached."
                );
            }
            Some(false) if conflict.is_empty() => {
                return writeln!(out, "The floor cannot be reached, even with no {noun}s.");
            }
            Some(false) => {}
        }
        let spare = if *is_conflict_minimal {
            "none can be left out"
        } else {
            "time ran out before any to spare were all found"
        };
        writeln!(
            out,
            "The floor cannot be reached. A conflict of {}, of which {spare}:",
            counted(conflict.len(), noun)
        )?;
        self.list(out, conflict)?;
        match (repairs.is_empty(), has_every_repair) {
            (true, true) => writeln!(out, "No one {noun} can be removed to mend it.")?,
            (true, false) => {
                writeln!(out, "Unfinished: time ran out before a {noun} was found whose removal would mend it.")?
            }
            (false, true) => writeln!(out, "Removing any one of these would mend it:")?,
            (false, false) => {
                writeln!(out, "Removing any one of these would mend it, and time ran out before all were tried:")?
            }
        }
        self.list(out, repairs)
    }

    fn list(&self, out: &mut impl Write, items: &[Item]) -> io::Result<()> {
        let mut in_brief = Vec::new();
        for item in items {
            match *item {
                Item::Line(line) if items.len() <= MOST_QUOTED => {
                    writeln!(
                        out,
                        "  line {line}: {}",
                        excerpt(self.text.lines().nth(line - 1).unwrap_or_default().trim())
                    )?;
                }
                Item::Line(line) => in_brief.push(line.to_string()),
                Item::Cell(cell) => in_brief.push(self.names[cell].clone()),
                _ => {}
            }
        }
        in_brief.chunks(16).try_for_each(|line| writeln!(out, "  {}", line.join(" ")))
    }
}
