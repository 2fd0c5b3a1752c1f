//! Where the search stands: the floor, the loss, the verdict, and the curve.

use padic_core::search::snapshot::Detail;
use padic_core::text::{counted, grouped};
use padic_core::{Method, Rational, Status};
use yew::prelude::*;

use super::chart::{Chart, Line, Plot, Style};
use super::controls::{button, facts, group, markup, tagged};
use super::notation::{duration, fixed, number};
use super::session::Session;
use crate::search::run::Phase;
use crate::state::Shared;
use crate::state::document::Field;
use crate::state::workspace::Action;

pub fn figures(session: &Session) -> Html {
    let (floor, loss, run) = (session.frame().floor(), &session.view.loss, &session.run);
    let or_none = |value: Option<&Rational>| value.map_or("none".to_owned(), number);
    let counted_as = match session.document().method() {
        Method::Exhaustive => "Tested",
        Method::Mihara => "Trials",
        Method::Exact => "Rounds",
        _ => "Steps",
    };
    let items = vec![
        (
            markup("<a href='#paper?section=floor'>Floor</a>"),
            tagged("floor", floor.as_ref().map(Rational::to_string).unwrap_or_default(), or_none(floor.as_ref())),
        ),
        ("Loss".into(), tagged("loss", loss.to_string(), number(loss))),
        ("Above the floor".into(), or_none(floor.map(|floor| loss - &floor).as_ref()).into()),
        (counted_as.into(), tagged("steps", run.steps().to_string(), grouped(run.steps()))),
        ("Search time".into(), tagged("seconds", fixed(run.seconds, 6), duration(run.seconds))),
    ];
    facts("figures", items)
}

/// The words change only when the phase does, so a screen reader hears each outcome once.
pub fn verdict(session: &Session) -> Html {
    let (run, method) = (&session.run, session.document().method());
    let (title, words) = match (run.phase, run.outcome()) {
        (_, Some(status)) => ending(session, status),
        (Phase::Running | Phase::Pausing, _) => ("Searching.", String::new()),
        (Phase::Paused, _) => ("Paused.", "Step makes one move at a time.".to_owned()),
        _ if session.fault.is_some() => {
            ("Waiting.", "These figures are for the last problem that compiled.".to_owned())
        }
        _ if session.frame().floor().is_none() => {
            ("Ready.", "A hypothesis of the theorem does not hold, so there is no floor. See below.".to_owned())
        }
        _ if session.frame().floor().as_ref() == Some(&session.view.loss) => {
            ("Ready.", "The point shown is already on the floor.".to_owned())
        }
        _ => ("Ready.", "The loss can reach the floor only where every constraint holds.".to_owned()),
    };
    let offer = |label: &str, offered: Method| {
        let is_useful = (run.outcome() == Some(Status::Stopped) && !session.view.violated.is_empty())
            || (run.failure.is_some() && run.phase == Phase::Ready);
        let is_possible = offered != Method::Exact || session.frame().floor().is_some();
        (is_useful && is_possible && method != offered)
            .then(|| button("", label, session.on_then_search(Action::Set(Field::Method, offered.to_string()))))
    };
    let offers = [offer("Try reweight", Method::Reweight), offer("Can the floor be reached?", Method::Exact)];
    html! {
        <div class={classes!("verdict", run.status_name())}>
            <p role="status" data-testid="status" data-value={run.status_name()}><strong>{title}</strong>{" "}{words}</p>
            {group("buttons", offers.into_iter().flatten())}
        </div>
    }
}

fn ending(session: &Session, status: Status) -> (&'static str, String) {
    let Some(best) = session.run.snapshot.as_ref().map(|snapshot| &snapshot.best) else { return ("", String::new()) };
    let (loss, steps) = (number(&best.loss), counted(best.steps, "step"));
    let Some(floor) = session.frame().floor() else {
        let found = if session.view.violated.is_empty() { "No row is violated" } else { "Some rows are violated" };
        return (
            "Stopped.",
            format!(
                "{found} at the best point found, whose loss is {loss}. Only the domain was searched, and with a hypothesis broken a point off it may do better."
            ),
        );
    };
    let excess = number(&(&best.loss - &floor));
    let restarts = match best.restart {
        0 => String::new(),
        restart => format!(", {} of them in restart {restart}", grouped(best.steps_in_restart)),
    };
    let found = if session.document().method() == Method::Mihara { "consensus fit" } else { "point found" };
    match (status, &best.lower_bound) {
        (Status::Floor, _) => {
            ("✓ The floor is reached.", format!("Every constraint holds, at loss {loss}, after {steps}{restarts}."))
        }
        (Status::Minimum, _) => (
            "Proved minimum.",
            format!("The floor cannot be reached: no loss is less than {loss}, which is {excess} above it."),
        ),
        (Status::Stopped, Some(bound)) if *bound > floor => (
            "Stopped above the floor.",
            format!("The floor cannot be reached. The least loss is from {} to {loss}.", number(bound)),
        ),
        (Status::Stopped, _) => (
            "Stopped above the floor.",
            format!(
                "{}The best {found} has loss {loss}, which is above it by {excess}. Nothing is proved.",
                limit_reached(session)
            ),
        ),
    }
}

fn limit_reached(session: &Session) -> &'static str {
    let run = &session.run;
    match run.snapshot.as_ref().is_some_and(|snapshot| snapshot.is_finished) {
        true => "The limits on steps and restarts were reached. ",
        false if session.document().time_limit().is_ok_and(|limit| run.seconds >= limit) => {
            "The time limit was reached. "
        }
        false => "",
    }
}

pub fn curves(session: &Session) -> Html {
    let (run, floor) = (&session.run, session.frame().floor());
    let mut plot = Plot { floor, ..Plot::new("Loss curve", "step", "loss") };
    plot.lines.extend(run.earlier.iter().map(|(label, dots)| Line::of(label, Style::Earlier, dots)));
    let mut second = None;
    if let Some(snapshot) = &run.snapshot {
        match &snapshot.detail {
            Detail::Walk { restarts, .. } => {
                plot.marks = restarts.clone();
                plot.lines.extend([Line::of(&run.label, Style::Main, &snapshot.curve), Line::best_of(&snapshot.curve)]);
            }
            Detail::Scan { .. } => {
                plot.x_label = "points tested";
                plot.lines.push(Line::of("best so far", Style::Stairs, &snapshot.curve));
            }
            Detail::Proof { lower_bounds } => {
                plot.x_label = "round";
                plot.lines.extend([
                    Line::of("upper bound", Style::Stairs, &snapshot.curve),
                    Line::of("lower bound", Style::Best, lower_bounds),
                ]);
            }
            Detail::Fit { consensus, floor, .. } => {
                let audit = Plot {
                    lines: vec![Line::of("signed loss of the best fit", Style::Stairs, &snapshot.curve)],
                    ..Plot::new("Signed loss, as an audit", "trial", "signed loss")
                };
                second = Some(Plot { floor: plot.floor.take(), ..audit });
                let lines = vec![Line::of("weight of the rows missed", Style::Stairs, consensus)];
                plot = Plot {
                    lines,
                    floor: floor.clone(),
                    floor_label: "consensus floor",
                    ..Plot::new("Consensus loss", "trial", "consensus loss")
                };
            }
        }
    }
    group("curves", [plot].into_iter().chain(second).map(|plot| html! { <Chart plot={Shared::new(plot)} /> }))
}
