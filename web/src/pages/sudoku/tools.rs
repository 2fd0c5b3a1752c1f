//! The controls under the Sudoku grid: the keypad, the tools for the rule being drawn, and the switch between clues,
//! trial digits and notes.

use padic_core::sudoku::{Placed, Rule};
use padic_core::text::counted;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::target_of;
use crate::components::controls::{button, button_if, note, text_field};
use crate::components::toolbar::undo_buttons;
use crate::shared::Shared;
use crate::state::document::grid_entry::{Entry, Key, with_geometry};
use crate::state::document::notes::Notes;
use crate::state::document::rule_entry::{current, is_freehand};
use crate::state::document::trial::Trial;
use crate::state::session::Session;
use crate::state::workspace::Action;

pub fn keypad(session: &Shared<Session>) -> Html {
    match session.workspace.entry {
        Entry::Rule(rule) => rule_tools(session, rule),
        Entry::Regions => html! { <div class="drawing-tools" role="status">{note(region_standing(session))}</div> },
        _ => digits(session),
    }
}

fn digits(session: &Session) -> Html {
    // These buttons are not tab stops, because a keyboard has the digits already.
    let key = |digit: u32| html! { <button type="button" tabindex="-1" onclick={session.on(Action::Press(Key::Put(digit)))}>{digit}</button> };
    let side = session.puzzle().geometry.side;
    html! {
        <div class={classes!("keypad", mode_class(session.workspace.entry), (side > 9).then_some("long"))} role="group" aria-label="Digits for the chosen cell">
            {for (1..=side as u32).map(key)}
            <button type="button" tabindex="-1" aria-label="Erase" title="Erase" onclick={session.on(Action::Press(Key::Put(0)))}>{"⌫"}</button>
        </div>
    }
}

fn rule_tools(session: &Shared<Session>, rule: Rule) -> Html {
    let geometry = &session.puzzle().geometry;
    let cursor = session.workspace.grid_cursor();
    let place = current(geometry, rule, cursor);
    let held = cursor.held.and_then(|held| geometry.placed.get(held)).filter(|held| held.rule() == rule);
    let press = |key: Key| session.on(Action::Press(key));
    html! {
        <div class="drawing-tools" onfocusin={|event: FocusEvent| select_all(&event)} onclick={|event: MouseEvent| select_all(&event)}>
            if let Some(label) = rule.numbers_label() { <NumberField {session} {label} {place} /> }
            if is_freehand(rule) { {button_if(held.is_some(), "", "Done", press(Key::Escape))} }
            {button_if(place.is_some(), "", "Remove", press(Key::Put(0)))}
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct NumberFieldProps {
    session: Shared<Session>,
    label: &'static str,
    place: Option<usize>,
}

/// The field for a rule's numbers, such as a cage's total. Text that is not yet valid stays in the field, and leaves
/// the rule unchanged.
#[component]
fn NumberField(NumberFieldProps { session, label, place }: &NumberFieldProps) -> Html {
    let placed = place.map(|place| session.puzzle().geometry.placed[place].clone());
    let typed = use_state(|| (None, String::new()));
    let shown = if typed.0 == placed && placed.is_some() {
        typed.1.clone()
    } else {
        placed.as_ref().map(Placed::numbers_text).unwrap_or_default()
    };
    let place = *place;
    let on_change = session.callback(move |session, text: String| {
        let (Some(place), Some(placed)) = (place, &placed) else { return };
        let changed = placed.with_numbers(&text, &session.puzzle().geometry).unwrap_or_else(|_| placed.clone());
        typed.set((Some(changed.clone()), text));
        session
            .dispatch
            .emit(Action::Type(with_geometry(session.document(), |geometry| geometry.placed[place] = changed).source));
    });
    text_field("numbers", label, &shown, "", on_change)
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
        Entry::Rule(rule) => mode(present, rule.label()),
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
        Entry::Allowed | Entry::Rule(_) | Entry::Regions => "sets-rules",
    }
}

/// Selects the whole text of a field, so that typing replaces the total. On a phone, a tap would otherwise leave the
/// caret beside it.
fn select_all(event: &Event) {
    if let Some(input) = target_of::<HtmlInputElement>(event) {
        input.select();
    }
}
