//! Bindings to the Prompt API (`LanguageModel`), through which some browsers offer an on-device language model.

use gloo_events::EventListener;
use js_sys::{Error, JSON};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{AbortSignal, EventTarget, ProgressEvent};
use yew::Callback;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Availability {
    /// The browser does not have the Prompt API.
    Missing,
    Unavailable,
    Downloadable,
    Downloading,
    Available,
}

// The bindings are declared here because `web-sys` does not have the Prompt API.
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

/// Asks whether the language model can be used. Asking does not start a download.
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

/// Returns the model's reply to a prompt, constrained to the JSON `schema`. `on_download` is called with the fraction
/// of the model that has been downloaded, and then with `None` when the model is ready.
pub async fn reply_to(
    prompt: &str,
    schema: &str,
    signal: &AbortSignal,
    on_download: Callback<Option<f64>>,
) -> Result<String, String> {
    match ask(prompt, schema, signal, on_download).await {
        Ok(reply) => Ok(reply.as_string().unwrap_or_default()),
        Err(error) => Err(error.dyn_ref::<Error>().map_or("it gave no reason".into(), |error| error.message().into())),
    }
}

async fn ask(
    prompt: &str,
    schema: &str,
    signal: &AbortSignal,
    on_download: Callback<Option<f64>>,
) -> Result<JsValue, JsValue> {
    let interface = interface().ok_or(JsValue::UNDEFINED)?;
    let options = SessionOptions { signal: signal.into(), monitor: monitor(on_download.clone()), ..IN_ENGLISH };
    let session: Session = interface.create(serde_wasm_bindgen::to_value(&options)?).await?.unchecked_into();
    on_download.emit(None);
    let options = PromptOptions { signal: signal.into(), response_constraint: JSON::parse(schema)? };
    let reply = session.prompt(prompt, serde_wasm_bindgen::to_value(&options)?).await;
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
