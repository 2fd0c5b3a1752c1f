//! The tools that every solving page has: sample problems, opening a file, undo and redo, and the Share menu.

use padic_core::Verdict;
use yew::prelude::*;

use super::controls::{button, button_if, file_input, note};
use super::menu::Menu;
use super::saving::menu_line;
use crate::browser::files;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::document::samples;
use crate::state::io::transfer::{self, Sharing};
use crate::state::session::Session;
use crate::state::workspace::{Action, Notice};

const ONLY_WEIGHTS: &str = "These are the same rows, but a table has only weights. Nothing here is marked as required or as an \
    objective, so the verdict is about the weight given up.";

pub fn sample_buttons(session: &Shared<Session>) -> Html {
    let sample = |(name, source): (&str, String)| {
        button("", name, session.on(Action::Replace(session.document().with_problem(source))))
    };
    html! { <div class="samples">{for samples::all(session.page()).into_iter().map(sample)}</div> }
}

/// A button that opens the problem, made by `source`, on another page.
pub fn send_button(
    session: &Shared<Session>,
    label: &str,
    page: Page,
    source: fn(&Session) -> Result<String, padic_core::Error>,
) -> Html {
    let send = session.callback(move |session, _| {
        let source = match source(session) {
            Ok(source) => source,
            Err(error) => return session.dispatch.emit(Action::Tell(Some(Notice::Refused(error.to_string())))),
        };
        session.dispatch.emit(Action::Replace(session.workspace.histories[page].present.with_problem(source)));
        if session.verdict.states_requirements {
            session.dispatch.emit(Action::Tell(Some(Notice::Read { what: ONLY_WEIGHTS.to_owned(), reading: None })));
        }
    });
    button_if(session.fault.is_none(), "quiet", label, send)
}

pub fn undo_buttons(session: &Session) -> Html {
    let history = session.workspace.history();
    let arrow = |is_usable: bool, label: &'static str, sign: &'static str, action: Action| {
        html! {
            <button type="button" class="icon" aria-label={label} title={label} aria-disabled={(!is_usable).then_some("true")}
                onclick={is_usable.then(|| session.on(action))}>{sign}</button>
        }
    };
    html! { <>{arrow(history.can_undo(), "Undo", "↶", Action::Undo)}{arrow(history.can_redo(), "Redo", "↷", Action::Redo)}</> }
}

/// Returns the point shown as text, headed by its verdict. An intermediate point of a search gets its own verdict, and
/// not that of the search's best point.
fn answer(session: &Session) -> String {
    let (problem, frame, point) = (&*session.compiled.problem, session.frame(), &session.view.point);
    let is_passing = session.run.is_live() || session.run.sought.is_some();
    let verdict = if is_passing { session.explained(Verdict::of_point(frame, point)) } else { session.verdict.clone() };
    let heading: String = verdict.lines().iter().map(|line| format!("# {line}\n")).collect();
    heading + &transfer::answer_text(problem, &frame.names()[..problem.own_coefficients(frame)], point)
}

pub fn on_copy_answer(session: &Shared<Session>) -> Callback<MouseEvent> {
    session.callback(|session, _| transfer::copy(answer(session), "Copied.", session.dispatch.clone()))
}

pub fn on_save_answer(session: &Shared<Session>) -> Callback<MouseEvent> {
    session.callback(|session, _| files::download("answer.txt", &answer(session)))
}

fn export_dimacs(session: &Session) {
    if let Some(formula) = session.compiled.problem.formula() {
        files::download(if formula.is_weighted() { "formula.wcnf" } else { "formula.cnf" }, &formula.to_dimacs());
    }
}

/// Renders the Open button and the Share menu at the end of the header. `sends` holds the page's own further entries
/// for that menu.
pub fn page_tools(session: &Shared<Session>, sends: Html, figures: &[(&str, &'static str)]) -> Html {
    let open = session.callback(|session, event: Event| {
        if let Some(file) = files::chosen(&event) {
            transfer::open_file(file, session.dispatch.clone());
        }
    });
    let share = |sharing: Sharing| {
        session.callback(move |session, _| transfer::copy_link(session.document(), sharing, session.dispatch.clone()))
    };
    let is_sound = session.fault.is_none();
    let shown = if session.page() == Page::Sudoku { "grid" } else { "assignment" };
    html! {
        <div class="page-tools">
            {file_input("Open a file", open)}
            <Menu label="Share">
                {button("", "Copy link", share(Sharing::Link))}
                {button("", "Copy a link that replays the search", share(Sharing::Replay))}
                {button("", "Copy an iframe, to embed it", share(Sharing::Iframe))}
                {button_if(is_sound, "", &format!("Copy the {shown}"), on_copy_answer(session))}
                {button_if(is_sound, "", &format!("Save the {shown} as text"), on_save_answer(session))}
                if session.page() == Page::Csp {
                    {button_if(is_sound, "", "Export DIMACS", session.callback(|session, _| export_dimacs(session)))}
                }
                {sends}
                {note("Save a picture")}
                {for figures.iter().map(|(title, selector)| menu_line(title, selector))}

            </Menu>
        </div>
    }
}
