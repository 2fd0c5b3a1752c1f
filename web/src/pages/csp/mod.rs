//! The Boolean CSP page (`#csp`), for constraints that are written as lines of logic or in DIMACS.

mod decoding;
mod describe;
mod random;
mod trail;

use yew::prelude::*;

use super::parts::{PRICES, Parts};
use crate::components::assignment::Assignment;
use crate::components::controls::folded;
use crate::components::editor::Editor;
use crate::components::menu::Menu;
use crate::components::stage::focus::VariableFocus;
use crate::components::toolbar::{sample_buttons, undo_buttons};
use crate::shared::Shared;
use crate::state::session::Session;
use decoding::Decoding;
use describe::Describe;
use random::RandomFormula;
use trail::Trail;

pub fn parts(session: &Shared<Session>) -> Parts {
    Parts {
        title: "The formula",
        menus: html! {
            <>
                {undo_buttons(session)}
                <Menu label="Examples">
                    {sample_buttons(session)}
                    <div class="keeps-open">{folded("Random 3-SAT", html! { <RandomFormula {session} /> })}</div>
                </Menu>
            </>
        },
        problem: html! { <><Editor {session} /><Assignment {session} /></> },
        focus: html! { <Decoding {session} /> },
        figures: &[("Decoding", ".decoding"), PRICES],
        sends: Html::default(),
        below: html! {
            <>
                <Trail {session} />
                <section class="one-variable"><h2>{"One unknown"}</h2><VariableFocus {session} /></section>
                <Describe {session} />
            </>
        },
    }
}
