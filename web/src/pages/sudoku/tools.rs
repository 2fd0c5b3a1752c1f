//! What stands under the grid: the keypad, and the choice of what a digit becomes.

use padic_core::text::counted;
use yew::prelude::*;

use crate::components::controls::{button_if, note, text_field};
use crate::components::toolbar::undo_buttons;
use crate::state::document::grid_entry::{Entry, Key, cage_of, with_number};
use crate::state::document::trial::Trial;
use crate::state::session::Session;
use crate::state::workspace::Action;

pub fn keypad(session: &Session) -> Html {
    match session.workspace.entry {
        Entry::Cages => cage_tools(session),
        Entry::Regions => html! { <div class="drawing-tools" role="status">{note(region_standing(session))}</div> },
        _ => digits(session),
    }
}

fn digits(session: &Session) -> Html {
    // A keyboard has these keys already, so they are no tab stops.
    let key = |digit: u32| html! { <button type="button" tabindex="-1" onclick={session.on(Action::Press(Key::Put(digit)))}>{digit}</button> };
    let side = session.puzzle().geometry.side;
    html! {
        <div class={classes!("keypad", (side > 9).then_some("long"))} role="group" aria-label="Digits for the chosen cell">
            {for (1..=side as u32).map(key)}
            <button type="button" tabindex="-1" aria-label="Erase" title="Erase" onclick={session.on(Action::Press(Key::Put(0)))}>{"⌫"}</button>
        </div>
    }
}

fn cage_tools(session: &Session) -> Html {
    let geometry = &session.puzzle().geometry;
    let cage = cage_of(geometry, session.workspace.cursor()).map(|place| &geometry.cages[place]);
    let total = cage.map(|cage| cage.total.to_string()).unwrap_or_default();
    // An emptied field is on its way to another number, so it leaves the cage alone.
    let dispatch = session.dispatch.clone();
    let document = session.document().clone();
    let cell = session.workspace.cursor();
    let set_total = Callback::from(move |text: String| {
        if let Ok(total @ 1..1_000) = text.trim().parse() {
            dispatch.emit(Action::Type(with_number(&document, Entry::Cages, cell, total).source));
        }
    });
    html! {
        <div class="drawing-tools">
            {text_field("cage", "Cage total", &total, "", set_total)}
            {button_if(cage.is_some(), "", "Remove cage", session.on(Action::Press(Key::Put(0))))}
        </div>
    }
}

fn region_standing(session: &Session) -> String {
    let geometry = &session.puzzle().geometry;
    let own = geometry.region_of(session.workspace.cursor());
    let size = (0..geometry.cell_count()).filter(|&cell| geometry.region_of(cell) == own).count();
    match geometry.uneven_region() {
        None => format!("Every region has {} cells.", geometry.side),
        Some(_) => format!("This region has {}. Each needs {}.", counted(size, "cell"), geometry.side),
    }
}

pub fn entry_tools(session: &Session) -> Html {
    let present = session.workspace.entry;
    let mode = |entry: Entry, label: &'static str| {
        html! { <button type="button" aria-pressed={(present == entry).to_string()} onclick={session.on(Action::Enter(entry))}>{label}</button> }
    };
    let others = [(Entry::PencilMarks, "Marks"), (Entry::Cages, "Cages"), (Entry::Regions, "Regions")];
    let other = others.into_iter().find(|&(entry, _)| entry == present);
    let document = session.document();
    let mut cleared = document.clone();
    cleared.trial = Trial::default();
    html! {
        <div class="buttons problem-tools">
            <span class="switch" role="group" aria-label="What a digit becomes">
                {mode(Entry::Clues, "Clues")}{mode(Entry::Trial, "Try digits")}{other.map(|(entry, label)| mode(entry, label))}
            </span>
            if other.is_none() { {button_if(!document.trial.is_empty(), "", "Clear tries", session.on(Action::Edit(cleared)))} }
            {undo_buttons(session)}
        </div>
    }
}
