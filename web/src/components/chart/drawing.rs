//! Draws a `Plot` as SVG, with its axes, its legend and a readout under the pointer.

use std::fmt::Write;

use padic_core::Rational;
use padic_core::text::grouped;
use yew::prelude::*;

use super::plot::{Line, Plot, Style};
use super::scale::Scale;
use crate::components::notation::{number, roughly};

const PLOT_HEIGHT: i32 = 176;
const LEGEND_LINE: i32 = 17;
const BELOW_AXIS: i32 = 34;
const CHARACTER_WIDTH: i32 = 8;

#[derive(Clone, Copy)]
pub enum Height {
    Usual,
    /// The height of the whole chart, including its legend and axes.
    Whole(i32),
}

pub struct Canvas<'a> {
    plot: &'a Plot,
    width: i32,
    left: i32,
    right: i32,
    top: i32,
    bottom: i32,
    pub x: Scale,
    y: Scale,
    y_ticks: Vec<Rational>,
    /// The pixel position of each line's entry in the legend.
    legend: Vec<(i32, i32)>,
}

fn text(class: &'static str, x: i32, y: i32, words: String) -> Html {
    html! { <text {class} x={x.to_string()} y={y.to_string()}>{words}</text> }
}

fn path(class: &'static str, d: String) -> Html {
    html! { <path {class} {d} /> }
}

fn tick_label(value: &Rational) -> String {
    match value.to_i64() {
        Some(large @ 10_000_000..) if large % 100_000 == 0 => roughly(large as f64).replace(".0", ""),
        _ if value.is_integer() => number(value),
        _ => Some(grouped(value.to_decimal_or_fraction()).replace('-', "−"))
            .filter(|decimal| decimal.len() < 14)
            .unwrap_or_else(|| number(value)),
    }
}

fn y_label(plot: &Plot, tick: &Rational) -> String {
    match &plot.floor {
        Some(floor) if plot.is_from_floor => format!("+{}", tick_label(&(tick - floor))),
        _ => tick_label(tick),
    }
}

fn width_of(words: &str) -> i32 {
    CHARACTER_WIDTH * words.chars().count() as i32
}

const SERIES: [&str; 8] = [
    "line main",
    "line warm",
    "line green",
    "line main dashed",
    "line warm dashed",
    "line green dashed",
    "line best",
    "line second",
];

impl Style {
    fn class(self) -> &'static str {
        match self {
            Self::Main | Self::Stairs => "line main",
            Self::Second => "line second",
            Self::Best => "line best",
            Self::Earlier => "line earlier",
            Self::Band => "band",
            Self::Dots(shape) => ["dots first", "dots second", "dots third"][shape % 3],
            Self::Series(place) => SERIES[place % SERIES.len()],
        }
    }

    fn mark(self, d: &mut String, x: i32, y: i32) {
        let _ = match self {
            Self::Dots(0) => write!(d, "M{x} {y}m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0"),
            Self::Dots(1) => write!(d, "M{x} {y}m-3-3h6v6h-6z"),
            Self::Dots(_) => write!(d, "M{x} {y}m0-4l4 7h-8z"),
            _ if d.is_empty() => write!(d, "M{x} {y}h0"),
            Self::Stairs | Self::Best | Self::Series(_) => write!(d, "H{x}V{y}"),
            _ => write!(d, "L{x} {y}"),
        };
    }
}

/// Returns the SVG path of the short sample that stands for a line in the legend.
fn key(line: &Line, (x, y): (i32, i32)) -> String {
    let offsets: &[i32] = match line.style {
        _ if line.label.is_empty() => &[],
        Style::Band => return format!("M{x} {}h16v10h-16z", y - 9),
        Style::Dots(_) => &[8],
        _ => &[0, 16],
    };
    let mut d = String::new();
    for offset in offsets {
        line.style.mark(&mut d, x + offset, y - 4);
    }
    d
}

