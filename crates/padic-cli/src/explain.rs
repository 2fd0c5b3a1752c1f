//! `padic explain` says why a problem's constraints cannot all hold. It prints a minimal conflict, and each line, clue
//! or rule whose removal alone would repair the problem.

use std::io::{self, Write};

use padic_core::search::Iteration;
use padic_core::text::{counted, shortened};
use padic_core::{Dataframe, Explainer, Explanation, Item, Kind, Options, Problem};
use serde_json::{Value, json};

use crate::arguments::Explain;
use crate::clock::{Clock, is_interrupted};
use crate::progress::Progress;
use crate::report::LONGEST_QUOTED;
use crate::{Reached, input};

/// The most source lines that are quoted in full. A longer list gives only their numbers, or is cut short.
const MOST_QUOTED: usize = 40;
/// The most time that `padic solve` spends looking for a conflict to print.
const SECONDS_FOR_A_SHORT_LOOK: f64 = 2.0;

pub fn run(arguments: &Explain, out: &mut impl Write) -> Reached {
    let input = input::read(&arguments.source)?;
    let mut is_all_finished = true;
    for (index, problem) in input.problems.iter().enumerate() {
        let clock = Clock::start(arguments.time_limit);
        let options = input::options_for(problem, &arguments.source, arguments.time_limit / 2.0)?;
        let frame = input::compile(problem, &options)?;
        let start = if arguments.cages { Explainer::blaming_cages } else { Explainer::new };
        let mut explainer = start(problem, &options)?;
        let mut progress = Progress::new();
        while !explainer.is_finished() && clock.has_time() {
            explainer.advance();
            progress.show(clock.share_spent(), String::new);
        }
        drop(progress);
        let report = Report { problem, frame: &frame, text: &input.text, explanation: explainer.explanation() };
        if arguments.json {
            writeln!(out, "{}", report.json())?;
        } else {
            input::print_place(out, index, input.problems.len())?;
            report.print(out)?;
        }
        is_all_finished &= report.unfinished().is_empty();
        if is_interrupted() {
            return Ok(false);
        }
    }
    Ok(is_all_finished)
}

/// Looks briefly for a minimal conflict, within the time that is left, and returns its quoted lines. The list is empty
/// if no conflict was proved minimal in that time.
pub fn quick_conflict(
    problem: &Problem,
    options: &Options,
    text: &str,
    clock: Clock,
) -> Result<Vec<String>, padic_core::Error> {
    let clock = clock.at_most(SECONDS_FOR_A_SHORT_LOOK);
    if !clock.has_time() {
        return Ok(Vec::new());
    }
    let mut explainer = Explainer::new(problem, options)?;
    while !explainer.is_finished() && clock.has_time() {
        explainer.advance();
    }
    let explanation = explainer.explanation();
    let lines = explanation
        .conflict
        .iter()
        .filter_map(|item| item.line_in(problem))
        .filter(|_| explanation.is_conflict_minimal);
    Ok(lines.flat_map(|line| quoted(line, text, &explanation.turns)).take(MOST_QUOTED).collect())
}

/// Quotes a source line. If some of its loop iterations are in the conflict, each of them is listed.
fn quoted(line: usize, text: &str, turns: &[Iteration]) -> Vec<String> {
    let written = shortened(text.lines().nth(line - 1).unwrap_or_default().trim(), LONGEST_QUOTED);
    let own: Vec<&Iteration> = turns.iter().filter(|turn| turn.line == line).collect();
    match own[..] {
        [] => vec![format!("line {line}: {written}")],
        [first, ref others @ ..] => {
            [format!("{first}: {written}")].into_iter().chain(others.iter().map(ToString::to_string)).collect()
        }
    }
}

