//! One row written out as arithmetic, with a clause's residual decoded.

use padic_core::frame::evaluate::Metric;
use padic_core::frame::labels::{Decoded, decode};
use padic_core::frame::{Role, Row};
use padic_core::text::{counted, excerpt};
use padic_core::{Labels, Rational};
use yew::prelude::*;

use super::views::Sheet;
use crate::components::controls::{element, note};
use crate::components::notation::{name, norm_of, number, power, residual_form};

const MOST_LISTED: usize = 40;

pub struct Decoding {
    pub summary: String,
    decoded: Decoded,
    is_informative: bool,
}

/// Which literals hold is read from the residual alone. The row gives only their signs.
pub fn decoding(sheet: &Sheet, row: Row, residual: &Rational) -> Option<Decoding> {
    let frame = sheet.frame();
    let is_boolean = row.variables().all(|variable| matches!(sheet.session.view.point[variable].to_i64(), Some(0 | 1)));
    if row.role() != Role::Clause || !is_boolean || row.terms().len() >= frame.prime().get() as usize {
        return None;
    }
    let (decoded, is_informative) = (decode(frame.prime(), residual)?, frame.labels()? == Labels::Informative);
    let literal = |&variable: &usize| {
        let is_negated =
            row.terms().iter().any(|term| term.variable as usize == variable && term.coefficient.is_negative());
        format!("{}{}", if is_negated { "¬" } else { "" }, name(frame, variable))
    };
    let literals: Vec<String> = decoded.variables.iter().take(MOST_LISTED).map(literal).collect();
    let summary = match decoded.count {
        0 => "no literal holds".to_owned(),
        count => format!(
            "{} {}{}{}",
            counted(count, "literal"),
            if count == 1 { "holds" } else { "hold" },
            if literals.is_empty() { "" } else { ": " },
            literals.join(", ")
        ),
    };
    Some(Decoding { summary, decoded, is_informative })
}

pub fn worked(sheet: &Sheet, index: usize) -> Html {
    let (frame, row) = (sheet.frame(), sheet.frame().row(index));
    let (at, weight) = (sheet.evaluate(row), number(row.weight()));
    let subscript = if sheet.metric() == Metric::Discrete { "disc".to_owned() } else { frame.prime().to_string() };
    let value = |variable: usize| {
        let value = sheet.value(variable);
        if value.is_negative() || !value.is_integer() { format!("({})", number(&value)) } else { number(&value) }
    };
    let stage = |inside: String| [format!("{weight} × ").into(), norm_of(&inside, &subscript), " = ".into()];
    let stages = [residual_form(row, &|variable| name(frame, variable)), residual_form(row, &value)].map(stage);
    let sum: Html = stages.into_iter().flatten().chain([number(&at.contribution).into()]).collect();
    let origin = row.line().map(|line| format!(", from line {line}")).unwrap_or_default();
    html! {
        <div class="worked" data-testid="arithmetic">
            <h3>{format!("Row {}{origin}", excerpt(&row.name()))}</h3>
            {element("p", "formula", sum)}
            {decoding(sheet, row, &at.residual).map(|decoding| explained(sheet, &decoding, &at.residual)).unwrap_or_default()}
        </div>
    }
}

fn explained(sheet: &Sheet, Decoding { summary, decoded, is_informative }: &Decoding, residual: &Rational) -> Html {
    let (sum, prime, quotient) = (number(&-residual), sheet.frame().prime(), number(&decoded.quotient));
    let mut parts: Vec<Html> = vec![format!("s = -residual = {sum} = {} + {prime} × {quotient}", decoded.count).into()];
    for (place, variable) in decoded.variables.iter().enumerate().take(MOST_LISTED) {
        parts.push(power(
            &if place == 0 { format!(", and {quotient} = 2") } else { " + 2".to_owned() },
            &variable.to_string(),
        ));
    }
    let reading = match is_informative {
        true => format!(
            "The remainder modulo {prime} counts the true literals, and each power of 2 names a variable, counted from 0. So {summary}."
        ),
        false => format!(
            "The remainder modulo {prime} counts the true literals, so {summary}. Informative labels would also say which."
        ),
    };
    [element("p", "formula", parts.into_iter().collect::<Html>()), note(reading)].into_iter().collect()
}
