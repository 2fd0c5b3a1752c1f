//! The Rules menu, which sets a puzzle's size and its whole-grid rules, and selects the tool for drawing a rule on
//! cells.

use gloo_timers::callback::Timeout;
use padic_core::sudoku::{Geometry, Gesture, Placed, Puzzle, Rule, SIDES};
use yew::prelude::*;

use super::grid::cell_id;
use crate::browser;
use crate::components::controls::{alert, button, button_if, checkbox, folded, note, text_field};
use crate::components::menu::Menu;
use crate::shared::Shared;
use crate::state::document::grid_entry::{Entry, with_geometry};
use crate::state::session::{Session, SessionProps};
use crate::state::workspace::Action;

/// The menu shows this many drawn rules and `COMMON_WHOLE` whole-grid rules. The rest are under "More rules".
const COMMON_DRAWN: usize = 10;
const COMMON_WHOLE: usize = 5;

pub fn rules_menu(session: &Shared<Session>) -> Html {
    let geometry = &session.puzzle().geometry;
    let edit = |change: fn(&mut Geometry)| {
        session
            .callback(move |session, _| session.dispatch.emit(Action::Edit(with_geometry(session.document(), change))))
    };
    let take_up = |entry: Entry| {
        session.callback(move |session, _: MouseEvent| {
            session.dispatch.emit(Action::Enter(entry));
            // The menu takes the focus as it closes, so the grid is focused after that.
            let cell = cell_id(session.workspace.cursor());
            Timeout::new(0, move || browser::focus(&cell)).forget();
        })
    };
    let enter = |label: &str, entry: Entry| button("", label, take_up(entry));
    let tool = |rule: &Rule| {
        html! { <button type="button" title={rule.sentence()} onclick={take_up(Entry::Rule(*rule))}>{rule.label()}</button> }
    };
    let switch = |rule: &Rule| whole_rule(session, *rule);
    let (whole, drawn): (Vec<Rule>, Vec<Rule>) =
        Rule::ALL.iter().filter(|rule| rule.gesture() != Gesture::Typed).partition(|rule| rule.is_whole());
    let more = html! {
        <>
            <div class="buttons">{for drawn[COMMON_DRAWN..].iter().map(tool)}{enter("Allowed digits", Entry::Allowed)}</div>
            {for whole[COMMON_WHOLE..].iter().map(switch)}
            <ConstraintField {session} />
        </>
    };
    html! {
        <Menu label="Rules" class="rules">
            {note("Draw on the grid")}
            <div class="buttons">{for drawn[..COMMON_DRAWN].iter().map(tool)}{enter("Regions", Entry::Regions)}</div>
            {for whole[..COMMON_WHOLE].iter().map(switch)}
            {folded("More rules", more)}
            {note("An empty grid of another size")}
            <span class="switch" role="group" aria-label="Size">{for SIDES.map(|side| size(session, side))}</span>
            <div class="buttons">
                if !geometry.placed.is_empty() { {button("", "Remove all drawn rules", edit(|geometry| geometry.placed.clear()))} }
                if geometry.regions.is_some() { {button("", "Back to boxes", edit(|geometry| geometry.regions = None))} }
            </div>
        </Menu>
    }
}

fn size(session: &Shared<Session>, side: usize) -> Html {
    let empty = session.callback(move |session, _| {
        let mut resized = Geometry::plain(side);
        resized.rules.clone_from(&session.puzzle().geometry.rules);
        session.dispatch.emit(Action::Replace(session.document().with_problem(Puzzle::empty(resized))));
    });
    let is_present = side == session.puzzle().geometry.side;
    html! {
        <button type="button" aria-label={format!("{side} by {side}")} aria-pressed={is_present.to_string()}
            onclick={(!is_present).then_some(empty)}>{side}</button>
    }
}

fn whole_rule(session: &Shared<Session>, rule: Rule) -> Html {
    let turn = session.callback(move |session, is_on: bool| {
        session.dispatch.emit(Action::Edit(with_geometry(session.document(), |geometry| {
            geometry.rules.remove(&rule);
            geometry.rules.extend(is_on.then_some(rule));
        })));
    });
    let is_on = session.puzzle().geometry.rules.contains(&rule);
    html! { <span class="whole" title={rule.sentence()}>{checkbox(rule.label(), is_on, turn)}</span> }
}

#[component]
fn ConstraintField(SessionProps { session }: &SessionProps) -> Html {
    let text = use_state_eq(String::new);
    let fault = use_state_eq(|| None);
    let typed = text.clone();
    let set_fault = fault.setter();
    let add = session.callback(move |session, _| match Placed::typed(&typed, &session.puzzle().geometry) {
        Ok(placed) => {
            session.dispatch.emit(Action::Edit(with_geometry(session.document(), |geometry| geometry.add(placed))));
            typed.set(String::new());
            set_fault.set(None);
        }
        Err(error) => set_fault.set(Some(error.to_string())),
    });
    let set_text = text.setter();
    html! {
        <div class="keeps-open">
            <div class="fields">
                {text_field("constraint", "Any constraint", &text, "r2c2 + r2c3 > r4c4", Callback::from(move |text| set_text.set(text)))}
                {button_if(!text.is_empty(), "", "Add", add)}
            </div>
            {alert(fault.as_deref())}
        </div>
    }
}
