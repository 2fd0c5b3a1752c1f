//! What each value of the selected variable would cost, as bars. Choosing a bar tries that value.

use padic_core::Rational;
use padic_core::frame::focus::Price;
use padic_core::frame::hypotheses::Check;
use padic_core::text::excerpt;
use yew::prelude::*;

use crate::components::notation::{name, number, signed};
use crate::state::page::Page;
use crate::state::session::Session;
use crate::state::shared::Shared;

/// With more bars than this there is room for only some of their labels.
const MOST_LABELLED: usize = 14;

pub fn prices(session: &Shared<Session>, variable: usize, prices: &[Price]) -> Html {
    let coordinate = &session.frame().wells().coordinates[variable];
    let incident = &coordinate.incident_weight;
    let tallest = prices.iter().map(|price| price.total().to_f64()).fold(incident.to_f64(), f64::max).max(1e-9);
    let share = |cost: &Rational| format!("{:.1}%", (100.0 * cost.to_f64() / tallest).clamp(0.0, 100.0));
    let can_try = session.can_try(variable) && session.fault.is_none();
    let bar = |price: &Price| {
        let is_present = price.value == session.view.point[variable];
        let class = classes!("price", is_present.then_some("present"), (!price.is_allowed).then_some("off"));
        let (label, value) = (value_label(session, price), price.value.clone());
        let spoken = format!(
            "{label}{}: costs {}",
            if price.is_allowed { "" } else { ", off the domain" },
            signed(&price.total())
        );
        let onclick = session.callback(move |session, _| session.try_value(variable, &value));
        html! {
            <button type="button" {class} aria-label={spoken.clone()} title={spoken} aria-pressed={is_present.to_string()}
                aria-disabled={(!can_try).then_some("true")} onclick={can_try.then_some(onclick)}>
                <span class="column">
                    <span class="cost">{short(&price.total())}</span>
                    <span class="in-rows" style={format!("height:{}", share(&price.in_other_rows))}></span>
                    <span class="in-wells" style={format!("height:{}", share(&price.in_wells))}></span>
                </span>
                <span class="value">{label}</span>
            </button>
        }
    };
    html! {
        <div class="pricing">
            <h3>{format!("What each value of {} would cost", name(session.frame(), variable))}</h3>
            <div class={classes!("prices", (prices.len() > MOST_LABELLED).then_some("crowded"))}>
                {for prices.iter().map(bar)}
                if incident.is_positive() {
                    <span class="all-rewards" aria-hidden="true">
                        <span style={format!("bottom:{}", share(incident))}><i>{"all it can win: "}{short(incident).trim_start_matches('+')}</i></span>
                    </span>
                }
            </div>
            <p class="note moral">{moral(session, variable, prices)}</p>
        </div>
    }
}

/// A value off the domain has no name of the user's, even where another variable may take it.
fn value_label(session: &Session, price: &Price) -> String {
    let own = session.compiled.problem.value_name(&price.value);
    let is_unnamed = own == price.value.to_string();
    match (is_unnamed, session.page()) {
        (true, Page::Alldiff) if !price.is_allowed && has_named_values(session) => {
            format!("({})", number(&price.value))
        }
        (true, _) => number(&price.value),
        (false, _) => excerpt(&own),
    }
}

fn has_named_values(session: &Session) -> bool {
    session.compiled.problem.value_name(&Rational::ONE) != "1"
}

/// A long fraction is rounded over its bar. The bar's own label has it exactly.
fn short(cost: &Rational) -> String {
    let exact = signed(cost);
    if exact.chars().count() <= 6 { exact } else { format!("≈{}", rounded(cost.to_f64())) }
}

fn rounded(value: f64) -> String {
    let text = if value.abs() < 1_000.0 { format!("{value:.1}") } else { format!("{value:.0e}") };
    text.replace('-', "−")
}

fn moral(session: &Session, variable: usize, prices: &[Price]) -> String {
    let coordinate = &session.frame().wells().coordinates[variable];
    let (pinning, incident) = (number(&coordinate.pinning_weight), number(&coordinate.incident_weight));
    let cheapest = prices.iter().min_by_key(|price| (price.total(), !price.is_allowed));
    let beyond = prices.last().map(|price| value_label(session, price)).unwrap_or_default();
    if coordinate.domain.is_empty() {
        return "It has no well, so nothing holds it to a domain.".to_owned();
    }
    if let Some(escape) = cheapest.filter(|price| !price.is_allowed) {
        let value = value_label(session, escape);
        return format!(
            "{value} is off the domain, and yet the cheapest: wells of {pinning} cannot hold against rewards of {incident}."
        );
    }
    if coordinate.pinning_weight <= coordinate.incident_weight {
        return format!(
            "Leaving the wells costs {pinning}, but could win back up to {incident}. So it may pay elsewhere."
        );
    }
    if session.frame().hypotheses().distinct != Check::Holds {
        return format!(
            "Some values are congruent modulo {}, so the wells are no longer level.",
            session.frame().prime()
        );
    }
    format!("{beyond} never pays: leaving the wells costs {pinning}, and its other rows can repay {incident} at most.")
}
