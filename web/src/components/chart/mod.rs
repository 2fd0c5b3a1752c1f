//! A line chart with exact labels, a readout under the pointer, and exports.

pub mod drawing;
pub mod plot;
mod scale;

use yew::prelude::*;

use super::controls::{button_if, checkbox};
use super::saving;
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

/// Renders the buttons that save a chart as a picture or as CSV. `holder` is the element that contains the chart's
/// drawing.
pub fn save_buttons(plot: &Shared<Plot>, holder: &NodeRef) -> Html {
    let saved = plot.clone();
    let name = format!("{}.csv", saving::file_name(plot.title));
    let save_points = Callback::from(move |_| files::download(&name, &saved.to_csv()));
    html! {
        <div class="buttons">
            {saving::save_buttons(plot.title, saving::held_by(holder))}
            {button_if(!plot.lines.is_empty(), "quiet", "Save points", save_points)}
        </div>
    }
}
