//! What stands under the grid: the keypad, and the choice of what a digit becomes.

use padic_core::text::counted;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::target_of;
use crate::components::controls::{button, button_if, note, text_field};
use crate::components::toolbar::undo_buttons;
use crate::state::document::grid_entry::{Entry, Key, cage_of, with_number};
use crate::state::document::notes::Notes;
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
        <div class={classes!("keypad", mode_class(session.workspace.entry), (side > 9).then_some("long"))} role="group" aria-label="Digits for the chosen cell">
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
        <div class="drawing-tools" onfocusin={|event: FocusEvent| select_all(&event)} onclick={|event: MouseEvent| select_all(&event)}>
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
    let third = match present {
        Entry::Clues => Html::default(),
        Entry::Trial | Entry::Notes => mode(Entry::Notes, "Notes"),
        Entry::Allowed => mode(present, "Allowed digits"),
        Entry::Cages => mode(present, "Cages"),
        Entry::Regions => mode(present, "Regions"),
    };
    let mut cleared = session.document().clone();
    cleared.trial = Trial::default();
    cleared.notes = Notes::default();
    let can_clear = cleared != *session.document() && matches!(present, Entry::Clues | Entry::Trial | Entry::Notes);
    html! {
        <div class="buttons problem-tools">
            <span class="switch" role="group" aria-label="What a digit becomes">
                {mode(Entry::Clues, "Clues")}{mode(Entry::Trial, "Try digits")}{third}
            </span>
            if can_clear { {button("", "Clear", session.on(Action::Edit(cleared)))} }
            {undo_buttons(session)}
        </div>
    }
}

/// The class that sets the keypad's digits as they will look in the grid, and frames the grid to match.
pub fn mode_class(entry: Entry) -> &'static str {
    match entry {
        Entry::Clues => "sets-clues",
        Entry::Trial => "sets-tries",
        Entry::Notes => "sets-notes",
        Entry::Allowed | Entry::Cages | Entry::Regions => "sets-rules",
    }
}

/// So that typing replaces the total. On a phone, a tap would leave the caret beside it.
fn select_all(event: &Event) {
    if let Some(input) = target_of::<HtmlInputElement>(event) {
        input.select();
    }
}
