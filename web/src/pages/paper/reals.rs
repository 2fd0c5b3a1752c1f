//! The figures that show why the encoding needs p-adic loss. Under squared loss the same rows can be unbounded below,
//! and a well is least between its allowed values.

use padic_core::frame::Metric;
use padic_core::{Dataframe, Rational};
use padic_paper::examples::{opposed_pair, well};
use yew::prelude::*;

use super::inputs::{chart, figure, link_to, reason, use_inputs};
use crate::components::chart::plot::{Line, Plot, Style};
use crate::components::controls::{element, note};
use crate::components::notation::number;
use crate::state::document::Document;
use crate::state::document::page::Page;

#[component]
pub fn Reals() -> Html {
    let inputs = use_inputs("reals", &[("Pinning weight", "3"), ("Reward", "2"), ("Second allowed value", "1")]);
    let (pinning_slider, pinning) = inputs.slider("Pinning weight", 1, 8);
    let (reward_slider, reward) = inputs.slider("Reward", 1, 4);
    let (second_slider, second) = inputs.slider("Second allowed value", 1, 4);
    html! {
        <>
            {figure(vec![pinning_slider, reward_slider], unbounded(pinning as i64, reward as i64).map_err(reason))}
            {element("p", "", "The wells fail too, before any reward appears. A sum of squares is convex, so it has one minimum, at the mean of the allowed values.")}
            {figure(vec![second_slider], mean(second as i64).map_err(reason))}
        </>
    }
}

/// The loss along the line through `direction`, at each of `places`.
fn along(frame: &Dataframe, metric: Metric, direction: &[i64], places: impl Iterator<Item = Rational>) -> Line {
    let loss_at = |t: Rational| {
        let point: Vec<Rational> = direction.iter().map(|&part| &t * &part.into()).collect();
        (t, frame.loss_under(metric, &point).unwrap_or_default())
    };
    let points = places.map(loss_at).collect();
    let (label, style) = if metric == Metric::Squared {
        ("squared loss", Style::Main)
    } else {
        ("5-adic loss, at the integers", Style::Dots(1))
    };
    Line { label: label.into(), style, points }
}

fn tenths(from: i64, to: i64) -> impl Iterator<Item = Rational> {
    (10 * from..=10 * to).filter_map(|tenths| Rational::from(tenths).checked_div(&10.into()))
}

fn unbounded(pinning: i64, reward: i64) -> Result<Vec<Html>, padic_core::Error> {
    let frame = opposed_pair(pinning, reward)?;
    let lines = vec![
        along(&frame, Metric::Squared, &[1, -1], tenths(-5, 5)),
        along(&frame, Metric::Padic, &[1, -1], (-5..=5).map(Rational::from)),
    ];
    // Along this line the squared loss is its value at t = 1, times t squared.
    let leading = frame.loss_under(Metric::Squared, &[1.into(), (-1).into()])?;
    let real = if leading.is_negative() { "falls without bound" } else { "stays bounded below" };
    let padic = frame.floor().map_or("is still bounded on the 5-adic integers".to_owned(), |_| {
        "has its minimum at 0, in the wells".to_owned()
    });
    let reading = format!(
        "Along x₁ = t, x₂ = −t the squared loss is {} t², which {real}. The 5-adic loss {padic}.",
        number(&leading)
    );
    let plot = Plot {
        lines,
        counts_steps: false,
        ..Plot::new("Two pinned coefficients that earn a reward for differing", "t", "loss")
    };
    Ok(vec![
        chart(plot),
        note(reading),
        link_to(&Document::new(Page::Frame, frame.to_csv()?), "Open these rows on the Dataframe page"),
    ])
}

fn mean(second: i64) -> Result<Vec<Html>, padic_core::Error> {
    let frame = well(5.try_into()?, &[Rational::ZERO, second.into()])?;
    let lines = vec![
        along(&frame, Metric::Squared, &[1], tenths(-1, second + 1)),
        along(&frame, Metric::Padic, &[1], (-1..=second + 1).map(Rational::from)),
    ];
    let lowest = lines[0].points.iter().min_by(|a, b| a.1.cmp(&b.1)).map(|point| number(&point.0)).unwrap_or_default();
    let plot = Plot { lines, counts_steps: false, ..Plot::new("A well with two allowed values", "t", "well") };
    Ok(vec![
        chart(plot),
        note(format!(
            "The squared well is least at t = {lowest}, which is neither 0 nor {second}. The 5-adic well is least at exactly those two."
        )),
    ])
}
