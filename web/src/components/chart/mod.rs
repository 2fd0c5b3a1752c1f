//! A line chart with exact labels, a readout under the pointer, and exports.

mod drawing;
mod scale;

use gloo_events::EventListener;
use padic_core::Rational;
use padic_core::frame::export::{as_text, csv_line};
use padic_core::search::snapshot::Dot;
use web_sys::Element;
use yew::prelude::*;

use super::controls::{button_if, checkbox, element, group};
use super::notation::number;
use crate::browser::{files, window};
use crate::state::Shared;
use drawing::Canvas;

pub struct Plot {
    pub title: &'static str,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub lines: Vec<Line>,
    pub floor: Option<Rational>,
    pub floor_label: &'static str,
    /// The steps at which restarts began.
    pub marks: Vec<u64>,
    /// Whether the horizontal axis counts steps from 0, and so may be made logarithmic.
    pub counts_steps: bool,
    pub starts_logarithmic: bool,
}

pub struct Line {
    pub label: String,
    pub style: Style,
    pub points: Vec<(Rational, Rational)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Main,
    Second,
    /// Held level until the next point.
    Stairs,
    Best,
    Earlier,
    /// Separate points, in one of three shapes.
    Dots(usize),
}

impl Plot {
    pub fn new(title: &'static str, x_label: &'static str, y_label: &'static str) -> Self {
        Self {
            title,
            x_label,
            y_label,
            lines: Vec::new(),
            floor: None,
            floor_label: "floor",
            marks: Vec::new(),
            counts_steps: true,
            starts_logarithmic: false,
        }
    }

    fn to_csv(&self) -> String {
        let rows = self.lines.iter().flat_map(|line| {
            line.points.iter().map(|(x, y)| csv_line([as_text(&line.label).into_owned(), x.to_string(), y.to_string()]))
        });
        [csv_line(["series", self.x_label, self.y_label])].into_iter().chain(rows).collect()
    }

    fn summary(&self) -> String {
        let ends = |line: &Line| {
            Some(format!(
                " {}: from {} to {}.",
                line.label,
                number(&line.points.first()?.1),
                number(&line.points.last()?.1)
            ))
        };
        [format!("{}: {} against {}.", self.title, self.y_label, self.x_label)]
            .into_iter()
            .chain(self.lines.iter().filter_map(ends))
            .collect()
    }
}

impl Line {
    pub fn of(label: &str, style: Style, dots: &[Dot]) -> Self {
        Self {
            label: label.to_owned(),
            style,
            points: dots.iter().map(|dot| ((dot.step as i64).into(), dot.loss.clone())).collect(),
        }
    }

    /// A thinned curve keeps its lowest points, so their running minimum is the true best so far.
    pub fn best_of(dots: &[Dot]) -> Self {
        let mut line = Self::of("best so far", Style::Best, dots);
        let end = line.points.last().map(|point| point.0.clone());
        line.points.dedup_by(|later, kept| later.1 >= kept.1);
        line.points.extend(end.zip(line.points.last().map(|point| point.1.clone())));
        line
    }
}

#[derive(PartialEq, Properties)]
pub struct ChartProps {
    pub plot: Shared<Plot>,
}

#[component]
pub fn Chart(ChartProps { plot }: &ChartProps) -> Html {
    let (holder, width, pointer, is_logarithmic) =
        (use_node_ref(), use_state_eq(|| 600), use_state_eq(|| None), use_state_eq(|| plot.starts_logarithmic));
    // Drawing at the real width keeps the labels one size on every screen.
    let (measured, set_width) = (holder.clone(), width.setter());
    use_effect_with((), move |()| {
        let measure =
            move || set_width.set(measured.cast::<Element>().map_or(600, |holder| holder.client_width().max(240)));
        measure();
        let listener = EventListener::new(&window(), "resize", move |_| measure());
        move || drop(listener)
    });
    let (pointed_in, set_pointer, clear_pointer) = (holder.clone(), pointer.setter(), pointer.setter());
    let onpointermove = Callback::from(move |event: PointerEvent| {
        let corner = pointed_in.cast::<Element>().map(|holder| holder.get_bounding_client_rect());
        set_pointer.set(
            corner.map(|corner| (event.client_x() - corner.left() as i32, event.client_y() - corner.top() as i32)),
        );
    });
    let (svg_in, exported, set_logarithmic, has_lines) =
        (holder.clone(), plot.clone(), is_logarithmic.setter(), !plot.lines.is_empty());
    let export_svg = Callback::from(move |_| {
        svg_in
            .cast::<Element>()
            .iter()
            .for_each(|holder| files::download("curve.svg", &standalone(&holder.inner_html())))
    });
    let tools = [
        if plot.counts_steps {
            checkbox("Log axis", *is_logarithmic, Callback::from(move |is_on| set_logarithmic.set(is_on)))
        } else {
            Html::default()
        },
        button_if(has_lines, "quiet", "Save SVG", export_svg),
        button_if(
            has_lines,
            "quiet",
            "Save points",
            Callback::from(move |_| files::download("curve.csv", &exported.to_csv())),
        ),
    ];
    html! {
        <div class="chart">
            <div ref={holder} onpointerdown={onpointermove.clone()} {onpointermove} onmouseleave={move |_| clear_pointer.set(None)}>
                {Canvas::new(plot, *width, *is_logarithmic && plot.counts_steps).draw(*pointer)}
            </div>
            {element("div", "chart-foot", group("buttons", tools))}
        </div>
    }
}

/// The drawing with its styles inside it, so that it looks the same away from the page.
fn standalone(svg: &str) -> String {
    let styles = include_str!("../../../styles/chart.css");
    let opened = svg.replacen("<svg", "<svg xmlns=\"http://www.w3.org/2000/svg\" style=\"background:#fff\"", 1);
    opened.replace("</svg>", &format!("<style>{styles}</style></svg>"))
}
