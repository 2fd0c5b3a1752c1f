//! Thin wrappers over the browser's APIs: the DOM, files, storage, the clipboard and scrolling.

pub mod files;
pub mod language_model;
pub mod picture;
pub mod scroll;
pub mod size;
pub mod storage;

use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Document, Event, HtmlElement, HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement, Window};

pub fn window() -> Window {
    js_sys::global().unchecked_into()
}

pub fn document() -> Document {
    window().document().expect("a page has a document")
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The element that an event came from, if it is a `T`.
pub fn target_of<T: JsCast>(event: &Event) -> Option<T> {
    event.target()?.dyn_into().ok()
}

/// The value of the input, select or text area that an event came from.
pub fn value_of(event: &Event) -> String {
    if let Some(input) = target_of::<HtmlInputElement>(event) {
        input.value()
    } else if let Some(select) = target_of::<HtmlSelectElement>(event) {
        select.value()
    } else {
        target_of::<HtmlTextAreaElement>(event).map(|area| area.value()).unwrap_or_default()
    }
}

/// Whether an event came from somewhere that takes typed text.
pub fn is_from_text_field(event: &Event) -> bool {
    match target_of::<HtmlInputElement>(event) {
        Some(input) => matches!(input.type_().as_str(), "text" | "search" | "number"),
        None => target_of::<HtmlTextAreaElement>(event).is_some(),
    }
}

pub fn focus(id: &str) {
    if let Some(element) = document().get_element_by_id(id) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Whether an event came from within an element that matches `selector`.
pub fn is_from(event: &Event, selector: &str) -> bool {
    target_of::<web_sys::Element>(event).is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// The time of two frames at 60 Hz. A timer is used in place of an animation frame, because a hidden tab gets no
/// frames.
const MILLISECONDS_TO_PAINT: u32 = 34;

/// Waits until the last render is on the screen, so that a progress message can appear before slow work blocks the
/// page.
pub async fn painted() {
    gloo_timers::future::TimeoutFuture::new(MILLISECONDS_TO_PAINT).await;
}

pub fn fresh_seed() -> u64 {
    // Any seed will do, so the clock serves where there is no randomness.
    u64::from(getrandom::u32().unwrap_or_else(|_| (js_sys::Date::now() % 1e9) as u32) % 1_000_000)
}

pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    // A page that is served over plain HTTP has no clipboard API.
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
