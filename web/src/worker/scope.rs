//! The worker's entry point, which passes the messages of the worker's global scope to the `Service`.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::messages::{Reply, from_js, to_js};
use super::service::Service;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;
}

pub fn listen() {
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    // If a reply cannot be sent, the page's watchdog reports the silence.
    let send = move |reply: Reply| drop(scope().post_message(&to_js(&reply)));
    let mut service = Service::new(|| milliseconds() / 1_000.0);
    let on_message = move |event: &web_sys::Event| match from_js(&event.unchecked_ref::<MessageEvent>().data()) {
        Some(request) => service.handle(request, &send),
        None => send(Reply::Failed("the worker is from another version of the page; reload it".to_owned())),
    };
    EventListener::new(&scope(), "message", on_message).forget();
    send(Reply::Ready);
}
