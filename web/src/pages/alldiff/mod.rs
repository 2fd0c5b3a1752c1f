//! `#alldiff`: list colouring and all-different systems.

mod atlas;
mod drawing;
mod layout;
mod palette;
mod pills;

use padic_core::Kind;
use padic_core::problem::Content;
use yew::prelude::*;

use super::parts::Parts;
use crate::components::assignment::Assignment;
use crate::components::controls::{folded, markup};
use crate::components::editor::{Editor, reading};
use crate::components::evaluator::Evaluator;
use crate::components::menu::Menu;
use crate::components::settings::text_setting;
use crate::components::stage::focus::VariableFocus;
use crate::components::toolbar::{sample_buttons, undo_buttons};
use crate::state::session::Session;
use crate::state::setting::Field;
use crate::state::shared::Shared;
use drawing::Drawing;

pub fn parts(session: &Shared<Session>) -> Parts {
    Parts {
        title: "The problem",
        menus: html! { <>{undo_buttons(session)}<Menu label="Examples">{sample_buttons(session)}</Menu></> },
        problem: html! { <>{reading(session)}<Drawing {session} />{colours(session)}<Editor {session} /></> },
        focus: html! { <VariableFocus {session} /> },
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

fn colours(session: &Session) -> Html {
    // The field stays while it holds anything, so that a bad number can be mended.
    if session.compiled.problem.kind() != Kind::Col && session.document().text(Field::Colours).is_empty() {
        return Html::default();
    }
    let colours = match (session.compiled.content(), session.frame().wells().coordinates.first()) {
        (Content::Graph(_), Some(coordinate)) => coordinate.domain.len().to_string(),
        _ => String::new(),
    };
    html! { <div class="colours">{text_setting(session, Field::Colours, &colours)}</div> }
}
