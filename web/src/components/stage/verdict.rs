//! Where the search stands, in words, and what a person might do next.

use padic_core::text::{counted, grouped};
use padic_core::{Method, Outcome, Status};
use yew::prelude::*;

use super::escape::escape;
use super::offers::offers;
use super::reasons::reasons;
use super::words;
use crate::components::controls::alert;
use crate::components::notation::decimal;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::run::inquiry::Progress;
use crate::state::run::plan::takes_start;
use crate::state::run::{Phase, Unit};
use crate::state::session::Session;

const RULED_OUT: &str = "No solution.";

/// The words change only with the phase or a proof, so a screen reader hears each outcome once.
pub fn verdict(session: &Shared<Session>) -> Html {
    let run = &session.run;
    let is_ruled_out = session.is_floor_ruled_out();
    let ruled_out = if session.view.attainment.is_some() { "Some wish must go." } else { RULED_OUT };
    let (title, words) = match (run.phase, &run.snapshot) {
        _ if session.is_impossible() && session.fault.is_none() => {
            (RULED_OUT, "What is required cannot all hold.".to_owned())
        }
        (Phase::Ended(_), Some(snapshot)) => {
            ending_of_model(session, &snapshot.best).unwrap_or_else(|| ending(session, &snapshot.best))
        }
        (Phase::Running | Phase::Pausing, _) if is_ruled_out => {
            (ruled_out, "Searching for the best possible.".to_owned())
        }
        (Phase::Running | Phase::Pausing, _) => ("Searching.", what_is_left(session).to_owned()),
        (Phase::Paused, _) => ("Paused.", what_is_left(session).to_owned()),
        _ if session.fault.is_some() => {
            ("Waiting.", "These figures are for the last problem that compiled.".to_owned())
        }
        _ if is_ruled_out => (ruled_out, "The floor cannot be reached.".to_owned()),
        _ if session.view.is_solved => ("Solved.", "Every constraint holds.".to_owned()),
        _ => ("Ready.", readiness(session)),
    };
    let fault = match &session.inquiry.progress {
        Progress::Failed(reason) => Some(reason),
        _ => session.plan.as_ref().err().or(run.failure.as_ref()),
    };
    // The ending keeps its room while an earlier step is shown, so that the curve does not move under the pointer.
    let class = classes!("verdict", run.phase.name(), is_ruled_out.then_some("ruled-out"), run.sought.map(|_| "past"));
    html! {
        <div {class}>
            {objective(session)}
            <p role="status" data-testid="status" data-value={run.phase.name()}>
                <strong>{title}</strong>{" "}{words}{answer_to_inquiry(session)}
            </p>
            {reasons(session)}
            {escape(session)}
            {alert(fault.map(|fault| format!("Cannot go on: {fault}")).as_deref())}
            <div class="buttons">{for offers(session)}</div>
            if let Some(step) = run.sought {
                <p class="looking-back"><strong>{"Looking back"}</strong>{format!(" at {} {}.", Unit::of(run.method).noun(), grouped(step))}</p>
            }
        </div>
    }
}

/// The best value so far, and what is proved of it. It is apart from the status, which is read aloud at each change.
fn objective(session: &Session) -> Html {
    let Some(attainment) =
        session.view.attainment.as_ref().filter(|_| !session.is_impossible() && session.fault.is_none())
    else {
        return Html::default();
    };
    let headline = match (&session.run.snapshot, &attainment.objective) {
        (Some(snapshot), _) => attainment.headline(snapshot.best.status != Status::Stopped),
        (None, value) => value.as_ref().map(|value| format!("Objective {} as it stands", grouped(value))),
    };
    let value = attainment.objective.as_ref().map(ToString::to_string).unwrap_or_default();
    html! { if let Some(headline) = headline { <p class="headline-value" data-testid="objective-value" data-value={value}>{headline}</p> } }
}

/// `None` unless it is a model with an objective or required constraints, whose best is as a rule above the floor.
fn ending_of_model(session: &Session, best: &Outcome) -> Option<(&'static str, String)> {
    let attainment = session.view.attainment.as_ref()?;
    let floor = session.frame().floor()?;
    let excess = decimal(&(&best.loss - &floor));
    Some(match (best.status, attainment.is_feasible, attainment.is_maximum) {
        (Status::Floor, _, None) => return None,
        (Status::Stopped, false, _) => {
            ("Not finished.", format!("{}Something required is still broken.", limit_reached(session)))
        }
        (Status::Stopped, true, _) => {
            ("Not finished.", format!("{}All that is required holds.", limit_reached(session)))
        }
        (_, _, None) => ("Best possible.", format!("All that is required holds. The broken wishes cost {excess}.")),
        _ if attainment.bound.is_some() => ("Proved best.", "Nothing that meets the rules does better.".to_owned()),
        _ => ("Proved best.", format!("The objective's shortfall and the broken wishes cost {excess}.")),
    })
}

