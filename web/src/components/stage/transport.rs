//! The controls of a search: the Start, Pause, Step, Stop and Reset buttons, and the choice of method and pace.

use yew::prelude::*;

use crate::components::controls::{button, button_if};
use crate::components::glossary::Term;
use crate::components::settings::choice_setting;
use crate::state::run::Phase;
use crate::state::run::controller::Command;
use crate::state::session::Session;

fn can_start(session: &Session) -> bool {
    session.fault.is_none() && session.plan.is_ok()
}

pub fn start_button(session: &Session) -> Html {
    let (label, command) = match session.run.phase {
        Phase::Ready | Phase::Ended(_) => ("Start search", Command::Start),
        Phase::Running => ("Pause", Command::Pause),
        Phase::Pausing | Phase::Paused => ("Resume", Command::Start),
    };
    button_if(can_start(session), "primary start", label, session.on_command(command))
}

/// Renders the search's buttons. On a phone, Start is in the phone bar instead.
pub fn buttons(session: &Session) -> Html {
    html! {
        <div class="buttons transport">
            if !session.is_phone { {start_button(session)} }
            {button_if(can_start(session), "", "Step", session.on_command(Command::Step))}
            {button_if(session.run.is_live(), "", "Stop", session.on_command(Command::Stop))}
            {button("", "Reset", session.on_command(Command::Reset))}
        </div>
    }
}

pub fn choices(session: &Session) -> Html {
    html! {
        <div class="search-choices">
            <div data-tip={Term::Method.meaning()}>{choice_setting(session, session.document().method)}</div>
            <div data-tip="How fast the search is shown. It takes the same steps at any pace.">{choice_setting(session, session.document().pace)}</div>
        </div>
    }
}
