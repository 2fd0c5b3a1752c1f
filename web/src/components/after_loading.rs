//! Stands in for a page whose code has yet to arrive.

use wasm_bindgen_futures::spawn_local;
use yew::html::ChildrenProps;
use yew::prelude::*;

use super::controls::{alert, button};
use crate::browser::rest;

const FAILED: &str = "This page could not be loaded. Check the connection; your work is as it was.";

#[component]
pub fn AfterLoading(ChildrenProps { children }: &ChildrenProps) -> Html {
    let has_failed = use_state(|| false);
    let setter = has_failed.setter();
    use_effect_with(*has_failed, move |&has_failed| {
        if !has_failed && !rest::is_here() {
            spawn_local(async move { setter.set(!rest::arrives().await) });
        }
    });
    if rest::is_here() {
        return children.clone();
    }
    let setter = has_failed.setter();
    html! {
        <div class="loading">
            if *has_failed {
                {alert(Some(FAILED))}
                {button("", "Try again", Callback::from(move |_| setter.set(false)))}
            } else {
                <p role="status">{"Loading…"}</p>
            }
        </div>
    }
}
