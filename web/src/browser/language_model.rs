//! The browser's on-device Prompt API.

use gloo_events::EventListener;
use js_sys::{Error, JSON};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{AbortSignal, EventTarget, ProgressEvent};
use yew::Callback;

use crate::state::formats::described::SCHEMA;

const INSTRUCTIONS: &str = "Turn this description into JSON. If it is not about giving jobs to people, set kind to not_such_a_problem \
and leave the lists empty. Otherwise list the people and the jobs. \
In exactly_one, put job_per_person if each person has exactly one job, and person_per_job if each job has exactly one person. \
In forbidden, list who cannot do what. In implications, list rules of the form: if one person does a job, then a person does \
(then_does true) or does not do (then_does false) a job. Use only the listed names, and invent no rules.\n\n";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Availability {
    /// The browser has no such interface.
    Missing,
    Unavailable,
    Downloadable,
    Downloading,
    Available,
}

// `web-sys` does not have this interface.
#[wasm_bindgen]
extern "C" {
    type Globals;
    #[wasm_bindgen(method, getter = LanguageModel)]
    fn language_model(this: &Globals) -> Option<Interface>;

    type Interface;
    #[wasm_bindgen(method, catch)]
    async fn availability(this: &Interface, options: JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn create(this: &Interface, options: JsValue) -> Result<JsValue, JsValue>;

    type Session;
    #[wasm_bindgen(method, catch)]
    async fn prompt(this: &Session, text: &str, options: JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn destroy(this: &Session) -> Result<(), JsValue>;
}

#[derive(Serialize)]
struct Expected {
    r#type: &'static str,
    languages: &'static [&'static str],
}

const ENGLISH: &[Expected] = &[Expected { r#type: "text", languages: &["en"] }];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct SessionOptions {
    expected_inputs: &'static [Expected],
    expected_outputs: &'static [Expected],
    #[serde(with = "serde_wasm_bindgen::preserve")]
    signal: JsValue,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    monitor: JsValue,
}

const IN_ENGLISH: SessionOptions = SessionOptions {
    expected_inputs: ENGLISH,
    expected_outputs: ENGLISH,
    signal: JsValue::UNDEFINED,
    monitor: JsValue::UNDEFINED,
};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PromptOptions {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    signal: JsValue,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    response_constraint: JsValue,
}

fn interface() -> Option<Interface> {
    js_sys::global().unchecked_into::<Globals>().language_model()
}

/// Asking starts no download.
pub async fn availability() -> Availability {
    let Some(interface) = interface() else { return Availability::Missing };
    let options = serde_wasm_bindgen::to_value(&IN_ENGLISH).unwrap_or_default();
    let answer = interface.availability(options).await.unwrap_or_default();
    match answer.as_string().as_deref() {
        Some("available") => Availability::Available,
        Some("downloading") => Availability::Downloading,
        Some("downloadable") => Availability::Downloadable,
        _ => Availability::Unavailable,
    }
}

/// The model's reply. `on_download` hears the fraction downloaded, and then `None` when the model is ready.
pub async fn describe(
    description: &str,
    signal: &AbortSignal,
    on_download: Callback<Option<f64>>,
) -> Result<String, String> {
    match ask(description, signal, on_download).await {
        Ok(reply) => Ok(reply.as_string().unwrap_or_default()),
        Err(error) => Err(error.dyn_ref::<Error>().map_or("it gave no reason".into(), |error| error.message().into())),
    }
}

async fn ask(description: &str, signal: &AbortSignal, on_download: Callback<Option<f64>>) -> Result<JsValue, JsValue> {
    let interface = interface().ok_or(JsValue::UNDEFINED)?;
    let options = SessionOptions { signal: signal.into(), monitor: monitor(on_download.clone()), ..IN_ENGLISH };
    let session: Session = interface.create(serde_wasm_bindgen::to_value(&options)?).await?.unchecked_into();
    on_download.emit(None);
    let options = PromptOptions { signal: signal.into(), response_constraint: JSON::parse(SCHEMA)? };
    let reply = session.prompt(&format!("{INSTRUCTIONS}{description}"), serde_wasm_bindgen::to_value(&options)?).await;
    let _ = session.destroy();
    reply
}

fn monitor(on_download: Callback<Option<f64>>) -> JsValue {
    Closure::once_into_js(move |monitor: EventTarget| {
        let listener = EventListener::new(&monitor, "downloadprogress", move |event| {
            let fraction = event.unchecked_ref::<ProgressEvent>().loaded();
            // The interface reports 0 and 1 even when it has nothing to download.
            if 0.0 < fraction && fraction < 1.0 {
                on_download.emit(Some(fraction));
            }
        });
        listener.forget();
    })
}
