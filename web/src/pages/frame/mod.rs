//! `#frame`: a dataframe of one's own.

mod sheet;

use padic_core::Prime;
use padic_core::fit::Request;
use yew::prelude::*;

use super::parts::Parts;
use crate::components::assignment::Assignment;
use crate::components::controls::{cells, element, folded, group, headings, markup, note, text_field};
use crate::components::editor::reading;
use crate::components::evaluator::Evaluator;
use crate::components::fit::fit_table;
use crate::components::menu::Menu;
use crate::components::notation::{name, number, vector};
use crate::components::settings::{choice_setting, text_setting};
use crate::components::stage::focus::VariableFocus;
use crate::components::table::scroller::{Scroller, scrolled_row};
use crate::components::task_controls::task_controls;
use crate::components::toolbar::{sample_buttons, undo_buttons};
use crate::shared::Shared;
use crate::state::document::Document;
use crate::state::document::setting::{Field, Intercept};
use crate::state::run::compiled::Cause;
use crate::state::run::task::use_task;
use crate::state::session::{Session, SessionProps};
use crate::worker::messages::{Answer, Task};
use sheet::SheetEditor;

pub fn parts(session: &Shared<Session>) -> Parts {
    let is_samples = session.fault.as_ref().is_some_and(|fault| fault.cause == Cause::Samples);
    let regression = html! { <Regression {session} /> };
    let (beside_rows, below) = if is_samples {
        (html! { <div class="regression"><h3>{"Digitwise regression"}</h3>{regression}</div> }, Html::default())
    } else {
        (
            html! { <VariableFocus {session} /> },
            html! {
                <>
                    <div class="halves">{wells(session)}<Evaluator {session} /></div>
                    {folded("Format", markup(include_str!("../../../prose/frame-format.html")))}
                    {folded("Digitwise regression", regression)}
                </>
            },
        )
    };
    Parts {
        title: "The table",
        menus: html! { <>{undo_buttons(session)}<Menu label="Examples">{sample_buttons(session)}</Menu></> },
        problem: html! { <>{reading(session)}{overrides(session)}<SheetEditor {session} /> if !is_samples { <Assignment {session} /> }</> },
        focus: beside_rows,
        sends: Html::default(),
        below,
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

fn request(document: &Document, own_prime: Prime) -> Result<Request, String> {
    let prime = document.parsed(Field::Prime)?.unwrap_or(own_prime);
    let precision = document.whole_number(Field::Precision, 1, 64)?.unwrap_or(4);
    let mut request = Request::new(prime, precision as usize);
    request.seed = document.settings()?.seed;
    request.has_intercept = document.intercept == Intercept::Yes;
    Ok(request)
}

#[component]
fn Regression(SessionProps { session }: &SessionProps) -> Html {
    let task = use_task();
    let document = session.document();
    let asked = request(document, session.frame().prime());
    let stale = task.clone();
    use_effect_with((document.source.clone(), asked.clone()), move |_| stale.stop());
    let result = match (task.answer(), &asked) {
        (Some(Answer::Fit(fit)), Ok(request)) => fit_table(fit, request.prime, Html::default()),
        _ => Html::default(),
    };
    let prime = text_field(
        "fit",
        "Modulus",
        document.text(Field::Prime),
        &session.frame().prime().to_string(),
        session.set_text(Field::Prime),
    );
    let source = document.source.clone();
    let parts = [
        note(markup(
            "Takes each row as a sample of a hidden law, <i>target</i> = <i>c</i> · <i>u</i>, and \
                     <a href='#paper?section=digitwise'>recovers <i>c</i> digit by digit</a>. Weights are not used.",
        )),
        group(
            "fields",
            [prime, text_setting(session, Field::Precision, "4"), choice_setting(session, document.intercept)],
        ),
        task_controls(&task, "Fit the samples", move || {
            asked.clone().map(|request| Task::Fit { csv: source.text().to_owned(), request })
        }),
        result,
    ];
    group("", parts)
}
