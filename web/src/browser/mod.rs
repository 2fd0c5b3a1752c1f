//! Thin wrappers over the browser's interfaces.

pub mod files;
pub mod language_model;
pub mod places;

pub mod size;
pub mod storage;

use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Document, Event, HtmlElement, Window};

pub fn window() -> Window {
    js_sys::global().unchecked_into()
}

pub fn document() -> Document {
    property(&window(), "document").unchecked_into()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn property(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or(JsValue::UNDEFINED)
}

pub fn call(object: &JsValue, method: &str, arguments: &[JsValue]) -> Result<JsValue, JsValue> {
    property(object, method).dyn_into::<Function>()?.apply(object, &arguments.iter().collect::<Array>())
}

pub async fn call_and_wait(object: &JsValue, method: &str, arguments: &[JsValue]) -> Result<JsValue, JsValue> {
    JsFuture::from(js_sys::Promise::resolve(&call(object, method, arguments)?)).await
}

/// The value of the input, select or text area that an event came from.
pub fn value_of(event: &Event) -> String {
    event.target().and_then(|target| property(&target, "value").as_string()).unwrap_or_default()
}

/// Whether an event came from somewhere that takes typed text.
pub fn is_from_text_field(event: &Event) -> bool {
    let kind = event.target().and_then(|target| property(&target, "type").as_string());
    matches!(kind.as_deref(), Some("text" | "textarea" | "search" | "number"))
}

pub fn focus(id: &str) {
    let _ = document().get_element_by_id(id).map(|element| element.unchecked_into::<HtmlElement>().focus());
}

/// Whether an event came from within an element that matches `selector`.
pub fn is_from(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// Two frames' time. A timer waits for it, as a hidden tab gets no frames at all.
const MILLISECONDS_TO_PAINT: u32 = 34;

/// Waits until what has been drawn is on the screen, so that long work can follow a sign of it.
pub async fn painted() {
    gloo_timers::future::TimeoutFuture::new(MILLISECONDS_TO_PAINT).await;
}

pub fn fresh_seed() -> u64 {
    // Any seed will do, so the clock serves where there is no randomness.
    u64::from(getrandom::u32().unwrap_or_else(|_| (js_sys::Date::now() % 1e9) as u32) % 1_000_000)
}

pub async fn copy(text: &str) -> bool {
    call_and_wait(&property(&window().navigator(), "clipboard"), "writeText", &[text.into()]).await.is_ok()
}
