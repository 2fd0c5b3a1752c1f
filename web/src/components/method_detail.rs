//! The panel of details that depend on the search method: a local search's moves, an exhaustive scan's workers, a
//! consensus fit, or a complete solver's bounds.

use padic_core::Method;
use padic_core::search::{Detail, Dot, Share};
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use super::controls::{cells, element, facts, group, headings, note, progress, row, sentence, table, tagged};
use super::move_log::move_log;
use super::notation::{duration, number, roughly};
use crate::shared::Shared;
use crate::state::run::task::use_task;
use crate::state::session::{Session, SessionProps};
use crate::worker::messages::{Answer, Task};

/// The time left is not estimated until this many points have been tested, because before that the time is mostly
/// setup.
const ENOUGH_TO_TIME: u64 = 200_000;

pub fn method_detail(session: &Shared<Session>) -> Html {
    let Some(snapshot) = session.run.shown() else {
        return if session.document().method == Method::Exhaustive {
            html! { <ScanEstimate {session} /> }
        } else {
            Html::default()
        };
    };
    let last = |dots: &[Dot]| dots.last().map_or("none".to_owned(), |dot| number(&dot.loss));
    let panel = |title: &'static str, items: Vec<(&'static str, Html)>| {
        group(
            "",
            [
                element("h2", "", title),
                facts("counts", items.into_iter().map(|(term, value)| (term.into(), value)).collect()),
            ],
        )
    };
    match &snapshot.detail {
        Detail::Walk { moves, .. } => move_log(session, moves),
        Detail::Scan { shares, records } => scan(session, shares, records),
        Detail::Proof { lower_bounds } => panel(
            "Bounds on the least loss",
            vec![("Proved at least", last(lower_bounds).into()), ("Best found", number(&snapshot.best.loss).into())],
        ),
        Detail::Fit { consensus, floor, prime } => {
            let raw = consensus.last().map(|dot| dot.loss.to_string()).unwrap_or_default();
            let off_domain = session
                .frame()
                .coordinates()
                .iter()
                .zip(&session.view.point)
                .filter(|(coordinate, value)| !coordinate.allows(value));
            let items = vec![
                ("Modulo", prime.to_string().into()),
                ("Consensus loss", tagged("consensus", raw, last(consensus))),
                ("Its floor", floor.as_ref().map_or("none".to_owned(), number).into()),
                ("Values off the domain", grouped(off_domain.count()).into()),
            ];
            panel("The best fit", items)
        }
        _ => Html::default(),
    }
}

fn scan(session: &Session, shares: &[Share], records: &[Dot]) -> Html {
    let seconds = session.run.seconds.max(1e-6);
    let tested = session.run.steps();
    let total = shares.last().map_or(0, |share| share.end);
    let left = if tested < total.min(ENOUGH_TO_TIME) {
        "not yet known".to_owned()
    } else {
        duration((total - tested) as f64 * seconds / tested as f64)
    };
    let hits = session.run.snapshot.as_ref().and_then(|snapshot| snapshot.best.solutions).unwrap_or(0);
    let summary = vec![
        ("Tested".into(), format!("{} of {}", grouped(tested), grouped(total)).into()),
        ("Time left at full speed".into(), left.into()),
        ("Floor hits".into(), tagged("solutions", hits.to_string(), grouped(hits))),
    ];
    let worker = |(number, share): (usize, &Share)| {
        let range = if share.end > share.start {
            format!("{} to {}", grouped(share.start), grouped(share.end - 1))
        } else {
            "none".to_owned()
        };
        let bar = progress(&format!("Worker {number}"), share.tested as f64, (share.end - share.start) as f64);
        let texts = cells("td", [number.to_string(), range, format!("{}/s", roughly(share.tested as f64 / seconds))]);
        element("tr", "", [texts, element("td", "", bar)].into_iter().collect::<Html>())
    };
    let record = |dot: &Dot| row("", vec![counted(dot.step, "point"), number(&dot.loss)]);
    let workers = table(
        "Worker shares",
        headings(&["Worker", "Range", "Rate", "Progress"]),
        (1..).zip(shares).map(worker).collect(),
    );
    let log = table("New bests", headings(&["New best after", "Loss"]), records.iter().rev().map(record).collect());
    group("scan", [element("h2", "", "The scan"), facts("counts", summary), workers, group("moves", [log])])
}

/// Estimates how long an exhaustive scan will take by timing a brief sample of it, so that nobody unknowingly starts
/// one that would take days.
#[component]
fn ScanEstimate(SessionProps { session }: &SessionProps) -> Html {
    let task = use_task();
    let total = session.frame().points_to_scan();
    let plan = if total.is_ok() && session.fault.is_none() { session.plan.clone().ok() } else { None };
    let prober = task.clone();
    use_effect_with(plan.clone(), move |plan| {
        if let Some(plan) = plan {
            prober.start(Ok(Task::Rate(plan.job(0))));
        }
    });
    note(match (total, task.answer(), plan) {
        (Err(error), ..) => sentence(&format!("There are {error}")),
        (Ok(total), Some(Answer::Rate(rate)), Some(plan)) => {
            let seconds = total as f64 / rate / f64::from(plan.workers());
            format!(
                "A scan of {} will take about {} at full speed, on {}.",
                counted(total, "point"),
                duration(seconds),
                counted(plan.workers(), "worker")
            )
        }
        (Ok(total), ..) => format!("A scan covers {}.", counted(total, "point")),
    })
}
