//! The Sudoku page (`#sudoku`), with its grid editor, its menus and its count of solutions.

mod grid;
mod keys;
mod lines;
mod marks;
mod puzzles;
mod rule_focus;
mod rules;
mod tools;

use padic_core::sudoku::{Geometry, Puzzle};
use padic_core::text::counted;
use yew::prelude::*;

use super::parts::{PRICES, Parts};
use crate::components::controls::{button, tagged};

use crate::browser::files;
use crate::components::toolbar::send_button;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::io::transfer;
use crate::state::session::Session;
use crate::state::workspace::{Action, Notice};
use grid::GridEditor;
use puzzles::{PuzzleMenu, leafer};

pub fn parts(session: &Shared<Session>) -> Parts {
    let as_text = |session: &Session| session.puzzle().to_alldiff_text();
    Parts {
        title: "The puzzle",
        menus: html! { <>{rules::rules_menu(session)}<PuzzleMenu {session} /></> },
        problem: html! {
            <>
                <div class="subtitle">{completions(session)}{leafer(session)}</div>
                {about(session)}
                <GridEditor {session} />
                {tools::keypad(session)}
                {tools::entry_tools(session)}
            </>
        },
        focus: rule_focus::focus(session),
        figures: &[("Grid", ".board"), PRICES],
        sends: html! {
            <>
                {button("", "Copy an f-puzzles link", session.callback(|session, _| copy_for_f_puzzles(session)))}
                {button("", "Save the puzzle as text", session.callback(|session, _| files::download("puzzle.txt", session.document().source.text())))}
                {send_button(session, "Send to Models", Page::Alldiff, as_text)}
            </>
        },
        below: Html::default(),
    }
}

fn copy_for_f_puzzles(session: &Session) {
    match session.puzzle().to_f_puzzles_link() {
        Ok(link) => transfer::copy(link, "Link copied. It opens at f-puzzles, or here.", session.dispatch.clone()),
        Err(error) => {
            session.dispatch.emit(Action::Tell(Some(Notice::Refused(format!("Nothing was copied: {error}")))))
        }
    }
}

/// Shows the puzzle's title, setter and written rules. The written rules may include one that the puzzle's format does
/// not encode.
fn about(session: &Session) -> Html {
    let about = &session.puzzle().about;
    if about.is_empty() {
        return Html::default();
    }
    let findings = session.analysis.findings.as_ref();
    let is_suspect = session.why_not().is_some() || findings.is_some_and(|findings| findings.completions.len() > 1);
    html! {
        <div class="about" data-testid="about">
            <div role="note" aria-label="The setter's words" tabindex="0" title="Press to read it all">
                <p><b>{about.title.clone()}</b>if !about.setter.is_empty() { {format!(" by {}", about.setter)} }</p>
                if is_suspect { <p class="bad">{"If the puzzle is as it was set, its words may hold a rule that is not applied."}</p> }
                {for about.rules.lines().filter(|line| !line.trim().is_empty()).map(|line| html! { <p>{line}</p> })}
            </div>
        </div>
    }
}

fn kind(puzzle: &Puzzle) -> String {
    const LONGEST: usize = 42;
    let geometry = &puzzle.geometry;
    match puzzle.summary() {
        _ if *geometry == Geometry::plain(9) => String::new(),
        summary if summary.len() <= LONGEST => format!("; {summary}"),
        _ => format!("; {}", counted(geometry.rules.len() + geometry.placed.len(), "rule")),
    }
}

fn completions(session: &Session) -> Html {
    let puzzle = session.puzzle();
    let findings = session.analysis.findings.as_ref();
    let count = findings.map_or(0, |findings| findings.completions.len());
    let is_settled = session.why_not().is_some() || findings.is_some_and(|findings| findings.are_all);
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
    let clues = counted(puzzle.clue_count(), "clue");
    let sentence = format!("{clues}; {words}{}.", kind(puzzle));
    let in_full = format!("{clues}; {words}; {}.", puzzle.summary());
    html! { <p class="note" role="status" title={in_full}>{tagged("completions", raw.to_owned(), sentence)}</p> }
}
