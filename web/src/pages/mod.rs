//! The pages. The four that solve share one skeleton, and differ in how the problem is shown and edited.

mod alldiff;
mod csp;
mod frame;
pub mod paper;
mod sudoku;

use yew::prelude::*;

use crate::components::assignment::GivenUp;
use crate::components::controls::markup;
use crate::components::method_detail::method_detail;
use crate::components::objective::objective;
use crate::components::search_panel::search_panel;
use crate::components::session::use_session;
use crate::components::standing::{curves, figures, verdict};
use crate::components::table::DataframeTable;
use crate::components::toolbar::Toolbar;
use crate::state::Shared;
use crate::state::document::Page;
use crate::state::workspace::{Action, Workspace};

pub fn title(page: Page) -> &'static str {
    ["Sudoku", "Boolean CSP", "All-different", "Dataframe"][page as usize]
}

fn invitation(page: Page) -> &'static str {
    match page {
        Page::Sudoku => {
            "Change a clue and see the rows change. Then start a search, and watch the loss fall to the floor."
        }
        Page::Csp => {
            "Write one constraint to a line. Each clause becomes one negative row, which rewards every way of satisfying it."
        }
        Page::Alldiff => {
            "Give each variable its values, and say which must differ. If they cannot all, find what must give."
        }
        Page::Frame => {
            "Bring signed rows of your own. See whether the theorem applies, evaluate any point, and search."
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct SolverProps {
    pub workspace: Shared<Workspace>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn SolverPage(SolverProps { workspace, dispatch }: &SolverProps) -> Html {
    let (session, page) = (&use_session(workspace, dispatch), workspace.page);
    let (problem, further) = match page {
        Page::Sudoku => sudoku::panels(session),
        Page::Csp => csp::panels(session),
        Page::Alldiff => alldiff::panels(session),
        Page::Frame => frame::panels(session),
    };
    // A blank Sudoku cell is the value 0, and pairs of blanks are not worth listing as conflicts.
    let lists_conflicts = session.fault.is_none()
        && (page != Page::Sudoku || (session.run.outcome().is_some() && !session.view.violated.is_empty()));
    html! {
        <div class={classes!("solver", page.name(), session.fault.is_some().then_some("stale"))}>
            <div class="lead"><h1>{title(page)}</h1><p>{markup(invitation(page))}</p></div>
            <div class="problem"><Toolbar {session} />{problem}</div>
            <div class="progress">
                {search_panel(session)}
                {figures(session)}
                {verdict(session)}
                {curves(session)}
                {objective(session)}
                {method_detail(session)}
                if lists_conflicts { <GivenUp {session} /> }
            </div>
            <div class="further">{further}</div>
            <div class="below">
                <DataframeTable {session} />
                if page == Page::Csp { <csp::Trail {session} /> }
            </div>
        </div>
    }
}
