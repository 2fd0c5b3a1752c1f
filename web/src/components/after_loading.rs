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
    // Asked once for both, as the code may arrive between a render and its effect.
    let is_here = rest::is_here();
    use_effect_with(!is_here && !*has_failed, move |&is_waiting| {
        if is_waiting {
            spawn_local(async move { setter.set(!rest::arrives().await) });
        }
    });
    if is_here {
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
