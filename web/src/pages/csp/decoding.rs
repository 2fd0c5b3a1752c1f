//! One clause taken apart: from its literals to its residual, and from that number alone back to its literals.

use padic_core::frame::{Decoded, Role, Row, Term};
use padic_core::text::{excerpt, grouped};
use padic_core::{Labels, Rational};
use yew::prelude::*;

use crate::browser::places;
use crate::components::controls::{button, note, pager, tagged};
use crate::components::notation::{alias, brief, literal, number};
use crate::components::settings::choice_setting;
use crate::shared::Shared;
use crate::state::session::{Pointed, Session, SessionProps};

/// The characters that a number may take in a sentence.
const ROOM: usize = 9;
const MOST_LITERALS: usize = 40;
/// A place value up to this power of 2 is written out.
const LONGEST_POWER: usize = 16;
/// Up to this many bits, the quotient is shown whole. Past it, only the clause's own bits are.
const MOST_BITS: usize = 16;

#[component]
pub fn Decoding(SessionProps { session }: &SessionProps) -> Html {
    let frame = session.frame();
    let Some(row) = session.clause() else {
        return html! { <div class="decoding" data-testid="decoding">{note("Write a constraint, and its clause is taken apart here.")}</div> };
    };
    let residual = row.labelled_residual(&session.view.point);
    let is_boolean = row.variables().all(|variable| !session.is_stray(variable));
    let can_decode = is_boolean && !frame.has_own_labels() && row.terms().len() < frame.prime().get() as usize;
    let decoded = if can_decode { padic_core::frame::Decoded::of(frame.prime(), &residual) } else { None };
    let turn = session.callback(|session, clause| session.dispatch.emit(session.selecting_row(clause)));
    let to_trail = session.callback(move |_, _| {
        places::go_to("trail");
    });
    // A formula's clauses are its first rows.
    let clauses = frame.rows().len() - 2 * frame.names().len();
    debug_assert_eq!(frame.row(clauses - 1).role(), Role::Clause);
    html! {
        <div class="decoding" data-testid="decoding">
            <header>
                <h3>{format!("Clause {}, decoded", row.name())}</h3>
                {button("link", &format!("from line {}", grouped(row.line().unwrap_or(0))), to_trail)}
                {pager("clause", row.index, clauses, &turn)}
            </header>
            if !frame.has_own_labels() { {choice_setting(session, session.document().labels)} }
            <div class="literals" tabindex="0" role="region" aria-label="Its literals" onmouseleave={session.on_point(Pointed::Nothing)}>
                <table>
                    <thead><tr>
                        <th colspan="2">{"Literal"}</th><th>{"Flip"}</th><th>{"Label"}</th><th>{"Adds"}</th><th>{"Bit"}</th>
                    </tr></thead>
                    <tbody>{for row.terms().iter().take(MOST_LITERALS).map(|term| literal_line(session, term, decoded.as_ref()))}</tbody>
                </table>
            </div>
            <p class="math">
                {"The true literals add "}<b>{brief(&-&residual, ROOM)}</b>{", so its residual is "}
                <b>{tagged("residual", residual.to_i64().map(|small| small.to_string()).unwrap_or_default(), brief(&residual, ROOM))}</b>{"."}
            </p>
            {match &decoded {
                Some(decoded) => reading(session, row, &residual, decoded),
                None if is_boolean && frame.has_own_labels() => own_reading(session, row, &residual),
                None if is_boolean => note(format!("The count is lost: modulo {} it could not reach {}. Use a larger prime.", frame.prime(), row.terms().len())),
                None => note("A variable is neither true nor false here, so the residual counts nothing."),
            }}
        </div>
    }
}

fn is_informative(session: &Session) -> bool {
    session.frame().labels() == Some(Labels::Informative)
}

/// The value of a variable's bit: 1 for x1, 2 for x2, 4 for x3.
fn place_value(variable: usize) -> Html {
    if variable <= LONGEST_POWER {
        return grouped(1u32 << variable).into();
    }
    html! { <>{"2"}<sup>{format!("{}−1", variable + 1)}</sup></> }
}

