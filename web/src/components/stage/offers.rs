//! Chooses the follow-up actions that are offered as buttons beside the verdict, such as searching further, asking why
//! there is no solution, or copying the answer.

use padic_core::{Conclusion, Method, Status};
use yew::prelude::*;

use crate::components::controls::button;
use crate::components::toolbar::{on_copy_answer, on_save_answer};
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::document::setting::Field;
use crate::state::run::Phase;
use crate::state::run::analysis::Progress;
use crate::state::run::controller::Command;
use crate::state::run::plan::{RunOptions, takes_start};
use crate::state::session::Session;

pub fn offers(session: &Shared<Session>) -> Vec<Html> {
    if session.fault.is_some() {
        return Vec::new();
    }
    if session.analysis.progress == Progress::Working {
        return vec![button("quiet", "Stop looking", session.callback(|session, _| session.analyser.stop()))];
    }
    [further_runs(session), questions(session), answers(session)].concat()
}

fn further_runs(session: &Session) -> Vec<Html> {
    let run = &session.run;
    let document = session.document();
    let one_run = |label: &str, run_options: RunOptions| {
        button("quiet", label, session.on_command(Command::StartWith(run_options)))
    };
    let by_auto = RunOptions { method: Some(Method::Auto), ..RunOptions::default() };
    let best = run.snapshot.as_ref().map(|snapshot| &snapshot.best);
    let is_unsettled = run.outcome() == Some(Status::Stopped) && session.frame().floor().is_some();
    let has_own_point = document.page != Page::Sudoku && !document.text(Field::Point).is_empty();
    let is_settled = matches!(session.conclusion(), Some(Conclusion::Solved | Conclusion::BestPossible));
    let mut offers = Vec::new();
    if run.is_live() && best.is_some_and(|best| best.status != Status::Stopped) {
        offers.push(button("quiet", "Skip to the answer", session.on_command(Command::Stop)));
    } else if run.failure.is_some() && run.method != Method::Auto {
        offers.push(one_run("Try auto", by_auto));
    } else if is_unsettled && run.method != Method::Auto {
        let has_value = session.verdict.optimum.is_some();
        offers.push(one_run(if has_value { "Can it be bettered?" } else { "Can the floor be reached?" }, by_auto));
    } else if is_unsettled && run.is_out_of_time {
        offers.push(one_run("Search with no time limit", RunOptions { is_unlimited: true, ..by_auto }));
    } else if run.phase == Phase::Ready && has_own_point && !is_settled && takes_start(document.method) {
        let run_options = RunOptions { start: Some(session.view.point.clone()), ..RunOptions::default() };
        offers.push(one_run("Search from this point", run_options));
    }
    if run.outcome().is_some() && session.verdict.found_by == Some(Method::Exact) && session.verdict.is_feasible {
        let by_walk = RunOptions { method: Some(Method::Reweight), ..RunOptions::default() };
        offers.push(one_run("Let the walk try alone", by_walk));
    }
    offers
}

fn questions(session: &Shared<Session>) -> Vec<Html> {
    let findings = session.analysis.findings.as_ref();
    if session.verdict.has_conflict && !findings.is_some_and(|findings| findings.is_whole()) {
        let label = if session.why_not().is_some() { "Look further" } else { "Why not?" };
        return vec![button("quiet", label, session.callback(|session, _| session.analyser.ask_why_not()))];
    }
    let is_only_one = findings.is_some_and(|findings| findings.has_one_solution())
        || matches!(session.analysis.progress, Progress::NoneLeft(_));
    // The search for another solution finds only points on the floor. With an objective a solution may lie above the
    // floor, so the button is offered only if the point shown is on it.
    let has_peers = session.view.is_solved && session.view.ledger.violated.is_empty();
    if !has_peers || is_only_one {
        return Vec::new();
    }
    let show = session.callback(|session, point: Vec<_>| session.show_point(&point));
    let ask = move |session: &Session, _| session.analyser.ask_for_another(session.view.point.clone(), show.clone());
    vec![button("quiet", "Another solution", session.callback(ask))]
}

fn answers(session: &Shared<Session>) -> Vec<Html> {
    let has_answer = match session.conclusion() {
        Some(Conclusion::Solved | Conclusion::BestPossible) => true,
        Some(Conclusion::NotFinished) => {
            session.verdict.optimum.as_ref().is_some_and(|optimum| optimum.value.is_some())
        }
        Some(Conclusion::NoSolution) | None => false,
    };
    if !has_answer {
        return Vec::new();
    }
    vec![
        button("quiet", "Copy answer", on_copy_answer(session)),
        button("quiet", "Save answer", on_save_answer(session)),
    ]
}
