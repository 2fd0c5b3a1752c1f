//! Files in and out.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use padic_core::limits::check_input_size;
use padic_core::text::excerpt;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, Event, File, HtmlElement, HtmlInputElement, Url};
use yew::Callback;

use super::document;

/// A file's name and bytes, or why it could not be had.
pub type Chosen = Result<(String, Vec<u8>), String>;

pub fn read(file: File, then: Callback<Chosen>) {
    spawn_local(async move {
        let refusal =
            |reason: &str| format!("Could not read {}: {reason}. Nothing was changed.", excerpt(&file.name()));
        then.emit(match check_input_size(file.size() as u64) {
            Err(error) => Err(refusal(&error.to_string())),
            Ok(()) => match JsFuture::from(file.array_buffer()).await {
                Ok(buffer) => Ok((file.name(), Uint8Array::new(&buffer).to_vec())),
                Err(_) => Err(refusal("the browser could not open it")),
            },
        });
    });
}

/// Reads the file of an input's change event, and clears the input so that the same file can be chosen again.
pub fn read_chosen(event: &Event, then: Callback<Chosen>) {
    let Some(input) = event.target().map(JsCast::unchecked_into::<HtmlInputElement>) else { return };
    if let Some(file) = input.files().and_then(|files| files.get(0)) {
        read(file, then);
    }
    input.set_value("");
}

pub fn download(name: &str, text: &str) {
    let attempt = || -> Result<(), JsValue> {
        let (options, is_csv) = (BlobPropertyBag::new(), name.ends_with(".csv"));
        options.set_type(if is_csv { "text/csv" } else { "application/octet-stream" });
        // Without the mark a spreadsheet takes UTF-8 for a legacy code page.
        let mark = if is_csv && !text.is_ascii() { "\u{feff}" } else { "" };
        let url = Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
            &Array::of2(&mark.into(), &text.into()),
            &options,
        )?)?;
        let anchor: HtmlElement = document().create_element("a")?.unchecked_into();
        anchor.set_attribute("href", &url)?;
        anchor.set_attribute("download", name)?;
        anchor.click();
        Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
        Ok(())
    };
    // The browser shows a failed download in its own way.
    let _ = attempt();
}