fn literal_line(session: &Shared<Session>, term: &Term, decoded: Option<&Decoded>) -> Html {
    let frame = session.frame();
    let variable = term.variable as usize;
    let value = &session.view.point[variable];
    let holds = !session.is_stray(variable) && value.is_zero() == term.coefficient.is_positive();
    let label = frame.labelled(variable, &Rational::ONE);
    let bit = match decoded {
        Some(decoded) if is_informative(session) => Some(decoded.variables.contains(&variable)),
        _ => None,
    };
    let name = literal(frame, term);
    let value_name = excerpt(&session.compiled.problem.value_name(value));
    let flip = session.callback(move |session, _| session.try_next_value(variable));
    html! {
        <tr class={classes!(holds.then_some("holds"), (session.pointed == Pointed::Variable(variable)).then_some("lit"))}
            onmouseenter={session.on_point(Pointed::Variable(variable))}>
            <td>{if holds { "✓" } else { "✗" }}</td>
            <th scope="row" title={name.clone()}>{name}</th>
            <td>
                <button type="button" class={classes!("flip", value.is_zero().then_some("true"))} onclick={flip}>
                    {format!("{} = {value_name}", alias(variable))}
                </button>
            </td>
            <td class="math">if is_informative(session) { {format!("1 + {}·", frame.prime())}{place_value(variable)} } else { {brief(&label, ROOM)} }</td>
            <td class="math">{if holds { short(&label) } else { "0".to_owned() }}</td>
            <td>{bit.map_or(html! { {"–"} }, bit_box)}</td>
        </tr>
    }
}

/// A label too long for its column is named, not written.
fn short(label: &Rational) -> String {
    if label.to_i64().is_some_and(|small| small < 10_000_000) { number(label) } else { "its label".to_owned() }
}

fn bit_box(is_set: bool) -> Html {
    html! { <span class={classes!("bit", is_set.then_some("set"))}>{u8::from(is_set)}</span> }
}

fn reading(session: &Session, row: Row, residual: &Rational, decoded: &Decoded) -> Html {
    let prime = session.frame().prime();
    let verdict = match decoded.count {
        0 => "none is true".to_owned(),
        1 => "1 is true".to_owned(),
        count => format!("{count} are true"),
    };
    html! {
        <>
            <p class="math">
                {format!("{} = ", brief(&-residual, ROOM))}
                <b>{tagged("count", decoded.count.to_string(), decoded.count.to_string())}</b>
                {format!(" + {prime} × ")}<b>{brief(&decoded.quotient, ROOM)}</b>{format!(". The remainder by p counts: {verdict}.")}
            </p>
            if is_informative(session) {
                {bits(session, row, decoded)}
            } else {
                <p class="note bits">{"With every label 1 the quotient is 0, and has no bits to say which. Different labels would, at the same loss."}</p>
            }
        </>
    }
}

/// Under labels of the user's own, the true literals are found by trying every set of them.
fn own_reading(session: &Session, row: Row, residual: &Rational) -> Html {
    let frame = session.frame();
    let sum = brief(&-residual, ROOM);
    let words = match row.true_sets(residual).as_deref() {
        _ if residual.is_zero() && row.is_violated(&session.view.point) => {
            "The residual is 0: no literal is true, so it fails.".to_owned()
        }
        Some([only]) => {
            let names: Vec<String> = row
                .terms()
                .iter()
                .filter(|term| only.contains(&(term.variable as usize)))
                .map(|term| literal(frame, term))
                .collect();
            format!(
                "Only {} {} up to {sum}.",
                names.join(" and "),
                if names.len() == 1 { "has a label that adds" } else { "have labels that add" }
            )
        }
        Some(_) => format!(
            "More than one set of these labels adds up to {sum}, so the residual cannot say which literals are true."
        ),
        None => "This clause is too wide to try every set of its labels, so it is not decoded.".to_owned(),
    };
    html! { <p class="own-reading">{words}</p> }
}

fn bits(session: &Session, row: Row, decoded: &Decoded) -> Html {
    let mut own: Vec<usize> = row.variables().take(MOST_LITERALS).collect();
    own.sort_unstable();
    let highest = own.last().copied().unwrap_or(0);
    let shown: Vec<usize> = if highest < MOST_BITS { (0..=highest).collect() } else { own.clone() };
    let digit = |(place, &variable): (usize, &usize)| {
        let skips_zeros = variable > if place == 0 { 0 } else { shown[place - 1] + 1 };
        let class = classes!(
            own.contains(&variable).then_some("own"),
            (session.pointed == Pointed::Variable(variable)).then_some("lit")
        );
        html! {
            <>
                <span {class} onmouseenter={session.on_point(Pointed::Variable(variable))}>
                    {bit_box(decoded.variables.contains(&variable))}<small>{alias(variable)}</small>
                </span>
                if skips_zeros { <span class="zeros">{"0…0"}</span> }
            </>
        }
    };
    html! {
        <div class="bits" data-testid="bits" tabindex="0" role="group" aria-label="The bits of the quotient" onmouseleave={session.on_point(Pointed::Nothing)}>
            <p class="note">{format!("{} in binary", if highest < 24 { format!("Quotient {}", number(&decoded.quotient)) } else { "The quotient".to_owned() })}<br />{"says which:"}</p>
            {for shown.iter().enumerate().rev().map(digit)}
        </div>
    }
}
