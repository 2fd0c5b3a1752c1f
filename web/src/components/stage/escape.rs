//! Where the wells are too shallow: the point that leaves the domain and wins, with its p-adic digits.

use padic_core::search::Escape;
use padic_core::text::grouped;
use padic_core::{Method, Rational};
use yew::prelude::*;

use crate::components::controls::{button, tagged};
use crate::components::notation::{brief, digits, name};
use crate::state::run::controller::Command;
use crate::state::run::plan::Departure;
use crate::state::session::Session;

const MOST_NAMED: usize = 2;
const ROOM: usize = 12;

pub fn escape(session: &Session) -> Html {
    let Some(Escape { domain_loss, is_domain_settled, winner, .. }) = session.inquiry.escape.as_deref() else {
        return Html::default();
    };
    let least = if *is_domain_settled { "the least on the domain" } else { "the least found on the domain" };
    let Some((point, loss)) = winner else {
        let words = format!(
            "Descent found no point off the domain below {}, {least}. That proves nothing.",
            brief(domain_loss, ROOM)
        );
        return html! { <div class="reasons" data-testid="escape"><p>{words}</p></div> };
    };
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
    let departure = Departure {
        method: Some(Method::Descend),
        start: Some(point.clone()),
        is_only_shown: true,
        ..Departure::default()
    };
    html! {
        <div class="reasons" data-testid="escape">
            <p>
                <b>{"A point escapes. "}</b>{"With "}{for strays.iter().take(MOST_NAMED).map(stray)}{more}
                {format!("the loss is {}: ", brief(loss, ROOM))}{tagged("margin", margin.to_string(), brief(&margin, ROOM))}{format!(" below {least}.")}
            </p>
            {button("quiet", "Show that point", session.on_command(Command::StartWith(departure)))}
        </div>
    }
}
