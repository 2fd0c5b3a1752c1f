//! Tooltips, which appear when an element is pointed at, tapped or given the focus.
//!
//! Any element may have a `data-tip` attribute. One box at the root of the page shows them all, so that no column's
//! edge cuts a tooltip off.

use gloo_events::{EventListener, EventListenerOptions};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{document, target_of, window};

/// The width of a tooltip in pixels. It must match `tips.css`.
const WIDTH: f64 = 300.0;
const GAP: f64 = 8.0;

pub fn explained(shown: impl Into<Html>, tip: impl Into<AttrValue>) -> Html {
    let tip = tip.into();
    html! { <span class="term" tabindex="0" aria-description={tip.clone()} data-tip={tip}>{shown.into()}</span> }
}

#[derive(Clone, PartialEq)]
struct Tip {
    text: String,
    /// The tooltip's position, as inline CSS.
    place: String,
}

impl Tip {
    fn of(element: &Element) -> Option<Self> {
        let text = element.get_attribute("data-tip")?;
        let anchor = element.get_bounding_client_rect();
        let screen = document().document_element()?;
        let height = f64::from(screen.client_height());
        let left = anchor.left().min(f64::from(screen.client_width()) - WIDTH - GAP).max(GAP);
        let side = if anchor.top() < height / 2.0 {
            format!("top:{}px", anchor.bottom() + GAP)
        } else {
            format!("bottom:{}px", height - anchor.top() + GAP)
        };
        Some(Self { text, place: format!("left:{left}px;{side}") })
    }
}

#[component]
pub fn Tips() -> Html {
    let tip = use_state_eq(|| None);
    let setter = tip.setter();
    use_effect_with((), move |()| {
        let on = |name: &'static str, find: fn(&Event) -> Option<Tip>| {
            let setter = setter.clone();
            let early = EventListenerOptions::run_in_capture_phase();
            EventListener::new_with_options(&window(), name, early, move |event| setter.set(find(event)))
        };
        let listeners = [
            on("pointerover", pointed_at),
            on("pointerdown", pointed_at),
            on("keyup", focused),
            on("keydown", |_| None),
            on("scroll", |_| None),
            on("hashchange", |_| None),
        ];
        move || drop(listeners)
    });
    match &*tip {
        Some(Tip { text, place }) => html! { <p class="tip" role="tooltip" style={place.clone()}>{text.clone()}</p> },
        None => Html::default(),
    }
}

fn pointed_at(event: &Event) -> Option<Tip> {
    Tip::of(&target_of::<Element>(event)?.closest("[data-tip]").ok()??)
}

fn focused(event: &Event) -> Option<Tip> {
    let key = wasm_bindgen::JsCast::dyn_ref::<KeyboardEvent>(event)?.key();
    if key == "Escape" { None } else { Tip::of(&target_of::<Element>(event)?) }
}
