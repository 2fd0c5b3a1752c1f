//! The point shown, in the user's own names, and the constraints that it gives up.

use padic_core::Rational;
use padic_core::frame::Row;
use padic_core::frame::labels::coefficient;
use padic_core::text::{counted, excerpt, grouped};
use yew::prelude::*;

use super::controls::{button_if, element, group, note};
use super::editor::{line_starts, line_text};
use super::notation::{name, number, relation, typed, vector};
use super::session::{Pointed, Session, SessionProps};
use crate::state::Shared;
use crate::state::document::Page;

const ON_A_PAGE: usize = 48;
const MOST_LISTED: usize = 6;

/// Moves a variable to its next allowed value.
pub fn cycle(session: &Shared<Session>, variable: usize) -> Callback<MouseEvent> {
    let session = session.clone();
    Callback::from(move |_| {
        let (mut point, domain) = (session.view.point.clone(), &session.frame().wells().coordinates[variable].domain);
        point[variable] =
            domain.iter().find(|&value| *value > point[variable]).or(domain.first()).cloned().unwrap_or_default();
        session.set_point().emit(typed(&point));
        session.select.emit(variable);
    })
}

#[component]
pub fn Assignment(SessionProps { session }: &SessionProps) -> Html {
    let page = use_state_eq(|| 0);
    let (frame, point, moved) = (session.frame(), &session.view.point, session.just_moved());
    let first = if *page < point.len() { *page } else { 0 };
    let is_boolean = session.document().page == Page::Csp;
    let chip = |variable: usize| {
        let (name, alias) = (name(frame, variable), format!("x{}", variable + 1));
        let is_true = is_boolean && point[variable].is_zero();
        let class = classes!(
            "chip",
            is_true.then_some("true"),
            session.lights_variable(variable).then_some("lit"),
            moved.contains(&variable).then_some("moved")
        );
        html! {
            <button type="button" {class} onclick={cycle(session, variable)} onmouseenter={session.on_point(Pointed::Variable(variable))}
                onfocus={session.point_at.reform(move |_| Pointed::Variable(variable))}>
                if is_boolean && name != alias { <small>{alias}{" "}</small> }
                {format!("{name} = ")}<b>{excerpt(&session.compiled.problem.value_name(&point[variable]))}</b>
            </button>
        }
    };
    let turn = |label: &str, to: Option<usize>| {
        let page = page.setter();
        button_if(to.is_some(), "quiet", label, Callback::from(move |_| page.set(to.unwrap_or(0))))
    };
    let end = point.len().min(first + ON_A_PAGE);
    let pager = [
        turn("Earlier variables", first.checked_sub(ON_A_PAGE)),
        note(format!("{} to {} of {}", grouped(first + 1), grouped(end), grouped(point.len()))),
        turn("Later variables", Some(end).filter(|&end| end < point.len())),
    ];
    let coefficients: Vec<Rational> =
        (first..end).map(|variable| coefficient(frame, variable, &point[variable])).collect();
    let elided = if point.len() > ON_A_PAGE { "Their coefficients:" } else { "x =" };
    html! {
        <div class="assignment" onmouseleave={session.on_point(Pointed::Nothing)}>
            <h2>{"The assignment"}</h2>
            {note(if is_boolean { "Choose a variable to flip it. True is the coefficient 0." } else { "Choose a variable to give it its next value." })}
            {group("chips", (first..end).map(chip))}
            if point.len() > ON_A_PAGE { {group("buttons", pager)} }
            {element("p", "vector", format!("{elided} {}", vector(&coefficients)))}
        </div>
    }
}

#[component]
pub fn GivenUp(SessionProps { session }: &SessionProps) -> Html {
    let (source, frame) = (&session.compiled.source, session.frame());
    let starts = use_memo(source.clone(), line_starts);
    if !session.view.is_violated_known {
        return note("The violated rows are listed when the search pauses.");
    }
    let item = |row: Row| {
        let origin =
            row.line().map(|line| format!("Line {line}: {}", excerpt(line_text(source, &starts, line).trim())));
        let weight = Some(row.weight().abs())
            .filter(|weight| *weight != Rational::ONE)
            .map(|weight| format!(", weight {}", number(&weight)));
        let demand = format!(
            "{}: {}{}",
            excerpt(&row.name()),
            relation(row, &|variable| name(frame, variable)),
            weight.unwrap_or_default()
        );
        html! {
            <li onmouseenter={session.on_point(Pointed::Row(row.index))}>
                if let Some(origin) = origin.filter(|_| session.document().page != Page::Frame) { <code>{origin}</code>{" "} }
                <span>{demand}</span>
            </li>
        }
    };
    let count = session.conflicts().count();
    let title = if count == 0 {
        "No constraint is violated".to_owned()
    } else {
        format!(
            "{} {}",
            counted(count, "constraint"),
            if session.run.outcome().is_some() { "given up" } else { "violated" }
        )
    };
    html! {
        <div class="given-up" data-testid="given-up" onmouseleave={session.on_point(Pointed::Nothing)}>
            <h3>{title}</h3>
            <ul>{for session.conflicts().take(MOST_LISTED).map(item)}</ul>
            if count > MOST_LISTED { {note("The table's \"Violated only\" shows them all.")} }
        </div>
    }
}
