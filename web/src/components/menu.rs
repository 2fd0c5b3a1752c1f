//! A button that opens a panel over the page, so that opening it moves nothing.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

use crate::browser::{document, is_from};

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: &'static str,
    #[prop_or_default]
    pub class: &'static str,
    /// The menu's contents. Pressing a button among them closes the menu, unless the button is within `.keeps-open`.
    pub children: Html,
}

#[component]
pub fn Menu(MenuProps { label, class, children }: &MenuProps) -> Html {
    let is_open = use_state_eq(|| false);
    let menu = use_node_ref();
    let toggle = use_node_ref();
    let watched = menu.clone();
    let setter = is_open.setter();
    use_effect_with(*is_open, move |&is_open| {
        let close_from_outside = |name: &'static str| {
            let menu = watched.clone();
            let setter = setter.clone();
            EventListener::new(&document(), name, move |event| {
                let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
                if menu.get().is_some_and(|menu| !menu.contains(target.as_ref())) {
                    setter.set(false);
                }
            })
        };
        let listeners = is_open.then(|| ["pointerdown", "focusin"].map(close_from_outside));
        move || drop(listeners)
    });

    let opener = toggle.clone();
    let setter = is_open.setter();
    let close = Callback::from(move |()| {
        setter.set(false);
        if let Some(opener) = opener.cast::<HtmlElement>() {
            let _ = opener.focus();
        }
    });
    let onkeydown = close.filter_reform(|event: KeyboardEvent| (event.key() == "Escape").then_some(()));
    let onclick = close.filter_reform(|event: MouseEvent| {
        (is_from(&event, "button:not([aria-disabled])") && !is_from(&event, ".keeps-open")).then_some(())
    });
    let flip = is_open.clone();
    html! {
        <div class={classes!("menu", *class)} ref={menu} onkeydown={move |event| { onkeydown.emit(event); }}>
            <button type="button" ref={toggle} aria-expanded={is_open.to_string()} onclick={move |_| flip.set(!*flip)}>
                {*label}
            </button>
            <div class="menu-panel" hidden={!*is_open} onclick={move |event| { onclick.emit(event); }} onpaste={close.reform(|_| ())}>
                {children.clone()}
            </div>
        </div>
    }
}
