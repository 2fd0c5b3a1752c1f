//! Formats numbers, dataframe rows and formulas for display, with typographic minus signs.

use itertools::Itertools;
use padic_core::frame::{Metric, Product, Role, Row, Term};
use padic_core::text::{excerpt, grouped};
use padic_core::{Dataframe, Kind, Prime, Rational};
use yew::prelude::*;

use super::tips::explained;
use crate::state::run::compiled::Compiled;

const LONGEST_NUMBER: usize = 24;
const MOST_TERMS: usize = 40;

/// Formats a number exactly. A very long numerator or denominator is cut to its first and last digits and its length.
pub fn number(number: &Rational) -> String {
    let shorten = |part: &str| {
        let digits = part.trim_start_matches('-').len();
        if digits <= LONGEST_NUMBER {
            grouped(part)
        } else {
            format!("{}…{} ({} digits)", &part[..6], &part[part.len() - 6..], grouped(digits))
        }
    };
    number.to_string().split('/').map(shorten).join("/").replace('-', "−")
}

/// A number as it is easiest to read: a long fraction becomes a decimal, rounded if it must be.
pub fn decimal(value: &Rational) -> String {
    const LONGEST_FRACTION: usize = 4;
    const PLACES: usize = 3;
    let exact = value.to_decimal_or_fraction();
    let near = value.to_f64();
    if value.is_integer() || near.abs() >= 1e15 {
        number(value)
    } else if exact.split_once('.').is_some_and(|(_, places)| places.len() <= PLACES) {
        grouped(exact).replace('-', "−")
    } else if value.abs().to_string().len() <= LONGEST_FRACTION {
        number(value)
    } else if near.abs() < 0.01 {
        format!("≈{near:.1e}").replace('-', "−")
    } else {
        format!("≈{}", grouped(fixed(near, 2))).replace('-', "−")
    }
}

/// Renders a [`decimal`]. If it was rounded, a tooltip gives the exact value.
pub fn amount(value: &Rational) -> Html {
    let shown = decimal(value);
    if shown.starts_with('≈') { explained(shown, format!("Exactly {}", number(value))) } else { shown.into() }
}

/// Formats a number for a narrow space, rounding it if it has more than `room` characters.
pub fn brief(value: &Rational, room: usize) -> String {
    let whole = decimal(value);
    if whole.chars().count() <= room {
        return whole;
    }
    let digits = value.abs().to_string();
    let rounded = match value.to_f64() {
        _ if value.is_integer() && digits.len() > 3 => {
            let sign = if value.is_negative() { "-" } else { "" };
            format!("{sign}{}.{}e{}", &digits[..1], &digits[1..2], digits.len() - 1)
        }
        near if near.abs() < 10.0 => format!("{near:.1}"),
        near if near.abs() < 10_000.0 => format!("{near:.0}"),
        near => format!("{near:.1e}"),
    };
    format!("≈{}", rounded.replace('-', "−"))
}

/// Renders a p-adic integer's last digits, with the prime as a subscript: `…0013₅`.
pub fn digits(prime: Prime, value: &Rational) -> Html {
    let count = if value.is_integer() && !value.is_negative() && value.to_f64() < f64::from(prime.get()).powi(2) {
        3
    } else {
        6
    };
    let digits: Vec<String> = prime.digits(value, count).unwrap_or_default().iter().rev().map(u32::to_string).collect();
    html! { <>{"…"}{digits.join(if prime.get() > 10 { " " } else { "" })}<sub>{prime.get()}</sub></> }
}

/// Formats one term of the wells' least cost as: coefficients × the wells that each misses × their weight.
pub fn product(product: &Product) -> String {
    format!("{} × {} × {}", grouped(product.coefficients), grouped(product.missed), number(&product.weight))
}

pub fn signed(value: &Rational) -> String {
    format!("{}{}", if value.is_positive() { "+" } else { "" }, number(value))
}

pub fn valuation(valuation: Option<i64>) -> String {
    valuation.map_or("∞".to_owned(), |valuation| number(&valuation.into()))
}

/// A measurement to a fixed number of places.
pub fn fixed(measure: f64, places: usize) -> String {
    format!("{measure:.places$}")
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..1.0 => format!("{:.1} ms", seconds * 1_000.0),
        ..120.0 => format!("{seconds:.1} s"),
        ..7_200.0 => format!("{:.1} min", seconds / 60.0),
        _ => format!("{} hours", grouped(fixed(seconds / 3_600.0, 1))),
    }
}

/// A large measured count: `1.2 million`.
pub fn roughly(count: f64) -> String {
    let named = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")].into_iter().find(|(size, _)| count >= *size);
    named.map_or_else(|| grouped(count.round() as u64), |(size, name)| format!("{:.1} {name}", count / size))
}

pub fn name(frame: &Dataframe, variable: usize) -> String {
    excerpt(&frame.names()[variable])
}

/// A Boolean variable's number, which is counted from 1 wherever the page shows it.
pub fn alias(variable: usize) -> String {
    format!("x{}", variable + 1)
}

/// A row's linear form, cut short if it is very long.
pub fn form(terms: &[Term], name: &dyn Fn(usize) -> String) -> String {
    let mut text = String::new();
    for term in terms.iter().take(MOST_TERMS) {
        text += match (text.is_empty(), term.coefficient.is_negative()) {
            (true, true) => "−",
            (true, false) => "",
            (false, true) => " − ",
            (false, false) => " + ",
        };
        if term.coefficient.abs() != Rational::ONE {
            text += &format!("{}·", number(&term.coefficient.abs()));
        }
        text += &name(term.variable as usize);
    }
    match terms.len() {
        0 => "0".to_owned(),
        1..=MOST_TERMS => text,
        _ => text + " + …",
    }
}