struct Report<'a> {
    problem: &'a Problem,
    frame: &'a Dataframe,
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

    /// Writes a placed rule in this project's text form. A rule that was read from a link has no source line to quote.
    fn rule_text(&self, item: Item) -> Option<String> {
        let (Item::Rule(place), Some(puzzle)) = (item, self.problem.puzzle()) else { return None };
        Some(puzzle.geometry.placed[place].to_text(&puzzle.geometry))
    }

    fn json(&self) -> Value {
        let item = |item: &Item| match *item {
            Item::Cell(cell) => json!(self.frame.names()[cell]),
            item => item.line_in(self.problem).map_or_else(|| json!(self.rule_text(item)), |line| json!(line)),
        };
        json!({
            "conflict": self.explanation.conflict.iter().map(item).collect::<Value>(),
            "repairs": self.explanation.repairs.iter().map(item).collect::<Value>(),
            "turns": self.explanation.turns,
            "reachable": self.explanation.is_reachable,
            "required_only": self.explanation.is_among_required,
            "unfinished": self.unfinished(),
            "warnings": self.problem.warnings(),
            "skipped": self.problem.skipped(),
        })
    }

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let Explanation { is_reachable, conflict, is_conflict_minimal, repairs, has_every_repair, .. } =
            &self.explanation;
        let rules = conflict.iter().filter(|item| matches!(item, Item::Rule(_))).count();
        let noun = match rules {
            _ if self.problem.kind() != Kind::Sudoku => "line",
            0 => "clue",
            _ if rules == conflict.len() => "rule",
            _ => "item",
        };
        let has_floor = self.frame.floor().is_some();
        let ruled_out = if has_floor { "The floor cannot be reached" } else { "Not every constraint can hold" };
        let has_objective = self.problem.objective_line().is_some();
        let (ruled_out, mend) = if self.explanation.is_among_required {
            ("There is no solution. Only the required lines were considered", "let the required lines hold")
        } else {
            (ruled_out, "mend it")
        };
        match is_reachable {
            Some(true) if has_objective => return writeln!(out, "Every required constraint can hold."),
            Some(true) if !has_floor => return writeln!(out, "Every constraint can hold. No floor is claimed."),
            Some(true) => return writeln!(out, "The floor can be reached: every constraint can hold."),
            None => {
                return writeln!(
                    out,
                    "Unfinished: time ran out before it was settled whether the floor can be reached."
                );
            }
            Some(false) if conflict.is_empty() => {
                return writeln!(out, "{ruled_out}, even with no {noun}s.");
            }
            Some(false) => {}
        }
        let spare = if *is_conflict_minimal {
            "none can be left out"
        } else {
            "time ran out before any to spare were all found"
        };
        writeln!(out, "{ruled_out}. A conflict of {}, of which {spare}:", counted(conflict.len(), noun))?;
        self.list(out, conflict, &self.explanation.turns)?;
        match (repairs.is_empty(), has_every_repair) {
            (true, true) => writeln!(out, "No one {noun} can be removed to {mend}.")?,
            (true, false) => {
                writeln!(out, "Unfinished: time ran out before a {noun} was found whose removal would {mend}.")?
            }
            (false, true) => writeln!(out, "Removing any one of these would {mend}:")?,
            (false, false) => {
                writeln!(out, "Removing any one of these would {mend}, and time ran out before all were tried:")?
            }
        }
        self.list(out, repairs, &[])
    }

    fn list(&self, out: &mut impl Write, items: &[Item], turns: &[Iteration]) -> io::Result<()> {
        let mut in_brief = Vec::new();
        for &item in items {
            match (item, item.line_in(self.problem)) {
                (Item::Cell(cell), _) => in_brief.push(self.frame.names()[cell].clone()),
                (_, Some(line)) if items.len() <= MOST_QUOTED => {
                    quoted(line, self.text, turns).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
                }
                (_, Some(line)) => in_brief.push(line.to_string()),
                (_, None) => writeln!(out, "  {}", self.rule_text(item).unwrap_or_default())?,
            }
        }
        const ITEMS_PER_LINE: usize = 16;
        in_brief.chunks(ITEMS_PER_LINE).try_for_each(|line| writeln!(out, "  {}", line.join(" ")))
    }
}
