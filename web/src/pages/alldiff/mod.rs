//! `#alldiff`: list colouring and all-different systems.

mod drawing;
mod layout;

use padic_core::Kind;
use padic_core::problem::Content;
use yew::prelude::*;

use crate::components::assignment::Assignment;
use crate::components::controls::{folded, group, markup};
use crate::components::editor::Editor;
use crate::components::evaluator::Evaluator;
use crate::components::session::Session;
use crate::components::toolbar::sample_buttons;
use crate::state::Shared;
use crate::state::document::Field;
use drawing::Drawing;

pub fn panels(session: &Shared<Session>) -> (Html, Html) {
    // The field stays while it holds anything, so that a bad number can be mended.
    let has_colours =
        session.compiled.problem.kind() == Kind::Col || !session.document().get(Field::Colours).is_empty();
    let colours = match session.compiled.content() {
        Content::Graph(_) => {
            session.frame().wells().coordinates.first().map_or(1, |coordinate| coordinate.domain.len()).to_string()
        }
        _ => String::new(),
    };
    let problem = html! {
        <>
            {group("buttons samples", sample_buttons(session))}
            <Drawing {session} />
            {group("fields", has_colours.then(|| session.text_field(Field::Colours, &colours)))}
            <Editor {session} />
        </>
    };
    let syntax = folded("Syntax", markup(include_str!("../../../prose/alldiff-syntax.html")));
    (problem, html! { <>{syntax}<Assignment {session} /><Evaluator {session} /></> })
}
