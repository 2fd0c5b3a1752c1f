//! Describes the state of the search in words, and offers what the user might do next. The core's `Verdict` decides
//! what is true, and this module only presents it.

use padic_core::search::SolverHelp;
use padic_core::text::{counted, grouped};
use padic_core::{Conclusion, Method, Outcome, Verdict};
use yew::prelude::*;

use super::escape::escape;
use super::offers::offers;
use super::reasons::reasons;
use super::words;
use crate::components::controls::{alert, tagged};
use crate::components::notation::decimal;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::run::analysis::Progress;
use crate::state::run::plan::takes_start;
use crate::state::run::{Phase, Unit};
use crate::state::session::Session;

pub fn verdict(session: &Shared<Session>) -> Html {
    let run = &session.run;
    let conclusion = session.conclusion();
    let (title, words) = match conclusion {
        Some(conclusion) => (conclusion.title(), meaning(session, conclusion)),
        None => progress(session),
    };
    let fault = match &session.analysis.progress {
        Progress::Failed(reason) => Some(reason),
        _ => session.plan.as_ref().err().or(run.failure.as_ref()),
    };
    let name = conclusion.map_or("", Conclusion::name);
    // The verdict keeps its space while an earlier step is shown, so that the curve does not move under the pointer.
    let class = classes!("verdict", run.phase.name(), name, run.sought.map(|_| "past"));
    html! {
        <div {class} data-testid="verdict" data-value={name}>
            {headline(session)}
            // These words change only with the phase or a proof, so a screen reader hears each outcome once.
            <p role="status" data-testid="status" data-value={run.phase.name()}>
                <strong>{format!("{title}.")}</strong>{" "}{words}{answer_to_question(session)}{credits(session)}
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

/// Renders the best value so far, and what is proved of it. It is outside the status element, which a screen reader
/// would otherwise read aloud at each improvement.
fn headline(session: &Session) -> Html {
    let verdict = &session.verdict;
    let (Some(optimum), Some(headline), None) = (&verdict.optimum, verdict.headline(), &session.fault) else {
        return Html::default();
    };
    // Before a search, the ledger just above already gives the cost.
    if verdict.cost().is_some() && verdict.found_by.is_none() {
        return Html::default();
    }
    let id = if verdict.objective().is_some() { "objective-value" } else { "cost" };
    let value = optimum.value.as_ref().map(ToString::to_string).unwrap_or_default();
    html! { <p class="headline-value" data-testid={id} data-value={value}>{headline}</p> }
}

fn meaning(session: &Session, conclusion: Conclusion) -> String {
    let meaning = session.verdict.meaning(decimal);
    match conclusion {
        Conclusion::NotFinished => format!("{}{meaning}", limit_reached(session)),
        _ if session.run.is_moving() => format!("{meaning} Searching for the least loss."),
        _ if session.run.is_live() => format!("{meaning} The search is paused."),
        _ => meaning,
    }
}

/// Returns the title and the sentence of the status while there is no conclusion to announce.
fn progress(session: &Session) -> (&'static str, String) {
    match session.run.phase {
        Phase::Running => ("Searching", what_is_left(session).to_owned()),
        Phase::Pausing => ("Pausing", what_is_left(session).to_owned()),
        Phase::Paused => ("Paused", what_is_left(session).to_owned()),
        _ if session.fault.is_some() => ("Waiting", "These figures are for the last problem that compiled.".to_owned()),
        _ => ("Ready", readiness(session).to_owned()),
    }
}

/// Says which method found the point, and what proved the bound. A live search is credited once its best value shows.
fn credits(session: &Session) -> Html {
    let verdict = &session.verdict;
    let has_result = session.run.outcome().is_some() || (session.run.is_live() && verdict.headline().is_some());
    let best = session.run.snapshot.as_ref().map(|snapshot| &snapshot.best).filter(|_| has_result);
    // A live run shows the current point of its local search, which need not be the best, so the sentence says which
    // point it means.
    let finder = if session.run.is_live() {
        verdict.finder_sentence_about("the best so far")
    } else {
        verdict.finder_sentence()
    };
    let is_claimed = has_result || session.conclusion().is_some() || session.why_not().is_some();
    let proof = verdict.proved_by.zip(verdict.proof_sentence()).filter(|_| is_claimed && session.fault.is_none());
    html! {
        <>
            if let Some((best, sentence)) = best.zip(finder) {
                {" "}{tagged("found-by", best.method.to_string(), with_steps(session, best, &sentence))}
            }
            if let Some((proof, sentence)) = proof { {" "}{tagged("proved-by", proof.to_string(), sentence)} }
        </>
    }
}

/// Adds the number of steps to the sentence, if those steps led to the solution. Under `auto` the count is the local
/// search's, so it is left out when a complete solver found the point.
fn with_steps(session: &Session, best: &Outcome, sentence: &str) -> String {
    if session.conclusion() != Some(Conclusion::Solved) || is_solvers_work(&session.verdict) {
        return sentence.to_owned();
    }
    let sentence = sentence.trim_end_matches('.');
    let steps = counted(best.steps, Unit::of(session.run.method).noun());
    match best.restart {
        0 => format!("{sentence}, after {steps}."),
        restart => {
            format!("{sentence}, after {steps}, {} of them in restart {restart}.", grouped(best.steps_in_restart))
        }
    }
}

/// Whether a complete solver, and not the local search, took the last step to the point.
pub fn is_solvers_work(verdict: &Verdict) -> bool {
    verdict.found_by == Some(Method::Exact) || verdict.solver_help == SolverHelp::Decided
}

fn readiness(session: &Session) -> &'static str {
    let document = session.document();
    match session.frame().floor() {
        None if session.frame().hypotheses().confine_minima() => "A search will minimise the true loss.",
        None if session.analysis.escape.is_some() => "",
        None => "You can still search.",
        _ if !document.trial.is_empty() && takes_start(document.method) => "A search will start from your digits.",
        _ if session.frame().has_objective() => "Its objective is rows too, so the least loss is the best answer.",
        _ if session.verdict.has_conflict => "The constraints cannot all hold, so a search will seek the least cost.",
        _ if session.verdict.cost().is_some() => "A soft constraint that is given up costs its weight.",
        _ => "Only a solution reaches the floor.",
    }
}

fn answer_to_question(session: &Session) -> String {
    let is_solved = session.view.is_solved;
    match session.analysis.progress {
        Progress::Working => " Looking…".to_owned(),
        Progress::Shown { ordinal, changes } if is_solved && !session.view.is_searched => {
            let changes = words::of(session.page()).variable.counted(changes);
            format!(
                " It is solution {ordinal}, and differs in {changes}. It was sought with an ordinary solver's help."
            )
        }
        Progress::NoneLeft(1) if is_solved => " An ordinary solver proved it to be the only solution.".to_owned(),
        Progress::NoneLeft(count) if is_solved => {
            format!(" You have seen all {count} solutions: an ordinary solver proved that there is no other.")
        }
        Progress::OutOfTime => " Time ran out before your question was settled.".to_owned(),
        _ => String::new(),
    }
}

/// Returns the sentence that explains why the loss drops when a Sudoku's search starts.
fn what_is_left(session: &Session) -> &'static str {
    let method = session.run.method;
    let is_walk = Unit::of(method) == Unit::Step && method != Method::Descend;
    if session.page() == Page::Sudoku && is_walk { "Every blank has dropped into a well." } else { "" }
}

fn limit_reached(session: &Session) -> &'static str {
    let run = &session.run;
    match &run.snapshot {
        _ if run.is_out_of_time => "The time limit was reached. ",
        // If the dataframe has no floor, a search can end by itself without reaching a limit or proving anything.
        Some(snapshot) if snapshot.is_finished && snapshot.best.lower_bound.is_some() => {
            "The limits on steps and restarts were reached. "
        }
        _ => "",
    }
}
