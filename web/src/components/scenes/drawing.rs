//! SVG helpers for the story's scenes. A `Panel` is drawn at its real pixel size, so that it fills any window and its
//! text stays legible.

use web_sys::Element;
use yew::prelude::*;

use crate::browser::size::{Size, pointer_in, use_size};

pub type Place = (f64, f64);

#[derive(Clone, Copy)]
pub struct Press {
    pub place: Place,
    pub size: Size,
    /// Whether this press begins a drag.
    pub is_first: bool,
}

#[derive(PartialEq, Properties)]
pub struct PanelProps {
    pub label: AttrValue,
    pub draw: Callback<Size, Html>,
    #[prop_or_default]
    pub on_press: Option<Callback<Press>>,
}

#[component]
pub fn Panel(PanelProps { label, draw, on_press }: &PanelProps) -> Html {
    let holder = use_node_ref();
    let size = use_size(&holder);
    let on_pointer = on_press.clone().zip(size).map(|(on_press, size)| {
        let holder = holder.clone();
        Callback::from(move |event: PointerEvent| {
            let (1, Some(place)) = (event.buttons(), pointer_in(&holder, &event)) else { return };
            // Capturing lets the drag go on past the edge of the panel.
            if let Some(element) = holder.cast::<Element>() {
                let _ = element.set_pointer_capture(event.pointer_id());
            }
            on_press.emit(Press { place, size, is_first: event.type_() == "pointerdown" });
        })
    });
    html! {
        <div class={classes!("panel", on_press.is_some().then_some("pressable"))} ref={holder}
            onpointerdown={on_pointer.clone()} onpointermove={on_pointer}>
            <svg role="group" aria-label={label}>{size.map(|size| draw.emit(size))}</svg>
        </div>
    }
}

fn written(length: f64) -> String {
    format!("{length:.1}")
}

pub fn text(class: &'static str, (x, y): Place, words: impl Into<Html>) -> Html {
    html! { <text {class} x={written(x)} y={written(y)}>{words.into()}</text> }
}

pub fn stroke(class: &'static str, places: impl IntoIterator<Item = Place>) -> Html {
    let points: String = places.into_iter().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect();
    html! { <polyline {class} {points} /> }
}

pub fn disc(class: &'static str, (x, y): Place, radius: f64) -> Html {
    html! { <circle {class} cx={written(x)} cy={written(y)} r={written(radius)} /> }
}

pub fn block(class: &'static str, (left, top): Place, width: f64, height: f64) -> Html {
    html! { <rect {class} x={written(left)} y={written(top)} width={written(width.max(0.0))} height={written(height.max(0.0))} /> }
}

/// Draws blocks of these heights on top of one another. The position that is given is the middle of the stack's base.
pub fn stack(class: &'static str, (middle, base): Place, width: f64, heights: impl IntoIterator<Item = f64>) -> Html {
    let mut top = base;
    let mut blocks = Vec::new();
    for height in heights.into_iter().filter(|&height| height > 0.0) {
        top -= height;
        blocks.push(block(class, (middle - width / 2.0, top), width, height));
    }
    blocks.into_iter().collect()
}

pub fn between(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}