/// Formats a row's residual, which is its linear form minus its target. This is what stands between the bars of the
/// norm.
pub fn residual_form(row: Row, name: &dyn Fn(usize) -> String) -> String {
    let form = form(row.terms(), name);
    let target = row.target();
    if target.is_zero() && row.pinned_variable().is_none() {
        form
    } else {
        format!("{form} {} {}", if target.is_negative() { "+" } else { "−" }, number(&target.abs()))
    }
}

/// Formats a row's residual as [`residual_form`] does, but with the values of `state` in place of the variables' names.
pub fn residual_at(frame: &Dataframe, row: Row, state: &[Rational]) -> String {
    residual_form(row, &|variable| {
        let value = frame.labelled(variable, &state[variable]);
        let is_negated_first = row
            .terms()
            .first()
            .is_some_and(|term| term.variable as usize == variable && term.coefficient.is_negative());
        if value.is_negative() || !value.is_integer() || (is_negated_first && value.is_zero()) {
            format!("({})", number(&value))
        } else {
            number(&value)
        }
    })
}

/// Formats the constraint that a row stands for, such as `x1 + x2 − x3 ≠ 2`.
pub fn relation(row: Row, name: &dyn Fn(usize) -> String) -> String {
    let sign = if row.weight().is_negative() { "≠" } else { "=" };
    match row.difference() {
        Some((left, right)) => format!("{} {sign} {}", name(left), name(right)),
        None => format!("{} {sign} {}", form(row.terms(), name), number(&row.target())),
    }
}

pub fn literal(frame: &Dataframe, term: &Term) -> String {
    format!("{}{}", if term.coefficient.is_negative() { "not " } else { "" }, name(frame, term.variable as usize))
}

pub fn clause(frame: &Dataframe, row: Row) -> String {
    let literals: Vec<String> = row.terms().iter().take(MOST_TERMS).map(|term| literal(frame, term)).collect();
    match row.terms().len() {
        0 => "the empty clause".to_owned(),
        1..=MOST_TERMS => literals.join(" or "),
        _ => literals.join(" or ") + " or …",
    }
}

/// Formats a row's constraint as its source would state it. It uses the user's own values, which the compiler may have
/// relabelled.
pub fn demand(compiled: &Compiled, row: Row) -> String {
    let frame = &compiled.frame;
    match row.terms() {
        _ if row.role() == Role::Clause && frame.labels().is_some() => clause(frame, row),
        [only] if only.coefficient == Rational::ONE => {
            let sign = if row.weight().is_negative() { "≠" } else { "=" };
            let value = compiled.problem.value_name(row.uniform_target());
            let value = value.parse().map_or_else(|_| excerpt(&value), |value| number(&value));
            format!("{} {sign} {value}", name(frame, only.variable as usize))
        }
        _ => relation(row, &|variable| name(frame, variable)),
    }
}

/// Names a row as the user would know it: by the name or the line that they wrote, or else by its constraint.
pub fn row_name(compiled: &Compiled, row: Row) -> String {
    let is_linear = matches!(row.role(), Role::Equation | Role::Forbidden);
    if let (Some(puzzle), Some(place)) = (compiled.puzzle(), row.origins().next())
        && is_linear
    {
        return format!("the {}", puzzle.geometry.placed[place].title(&puzzle.geometry));
    }
    match (row.given_name(), row.line()) {
        (Some(name), _) => excerpt(name),
        (_, Some(line)) if is_linear && compiled.problem.kind() == Kind::Alldiff => {
            excerpt(compiled.source.line(line).trim())
        }
        _ => demand(compiled, row),
    }
}

pub fn norm_of(inside: &str, subscript: &str) -> Html {
    html! { <>{format!("|{inside}|")}<sub>{subscript.to_owned()}</sub></> }
}

/// The class that gives a weight's sign its colour.
pub fn sign_class(weight: &Rational) -> &'static str {
    if weight.is_negative() { "negative" } else { "positive" }
}

/// A term of the loss: `+21 |3 − 4|₁₁`.
pub fn weighted_norm(weight: &Rational, inside: &str, subscript: &str) -> Html {
    html! { <><span class={sign_class(weight)}>{signed(weight)}</span>{"\u{2009}"}{norm_of(inside, subscript)}</> }
}

/// Renders a row's term of the loss in three steps: with names, with values, and as the number that it contributes.
pub fn arithmetic(frame: &Dataframe, row: Row, state: &[Rational], metric: Metric) -> Html {
    let subscript = if metric == Metric::Discrete { "disc".to_owned() } else { frame.prime().to_string() };
    let named = residual_form(row, &|variable| name(frame, variable));
    html! {
        <>
            {weighted_norm(row.weight(), &named, &subscript)}{" = "}
            {weighted_norm(row.weight(), &residual_at(frame, row, state), &subscript)}{" = "}
            {number(&row.evaluate_state(state, metric).contribution)}
        </>
    }
}

pub fn power(base: &str, exponent: &str) -> Html {
    html! { <>{base.to_owned()}<sup>{exponent.to_owned()}</sup></> }
}

pub fn vector(point: &[Rational]) -> String {
    const MOST: usize = 200;
    let more = if point.len() > MOST { format!(", and {} more", grouped(point.len() - MOST)) } else { String::new() };
    let values: Vec<String> = point.iter().take(MOST).map(|value| number(value).replace(',', "")).collect();
    format!("({}{more})", values.join(", "))
}
