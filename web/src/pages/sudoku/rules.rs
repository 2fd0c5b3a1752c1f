//! The menu that sets a puzzle's size and rules, and starts the drawing of its cages and regions.

use padic_core::sudoku::{Geometry, Puzzle, Rule, SIDES};
use yew::prelude::*;

use crate::components::controls::{button, checkbox};
use crate::components::menu::Menu;
use crate::state::document::grid_entry::{Entry, with_geometry};
use crate::state::session::Session;
use crate::state::workspace::Action;

pub fn rules_menu(session: &Session) -> Html {
    let document = session.document();
    let geometry = &session.puzzle().geometry;
    let edit = |change: &dyn Fn(&mut Geometry)| Action::Edit(with_geometry(document, change));
    let size = |side: usize| {
        let mut resized = Geometry::plain(side);
        resized.rules.clone_from(&geometry.rules);
        let document = document.clone();
        let empty = move |_| Action::Replace(document.with_problem(Puzzle::empty(resized.clone())));
        let is_present = side == geometry.side;
        html! {
            <button type="button" aria-label={format!("{side} by {side}")} aria-pressed={is_present.to_string()}
                onclick={(!is_present).then(|| session.dispatch.reform(empty))}>{side}</button>
        }
    };
    let rule = |&rule: &Rule| {
        let document = document.clone();
        let turn = move |is_on: bool| {
            Action::Edit(with_geometry(&document, |geometry| {
                geometry.rules.remove(&rule);
                geometry.rules.extend(is_on.then_some(rule));
            }))
        };
        checkbox(rule.sentence(), geometry.rules.contains(&rule), session.dispatch.reform(turn))
    };
    html! {
        <Menu label="Rules" class="rules">
            <p class="note">{"An empty grid of another size"}</p>
            <span class="switch" role="group" aria-label="Size">{for SIDES.map(size)}</span>
            {for Rule::ALL.iter().map(rule)}
            <div class="buttons">
                {button("", "Draw cages", session.on(Action::Enter(Entry::Cages)))}
                {button("", "Draw regions", session.on(Action::Enter(Entry::Regions)))}
                {button("", "Allowed digits", session.on(Action::Enter(Entry::Allowed)))}
                if !geometry.cages.is_empty() { {button("", "Remove all cages", session.on(edit(&|geometry| geometry.cages.clear())))} }
                if geometry.regions.is_some() { {button("", "Back to boxes", session.on(edit(&|geometry| geometry.regions = None)))} }
            </div>
        </Menu>
    }
}
