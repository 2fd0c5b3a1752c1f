//! A line chart with exact labels, a readout under the pointer, and exports.

pub mod drawing;
pub mod plot;
mod scale;

use web_sys::Element;
use yew::prelude::*;

use super::controls::{button_if, checkbox};
use crate::browser::files;
use crate::browser::size::{pointer_in, use_size};
use crate::shared::Shared;
use drawing::{Canvas, Height};
use plot::Plot;

#[derive(PartialEq, Properties)]
pub struct ChartProps {
    pub plot: Shared<Plot>,
}

#[component]
pub fn Chart(ChartProps { plot }: &ChartProps) -> Html {
    let holder = use_node_ref();
    // Drawing at the real width keeps the labels one size on every screen.
    let width = use_size(&holder).map_or(600, |size| (size.width as i32).max(240));
    let pointer = use_state_eq(|| None);
    let is_logarithmic = use_state_eq(|| plot.starts_logarithmic);
    let node = holder.clone();
    let set_pointer = pointer.setter();
    let onpointermove = Callback::from(move |event: PointerEvent| {
        set_pointer.set(pointer_in(&node, &event).map(|(x, y)| (x as i32, y as i32)));
    });
    let clear_pointer = pointer.setter();
    let set_logarithmic = is_logarithmic.setter();
    html! {
        <div class="chart">
            <div ref={holder.clone()} onpointerdown={onpointermove.clone()} {onpointermove} onmouseleave={move |_| clear_pointer.set(None)}>
                {Canvas::new(plot, width, Height::Usual, *is_logarithmic && plot.counts_steps).draw(*pointer)}
            </div>
            <div class="buttons chart-foot">
                if plot.counts_steps {
                    {checkbox("Log axis", *is_logarithmic, Callback::from(move |is_on| set_logarithmic.set(is_on)))}
                }
                {save_buttons(plot, &holder)}
            </div>
        </div>
    }
}

/// `holder` has the plot's drawing within it.
pub fn save_buttons(plot: &Shared<Plot>, holder: &NodeRef) -> Html {
    let holder = holder.clone();
    let saved = plot.clone();
    let save_svg = Callback::from(move |_| {
        if let Some(Ok(Some(svg))) = holder.cast::<Element>().map(|holder| holder.query_selector("svg")) {
            files::download("curve.svg", &standalone(&svg.outer_html()));
        }
    });
    let save_points = Callback::from(move |_| files::download("curve.csv", &saved.to_csv()));
    let has_lines = !plot.lines.is_empty();
    html! { <>{button_if(has_lines, "quiet", "Save SVG", save_svg)}{button_if(has_lines, "quiet", "Save points", save_points)}</> }
}

/// The drawing with its styles inside it, so that it looks the same away from the page.
fn standalone(svg: &str) -> String {
    let styles = include_str!("../../../styles/chart.css");
    let opened = svg.replacen("<svg", "<svg xmlns=\"http://www.w3.org/2000/svg\" style=\"background:#fff\"", 1);
    opened.replace("</svg>", &format!("<style>{styles}</style></svg>"))
}
