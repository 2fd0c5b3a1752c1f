//! Form controls that are bound to a document's settings, and the panel of advanced search settings.

use padic_core::Method;
use padic_core::text::grouped;
use yew::prelude::*;

use super::controls::{button, markup, note, select, text_field};
use crate::browser::fresh_seed;
use crate::state::document::page::Page;
use crate::state::document::setting::{Choice, Field};
use crate::state::run::plan::{default_time_limit, default_workers};
use crate::state::session::Session;
use crate::state::workspace::Action;

pub fn text_setting(session: &Session, field: Field, placeholder: &str) -> Html {
    text_field("setting", field.label(), session.document().text(field), placeholder, session.set_text(field))
}

pub fn choice_setting<C: Choice>(session: &Session, chosen: C) -> Html {
    let options: Vec<(&str, &str)> = C::CHOICES.iter().map(|choice| (choice.value(), choice.words())).collect();
    let dispatch = session.dispatch.clone();
    let on_change = Callback::from(move |value: String| {
        if let Some(choice) = C::from_value(&value) {
            dispatch.emit(Action::Set(choice.setting()));
        }
    });
    select("setting", C::LABEL, &options, chosen.value(), on_change)
}

pub fn search_settings(session: &Session) -> Html {
    let document = session.document();
    let is_from_paper = matches!(document.method, Method::RowSwap | Method::Zubarev);
    let time_limit = default_time_limit(document.method).map_or("none".to_owned(), |seconds| grouped(seconds as u64));
    let new_seed = session.set_text(Field::Seed).reform(|_| fresh_seed().to_string());
    html! {
        <section>
            <h2>{"The search"}</h2>
            {note(markup(about(document.method, document.page)))}
            <div class="fields">
                {text_setting(session, Field::Seed, "0")}
                {button("", "Draw another", new_seed)}
                {text_setting(session, Field::MaxSteps, if is_from_paper { "60,000" } else { "none" })}
                {text_setting(session, Field::TimeLimit, &time_limit)}
                if is_from_paper || matches!(document.method, Method::Reweight | Method::Descend) {
                    {text_setting(session, Field::Restarts, if document.method == Method::Reweight { "1" } else { "15" })}
                }
                if document.method == Method::Zubarev {
                    {text_setting(session, Field::BetaStart, "0.5")}
                    {text_setting(session, Field::BetaEnd, "6")}
                }
                if document.method == Method::Exhaustive {
                    {text_setting(session, Field::Workers, &grouped(default_workers()))}
                    {choice_setting(session, document.order)}
                }
                {choice_setting(session, document.kernel)}
                if is_from_paper && document.page == Page::Sudoku { {choice_setting(session, document.plotted)} }
            </div>
        </section>
    }
}

fn about(method: Method, page: Page) -> &'static str {
    match (method, page) {
        (Method::Auto, _) => {
            "The weighted walk, which is what you see, takes turns with provers that can show when there is no solution."
        }
        (Method::RowSwap, _) => {
            "The paper's greedy search for Sudoku: the best swap within a row, or a random one if none helps."
        }
        (Method::Zubarev, _) => {
            "The paper's random walk: a move is drawn with odds e<sup>−β·change</sup>, and β rises as it goes."
        }
        (Method::Mihara, Page::Sudoku) => {
            "Fits the <a href='#paper?section=complement'>positive complement</a> by consensus. Expect it to fail here: it \
             assumes that most rows obey one hidden law, but a Sudoku's rows are alternatives, and most must be missed."
        }
        (Method::Mihara, _) => {
            "Solves random sets of rows of the <a href='#paper?section=complement'>positive complement</a>, and keeps the fit that most rows agree with."
        }
        (Method::Exhaustive, _) => {
            "Tests every point of the domain. A finished scan proves the minimum and counts the solutions."
        }
        (Method::Descend, _) => {
            "Moves one coefficient at a time to its exactly best <i>p</i>-adic integer, and then starts afresh. It needs no wells."
        }
        (Method::Exact, _) => {
            "Proves the least loss with a SAT solver and a backtracker. It is an independent check, not a <i>p</i>-adic method."
        }
        _ => "Changes one coefficient at a time, and gives extra private weight to the rows that stay violated.",
    }
}
