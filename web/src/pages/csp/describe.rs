//! The form in which the user describes an assignment problem in words, and the browser's on-device language model
//! proposes constraints for it.

use wasm_bindgen_futures::spawn_local;
use web_sys::{AbortController, AbortSignal};
use yew::prelude::*;

use crate::browser::language_model::{Availability, availability, reply_to};
use crate::browser::storage::Store;
use crate::browser::value_of;
use crate::components::controls::{alert, button, button_if, checkbox, folded, group, note, progress};
use crate::state::formats::described::{INSTRUCTIONS, Proposal, SCHEMA};
use crate::state::session::SessionProps;
use crate::state::workspace::Action;

const STORED_AS: &str = "padic-workbench.description";
const SAMPLE: &str = "Ana, Ben and Cy must cook, drive and shop. Each takes one job, and each job needs one person. \
Ana cannot drive. If Ben cooks, then Cy shops.";

#[derive(Clone, PartialEq)]
enum Stage {
    Idle,
    Downloading(f64),
    Thinking,
    Proposed(Proposal),
    Failed(String),
}

#[component]
pub fn Describe(SessionProps { session }: &SessionProps) -> Html {
    let available = use_state_eq(|| Availability::Missing);
    let set_available = available.setter();
    use_effect_with((), move |()| spawn_local(async move { set_available.set(availability().await) }));
    match *available {
        Availability::Missing => {
            note("Describing a problem in words needs a browser with the on-device Prompt API (LanguageModel).")
        }
        Availability::Unavailable => note(
            "This browser has the Prompt API, but says that its model is unavailable on this device, so a problem cannot be described in words.",
        ),
        _ => {
            let document = session.document().clone();
            let on_lines = session.dispatch.reform(move |logic: String| Action::Replace(document.with_problem(logic)));
            folded("Describe a problem in words", html! { <Form {available} {on_lines} /> })
        }
    }
}

#[derive(PartialEq, Properties)]
struct FormProps {
    available: UseStateHandle<Availability>,
    on_lines: Callback<String>,
}

#[component]
fn Form(FormProps { available, on_lines }: &FormProps) -> Html {
    let stage = use_state_eq(|| Stage::Idle);
    let words = use_state_eq(|| Store::Shared.get(STORED_AS).unwrap_or_default());
    let pending = use_mut_ref(|| None::<Pending>);

    let start = {
        let request = Request { description: (*words).clone(), stage: stage.setter(), available: available.setter() };
        let pending = pending.clone();
        Callback::from(move |_| {
            let Ok(controller) = AbortController::new() else { return };
            spawn_local(request.clone().send(controller.signal()));
            pending.replace(Some(Pending(controller)));
        })
    };
    let cancel = {
        let stage = stage.setter();
        Callback::from(move |_| {
            pending.take();
            stage.set(Stage::Idle);
        })
    };
    let oninput = {
        let words = words.setter();
        Callback::from(move |event: InputEvent| {
            Store::Shared.set(STORED_AS, &value_of(&event));
            words.set(value_of(&event));
        })
    };

    let label = match **available {
        Availability::Downloadable => "Download the model and write the lines",
        Availability::Downloading => "Finish the download and write the lines",
        _ => "Write the lines",
    };
    let is_busy = matches!(*stage, Stage::Downloading(_) | Stage::Thinking);
    let mut buttons = vec![button_if(!is_busy && !words.trim().is_empty(), "", label, start)];
    let mut failure = None;
    match &*stage {
        Stage::Downloading(fraction) => buttons.push(progress("Downloading the model", *fraction, 1.0)),
        Stage::Thinking => buttons.push(note("The model is working…")),
        Stage::Failed(reason) => failure = Some(reason.as_str()),
        Stage::Idle | Stage::Proposed(_) => {}
    }
    if words.trim().is_empty() {
        let words = words.setter();
        buttons.push(button("", "Use a sample description", Callback::from(move |_| words.set(SAMPLE.to_owned()))));
    }
    if is_busy {
        buttons.push(button("", "Cancel", cancel));
    }
    html! {
        <>
            {note("Say who the people are, what the jobs are, and the rules. The model runs on this device; the first use may download some gigabytes.")}
            <textarea class="words" aria-label="Description" rows="4" value={(*words).clone()} {oninput} />
            {group("buttons", buttons)}
            {alert(failure)}
            if let Stage::Proposed(proposal) = &*stage { {read_back(proposal, &stage, on_lines)} }
        </>
    }
}

fn read_back(proposal: &Proposal, stage: &UseStateHandle<Stage>, on_lines: &Callback<String>) -> Html {
    let rule = |place: usize| {
        let stage = stage.setter();
        let proposal = proposal.clone();
        let rule = proposal.rules[place].clone();
        let keep = Callback::from(move |is_kept| {
            let mut changed = proposal.clone();
            changed.rules[place].is_kept = is_kept;
            stage.set(Stage::Proposed(changed));
        });
        html! { <li class={(!rule.is_kept).then_some("struck")}>{checkbox(&rule.sentence, rule.is_kept, keep)}</li> }
    };
    let close = stage.setter();
    let discard = Callback::from(move |_| close.set(Stage::Idle));
    let accept = {
        let logic = proposal.to_logic();
        let on_lines = on_lines.clone();
        discard.reform(move |event| {
            on_lines.emit(logic.clone());
            event
        })
    };
    html! {
        <div class="proposal" data-testid="proposal">
            <p role="status">{"The model is often wrong. Strike out what you did not say, and look for what it missed."}</p>
            <p>{proposal.cast.clone()}</p>
            <ul>{for (0..proposal.rules.len()).map(rule)}</ul>
            <div class="buttons">
                {button_if(proposal.rules.iter().any(|rule| rule.is_kept), "primary", "Accept", accept)}
                {button("", "Discard", discard)}
            </div>
        </div>
    }
}

/// A request under way. Dropping it, on Cancel or on leaving the page, aborts the request.
struct Pending(AbortController);

impl Drop for Pending {
    fn drop(&mut self) {
        self.0.abort();
    }
}

#[derive(Clone)]
struct Request {
    description: String,
    stage: UseStateSetter<Stage>,
    available: UseStateSetter<Availability>,
}

impl Request {
    async fn send(self, signal: AbortSignal) {
        self.stage.set(Stage::Thinking);
        let prompt = format!("{INSTRUCTIONS}{}", self.description);
        let reply = reply_to(&prompt, SCHEMA, &signal, self.on_download(signal.clone())).await;
        if signal.aborted() {
            return;
        }
        match reply.as_deref().map(|reply| Proposal::read(reply, &self.description)) {
            Ok(Ok(proposal)) => self.stage.set(Stage::Proposed(proposal)),
            Ok(Err(fault)) => self.stage.set(Stage::Failed(format!("Nothing was changed, as {fault}"))),
            Err(reason) => self.stage.set(Stage::Failed(format!("The model could not answer: {reason}"))),
        }
    }

    fn on_download(&self, signal: AbortSignal) -> Callback<Option<f64>> {
        let request = self.clone();
        Callback::from(move |fraction: Option<f64>| {
            if signal.aborted() {
                return;
            }
            if let Some(fraction) = fraction {
                request.stage.set(Stage::Downloading(fraction));
            } else {
                request.available.set(Availability::Available);
                request.stage.set(Stage::Thinking);
            }
        })
    }
}
