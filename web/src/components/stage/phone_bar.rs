//! The bar that stays in view on a phone, with the Start button, the loss and a small loss curve.

use padic_core::Conclusion;
use padic_core::search::Dot;
use yew::prelude::*;

use super::transport::start_button;
use super::verdict::is_solvers_work;
use crate::browser::scroll;
use crate::components::controls::{button, tagged};
use crate::components::notation::decimal;
use crate::state::session::SessionProps;

/// The small curve's width and height, in SVG units.
const WIDTH: f64 = 100.0;
const HEIGHT: f64 = 36.0;

#[component]
pub fn PhoneBar(SessionProps { session }: &SessionProps) -> Html {
    let is_away = use_state_eq(|| false);
    let go = |id: &'static str| {
        let is_away = is_away.setter();
        Callback::from(move |_| {
            scroll::go_to(id);
            is_away.set(id != "problem");
        })
    };
    let loss = session.view.ledger.loss();
    let floor = session.frame().floor();
    // The bar summarises the verdict, because on a phone the full verdict is far down the page.
    let verdict = &session.verdict;
    let value = verdict.optimum.as_ref().and_then(|optimum| optimum.value.as_ref()).map(decimal);
    let noun = if verdict.objective().is_some() { "objective" } else { "cost" };
    let noun = if session.run.is_live() { "best so far" } else { noun };
    let by_solver = if is_solvers_work(verdict) { " by a solver" } else { "" };
    let (class, standing) = match (session.conclusion(), value, &floor) {
        (Some(Conclusion::NoSolution), ..) => ("", "no solution".to_owned()),
        (Some(Conclusion::Solved), ..) if session.run.sought.is_none() => ("good", format!("✓ solved{by_solver}")),
        (Some(Conclusion::BestPossible), Some(value), _) => ("", format!("✓ best: {value}")),
        (_, Some(value), _) => ("", format!("{noun} {value}")),
        (.., None) => ("", "no floor".to_owned()),
        (.., Some(floor)) => ("", format!("floor + {}", decimal(&(&loss - floor)))),
    };
    let dots = session.run.snapshot.as_ref().map_or(&[][..], |snapshot| &snapshot.curve);
    let lowest = floor.as_ref().or(dots.iter().map(|dot| &dot.loss).min()).map_or(0.0, |lowest| lowest.to_f64());
    html! {
        <div class="phone-bar" role="group" aria-label="Search">
            {start_button(session)}
            <button type="button" class="standing" onclick={go("loss")}>
                <span class="unseen">{"Loss "}</span>
                <span class={classes!("amounts", class)}>
                    <b>{tagged("loss", loss.to_string(), decimal(&loss))}</b><small>{standing}</small>
                </span>
                <svg viewBox={format!("0 0 {WIDTH} {HEIGHT}")} preserveAspectRatio="none" aria-hidden="true">
                    if floor.is_some() { <path class="floor-line" d={format!("M0 {}H{WIDTH}", HEIGHT - 2.0)} /> }
                    <path d={small_curve(dots, lowest)} />
                </svg>
            </button>
            {if *is_away { button("", "Top", go("problem")) } else { button("", "Rows", go("rows")) }}
        </div>
    }
}

fn small_curve(dots: &[Dot], lowest: f64) -> String {
    let steps = dots.last().map_or(1, |dot| dot.step.max(1)) as f64;
    let span = dots.iter().map(|dot| dot.loss.to_f64() - lowest).fold(1e-9, f64::max);
    let point = |(index, dot): (usize, &Dot)| {
        let x = WIDTH * dot.step as f64 / steps;
        let y = HEIGHT - 2.0 - (HEIGHT - 4.0) * (dot.loss.to_f64() - lowest) / span;
        format!("{}{} {}", if index == 0 { "M" } else { "L" }, x as i32, y as i32)
    };
    dots.iter().enumerate().map(point).collect()
}
