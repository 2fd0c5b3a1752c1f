//! The scene that introduces regression. The user drags a line through six points, each of which is a row, and their
//! squared errors stack up into the total.

use padic_core::frame::Metric;
use padic_core::{Dataframe, Kind, Rational};
use yew::prelude::*;

use super::cells::point_of;
use super::drawing::{Panel, Place, Press, between, block, disc, stack, stroke, text};
use super::{Words, arrow, compiled, scene};
use crate::browser::size::Size;
use crate::components::notation::fixed;

/// The heights of the points, in tenths. The heights of the line's two ends have the same unit.
const HEIGHTS: [i64; 6] = [33, 27, 55, 47, 74, 67];
const HIGHEST: i64 = 100;
const FIRST_ENDS: [i64; 2] = [62, 40];
/// A fit counts as done when its total is within this factor of the least, since dragging is not exact.
const NEAR_ENOUGH: f64 = 1.15;

/// Builds the scene's dataframe. Its two coefficients are the heights of the line's ends, and each row interpolates
/// between them at its point's position.
fn rows() -> Dataframe {
    let span = HEIGHTS.len() as i64 + 1;
    // Features are integers, so each row is scaled up, and its weight scales its square down again.
    let scale = 10 * span;
    let row =
        |(place, height): (i64, i64)| format!("{},{place},{},1/{},11\n", span - place, span * height, scale * scale);
    let rows: String = (1..).zip(HEIGHTS).map(row).collect();
    compiled(&format!("left,right,target,weight,prime\n{rows}"), Kind::Frame)
}

fn total(frame: &Dataframe, ends: [i64; 2]) -> Rational {
    frame.loss_under(Metric::Squared, &point_of(&ends)).unwrap_or_default()
}

/// Finds the least total by going downhill, which is enough because a sum of squares is convex.
fn least_total(frame: &Dataframe) -> Rational {
    let mut ends = FIRST_ENDS;
    loop {
        let around =
            itertools::iproduct!([0, -1, 1], [0, -1, 1]).map(|(left, right)| [ends[0] + left, ends[1] + right]);
        match around.min_by_key(|&near| total(frame, near)) {
            Some(lower) if lower != ends => ends = lower,
            _ => return total(frame, ends),
        }
    }
}

#[component]
pub fn FittedLine() -> Html {
    let frame = use_ref(rows);
    let least = use_ref(|| least_total(&frame).to_f64());
    let ends = use_state_eq(|| FIRST_ENDS);
    let held = use_mut_ref(|| 0);

    let on_end = {
        let ends = ends.clone();
        Callback::from(move |(end, height): (usize, i64)| {
            let mut moved = *ends;
            moved[end] = height.clamp(0, HIGHEST);
            ends.set(moved);
        })
    };
    let on_press = on_end.reform(move |press: Press| {
        let view = View(press.size);
        if press.is_first {
            held.replace(usize::from(press.place.0 > view.place(0.5, 0.0).0));
        }
        (*held.borrow(), view.height_at(press.place.1))
    });

    let point = point_of(&*ends);
    let errors: Vec<f64> =
        frame.rows().map(|row| row.evaluate_state(&point, Metric::Squared).contribution.to_f64()).collect();
    let sum = total(&frame, *ends).to_f64();
    let tallest = sum.max(1.15 * total(&frame, FIRST_ENDS).to_f64());
    let is_done = sum <= NEAR_ENOUGH * *least;
    let ends = *ends;
    let draw = Callback::from(move |size| {
        let view = View(size);
        html! { <>{view.points(ends)}{view.total(&errors, sum, tallest, is_done)}{view.line(ends, &on_end)}</> }
    });
    let words = if is_done {
        Words::Success("That is about the best fit. Next, a stranger way to measure error.".into())
    } else {
        Words::Task("Drag the ends of the line to shrink the total.".into())
    };
    scene(
        "fitting-a-line",
        html! { <Panel label="Six points, and a line with two ends to move" {draw} {on_press} /> },
        words,
    )
}

struct View(Size);

impl View {
    fn bar_width(&self) -> f64 {
        (self.0.width / 9.0).clamp(3.2 * self.0.em, 4.0 * self.0.em)
    }

    fn base(&self) -> f64 {
        self.0.height - 2.6 * self.0.em
    }

    /// `along` runs from 0 at the line's left end to 1 at its right.
    fn place(&self, along: f64, height: f64) -> Place {
        let right = self.0.width - 1.3 * self.bar_width() - 2.2 * self.0.em;
        (between(1.2 * self.0.em, right, along), between(self.base(), self.0.em, height / HIGHEST as f64))
    }

    fn height_at(&self, y: f64) -> i64 {
        (HIGHEST as f64 * (self.base() - y) / (self.base() - self.0.em)).round() as i64
    }

    fn points(&self, [left, right]: [i64; 2]) -> Html {
        let em = self.0.em;
        let point = |(number, height): (usize, i64)| {
            let along = number as f64 / (HEIGHTS.len() + 1) as f64;
            let own = self.place(along, height as f64);
            let fitted = self.place(along, between(left as f64, right as f64, along));
            let side = if own.1 < fitted.1 { -1.0 } else { 1.0 };
            let name = format!("row {number}");
            html! { <>{stroke("error", [own, fitted])}{disc("datum", own, 0.38 * em)}{text("soft", (own.0, own.1 + side * em), name)}</> }
        };
        (1..).zip(HEIGHTS).map(point).collect()
    }

    fn total(&self, errors: &[f64], sum: f64, tallest: f64, is_done: bool) -> Html {
        let em = self.0.em;
        let middle = self.0.width - 0.8 * self.bar_width();
        let unit = (self.base() - 2.0 * em) / tallest;
        let mut top = self.base();
        let mut numbers = Vec::new();
        for (number, error) in (1..).zip(errors) {
            top -= unit * error;
            if unit * error > 1.05 * em {
                numbers.push(text("on-colour", (middle, top + unit * error / 2.0), format!("row {number}")));
            }
        }
        html! {
            <>
                {stack(if is_done { "share good" } else { "share bad" }, (middle, self.base()), self.bar_width(), errors.iter().map(|error| unit * error))}
                {for numbers}
                {block("ground", (middle - 0.65 * self.bar_width(), self.base()), 1.3 * self.bar_width(), 2.0)}
                {text("large", (middle, top - 0.9 * em), fixed(sum, 1))}
                {text("soft", (middle, self.base() + 0.9 * em), "total")}
                {text("soft", (middle, self.base() + 1.9 * em), "error")}
            </>
        }
    }

    fn line(&self, ends: [i64; 2], on_end: &Callback<(usize, i64)>) -> Html {
        let place = |end: usize| self.place(end as f64, ends[end] as f64);
        let handle = |(end, label): (usize, &'static str)| {
            let on_end = on_end.clone();
            let onkeydown = move |event: KeyboardEvent| {
                if let Some((right, up)) = arrow(&event) {
                    on_end.emit((end, ends[end] + 2 * (right + up)));
                }
            };
            html! {
                <g role="slider" tabindex="0" aria-label={label} aria-valuemin="0" aria-valuemax={HIGHEST.to_string()}
                    aria-valuenow={ends[end].to_string()} {onkeydown}>
                    {disc("handle", place(end), 0.85 * self.0.em)}{text("grip", place(end), "↕")}
                </g>
            }
        };
        html! { <>{stroke("fit", [place(0), place(1)])}{for [(0, "Left end"), (1, "Right end")].map(handle)}</> }
    }
}
