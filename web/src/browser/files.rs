//! Reads the files that the user chooses, and offers text as a download.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use padic_core::limits::check_input_size;
use padic_core::text::excerpt;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Event, File, HtmlElement, HtmlInputElement, Url};

use super::document;

/// Reads a file's bytes. An error is a message for the user.
pub async fn read(file: &File) -> Result<Vec<u8>, String> {
    let refusal = |reason: &str| format!("Could not read {}: {reason}. Nothing was changed.", excerpt(&file.name()));
    check_input_size(file.size() as u64).map_err(|error| refusal(&error.to_string()))?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| refusal("the browser could not open it"))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// Returns the file that was chosen in a file input. The input is cleared, so that the same file can be chosen again.
pub fn chosen(event: &Event) -> Option<File> {
    let input: HtmlInputElement = event.target()?.unchecked_into();
    let file = input.files()?.get(0);
    input.set_value("");
    file
}

pub fn download(name: &str, text: &str) {
    let is_csv = name.ends_with(".csv");
    let options = BlobPropertyBag::new();
    options.set_type(if is_csv { "text/csv" } else { "application/octet-stream" });
    // Without a byte order mark, a spreadsheet takes UTF-8 for a legacy code page.
    let mark = if is_csv && !text.is_ascii() { "\u{feff}" } else { "" };
    let blob = Blob::new_with_str_sequence_and_options(&Array::of2(&mark.into(), &text.into()), &options);
    // Errors are ignored here, because the browser reports a failed download itself.
    if let Ok(address) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) {
        let _ = download_from(name, &address);
        Timeout::new(60_000, move || drop(Url::revoke_object_url(&address))).forget();
    }
}

pub fn download_from(name: &str, address: &str) -> Result<(), JsValue> {
    let anchor: HtmlElement = document().create_element("a")?.unchecked_into();
    anchor.set_attribute("href", address)?;
    anchor.set_attribute("download", name)?;
    anchor.click();
    Ok(())
}