fn readiness(session: &Session) -> String {
    let document = session.document();
    let words = match session.frame().floor() {
        None if session.frame().hypotheses().confine_minima() => "A search will minimise the true loss.",
        None if session.inquiry.escape.is_some() => "",
        None => "You can still search.",
        _ if !document.trial.is_empty() && takes_start(document.method) => "A search will start from your digits.",
        _ if session.compiled.problem.objective_line().is_some() => {
            "Its objective is rows too, so the least loss is the best answer."
        }
        _ => "Only a solution reaches the floor.",
    };
    words.to_owned()
}

fn answer_to_inquiry(session: &Session) -> String {
    let is_solved = session.frame().floor() == Some(session.view.ledger.loss());
    match session.inquiry.progress {
        Progress::Working => " Looking…".to_owned(),
        Progress::Shown { ordinal, changes } if is_solved && !session.view.is_searched => {
            format!(
                " It is solution {ordinal}, and differs in {}.",
                words::of(session.page()).variable.counted(changes)
            )
        }
        Progress::NoneLeft(1) if is_solved => " It is proved to be the only solution.".to_owned(),
        Progress::NoneLeft(count) if is_solved => format!(" You have seen all {count} solutions: there is no other."),
        Progress::OutOfTime => " Time ran out before your question was settled.".to_owned(),
        _ => String::new(),
    }
}

/// Why the loss jumps when a Sudoku's search starts.
fn what_is_left(session: &Session) -> &'static str {
    let method = session.run.method;
    let is_walk = Unit::of(method) == Unit::Step && method != Method::Descend;
    if session.page() == Page::Sudoku && is_walk { "Every blank has dropped into a well." } else { "" }
}

fn ending(session: &Session, best: &Outcome) -> (&'static str, String) {
    let Some(floor) = session.frame().floor() else { return ending_without_floor(session, best) };
    let loss = decimal(&best.loss);
    match (best.status, &best.lower_bound) {
        (Status::Floor, _) => ("Solved.", format!("Every constraint holds{}.", steps_taken(session, best))),
        (Status::Minimum, _) => ("Best possible.", format!("There is no solution, and no loss is less than {loss}.")),
        (Status::Stopped, Some(bound)) if *bound > floor => {
            (RULED_OUT, format!("The least loss is from {} to {loss}.", decimal(bound)))
        }
        (Status::Stopped, _) => ("Not finished.", format!("{}The best loss found is {loss}.", limit_reached(session))),
    }
}

/// Nothing, where the steps that were watched did not lead to the answer.
fn steps_taken(session: &Session, best: &Outcome) -> String {
    if session.run.method == Method::Auto && best.method == Method::Exact {
        return String::new();
    }
    let steps = counted(best.steps, Unit::of(session.run.method).noun());
    match best.restart {
        0 => format!(", after {steps}"),
        restart => format!(", after {steps}, {} of them in restart {restart}", grouped(best.steps_in_restart)),
    }
}

fn ending_without_floor(session: &Session, best: &Outcome) -> (&'static str, String) {
    let frame = session.frame();
    let loss = decimal(&best.loss);
    let is_solved = frame.is_solved_by(&best.x);
    match (best.status, best.method) {
        (Status::Minimum, Method::Descend) => ("Best possible.", format!("No p-adic integer has a loss below {loss}.")),
        (Status::Minimum, _) if is_solved => {
            ("Solved.", format!("Every constraint holds, and no loss is less than {loss}."))
        }
        _ if is_solved => ("Solved.", "Every constraint holds, but no floor is claimed.".to_owned()),
        (Status::Minimum, _) => ("Best possible.", format!("No loss is less than {loss}.")),
        _ if best.method == Method::Descend || frame.hypotheses().confine_minima() => {
            ("Not finished.", format!("The best loss found is {loss}."))
        }
        _ => ("Not finished.", format!("The best loss found is {loss}. Values that are not allowed may do better.")),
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
