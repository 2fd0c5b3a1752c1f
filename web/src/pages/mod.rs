//! The pages. The four that solve share one stage, and differ in how the problem is shown and edited.

mod alldiff;
mod csp;
mod frame;
pub mod paper;
mod parts;
mod sudoku;

use yew::prelude::*;

use crate::components::assignment::GivenUp;
use crate::components::compare::Compare;
use crate::components::method_detail::method_detail;
use crate::components::notice::NoticeBox;
use crate::components::objective::objective;
use crate::components::settings::search_settings;
use crate::components::stage::Stage;
use crate::components::table::DataframeTable;
use crate::components::toolbar::page_tools;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::use_session;
use crate::state::workspace::{Action, Workspace};
use parts::Parts;

#[derive(PartialEq, Properties)]
pub struct SolverProps {
    pub workspace: Shared<Workspace>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn SolverPage(SolverProps { workspace, dispatch }: &SolverProps) -> Html {
    let session = &use_session(workspace, dispatch);
    let page = workspace.page;
    let Parts { title, menus, problem, focus, sends, below } = match page {
        Page::Sudoku => sudoku::parts(session),
        Page::Csp => csp::parts(session),
        Page::Alldiff => alldiff::parts(session),
        Page::Frame => frame::parts(session),
    };
    html! {
        <div class={classes!("solver", page.name(), session.fault.is_some().then_some("stale"))}>
            <h1 class="unseen">{page.title()}</h1>
            {page_tools(session, sends)}
            <NoticeBox {session} />
            <Stage {session} {title} {menus} {problem} {focus} />
            <div class="below">
                <DataframeTable {session} />
                {below}
                <div class="halves">
                    <div>
                        {objective(session)}
                        if session.fault.is_none() { <GivenUp {session} /> }
                    </div>
                    <div>{search_settings(session)}{method_detail(session)}</div>
                </div>
                <Compare {session} />
            </div>
        </div>
    }
}