/// Returns an SVG path around the range that the points cover. It runs along the highest point of each short stretch,
/// and back along the lowest.
fn band(pixels: &[(i32, i32)]) -> String {
    const STRETCH: i32 = 10;
    let mut highest = Vec::new();
    let mut lowest = Vec::new();
    for stretch in pixels.chunk_by(|a, b| a.0 / STRETCH == b.0 / STRETCH) {
        let heights = stretch.iter().map(|pixel| pixel.1);
        for end in [stretch[0].0, stretch[stretch.len() - 1].0] {
            highest.extend(heights.clone().min().map(|y| (end, y)));
            lowest.extend(heights.clone().max().map(|y| (end, y)));
        }
    }
    let corners: Vec<String> = highest.iter().chain(lowest.iter().rev()).map(|(x, y)| format!("{x} {y}")).collect();
    format!("M{}z", corners.join("L"))
}

impl<'a> Canvas<'a> {
    pub fn new(plot: &'a Plot, width: i32, height: Height, is_logarithmic: bool) -> Self {
        let mut legend = Vec::new();
        let mut next = (4, 12);
        for needed in plot.lines.iter().map(|line| width_of(&line.label) + 26) {
            if next.0 > 4 && next.0 + needed > width {
                next = (4, next.1 + LEGEND_LINE);
            }
            legend.push(next);
            next.0 += needed;
        }
        let top = next.1 + 14 + if plot.drop_in.is_some() { LEGEND_LINE + 8 } else { 0 };
        let bottom = match height {
            Height::Usual => top + PLOT_HEIGHT,
            Height::Whole(height) => (height - BELOW_AXIS).max(top + 12),
        };
        let points = plot.lines.iter().flat_map(|line| &line.points);
        let y = Scale::new(points.clone().map(|point| &point.1).chain(&plot.floor), [bottom - 6, top], false);
        let y_ticks =
            y.ticks(((bottom - top) / 30).clamp(2, 6) as usize, plot.floor.as_ref().unwrap_or(&Rational::ZERO));
        let left = (y_ticks.iter().map(|tick| width_of(&y_label(plot, tick))).max().unwrap_or(0) + 26).min(width / 2);
        let right = width - 14;
        let start = plot.counts_steps.then_some(Rational::ZERO);
        let x = Scale::new(points.map(|point| &point.0).chain(&start), [left + 6, right], is_logarithmic);
        Self { plot, width, left, right, top, bottom, x, y, y_ticks, legend }
    }

    pub fn draw(&self, pointer: Option<(i32, i32)>) -> Html {
        let plot = self.plot;
        let height = self.bottom + BELOW_AXIS;
        let mut parts = self.axes();
        if let Some(floor) = &plot.floor {
            let y = self.y.pixel(floor);
            parts.extend([
                path("floor-line", format!("M{} {y}H{}", self.left, self.right)),
                text("floor-label", self.left + 8, y - 5, format!("{} {}", plot.floor_label, number(floor))),
            ]);
        }
        let marks = plot
            .marks
            .iter()
            .map(|&step| format!("M{} {}V{}", self.x.pixel(&(step as i64).into()), self.top, self.bottom));
        parts.push(path("restart", marks.collect()));
        parts.extend(plot.marks.first().map(|&step| {
            text("restart-label", self.x.pixel(&(step as i64).into()) + 4, self.top + 9, "restart".to_owned())
        }));
        for (line, &place) in plot.lines.iter().zip(&self.legend) {
            if plot.lines.len() == 1 && plot.is_from_floor && !matches!(line.style, Style::Dots(_)) {
                parts.push(path(line.style.class(), self.trace(line)));
            } else {
                parts.push(path(line.style.class(), self.trace(line) + &key(line, place)));
                parts.push(text("", place.0 + 20, place.1, line.label.clone()));
            }
        }
        parts.extend(self.drop_in());
        parts.extend(self.cursor());
        parts.extend(pointer.and_then(|pointer| self.readout(pointer)));
        html! {
            <svg class="plot" role="img" aria-label={plot.summary()} viewBox={format!("0 0 {} {height}", self.width)}>{for parts}</svg>
        }
    }

