//! The table of a local search's moves, laid out like the paper's trace tables.

use padic_core::Rational;
use padic_core::search::{LoggedMove, Move};
use padic_core::text::{counted, excerpt, grouped};
use yew::prelude::*;

use super::controls::{element, group, headings, markup, note, row, table};
use super::notation::{name, number};
use crate::state::session::Session;

/// While a search runs, the log shows only this many moves, the latest last.
const LIVE_MOVES: usize = 8;

pub fn move_log(session: &Session, moves: &[LoggedMove]) -> Html {
    let is_swaps = matches!(moves.first().map(|logged| &logged.action), Some(Move::Start { h_cb: Some(_) }));
    let shown = if session.run.is_moving() { &moves[moves.len().saturating_sub(LIVE_MOVES)..] } else { moves };
    let floor = session.frame().floor();
    let loss_cells = |loss: Option<&Rational>| {
        let excess = loss.zip(floor.as_ref()).map(|(loss, floor)| loss - floor);
        [loss, excess.as_ref()].map(|value| value.map(number).unwrap_or_default())
    };
    let mut rows = Vec::new();
    for (index, logged) in shown.iter().enumerate() {
        let mut cells = if is_swaps { swap_cells(logged) } else { change_cells(session, logged) };
        cells.extend(loss_cells(logged.loss.as_ref()));
        if index > 0 && logged.step > shown[index - 1].step + 1 {
            rows.push(row("skipped", vec!["⋮".to_owned(); cells.len()]));
        }
        rows.push(row("", cells));
    }
    let solvers_answer = session.run.solvers_answer().filter(|_| session.run.sought.is_none());
    if let Some(best) = solvers_answer {
        let cells = ["", "all", "a new point", "ordinary solver"].map(str::to_owned);
        rows.push(row("", cells.into_iter().chain(loss_cells(Some(&best.loss))).collect()));
    }
    let (head, explanation) = if is_swaps {
        let counts = [markup("<i>H</i><sub>cb</sub> before"), "after".into()].map(|heading| element("th", "", heading));
        let head = [headings(&["Step", "Row", "Columns", "Digits", "Type"])].into_iter().chain(counts).collect();
        (
            head,
            note(markup(
                "<i>H</i><sub>cb</sub> counts a pair that shares both a column and a box twice, as the paper's tables do.",
            )),
        )
    } else {
        let credit =
            "The walk's moves did not lead to the last point. An ordinary solver, working beside it, found that.";
        (headings(&["Step", "Coefficient", "Change", "Type"]), solvers_answer.map(|_| note(credit)).unwrap_or_default())
    };
    // The loss above the floor is a count of conflicts only if every constraint has weight 1.
    let excess = if session.verdict.optimum.is_some() { "Above the floor" } else { "Conflicts" };
    let head: Html = [head, headings(&["Loss", excess])].into_iter().collect();
    group("moves", [element("h2", "", "Moves"), table("Moves", head, rows.into_iter().collect()), explanation])
}

fn swap_cells(logged: &LoggedMove) -> Vec<String> {
    let none = String::new;
    let cells = match logged.action {
        Move::Swap { cells, digits, choice, h_cb } => [
            (cells[0] / 9 + 1).to_string(),
            format!("{} ↔ {}", cells[0] % 9 + 1, cells[1] % 9 + 1),
            format!("{} ↔ {}", digits[0], digits[1]),
            choice.name().to_owned(),
            h_cb[0].to_string(),
            h_cb[1].to_string(),
        ],
        Move::Start { h_cb } => [none(), none(), none(), "start".to_owned(), none(), h_cb.unwrap_or(0).to_string()],
        _ => [none(), none(), none(), "no swap".to_owned(), none(), none()],
    };
    [grouped(logged.step)].into_iter().chain(cells).collect()
}

fn change_cells(session: &Session, logged: &LoggedMove) -> Vec<String> {
    let value = |value: &Rational| excerpt(&session.compiled.problem.value_name(value));
    let (variable, change, kind) = match &logged.action {
        Move::Set { variable, from, to, choice } => {
            (name(session.frame(), *variable as usize), format!("{} → {}", value(from), value(to)), choice.name())
        }
        Move::Bump { rows } => (String::new(), format!("+1 on {}", counted(rows, "row")), "reweight"),
        Move::Narrow { values } => {
            (String::new(), format!("{} ruled out by an ordinary solver", counted(values, "value")), "narrow")
        }
        _ => (String::new(), String::new(), "start"),
    };
    vec![grouped(logged.step), variable, change, kind.to_owned()]
}
