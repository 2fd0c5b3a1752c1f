//! The Dataframe page (`#frame`), where the user writes the weighted rows directly, as a table or as CSV.

pub mod fit;
mod sheet;

use yew::prelude::*;

use super::parts::{PRICES, Parts};
use crate::components::assignment::Assignment;
use crate::components::controls::{cells, element, folded, group, headings, markup, note};
use crate::components::editor::reading;
use crate::components::evaluator::Evaluator;
use crate::components::menu::Menu;
use crate::components::notation::{name, number, vector};
use crate::components::stage::focus::VariableFocus;
use crate::components::table::scroller::{Scroller, scrolled_row};
use crate::components::toolbar::{sample_buttons, undo_buttons};
use crate::shared::Shared;
use crate::state::document::setting::Field;
use crate::state::session::Session;
use sheet::SheetEditor;

pub fn parts(session: &Shared<Session>) -> Parts {
    Parts {
        title: "The table",
        menus: html! { <>{undo_buttons(session)}<Menu label="Examples">{sample_buttons(session)}</Menu></> },
        problem: html! { <><div class="subtitle">{reading(session)}</div>{overrides(session)}<SheetEditor {session} /><Assignment {session} /></> },
        focus: html! { <VariableFocus {session} /> },
        figures: &[PRICES],
        sends: Html::default(),
        below: html! {
            <>
                <div class="halves">{wells(session)}<Evaluator {session} /></div>
                {folded("Format", markup(include_str!("../../../prose/frame-format.html")))}
                {folded("Digitwise regression", html! { <fit::Regression {session} /> })}
            </>
        },
    }
}

fn overrides(session: &Session) -> Html {
    if session.document().text(Field::Prime).trim().is_empty() || session.fault.is_some() {
        return Html::default();
    }
    note(format!("The prime is set to {}, in place of the table's own.", session.frame().prime()))
}

fn wells(session: &Shared<Session>) -> Html {
    let compiled = session.compiled.clone();
    let draw = Callback::from(move |variables: std::ops::Range<usize>| {
        let well = |variable: usize| {
            let coordinate = &compiled.frame.coordinates()[variable];
            let dominates = coordinate.pinning_weight > coordinate.incident_weight;
            let domain = if coordinate.domain.is_empty() {
                "no well".to_owned()
            } else {
                vector(&coordinate.domain).replace('(', "{").replace(')', "}")
            };
            let texts = [
                name(&compiled.frame, variable),
                domain,
                number(&coordinate.pinning_weight),
                number(&coordinate.incident_weight),
                if dominates { "yes" } else { "✗ no" }.to_owned(),
            ];
            scrolled_row(variable, classes!((!dominates).then_some("violated")), None, cells("td", texts))
        };
        (headings(&["Coefficient", "Domain", "Pinning", "Incident", "Dominates"]), variables.map(well).collect())
    });
    group(
        "",
        [
            element("h2", "", "The wells found"),
            html! { <Scroller label="Wells" count={session.frame().names().len()} visible=6 {draw} /> },
        ],
    )
}