    fn trace(&self, line: &Line) -> String {
        let pixels = line.points.iter().map(|point| (self.x.pixel(&point.0), self.y.pixel(&point.1)));
        if line.style == Style::Band {
            return band(&pixels.collect::<Vec<_>>());
        }
        let mut d = String::new();
        for (x, y) in pixels {
            line.style.mark(&mut d, x, y);
        }
        d
    }

    fn drop_in(&self) -> Option<Html> {
        let words = self.plot.drop_in.clone()?;
        let is_curve = |line: &&Line| !line.points.is_empty() && !matches!(line.style, Style::Dots(_));
        let first = self.plot.lines.iter().rfind(is_curve)?.points.first()?;
        let x = self.x.pixel(&first.0);
        let start = self.top - LEGEND_LINE;
        let arrow = format!("M{x} {start}V{}m-4-7l4 7l4-7", self.y.pixel(&first.1) - 2);
        Some(html! { <>{path("drop-in", arrow)}{text("drop-in-label", x + 8, start + 5, words)}</> })
    }

    fn cursor(&self) -> Vec<Html> {
        let x_of = |step: u64| self.x.pixel(&(step as i64).into());
        let mut parts = Vec::new();
        if let Some(step) = self.plot.sought {
            parts.push(path("sought", format!("M{} {}V{}", x_of(step), self.top, self.bottom)));
        }
        if let Some(dot) = &self.plot.cursor {
            parts.push(path("cursor", format!("M{} {}h0", x_of(dot.step), self.y.pixel(&dot.loss))));
        }
        parts
    }

    fn axes(&self) -> Vec<Html> {
        let left = self.left;
        let right = self.right;
        let top = self.top;
        let bottom = self.bottom;
        let mut parts = Vec::new();
        let mut grid = String::new();
        for tick in &self.y_ticks {
            let y = self.y.pixel(tick);
            grid += &format!("M{left} {y}H{right}");
            parts.push(text("end", left - 6, y + 4, y_label(self.plot, tick)));
        }
        for tick in self.x.ticks(((right - left) / 90).max(2) as usize, &Rational::ZERO) {
            let x = self.x.pixel(&tick);
            let label = tick_label(&tick);
            grid += &format!("M{x} {bottom}v4");
            parts.push(text("middle", x.min(self.width - width_of(&label) / 2), bottom + 16, label));
        }
        let upright = format!("translate(11 {}) rotate(-90)", (top + bottom) / 2);
        parts.extend([
            path("gridlines", grid),
            path("axis", format!("M{left} {top}V{bottom}H{right}")),
            text("middle name", (left + right) / 2, bottom + 30, self.plot.x_label.to_owned()),
            html! { <text class="middle name" transform={upright}>{self.plot.y_label}</text> },
        ]);
        parts
    }

    /// Marks the point that is nearest the pointer, and prints its exact values.
    fn readout(&self, (pointer_x, pointer_y): (i32, i32)) -> Option<Html> {
        let located = |line: &'a Line| {
            line.points.iter().map(move |point| (line, point, self.x.pixel(&point.0), self.y.pixel(&point.1)))
        };
        let points = self.plot.lines.iter().flat_map(located);
        let (line, point, x, y) = points.min_by_key(|&(.., x, y)| 4 * (x - pointer_x).abs() + (y - pointer_y).abs())?;
        let values = format!("{} {}, {} {}", self.plot.x_label, number(&point.0), self.plot.y_label, number(&point.1));
        let start = (x + 10).min(self.width - width_of(&values).max(width_of(&line.label))).max(0);
        let first_line = if y < self.top + 50 { y + 22 } else { y - 26 };
        let ring = path("ring", format!("M{x} {y}m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"));
        Some(
            [
                ring,
                text("readout", start, first_line, line.label.clone()),
                text("readout", start, first_line + 15, values),
            ]
            .into_iter()
            .collect(),
        )
    }
}
