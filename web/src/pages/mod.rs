//! The app's pages. The four solving pages share one layout (the stage), and differ in how the problem is shown and
//! edited.

mod alldiff;
mod csp;
mod frame;
pub mod paper;
mod parts;
pub mod story;
mod sudoku;

use yew::prelude::*;

use crate::components::assignment::ViolatedConstraints;
use crate::components::compare::Compare;
use crate::components::glossary::Term;
use crate::components::method_detail::method_detail;
use crate::components::notice::NoticeBox;
use crate::components::objective::objective;
use crate::components::settings::search_settings;
use crate::components::stage::Stage;
use crate::components::stage::words;
use crate::components::table::DataframeTable;
use crate::components::toolbar::page_tools;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::{Session, use_session};
use crate::state::workspace::{Action, Workspace};
use parts::Parts;

#[derive(PartialEq, Properties)]
pub struct SolverProps {
    pub workspace: Shared<Workspace>,
    pub dispatch: Callback<Action>,
    pub is_embedded: bool,
}

#[component]
pub fn SolverPage(SolverProps { workspace, dispatch, is_embedded }: &SolverProps) -> Html {
    let session = &use_session(workspace, dispatch);
    let page = workspace.page;
    let Parts { title, menus, problem, focus, sends, figures, below } = match page {
        Page::Sudoku => sudoku::parts(session),
        Page::Csp => csp::parts(session),
        Page::Alldiff => alldiff::parts(session),
        Page::Frame => frame::parts(session),
    };
    let has_samples = frame::fit::has_samples(session);
    let figures = if has_samples {
        vec![("Fitted law", ".law")]
    } else {
        [figures, &[("Map of the rows", ".marks"), ("Loss curve", ".plots")]].concat()
    };
    html! {
        <div class={classes!("solver", page.name(), session.fault.is_some().then_some("stale"))}>
            if !is_embedded {
                {page_tools(session, sends, &figures)}
                {headline(page)}
            }
            <NoticeBox {session} />
            if has_samples {
                {frame::fit::view(session, menus)}
            } else {
                <Stage {session} {title} {menus} {problem} {focus} />
                if !is_embedded { {below_the_stage(session, below)} }
            }
        </div>
    }
}

fn headline(page: Page) -> Html {
    html! {
        <div class="headline">
            <h1>{words::of(page).subject}{" is a "}{Term::Regression.on("regression")}{", if error is measured "}{Term::Padic.on("p‑adically")}{"."}</h1>
            <a href="#learn">{"See why, in two minutes"}</a>
        </div>
    }
}

fn below_the_stage(session: &Shared<Session>, page_specific: Html) -> Html {
    html! {
        <div class="below">
            <DataframeTable {session} />
            {page_specific}
            <div class="halves">
                <div>
                    {objective(session)}
                    if session.fault.is_none() { <ViolatedConstraints {session} /> }
                </div>
                <div>{search_settings(session)}{method_detail(session)}</div>
            </div>
            <Compare {session} />
        </div>
    }
}
