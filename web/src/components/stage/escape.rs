//! Reports an "escape", which is a point outside the domain whose loss beats the best found inside it. One can exist
//! when the pinning weight is too small. The values that left the domain are shown with their p-adic digits.

use padic_core::search::Escape;
use padic_core::text::grouped;
use padic_core::{Method, Rational};
use yew::prelude::*;

use crate::components::controls::{button, tagged};
use crate::components::notation::{brief, digits, name};
use crate::state::document::page::Page;
use crate::state::document::samples;
use crate::state::run::controller::Command;
use crate::state::run::plan::RunOptions;
use crate::state::session::Session;
use crate::state::workspace::Action;

const MOST_NAMED: usize = 2;
const ROOM: usize = 12;

pub fn escape(session: &Session) -> Html {
    let found = session.analysis.escape.as_deref();
    let Some(Escape { domain_loss, is_domain_settled, winner: Some((point, loss)), .. }) = found else {
        return no_escape(session, found.is_some());
    };
    let least = if *is_domain_settled { "the best with allowed values" } else { "the best found with allowed values" };
    let frame = session.frame();
    let strays: Vec<usize> =
        (0..point.len()).filter(|&variable| frame.coordinates()[variable].is_stray(&point[variable])).collect();
    let stray = |&variable: &usize| {
        let value: &Rational = &point[variable];
        html! { <>{format!("{} = {} = ", name(frame, variable), brief(value, ROOM))}{digits(frame.prime(), value)}{", "}</> }
    };
    let more = if strays.len() > MOST_NAMED {
        format!("and {} more, ", grouped(strays.len() - MOST_NAMED))
    } else {
        String::new()
    };
    let margin = domain_loss - loss;
    let run_options = RunOptions {
        method: Some(Method::Descend),
        start: Some(point.clone()),
        is_only_shown: true,
        ..RunOptions::default()
    };
    html! {
        <div class="reasons" data-testid="escape">
            <p>
                <b>{"A point escapes. "}</b>{"With "}{for strays.iter().take(MOST_NAMED).map(stray)}{more}
                {format!("the loss is {}: ", brief(loss, ROOM))}{tagged("margin", margin.to_string(), brief(&margin, ROOM))}{format!(" below {least}.")}
            </p>
            {button("quiet", "Show that point", session.on_command(Command::StartWith(run_options)))}
        </div>
    }
}

fn no_escape(session: &Session, was_sought: bool) -> Html {
    let is_weakened_sudoku =
        session.page() == Page::Sudoku && session.frame().floor().is_none() && session.fault.is_none();
    if !was_sought && !is_weakened_sudoku {
        return Html::default();
    }
    html! {
        <div class="reasons" data-testid="escape">
            if was_sought { <p>{"No better point was found outside the allowed values. That proves nothing."}</p> }
            if is_weakened_sudoku {
                {button("quiet", "See a puzzle where a cell escapes", session.on(Action::Replace(samples::escaping(session.document()))))}
            }
        </div>
    }
}
