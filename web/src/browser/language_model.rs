//! The browser's on-device Prompt API.

use gloo_events::EventListener;
use js_sys::{JSON, Reflect};
use wasm_bindgen::prelude::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::AbortSignal;
use yew::Callback;

use super::{call, call_and_wait, property, window};
use crate::state::formats::described::SCHEMA;

const LANGUAGES: &str =
    r#"{"expectedInputs":[{"type":"text","languages":["en"]}],"expectedOutputs":[{"type":"text","languages":["en"]}]}"#;
const INSTRUCTIONS: &str = "Turn this description of an assignment problem into JSON. List the people and the jobs. \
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

fn interface() -> JsValue {
    property(&window(), "LanguageModel")
}

/// Asking starts no download.
pub async fn availability() -> Availability {
    if interface().is_undefined() {
        return Availability::Missing;
    }
    let answer = call_and_wait(&interface(), "availability", &[JSON::parse(LANGUAGES).unwrap_or_default()]).await;
    match answer.ok().and_then(|answer| answer.as_string()).as_deref() {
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
    let on_progress = on_download.clone();
    let monitor = Closure::once_into_js(move |monitor: JsValue| {
        EventListener::new(monitor.unchecked_ref(), "downloadprogress", move |event| {
            // The interface reports 0 and 1 even when it has nothing to download.
            if let Some(fraction) =
                property(event, "loaded").as_f64().filter(|&fraction| 0.0 < fraction && fraction < 1.0)
            {
                on_progress.emit(Some(fraction));
            }
        })
        .forget();
    });
    let options = |json: &str, name: &str, value: &JsValue| {
        let options = JSON::parse(json)?;
        Reflect::set(&options, &"signal".into(), signal)
            .and(Reflect::set(&options, &name.into(), value))
            .map(|_| options)
    };
    let ask = async {
        let session = call_and_wait(&interface(), "create", &[options(LANGUAGES, "monitor", &monitor)?]).await?;
        on_download.emit(None);
        let prompt = [
            format!("{INSTRUCTIONS}{description}").into(),
            options("{}", "responseConstraint", &JSON::parse(SCHEMA)?)?,
        ];
        let reply = call_and_wait(&session, "prompt", &prompt).await;
        let _ = call(&session, "destroy", &[]);
        reply
    };
    let reason =
        |error: JsValue| property(&error, "message").as_string().unwrap_or_else(|| "it gave no reason".to_owned());
    Ok(ask.await.map_err(reason)?.as_string().unwrap_or_default())
}
