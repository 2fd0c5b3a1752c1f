//! `#sudoku`: the grid, and ways to come by a puzzle.

mod grid;
mod puzzles;

use padic_core::compile::sudoku::as_alldiff_text;
use padic_core::sudoku::cell_name;
use padic_core::text::counted;
use yew::prelude::*;

use super::parts::Parts;
use crate::components::controls::{button_if, tagged};
use crate::components::stage::focus::VariableFocus;
use crate::components::toolbar::{send_button, undo_buttons};
use crate::state::grid_entry::{Entry, Key, puzzle_of};
use crate::state::page::Page;
use crate::state::session::Session;
use crate::state::shared::Shared;
use crate::state::trial::Trial;
use crate::state::workspace::Action;
use grid::GridEditor;
use puzzles::{PuzzleMenu, leafer};

pub fn parts(session: &Shared<Session>) -> Parts {
    let as_text = |session: &Session| Ok(as_alldiff_text(&puzzle_of(session.document())));
    Parts {
        title: "The puzzle",
        menus: html! { <PuzzleMenu {session} /> },
        problem: html! {
            <>
                <div class="subtitle">{completions(session)}{leafer(session)}</div>
                <GridEditor {session} />
                {keypad(session)}
                {entry_tools(session)}
            </>
        },
        focus: html! { <VariableFocus {session} /> },
        sends: send_button(session, "Send to All-different", Page::Alldiff, as_text),
        below: Html::default(),
    }
}

fn keypad(session: &Session) -> Html {
    // A keyboard has these keys already, so they are no tab stops.
    let key = |digit: u8| html! { <button type="button" tabindex="-1" onclick={session.on(Action::Press(Key::Put(digit)))}>{digit}</button> };
    html! {
        <div class="keypad" role="group" aria-label="Digits for the chosen cell">
            {for (1..=9).map(key)}
            <button type="button" tabindex="-1" aria-label="Erase" title="Erase" onclick={session.on(Action::Press(Key::Put(0)))}>{"⌫"}</button>
        </div>
    }
}

fn entry_tools(session: &Session) -> Html {
    let mode = |entry: Entry, label: &'static str| {
        let is_on = session.workspace.entry == entry;
        html! { <button type="button" aria-pressed={is_on.to_string()} onclick={session.on(Action::Enter(entry))}>{label}</button> }
    };
    let document = session.document();
    let mut cleared = document.clone();
    cleared.trial = Trial::default();
    html! {
        <div class="buttons problem-tools">
            <span class="switch" role="group" aria-label="What a digit becomes">
                {mode(Entry::Clues, "Clues")}{mode(Entry::Trial, "Try digits")}
            </span>
            {button_if(!document.trial.is_empty(), "", "Clear tries", session.on(Action::Edit(cleared)))}
            {undo_buttons(session)}
        </div>
    }
}

fn completions(session: &Session) -> Html {
    let (Some(puzzle), Some(found)) = (session.compiled.puzzle(), session.compiled.completions()) else {
        return Html::default();
    };
    let findings = session.inquiry.findings.as_ref();
    let count = findings.map_or(0, |findings| findings.completions.len() as u64).max(found.count);
    let is_settled =
        found.is_settled || session.why_not().is_some() || findings.is_some_and(|findings| findings.are_all);
    let (raw, words) = match (puzzle.clashes().next(), count) {
        (Some((a, b)), _) => ("none", format!("no completion: {} and {} clash", cell_name(a), cell_name(b))),
        (None, 2..) if session.workspace.entry == Entry::Clues => {
            ("several", "several completions, as the small digits show".to_owned())
        }
        (None, 2..) => ("several", "several completions".to_owned()),
        _ if !is_settled => ("unknown", "its completions are not yet counted".to_owned()),
        (None, 1) => ("one", "one completion".to_owned()),
        (None, 0) => ("none", "no completion".to_owned()),
    };
    let sentence = format!("{}; {words}.", counted(puzzle.clue_count(), "clue"));
    html! { <p class="note" role="status">{tagged("completions", raw.to_owned(), sentence)}</p> }
}
