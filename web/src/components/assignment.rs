//! Shows the current assignment under the user's own variable names, and lists the constraints that it violates.

use padic_core::Rational;
use padic_core::frame::Row;
use padic_core::text::{counted, excerpt, grouped};
use yew::prelude::*;

use super::controls::{note, pager};
use super::notation::{demand, name, number};
use crate::state::document::page::Page;
use crate::state::session::{Pointed, SessionProps};

const ON_A_PAGE: usize = 48;
const MOST_LISTED: usize = 6;

/// Shows the variables as buttons that change their values. A long list is paged, and the page that has the selected
/// variable is shown.
#[component]
pub fn Assignment(SessionProps { session }: &SessionProps) -> Html {
    let frame = session.frame();
    let point = &session.view.point[..session.compiled.problem.own_coefficients(frame)];
    let page = session.selected.variable.unwrap_or(0).min(point.len().saturating_sub(1)) / ON_A_PAGE;
    let shown = page * ON_A_PAGE..point.len().min((page + 1) * ON_A_PAGE);
    let is_boolean = session.page() == Page::Csp;
    let chip = |variable: usize| {
        let name = name(frame, variable);
        let is_truth_value = is_boolean && !session.is_stray(variable);
        let class = classes!(
            "chip",
            is_truth_value.then_some("truth"),
            (is_boolean && point[variable].is_zero()).then_some("true"),
            session.lights_variable(variable).then_some("lit"),
            (session.selected.variable == Some(variable)).then_some("selected"),
            session.view.moved.contains(&variable).then_some("moved")
        );
        html! {
            <button type="button" {class} onclick={session.callback(move |session, _| session.try_next_value(variable))}
                onmouseenter={session.on_point(Pointed::Variable(variable))} onfocus={session.on_point(Pointed::Variable(variable))}>
                <span>{name}</span>
                <b class={is_truth_value.then_some("unseen")}>{format!(" = {}", excerpt(&session.compiled.problem.value_name(&point[variable])))}</b>
            </button>
        }
    };
    let turn = session.callback(|session, page| session.dispatch.emit(session.selecting_variable(page * ON_A_PAGE)));
    let hint = if is_boolean { "Tick what is true." } else { "Press to change a value." };
    html! {
        <div class="assignment" onmouseleave={session.on_point(Pointed::Nothing)}>
            <header>
                {note(hint)}
                if point.len() > ON_A_PAGE {
                    {note(format!("{}–{}", grouped(shown.start + 1), grouped(shown.end)))}
                    {pager("page of variables", page, point.len().div_ceil(ON_A_PAGE), &turn)}
                }
            </header>
            <div class="chips">{for shown.map(chip)}</div>
        </div>
    }
}

#[component]
pub fn ViolatedConstraints(SessionProps { session }: &SessionProps) -> Html {
    let source = &session.compiled.source;
    let frame = session.frame();
    let item = |row: Row| {
        let origin = if session.page() == Page::Frame { None } else { row.line() };
        let given = row.given_name().map(|name| format!("{}: ", excerpt(name))).unwrap_or_default();
        let turn = session.compiled.problem.turn_of(row).map(|turn| format!(", {turn}")).unwrap_or_default();
        let weight = row.weight().abs();
        let weight = if weight == Rational::ONE { String::new() } else { format!(", weight {}", number(&weight)) };
        html! {
            <li onmouseenter={session.on_point(Pointed::Row(row.index))}>
                if let Some(line) = origin { <code>{format!("Line {line}{turn}: {}", excerpt(source.line(line).trim()))}</code>{" "} }
                <span>{format!("{given}{}{weight}", demand(&session.compiled, row))}</span>
            </li>
        }
    };
    let lighter = |(variable, cost): (usize, Rational)| {
        let value = number(&session.view.point[variable]);
        html! { <li>{format!("{} = {value} is a lighter well, which costs {} more than the heaviest", name(frame, variable), number(&cost))}</li> }
    };
    let count = session.conflicts().count();
    let title = match (count, session.run.outcome()) {
        (0, _) => "No constraint is violated".to_owned(),
        (_, Some(_)) => format!("{} given up", counted(count, "constraint")),
        (_, None) => format!("{} violated", counted(count, "constraint")),
    };
    html! {
        <div class="given-up" data-testid="given-up" onmouseleave={session.on_point(Pointed::Nothing)}>
            <h3>{title}</h3>
            <ul>{for session.conflicts().take(MOST_LISTED).map(item)}{for frame.lighter_wells(&session.view.point).into_iter().take(MOST_LISTED).map(lighter)}</ul>
            if count > MOST_LISTED { {note("The table's \"Violated only\" shows them all.")} }
        </div>
    }
}
