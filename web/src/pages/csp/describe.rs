//! An assignment problem described in words, for browsers with an on-device language model.

use wasm_bindgen_futures::spawn_local;
use web_sys::AbortController;
use yew::prelude::*;

use crate::browser::language_model::{Availability, availability, describe};
use crate::browser::storage::Store;
use crate::browser::value_of;
use crate::components::controls::{alert, button, button_if, folded, group, note, progress};
use crate::state::run::task::use_task;
use crate::state::session::SessionProps;
use crate::state::workspace::Action;
use crate::worker::messages::Task;

const STORED_AS: &str = "padic-workbench.description";

#[derive(Clone, PartialEq)]
enum Stage {
    Idle,
    Downloading(f64),
    Thinking,
    Failed(String),
}

#[component]
pub fn Describe(SessionProps { session }: &SessionProps) -> Html {
    let (available, stage, check) = (use_state_eq(|| Availability::Missing), use_state_eq(|| Stage::Idle), use_task());
    let (words, request) =
        (use_state_eq(|| Store::Shared.get(STORED_AS).unwrap_or_default()), use_mut_ref(|| None::<AbortController>));
    let (set_available, leaving) = (available.setter(), request.clone());
    let abort = Callback::from(move |()| {
        if let Some(request) = leaving.take() {
            request.abort();
        }
    });
    let abort_on_leaving = abort.clone();
    use_effect_with((), move |()| {
        spawn_local(async move { set_available.set(availability().await) });
        move || abort_on_leaving.emit(())
    });
    if *available == Availability::Unavailable {
        return note(
            "This browser has the Prompt API, but says that its model is unavailable on this device, so a problem cannot be described in words.",
        );
    }
    if *available == Availability::Missing {
        return note("Describing a problem in words needs a browser with the on-device Prompt API (LanguageModel).");
    }

    let document = session.document().clone();
    let accept = session.dispatch.reform(move |logic: String| Action::Replace(document.with_problem(logic)));
    let (set_stage, set_available, checker, description) =
        (stage.setter(), available.setter(), check.clone(), (*words).clone());
    let start = Callback::from(move |_| {
        let Ok(controller) = AbortController::new() else { return };
        let signal = controller.signal();
        request.replace(Some(controller));
        checker.stop();
        set_stage.set(Stage::Thinking);
        let (set_stage, set_available, checker, description, accept) =
            (set_stage.clone(), set_available.clone(), checker.clone(), description.clone(), accept.clone());
        spawn_local(async move {
            let (progress_stage, watched) = (set_stage.clone(), signal.clone());
            let on_download = Callback::from(move |fraction: Option<f64>| match fraction {
                _ if watched.aborted() => {}
                Some(fraction) => progress_stage.set(Stage::Downloading(fraction)),
                None => {
                    set_available.set(Availability::Available);
                    progress_stage.set(Stage::Thinking);
                }
            });
            match describe(&description, &signal, on_download).await {
                _ if signal.aborted() => {}
                Ok(reply) => {
                    set_stage.set(Stage::Idle);
                    checker.start_then(Ok(Task::Plan(reply)), accept);
                }
                Err(reason) => set_stage.set(Stage::Failed(reason)),
            }
        });
    });

    let is_busy = matches!(*stage, Stage::Downloading(_) | Stage::Thinking);
    let (set_stage, set_words) = (stage.setter(), words.setter());
    let cancel = Callback::from(move |_| {
        abort.emit(());
        set_stage.set(Stage::Idle);
    });
    let oninput = Callback::from(move |event: InputEvent| {
        Store::Shared.set(STORED_AS, &value_of(&event));
        set_words.set(value_of(&event));
    });
    let label = match *available {
        Availability::Downloadable => "Download the model and write the lines",
        Availability::Downloading => "Finish the download and write the lines",
        _ => "Write the lines",
    };
    let (activity, failure) = match &*stage {
        Stage::Downloading(fraction) => (progress("Downloading the model", *fraction, 1.0), None),
        Stage::Thinking => (note("The model is working…"), None),
        Stage::Failed(reason) => (Html::default(), Some(format!("The model could not answer: {reason}"))),
        Stage::Idle => (Html::default(), check.failure().map(|reason| format!("Nothing was changed, as {reason}"))),
    };
    let buttons = [
        button_if(!is_busy && !words.trim().is_empty(), "", label, start),
        activity,
        if is_busy { button("", "Cancel", cancel) } else { Html::default() },
    ];
    let content = html! {
        <>
            {note("Say who the people are, what the jobs are, and the rules. The model runs on this device; the first use may download some gigabytes.")}
            <textarea class="words" aria-label="Description" rows="4" value={(*words).clone()} {oninput} />
            {group("buttons", buttons)}
            {alert(failure.as_deref())}
        </>
    };
    folded("Describe a problem in words", content)
}
