//! Shows the results of a comparison of methods: a table of success rates and medians, and charts of the share of runs
//! solved against steps and against time.

use padic_core::compare::{Summary, Trial};
use padic_core::text::grouped;
use yew::prelude::*;

use crate::components::chart::Chart;
use crate::components::chart::plot::{Line, Plot, Style};
use crate::components::controls::{headings, note, row, table};
use crate::components::notation::{duration, fixed};
use crate::shared::Shared;
use crate::state::run::Unit;

const MOST_POINTS: usize = 300;

pub fn results(trials: &[Trial]) -> Html {
    let summaries = Summary::of(trials);
    let line = |summary: &Summary| {
        let unit = Unit::of(summary.method);
        let counts = if unit == Unit::Step { String::new() } else { format!(", in {}s", unit.noun()) };
        row(
            "",
            vec![
                summary.method.to_string(),
                format!("{} of {}", grouped(summary.solved()), grouped(summary.runs)),
                summary.written(summary.share(), |share| format!("{}%", fixed(100.0 * share, 0))),
                grouped(summary.cut_off()),
                summary.written(summary.median_steps(), |steps| grouped(fixed(steps, 1).trim_end_matches(".0")))
                    + &counts,
                summary.written(summary.median_seconds(), duration),
            ],
        )
    };
    let head = headings(&["Method", "Solved", "Share", "Cut off", "Median steps", "Median time"]);
    let proved: usize = summaries.iter().map(|summary| summary.proved).sum();
    // Methods that count points, trials or rounds are left off the chart whose axis counts steps.
    let stepping = summaries.iter().enumerate().filter(|(_, summary)| Unit::of(summary.method) == Unit::Step);
    let by_steps = stepping.map(|(place, summary)| share_line(place, summary, &summary.steps, 1.0));
    let by_time =
        summaries.iter().enumerate().map(|(place, summary)| share_line(place, summary, &summary.seconds, 1e6));
    html! {
        <>
            {table("Methods compared", head, summaries.iter().map(line).collect())}
            {note(Summary::notes(&summaries).join(" "))}
            if proved == 0 && summaries.iter().all(|summary| summary.solved() == 0) {
                {note("No run met every constraint. That may be impossible, which a search by auto or exact can tell.")}
            }
            <div class="halves">
                {chart("Share solved against steps", "steps", by_steps.collect())}
                {chart("Share solved against time", "microseconds", by_time.collect())}
            </div>
        </>
    }
}

fn share_line(place: usize, summary: &Summary, ascending: &[f64], scale: f64) -> Line {
    let stride = ascending.len().div_ceil(MOST_POINTS).max(1);
    let kept = (1..=ascending.len()).filter(|count| (ascending.len() - count).is_multiple_of(stride));
    let point = |count: usize| {
        (((ascending[count - 1] * scale).round() as i64).into(), ((100 * count / summary.runs) as i64).into())
    };
    Line {
        label: summary.method.to_string(),
        style: Style::Series(place),
        points: [(0.into(), 0.into())].into_iter().chain(kept.map(point)).collect(),
    }
}

fn chart(title: &'static str, x_label: &'static str, mut lines: Vec<Line>) -> Html {
    let Some(end) =
        lines.iter().filter(|line| line.points.len() > 1).filter_map(|line| Some(line.points.last()?.0.clone())).max()
    else {
        return Html::default();
    };
    for line in &mut lines {
        line.points.extend(line.points.last().map(|last| (end.clone(), last.1.clone())));
    }
    let plot = Plot { lines, starts_logarithmic: true, ..Plot::new(title, x_label, "percent solved") };
    html! { <div><h3>{title}</h3><Chart plot={Shared::new(plot)} /></div> }
}
