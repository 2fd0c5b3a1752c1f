//! Numbers and formulas as they are shown.

use padic_core::frame::{Row, Term, linear_form};
use padic_core::text::{excerpt, grouped};
use padic_core::{Dataframe, Rational};
use yew::prelude::*;

use super::controls::element;

const LONGEST_NUMBER: usize = 24;
const MOST_TERMS: usize = 40;

/// A number in full, or its ends and its length.
pub fn number(number: &Rational) -> String {
    let shorten = |part: &str| {
        let digits = part.trim_start_matches('-').len();
        if digits <= LONGEST_NUMBER {
            grouped(part)
        } else {
            format!("{}…{} ({} digits)", &part[..6], &part[part.len() - 6..], grouped(digits))
        }
    };
    number.to_string().split('/').map(shorten).collect::<Vec<_>>().join("/")
}

pub fn signed(value: &Rational) -> String {
    format!("{}{}", if value.is_positive() { "+" } else { "" }, number(value))
}

pub fn valuation(valuation: Option<i64>) -> String {
    valuation.map_or("∞".to_owned(), |valuation| valuation.to_string())
}

/// A measurement to a fixed number of places. Formatting floats would add much to the page's size.
pub fn fixed(measure: f64, places: u32) -> String {
    let unit = 10u64.pow(places);
    let scaled = (measure * unit as f64).round() as u64;
    format!("{}.{:0width$}", scaled / unit, scaled % unit, width = places as usize)
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..1.0 => format!("{} ms", fixed(seconds * 1_000.0, 1)),
        ..120.0 => format!("{} s", fixed(seconds, 1)),
        ..7_200.0 => format!("{} min", fixed(seconds / 60.0, 1)),
        _ => format!("{} hours", grouped(fixed(seconds / 3_600.0, 1))),
    }
}

/// A large measured count: `1.2 million`.
pub fn roughly(count: f64) -> String {
    let named = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")].into_iter().find(|(size, _)| count >= *size);
    named.map_or_else(|| grouped(count.round() as u64), |(size, name)| format!("{} {name}", fixed(count / size, 1)))
}

pub fn name(frame: &Dataframe, variable: usize) -> String {
    excerpt(&frame.names()[variable])
}

/// A row's linear form, cut short if it is very long.
pub fn form(terms: &[Term], name: &dyn Fn(usize) -> String) -> String {
    let more = if terms.len() > MOST_TERMS { " + …" } else { "" };
    linear_form(&terms[..terms.len().min(MOST_TERMS)], name) + more
}

/// The form less its target: what stands between the bars of the norm.
pub fn residual_form(row: Row, name: &dyn Fn(usize) -> String) -> String {
    let (form, target) = (form(row.terms(), name), row.target());
    if target.is_zero() {
        form
    } else {
        format!("{form} {} {}", if target.is_negative() { "+" } else { "-" }, number(&target.abs()))
    }
}

/// What the row asks for: `x1 + x2 - x3 ≠ 2`.
pub fn relation(row: Row, name: &dyn Fn(usize) -> String) -> String {
    format!(
        "{} {} {}",
        form(row.terms(), name),
        if row.weight().is_negative() { "≠" } else { "=" },
        number(&row.target())
    )
}

pub fn norm_of(inside: &str, subscript: &str) -> Html {
    [Html::from(format!("|{inside}|")), element("sub", "", subscript.to_owned())].into_iter().collect()
}

pub fn power(base: &str, exponent: &str) -> Html {
    [Html::from(base.to_owned()), element("sup", "", exponent.to_owned())].into_iter().collect()
}

pub fn vector(point: &[Rational]) -> String {
    const MOST: usize = 200;
    let more = if point.len() > MOST { format!(", and {} more", grouped(point.len() - MOST)) } else { String::new() };
    format!(
        "({}{more})",
        point.iter().take(MOST).map(|value| number(value).replace(',', "")).collect::<Vec<_>>().join(", ")
    )
}

/// A point as it is typed.
pub fn typed(point: &[Rational]) -> String {
    point.iter().map(Rational::to_string).collect::<Vec<_>>().join(", ")
}
