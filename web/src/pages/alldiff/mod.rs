//! The Models page (`#alldiff`), for integer constraint models, list colouring and graph colouring.

mod atlas;
mod colours;
mod drawing;
mod layout;
mod palette;
mod picture;
mod pills;
mod shape;

use yew::prelude::*;

use super::parts::{PRICES, Parts};
use crate::components::assignment::Assignment;

use crate::components::editor::Editor;
use crate::components::evaluator::Evaluator;
use crate::components::menu::Menu;
use crate::components::stage::focus::VariableFocus;
use crate::components::toolbar::{sample_buttons, undo_buttons};
use crate::shared::Shared;
use crate::state::session::Session;
use colours::Colours;
use drawing::Drawing;

pub fn parts(session: &Shared<Session>) -> Parts {
    Parts {
        title: "The problem",
        menus: html! { <>{undo_buttons(session)}<Menu label="Examples">{sample_buttons(session)}</Menu></> },
        problem: html! { <><Editor {session} /><Drawing {session} /><Colours {session} /></> },
        focus: html! { <VariableFocus {session} /> },
        figures: &[("Drawing", ".drawing"), PRICES],
        sends: Html::default(),
        below: html! {
            <>
                <div class="halves">
                    <section><h2>{"The assignment"}</h2><Assignment {session} /></section>
                    <Evaluator {session} />
                </div>
            </>
        },
    }
}
