//! A bar chart of what each value of the selected variable would cost. Clicking a bar assigns that value.

use padic_core::Rational;
use padic_core::frame::{Check, Price};
use padic_core::text::excerpt;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::components::notation::{brief, decimal, number, signed};
use crate::components::tips::explained;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::Session;

/// With more bars than this there is room for only some of their labels.
const MOST_LABELLED: usize = 14;
const MOST_WITH_COSTS: usize = 20;
const ABOUT: &str =
    "How far each value would leave these rows from their best: blue for wells, and gold for lost rewards.";

pub fn prices(session: &Shared<Session>, variable: usize, prices: &[Price]) -> Html {
    // On the Boolean page, false is encoded by a label of its own, so the integers on either side of the domain mean
    // nothing. One bar stands for all the values that are not allowed.
    let is_boolean = session.page() == Page::Csp;
    let prices = if is_boolean && prices.len() > 3 && !prices[0].is_allowed { &prices[1..] } else { prices };
    // A cost can be negative if one of the theorem's hypotheses fails. Its bar then hangs below the base line.
    let depth = prices.iter().map(|price| -price.total().to_f64()).fold(0.0, f64::max);
    let height = prices.iter().map(|price| price.total().to_f64()).fold(0.0, f64::max);
    let share = |cost: f64| format!("{:.1}%", (100.0 * cost / (depth + height).max(1e-9)).clamp(0.0, 100.0));
    let stop = prices.iter().find(|price| price.value == session.view.point[variable]).or(prices.first());
    let can_try = session.can_try(variable) && session.fault.is_none();
    let bar = |price: &Price| {
        let is_present = price.value == session.view.point[variable];
        let class = classes!("price", is_present.then_some("present"), (!price.is_allowed).then_some("off"));
        let label = value_label(session, price);
        let value = price.value.clone();
        let spoken =
            format!("{label}{}: costs {}", if price.is_allowed { "" } else { ", not allowed" }, signed(&price.total()));
        let makeup = format!(
            "{spoken}, of which {} is in wells and {} in other rows.",
            decimal(&price.in_wells),
            decimal(&price.in_other_rows)
        );
        let total = price.total().to_f64();
        let above = total.max(0.0);
        let in_wells = price.in_wells.to_f64().clamp(0.0, above);
        let below = (-total).max(0.0);
        let is_stop = stop.is_some_and(|stop| stop.value == price.value);
        let onclick = session.callback(move |session, _| session.try_value(variable, &value));
        html! {
            <button type="button" {class} aria-label={spoken.clone()} data-tip={makeup} aria-pressed={is_present.to_string()}
                tabindex={if is_stop { "0" } else { "-1" }} aria-disabled={(!can_try).then_some("true")} onclick={can_try.then_some(onclick)}>
                <span class="column">
                    if is_present || prices.len() <= MOST_WITH_COSTS { <span class="cost">{short(&price.total(), prices.len())}</span> }
                    <span class="in-rows" style={format!("height:{}", share(above - in_wells))}></span>
                    <span class="in-wells" style={format!("height:{}", share(in_wells))}></span>
                    if depth > 0.0 {
                        <span class="gain" style={format!("height:{}", share(below))}></span>
                        <span class="under" style={format!("height:{}", share(depth - below))}></span>
                    }
                </span>
                <span class="value">{label}</span>
            </button>
        }
    };
    html! {
        <div class="pricing">
            <h3>{explained("What each value would cost", format!("{ABOUT} {}", moral(session, variable, prices)))}</h3>
            <div class={classes!("prices", (prices.len() > MOST_LABELLED).then_some("crowded"))} onkeydown={on_key}>
                {for prices.iter().map(bar)}
            </div>
        </div>
    }
}

/// Returns the label of a bar. A value outside the domain has no name of the user's, even where another variable may
/// take it.
fn value_label(session: &Session, price: &Price) -> String {
    let own = session.compiled.problem.value_name(&price.value);
    let is_unnamed = own == price.value.to_string();
    match (is_unnamed, session.page()) {
        (true, Page::Alldiff) if !price.is_allowed && has_named_values(session) => {
            format!("({})", number(&price.value))
        }
        (true, Page::Sudoku) if price.value.is_zero() && !session.view.is_searched => "blank".to_owned(),
        (true, Page::Csp) if !price.is_allowed => "other".to_owned(),
        (true, _) => number(&price.value),
        (false, _) => excerpt(&own),
    }
}

fn has_named_values(session: &Session) -> bool {
    session.compiled.problem.value_name(&Rational::ONE) != "1"
}

/// Formats the cost that stands over a bar, rounded if it is long. The bar's tooltip has the exact cost.
fn short(cost: &Rational, bars: usize) -> String {
    let text = brief(cost, if bars > 6 { 4 } else { 6 });
    if cost.is_positive() && !text.starts_with('≈') { format!("+{text}") } else { text }
}

/// The bars are one tab stop, and the arrow keys move among them.
fn on_key(event: KeyboardEvent) {
    let bar = event.target_unchecked_into::<Element>();
    let next = match event.key().as_str() {
        "ArrowLeft" => bar.previous_element_sibling(),
        "ArrowRight" => bar.next_element_sibling(),
        _ => return,
    };
    event.prevent_default();
    if let Some(next) = next.and_then(|next| next.dyn_into::<HtmlElement>().ok()) {
        let _ = next.focus();
    }
}

fn moral(session: &Session, variable: usize, prices: &[Price]) -> String {
    let frame = session.frame();
    let coordinate = &frame.coordinates()[variable];
    let incident = number(&coordinate.incident_weight);
    let cheapest = prices.iter().min_by_key(|price| (price.total(), !price.is_allowed));
    let (Some(cheapest), Some(beyond), false) = (cheapest, prices.last(), coordinate.domain.is_empty()) else {
        return "It has no well, so no value is ruled out.".to_owned();
    };
    if !cheapest.is_allowed {
        return format!("{} is not allowed, and yet is the cheapest.", value_label(session, cheapest));
    }
    if frame.hypotheses().distinct != Check::Holds {
        return format!("Some values are congruent modulo {}, so the wells are no longer level.", frame.prime());
    }
    let value = if session.page() == Page::Csp { "The other value".to_owned() } else { value_label(session, beyond) };
    let in_wells = number(&beyond.in_wells);
    if coordinate.pinning_weight <= coordinate.incident_weight {
        return format!(
            "{value} costs {in_wells} more in wells, but the other rows weigh {incident}. So it may pay elsewhere."
        );
    }
    if beyond.in_wells > coordinate.incident_weight {
        return format!(
            "{value} never pays: it costs {in_wells} more in wells, and the other rows can repay {incident} at most."
        );
    }
    format!("{value} never pays: it costs {in_wells} more in wells, and is too near a well to repay that.")
}
