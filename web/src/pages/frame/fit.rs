//! The Dataframe page's view for digitwise regression on a table of samples. Samples have no wells and no floor, so
//! they do not use the usual layout.

use padic_core::Prime;
use padic_core::fit::Request;
use yew::prelude::*;

use super::sheet::SheetEditor;
use crate::components::controls::{button, group, markup, note, text_field};
use crate::components::fit::fit_result;
use crate::components::settings::{choice_setting, text_setting};
use crate::components::task_controls::task_controls;
use crate::shared::Shared;
use crate::state::document::Document;
use crate::state::document::setting::{Field, Intercept, Setting};
use crate::state::run::compiled::Cause;
use crate::state::run::task::use_task;
use crate::state::session::{Session, SessionProps};
use crate::state::workspace::Action;
use crate::worker::messages::{Answer, Task};

const USUAL_PRIME: &str = "5";
const USUAL_DIGITS: u64 = 4;

pub fn has_samples(session: &Session) -> bool {
    session.fault.as_ref().is_some_and(|fault| fault.cause == Cause::Samples)
}

pub fn view(session: &Shared<Session>, menus: Html) -> Html {
    html! {
        <div class="stage fitting">
            <section aria-labelledby="samples-title">
                <header><h2 id="samples-title">{"The samples"}</h2>{menus}</header>
                <SheetEditor {session} />
            </section>
            <section aria-labelledby="law-title">
                <header><h2 id="law-title">{"The law behind them"}</h2></header>
                <Regression {session} />
            </section>
        </div>
    }
}

fn request(document: &Document, unstated_prime: &str) -> Result<Request, String> {
    let prime: Prime = match document.parsed(Field::Prime)? {
        Some(prime) => prime,
        None => unstated_prime.parse().map_err(|error| format!("{error}"))?,
    };
    let precision = document.whole_number(Field::Precision, 1, 64)?.unwrap_or(USUAL_DIGITS);
    let mut request = Request::new(prime, precision as usize);
    request.seed = document.settings()?.seed;
    request.has_intercept = document.intercept == Intercept::Yes;
    Ok(request)
}

#[component]
pub fn Regression(SessionProps { session }: &SessionProps) -> Html {
    let task = use_task();
    let document = session.document();
    let unstated_prime =
        if has_samples(session) { USUAL_PRIME.to_owned() } else { session.frame().prime().to_string() };
    let asked = request(document, &unstated_prime);
    let source = document.source.clone();
    let fitting = asked.clone().map(|request| (source, request));
    let task_for = {
        let fitting = fitting.clone();
        move || fitting.clone().map(|(source, request)| Task::Fit { csv: source.text().to_owned(), request })
    };
    // A change to the samples or the settings clears the old fit, so that it is never shown with other inputs. If the
    // change came from the retry button, a new fit starts at once.
    let is_retry = use_mut_ref(|| false);
    {
        let task = task.clone();
        let task_for = task_for.clone();
        let is_retry = is_retry.clone();
        use_effect_with(fitting, move |_| if is_retry.take() { task.start(task_for()) } else { task.stop() });
    }
    let retry = session.callback(move |session, _| {
        is_retry.replace(true);
        session.dispatch.emit(Action::Set(Setting::Intercept(Intercept::Yes)));
    });
    let fields = [
        text_field("fit", "Modulus", document.text(Field::Prime), &unstated_prime, session.set_text(Field::Prime)),
        text_setting(session, Field::Precision, &USUAL_DIGITS.to_string()),
        choice_setting(session, document.intercept),
    ];
    html! {
        <div class="regression">
            {note(markup(
                "Each row is a sample of a hidden linear law, which is \
                 <a href='#paper?section=digitwise'>recovered digit by digit</a> even if some are wrong.",
            ))}
            {group("fields", fields)}
            {task_controls(&task, "Fit the samples", task_for)}
            if let (Some(Answer::Fit(fit)), Ok(request)) = (task.answer(), &asked) {
                {fit_result(fit, request.prime)}
                if fit.failure.is_some() && !request.has_intercept { {button("", "Try a constant term", retry)} }
            }
        </div>
    }
}
