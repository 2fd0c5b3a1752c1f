//! `#sudoku`: the grid, and ways to come by a puzzle.

mod grid;
mod keys;
mod lines;
mod puzzles;
mod rules;
mod tools;

use padic_core::sudoku::Geometry;
use padic_core::text::counted;
use yew::prelude::*;

use super::parts::{PRICES, Parts};
use crate::components::controls::tagged;
use crate::components::stage::focus::VariableFocus;
use crate::components::toolbar::send_button;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::Session;
use grid::GridEditor;
use puzzles::{PuzzleMenu, leafer};

pub fn parts(session: &Shared<Session>) -> Parts {
    let as_text = |session: &Session| Ok(session.puzzle().to_alldiff_text());
    Parts {
        title: "The puzzle",
        menus: html! { <>{rules::rules_menu(session)}<PuzzleMenu {session} /></> },
        problem: html! {
            <>
                <div class="subtitle">{completions(session)}{leafer(session)}</div>
                <GridEditor {session} />
                {tools::keypad(session)}
                {tools::entry_tools(session)}
            </>
        },
        focus: html! { <VariableFocus {session} /> },
        figures: &[("Grid", ".board"), PRICES],
        sends: send_button(session, "Send to All-different", Page::Alldiff, as_text),
        below: Html::default(),
    }
}

fn completions(session: &Session) -> Html {
    let puzzle = session.puzzle();
    let quick = session.compiled.completions();
    let findings = session.inquiry.findings.as_ref();
    let counted_quickly = quick.map_or(0, |quick| quick.solutions.to_f64() as usize);
    let count = findings.map_or(0, |findings| findings.completions.len()).max(counted_quickly);
    let is_settled = quick.is_some_and(|quick| quick.is_complete)
        || session.why_not().is_some()
        || findings.is_some_and(|findings| findings.are_all);
    let name = |cell: usize| puzzle.geometry.cell_name(cell);
    let (raw, words) = match (session.compiled.first_clash(), count) {
        (Some((a, b)), _) => ("none", format!("no solution: {} and {} clash", name(a), name(b))),
        (None, 2..) if grid::rival_solutions(session).is_some() => {
            ("several", "several solutions, as the small digits show".to_owned())
        }
        (None, 2..) => ("several", "several solutions".to_owned()),
        _ if !is_settled && findings.is_some() => ("unknown", "too hard to count its solutions".to_owned()),
        _ if !is_settled => ("unknown", "not yet counted".to_owned()),
        (None, 1) => ("one", "one solution".to_owned()),
        (None, 0) if session.is_phone && session.why_not().is_some() => {
            ("none", "no solution: × removes a clue to blame".to_owned())
        }
        (None, 0) => ("none", "no solution".to_owned()),
    };
    let kind = if puzzle.geometry == Geometry::plain(9) { String::new() } else { format!("{}; ", puzzle.summary()) };
    let sentence = format!("{kind}{}; {words}.", counted(puzzle.clue_count(), "clue"));
    html! { <p class="note" role="status" title={sentence.clone()}>{tagged("completions", raw.to_owned(), sentence)}</p> }
}
