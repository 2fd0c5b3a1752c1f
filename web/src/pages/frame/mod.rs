//! `#frame`: a dataframe of one's own.

mod sheet;

use padic_core::Prime;
use padic_core::paper::digitwise::{DEFAULT_TRIALS, Request};
use yew::prelude::*;

use crate::components::assignment::Assignment;
use crate::components::controls::{cells, element, folded, group, headings, markup, note, text_field};
use crate::components::evaluator::Evaluator;
use crate::components::fit::fit_table;
use crate::components::notation::{name, number, vector};
use crate::components::session::{Session, SessionProps};
use crate::components::table::scroller::{Scroller, scrolled_row};
use crate::components::task::use_task;
use crate::components::toolbar::sample_buttons;
use crate::state::Shared;
use crate::state::document::{Document, Field};
use crate::worker::messages::{Answer, Task};
use sheet::SheetEditor;

pub fn panels(session: &Shared<Session>) -> (Html, Html) {
    let is_samples = session.fault.as_ref().is_some_and(|fault| fault.is_samples);
    let regression = html! { <Regression {session} /> };
    let further = match is_samples {
        true => group("", [element("h2", "", "Digitwise regression"), regression]),
        false => html! {
            <>
                {folded("Format", markup(include_str!("../../../prose/frame-format.html")))}
                {wells(session)}
                <Evaluator {session} />
                <Assignment {session} />
                {folded("Digitwise regression", regression)}
            </>
        },
    };
    (html! { <>{group("buttons samples", sample_buttons(session))}<SheetEditor {session} /></> }, further)
}

fn wells(session: &Shared<Session>) -> Html {
    let compiled = session.compiled.clone();
    let draw = Callback::from(move |variables: std::ops::Range<usize>| {
        let well = |variable: usize| {
            let coordinate = &compiled.frame.wells().coordinates[variable];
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
    Ok(Request {
        prime: document.parsed(Field::Prime)?.unwrap_or(own_prime),
        precision: document.whole_number(Field::Precision, 1, 64)?.unwrap_or(4) as usize,
        trials: DEFAULT_TRIALS,
        seed: document.settings()?.seed,
        has_intercept: document.get(Field::Intercept) == "yes",
    })
}

#[component]
fn Regression(SessionProps { session }: &SessionProps) -> Html {
    let (task, document) = (use_task(), session.document());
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
        document.get(Field::Prime),
        &session.frame().prime().to_string(),
        session.set(Field::Prime),
    );
    let source = document.source.clone();
    let parts = [
        note(markup(
            "Takes each row as a sample of a hidden law, <i>target</i> = <i>c</i> · <i>u</i>, and \
                     <a href='#paper?section=digitwise'>recovers <i>c</i> digit by digit</a>. Weights are not used.",
        )),
        group("fields", [prime, session.text_field(Field::Precision, "4"), session.choice_field(Field::Intercept)]),
        task.controls("Fit the samples", move || {
            asked.clone().map(|request| Task::Fit { csv: source.text().to_owned(), request })
        }),
        result,
    ];
    group("", parts)
}
