//! The Sudoku page's detail panel. It shows the selected cell with the rules on it, or one of those rules and its
//! dataframe rows.

use itertools::Itertools;
use padic_core::frame::Row;
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use crate::components::controls::{button, note};
use crate::components::notation::demand;
use crate::components::stage::focus::VariableFocus;
use crate::shared::Shared;
use crate::state::session::{Pointed, Session};
use crate::state::workspace::{Action, Selection};

const MOST_LISTED: usize = 40;

pub fn focus(session: &Shared<Session>) -> Html {
    let has_rules = session.fault.is_none() && !session.puzzle().geometry.placed.is_empty();
    html! {
        <>
            if has_rules { {chips(session)} }
            if has_rules && let Some(place) = session.selected.rule { {rule(session, place)} } else { <VariableFocus {session} /> }
        </>
    }
}

/// Renders a button for the cursor's cell, and one for each rule that covers it. Rules with the same title are told
/// apart by their first and last cells.
fn chips(session: &Session) -> Html {
    let geometry = &session.puzzle().geometry;
    let cursor = session.workspace.cursor();
    let chip = |label: String, place: Option<usize>, action: Action| {
        html! { <button type="button" aria-pressed={(session.selected.rule == place).to_string()} onclick={session.on(action)}>{label}</button> }
    };
    let places = geometry.placed.iter().positions(|placed| placed.cells().contains(&cursor)).collect_vec();
    let titles = places.iter().counts_by(|&place| geometry.placed[place].title(geometry));
    let label = |place: usize| {
        let placed = &geometry.placed[place];
        let title = placed.title(geometry);
        match placed.cells() {
            [first, .., last] if titles[&title] > 1 => {
                format!("{title} {}–{}", geometry.cell_name(*first), geometry.cell_name(*last))
            }
            _ => title,
        }
    };
    html! {
        <div class="switch rules-here" role="group" aria-label="Whose rows are shown">
            {chip(geometry.cell_name(cursor), None, Action::Select(Selection { variable: Some(cursor), ..Selection::default() }))}
            {for places.iter().map(|&place| chip(label(place), Some(place), session.selecting_rule(place)))}
        </div>
    }
}

fn rule(session: &Session, place: usize) -> Html {
    let geometry = &session.puzzle().geometry;
    let placed = &geometry.placed[place];
    let rows = session.frame().rows_from(place).map(|row| session.frame().row(row));
    let count = rows.clone().count();
    let broken: Vec<Row> = session.conflicts().filter(|row| row.origins().contains(&place)).collect();
    let others = rows.filter(|row| broken.iter().all(|own| own.index != row.index));
    let line = |row: Row, is_broken: bool| {
        html! {
            <li class={classes!("math", is_broken.then_some("broken"))} onmouseenter={session.on_point(Pointed::Row(row.index))}>
                {if is_broken { "✗ " } else { "" }}{demand(&session.compiled, row)}
            </li>
        }
    };
    let lines = broken.iter().map(|&row| line(row, true)).chain(others.map(|row| line(row, false)));
    html! {
        <div class="rule-focus">
            <header>
                <h3>{format!("The {} of {}", counted(count, "row"), placed.describe(geometry))}</h3>
                {button("link", "Remove it", session.on(session.removing_rule(place)))}
            </header>
            <p>{placed.rule().sentence()}</p>
            {note(if placed.is_unfinished() { "It has too few cells to ask anything yet." } else { placed.rule().becomes() })}
            <ul tabindex="0" aria-label="Its rows" onmouseleave={session.on_point(Pointed::Nothing)}>
                {for lines.take(MOST_LISTED)}
                if count > MOST_LISTED { <li>{format!("and {} more", grouped(count - MOST_LISTED))}</li> }
            </ul>
        </div>
    }
}
