//! `#alldiff`: list colouring and all-different systems.

mod atlas;
mod colours;
mod drawing;
mod layout;
mod palette;
mod picture;
mod pills;

use yew::prelude::*;

use super::parts::{PRICES, Parts};
use crate::components::assignment::Assignment;
use crate::components::controls::{folded, markup};
use crate::components::editor::{Editor, reading};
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
        problem: html! { <>{reading(session)}<Drawing {session} /><Colours {session} /><Editor {session} /></> },
        focus: html! { <VariableFocus {session} /> },
        figures: &[("Drawing", ".drawing"), PRICES],
        sends: Html::default(),
        below: html! {
            <>
                <div class="halves">
                    <section><h2>{"The assignment"}</h2><Assignment {session} /></section>
                    <Evaluator {session} />
                </div>
                {folded("Syntax", markup(include_str!("../../../prose/alldiff-syntax.html")))}
            </>
        },
    }
}
