//! The second part of the app, with the other pages and the readers of files. `rest.js` fetches it.

use wasm_bindgen::JsValue;

use super::{call_and_wait, property, window};

fn loader() -> JsValue {
    property(&window(), "padicRest")
}

pub fn is_here() -> bool {
    property(&loader(), "isJoined").is_truthy()
}

/// Waits for it, and says whether it came.
pub async fn arrives() -> bool {
    is_here() || call_and_wait(&loader(), "join", &[]).await.is_ok()
}
