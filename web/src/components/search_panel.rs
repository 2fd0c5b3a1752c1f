//! Start, pause, step and reset, with the search's settings.

use padic_core::Method;
use padic_core::text::grouped;
use yew::prelude::*;

use super::controls::{alert, button, button_if, element, folded, group, markup};
use super::session::Session;
use crate::browser::fresh_seed;
use crate::search::controller::{Command, default_workers};
use crate::search::run::Phase;
use crate::state::document::{Field, Page};
use crate::state::workspace::Action;

pub fn search_panel(session: &Session) -> Html {
    let (run, can_start) = (&session.run, session.fault.is_none() && session.plan.is_ok());
    let (label, command) = match run.phase {
        Phase::Ready | Phase::Ended => ("Start search", Command::Start),
        Phase::Running => ("Pause", Command::Pause),
        Phase::Pausing | Phase::Paused => ("Resume", Command::Start),
    };
    let buttons = [
        button_if(can_start, "primary start", label, session.on_command(command)),
        button_if(can_start, "", "Step", session.on_command(Command::Step)),
        button_if(run.is_live(), "", "Stop", session.on_command(Command::Stop)),
        button("", "Reset", session.on_command(Command::Reset)),
    ];
    let fault = session.plan.as_ref().err().or(run.failure.as_ref());
    group(
        "search",
        [
            element("h2", "unseen", "Search"),
            group(
                "fields",
                [group("buttons", buttons), session.choice_field(Field::Method), session.choice_field(Field::Pace)],
            ),
            element("p", "note", markup(about(session.document().method(), session.document().page))),
            folded("Seed and other settings", settings(session)),
            alert(fault.map(String::as_str)),
        ],
    )
}

fn about(method: Method, page: Page) -> &'static str {
    match (method, page) {
        (Method::RowSwap, _) => {
            "The paper's greedy search for Sudoku: the best swap within a row, or a random one if none helps."
        }
        (Method::Zubarev, _) => {
            "The paper's random walk: a move is drawn with odds e<sup>−β·change</sup>, and β rises as it goes."
        }
        (Method::Mihara, Page::Sudoku) => {
            "Fits the <a href='#paper?section=complement'>positive complement</a> by consensus. Expect it to fail here: it \
             assumes that most rows obey one hidden law, but a Sudoku's rows are alternatives, and most must be missed."
        }
        (Method::Mihara, _) => {
            "Solves random sets of rows of the <a href='#paper?section=complement'>positive complement</a>, and keeps the fit that most rows agree with."
        }
        (Method::Exhaustive, _) => {
            "Tests every point of the domain. A finished scan proves the minimum and counts the solutions."
        }
        (Method::Exact, _) => {
            "Proves the least loss with a SAT solver. It is an independent check, not a <i>p</i>-adic method."
        }
        _ => "Changes one coefficient at a time, and gives extra private weight to the rows that stay violated.",
    }
}

fn settings(session: &Session) -> Html {
    let method = session.document().method();
    let is_from_paper = matches!(method, Method::RowSwap | Method::Zubarev);
    let is_local = is_from_paper || method == Method::Reweight;
    let new_seed = session.dispatch.reform(|_| Action::Set(Field::Seed, fresh_seed().to_string()));
    let mut fields = vec![
        session.text_field(Field::Seed, "0"),
        button("", "Draw another", new_seed),
        session.text_field(Field::MaxSteps, if is_from_paper { "60,000" } else { "none" }),
        session.text_field(Field::TimeLimit, if is_local { "10" } else { "none" }),
    ];
    if is_local {
        fields.push(session.text_field(Field::Restarts, if is_from_paper { "15" } else { "1" }));
    }
    match method {
        Method::Zubarev => {
            fields.extend([session.text_field(Field::BetaStart, "0.5"), session.text_field(Field::BetaEnd, "6")])
        }
        Method::Exhaustive => fields.extend([
            session.text_field(Field::Workers, &grouped(default_workers())),
            session.choice_field(Field::Order),
        ]),
        _ => {}
    }
    fields.push(session.choice_field(Field::Kernel));
    group("fields", fields)
}
