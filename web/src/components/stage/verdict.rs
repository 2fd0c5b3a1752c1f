//! Where the search stands, in words, and what a person might do next.

use padic_core::text::{counted, grouped};
use padic_core::{Method, Outcome, Status};
use yew::prelude::*;

use crate::components::controls::{alert, button};
use crate::components::notation::number;
use crate::components::toolbar::{on_copy_answer, on_save_answer};
use crate::state::controller::Command;
use crate::state::page::Page;
use crate::state::plan::Departure;
use crate::state::run::{Phase, Unit};
use crate::state::session::Session;
use crate::state::setting::Field;
use crate::state::shared::Shared;

/// The words change only when the phase does, so a screen reader hears each outcome once.
pub fn verdict(session: &Shared<Session>) -> Html {
    let run = &session.run;
    let (title, words) = match (run.phase, &run.snapshot) {
        (Phase::Ended(_), Some(snapshot)) => ending(session, &snapshot.best),
        (Phase::Running | Phase::Pausing, _) => ("Searching.", String::new()),
        (Phase::Paused, _) => ("Paused.", "Step makes one move at a time.".to_owned()),
        _ if session.fault.is_some() => {
            ("Waiting.", "These figures are for the last problem that compiled.".to_owned())
        }
        _ => ("Ready.", readiness(session).to_owned()),
    };
    let fault = session.plan.as_ref().err().or(run.failure.as_ref());
    html! {
        <div class={classes!("verdict", run.phase.name())}>
            <p role="status" data-testid="status" data-value={run.phase.name()}><strong>{title}</strong>{" "}{words}</p>
            {alert(fault.map(String::as_str))}
            <div class="buttons">{for offers(session)}</div>
        </div>
    }
}

fn takes_start(method: Method) -> bool {
    !matches!(method, Method::Exhaustive | Method::Mihara)
}

fn readiness(session: &Session) -> &'static str {
    let document = session.document();
    match session.frame().floor() {
        None => "You can still search, but nothing will be proved.",
        Some(floor) if floor == session.view.ledger.loss() => "The point shown meets every constraint.",
        _ if !document.trial.is_empty() && takes_start(document.method) => "A search will start from your digits.",
        _ => "Only a solution reaches the floor.",
    }
}

fn offers(session: &Shared<Session>) -> Vec<Html> {
    let (run, document) = (&session.run, session.document());
    let one_run =
        |label: &str, departure: Departure| button("quiet", label, session.on_command(Command::StartWith(departure)));
    let by_method = |label: &str, method: Method| one_run(label, Departure { method: Some(method), start: None });
    let has_failed = run.failure.is_some();
    let is_unsettled =
        has_failed || (run.outcome() == Some(Status::Stopped) && !session.view.ledger.violated.is_empty());
    let mut offers = Vec::new();
    if is_unsettled && run.method != Method::Reweight {
        offers.push(by_method("Try reweight", Method::Reweight));
    }
    if is_unsettled && run.method != Method::Exact && session.frame().floor().is_some() {
        offers.push(by_method("Can the floor be reached?", Method::Exact));
    }
    let is_solved = session.frame().floor() == Some(session.view.ledger.loss());
    if session.fault.is_none() && run.sought.is_none() && (is_solved || run.outcome() == Some(Status::Minimum)) {
        offers.push(button("quiet", "Copy answer", on_copy_answer(session)));
        offers.push(button("quiet", "Save answer", on_save_answer(session)));
    }
    let has_own_point = document.page != Page::Sudoku && !document.text(Field::Point).is_empty();
    if run.phase == Phase::Ready
        && has_own_point
        && !is_solved
        && session.fault.is_none()
        && takes_start(document.method)
    {
        offers.push(one_run(
            "Search from this point",
            Departure { method: None, start: Some(session.view.point.clone()) },
        ));
    }
    offers
}

fn ending(session: &Session, best: &Outcome) -> (&'static str, String) {
    let loss = number(&best.loss);
    let Some(floor) = session.frame().floor() else {
        return ("Stopped.", format!("The best loss found is {loss}. A point off the domain may do better."));
    };
    let excess = number(&(&best.loss - &floor));
    match (best.status, &best.lower_bound) {
        (Status::Floor, _) => {
            let steps = counted(best.steps, Unit::of(session.run.method).noun());
            let restarts = match best.restart {
                0 => String::new(),
                restart => format!(", {} of them in restart {restart}", grouped(best.steps_in_restart)),
            };
            ("✓ The floor is reached.", format!("Every constraint holds, after {steps}{restarts}."))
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
            format!("{}The best loss found is {loss}. Nothing is proved.", limit_reached(session)),
        ),
    }
}

fn limit_reached(session: &Session) -> &'static str {
    let run = &session.run;
    if run.snapshot.as_ref().is_some_and(|snapshot| snapshot.is_finished) {
        "The limits on steps and restarts were reached. "
    } else if run.is_out_of_time {
        "The time limit was reached. "
    } else {
        ""
    }
}
