//! Lays out the "stage", the main view that all the solving pages share. Its three columns show the problem, the
//! dataframe rows that it compiles to, and the loss with the search's controls.

mod curve;
mod escape;
pub mod focus;
mod ledger;
mod offers;
mod phone_bar;
mod prices;
mod reasons;
mod row_map;
mod transport;
mod verdict;
pub mod words;

use padic_core::text::{counted, grouped};
use yew::prelude::*;

use super::controls::{alert, tagged};
use super::glossary::Term;
use super::notation::number;
use super::settings::text_setting;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::document::setting::Field;
use crate::state::run::compiled::Cause;
use crate::state::session::Session;
use curve::LossCurve;
use phone_bar::PhoneBar;
use row_map::RowMap;

#[derive(PartialEq, Properties)]
pub struct StageProps {
    pub session: Shared<Session>,
    pub title: &'static str,
    /// The menus that stand beside the title.
    pub menus: Html,
    /// The problem and its editor.
    pub problem: Html,
    /// The detail panel under the map of the rows.
    pub focus: Html,
}

#[component]
pub fn Stage(StageProps { session, title, menus, problem, focus }: &StageProps) -> Html {
    let rows = session.frame().row_count();
    let row_count = Term::Row.on(tagged("rows", rows.to_string(), counted(rows, "row")));
    html! {
        <div class="stage">
            <section class="problem" id="problem" tabindex="-1" aria-labelledby="problem-title">
                <header><h2 id="problem-title"><span class="order">{"1"}</span>{*title}</h2>{menus.clone()}</header>
                {problem.clone()}
                <div class="edit-note" data-testid="edit-note" role="status">{edit_note(session)}</div>
            </section>
            <section class="rows" id="rows" tabindex="-1" aria-labelledby="rows-title">
                <header>
                    <h2 id="rows-title"><span class="order">{"2"}</span>{"Its "}{row_count}</h2>
                    {prime_and_weight(session)}
                </header>
                <RowMap {session} />
                <div class="focus" data-testid="focus">{focus.clone()}</div>
            </section>
            <section class="loss" id="loss" tabindex="-1" aria-labelledby="loss-title">
                <header>
                    <h2 id="loss-title"><span class="order">{"3"}</span>{"The "}{Term::Loss.on("loss")}</h2>
                    {transport::buttons(session)}
                </header>
                {transport::choices(session)}
                {ledger::ledger(session)}
                {verdict::verdict(session)}
                <LossCurve {session} />
            </section>
            if session.is_phone { <PhoneBar {session} /> }
        </div>
    }
}

fn edit_note(session: &Session) -> Html {
    match (&session.edit_note, session.page()) {
        (Some(note), _) => {
            html! { <p class="fresh" key={note.clone()}>{note.clone()}</p> }
        }
        (None, Page::Sudoku) => html! { <p class="note">{words::mode(session.workspace.entry)}</p> },
        _ => Html::default(),
    }
}

/// Renders the fields for the prime and the pinning weight. They are on the stage so that the user can see a change
/// move the selected variable's costs and the floor.
fn prime_and_weight(session: &Session) -> Html {
    let weight = session.compiled.pinning_weight().map(number).unwrap_or_default();
    let fault = session.fault.as_ref().filter(|fault| fault.cause == Cause::Setting);
    html! {
        <div class="knobs">
            <div data-tip={Term::Prime.meaning()}>{text_setting(session, Field::Prime, &grouped(session.frame().prime()))}</div>
            if session.page() != Page::Frame || !session.document().text(Field::Weight).is_empty() {
                <div data-tip={Term::PinningWeight.meaning()}>{text_setting(session, Field::Weight, &weight)}</div>
            }
            {alert(fault.map(|fault| fault.message.as_str()))}
        </div>
    }
}
