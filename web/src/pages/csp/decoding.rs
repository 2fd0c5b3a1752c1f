//! The panel that decodes one clause. It shows how the labels of the true literals add up to the row's residual, and
//! how dividing that number by the prime recovers how many literals are true, and which.

use padic_core::frame::{Decoded, Role, Row, Term as RowTerm};
use padic_core::text::grouped;
use padic_core::{Labels, Rational};
use yew::prelude::*;

use crate::browser::scroll;
use crate::components::controls::{button, note, pager, tagged};
use crate::components::glossary::Term;
use crate::components::notation::{brief, literal, number};
use crate::components::settings::choice_setting;
use crate::components::tips::explained;
use crate::shared::Shared;
use crate::state::session::{Pointed, Session, SessionProps};

/// A number of more characters than this is rounded.
const ROOM: usize = 9;
const MOST_LITERALS: usize = 40;
/// A place value is written in full up to this power of 2, and as a power beyond it.
const LONGEST_POWER: usize = 16;
/// Up to this many bits, the quotient is shown whole. Past it, only the clause's own bits are.
const MOST_BITS: usize = 6;
const DECODED: &str = "A clause's row adds up one number for each true part, and earns its reward unless the sum is 0. Dividing the sum by the prime tells how many parts are true, and which.";
const SUM: &str = "The labels of the true parts, added up. ";
const QUOTIENT: &str = "Written in binary, it has a 1 for each true part. So the sum alone says which parts are true.";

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
        scroll::go_to("trail");
    });
    // A formula's clauses are its first rows.
    let clauses = frame.rows().len() - 2 * frame.names().len();
    debug_assert_eq!(frame.row(clauses - 1).role(), Role::Clause);
    html! {
        <div class="decoding" data-testid="decoding">
            <header>
                <h3>{"One "}{Term::Clause.on("clause")}{", "}{explained("decoded", DECODED)}</h3>
                {button("link", &format!("from line {}", grouped(row.line().unwrap_or(0))), to_trail)}
                {pager("clause", row.index, clauses, &turn)}
            </header>
            <div class="literals" tabindex="0" role="region" aria-label="Its parts" onmouseleave={session.on_point(Pointed::Nothing)}>
                <table>
                    <thead><tr>
                        <th>{"Part"}</th><th>{Term::Label.on("Label")}</th><th>{"Adds"}</th>
                    </tr></thead>
                    <tbody>{for row.terms().iter().take(MOST_LITERALS).map(|term| literal_line(session, term))}</tbody>
                </table>
            </div>
            {match &decoded {
                Some(decoded) => reading(session, row, &residual, decoded),
                None if is_boolean && frame.has_own_labels() => own_reading(session, row, &residual),
                None if is_boolean => note(format!("The count is lost: modulo {} it could not reach {}. Use a larger prime.", frame.prime(), row.terms().len())),
                None => note("An unknown is neither true nor false here, so the sum counts nothing."),
            }}
            if !frame.has_own_labels() { {choice_setting(session, session.document().labels)} }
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
    html! { <>{"2"}<sup>{variable}</sup></> }
}

fn literal_line(session: &Shared<Session>, term: &RowTerm) -> Html {
    let frame = session.frame();
    let variable = term.variable as usize;
    let holds = !session.is_stray(variable) && session.view.point[variable].is_zero() == term.coefficient.is_positive();
    let label = frame.labelled(variable, &Rational::ONE);
    let flip = session.callback(move |session, _| session.try_next_value(variable));
    html! {
        <tr class={classes!(holds.then_some("holds"), (session.pointed == Pointed::Variable(variable)).then_some("lit"))}
            onmouseenter={session.on_point(Pointed::Variable(variable))}>
            <th scope="row">
                <button type="button" class={classes!("chip", "truth", holds.then_some("true"))} aria-pressed={holds.to_string()} onclick={flip}>
                    <span>{literal(frame, term)}</span>
                </button>
            </th>
            <td class="math">
                if is_informative(session) {
                    <span class="counts-one">{"1"}</span>{" + "}<span class="prime">{frame.prime().get()}</span>{" × "}
                    <span class="names-one">{place_value(variable)}</span>
                } else {
                    {brief(&label, ROOM)}
                }
            </td>
            <td class="math">{if holds { short(&label) } else { "0".to_owned() }}</td>
        </tr>
    }
}

/// Formats a label, or returns the words "its label" if it is too long for its column.
fn short(label: &Rational) -> String {
    if label.to_i64().is_some_and(|small| small < 10_000_000) { number(label) } else { "its label".to_owned() }
}

fn bit_box(is_set: bool) -> Html {
    html! { <span class={classes!("bit", is_set.then_some("set"))}>{u8::from(is_set)}</span> }
}

/// Renders the division of the sum by the prime. The remainder is the number of true literals and, with informative
/// labels, the quotient's bits say which they are.
fn reading(session: &Session, row: Row, residual: &Rational, decoded: &Decoded) -> Html {
    let raw_residual = residual.to_i64().map(|small| small.to_string()).unwrap_or_default();
    let sum = tagged("residual", raw_residual, brief(&-residual, ROOM));
    let count = tagged("count", decoded.count.to_string(), decoded.count.to_string());
    let named = |class: &'static str, number: Html, name: Html| html! { <span class="named"><b {class}>{number}</b>{name}</span> };
    let how_many = match decoded.count {
        0 => "none is true".to_owned(),
        1 => "1 is true".to_owned(),
        count => format!("{count} are true"),
    };
    html! {
        <div class="division">
            <p>
                {named("", sum, explained("sum", SUM))}<span class="sign">{"÷"}</span>
                {named("prime", session.frame().prime().get().into(), "prime".into())}
            </p>
            <div>
                <p>{named("counts-one", count, "remainder".into())}<span class="sign">{"→"}</span>{how_many}</p>
                <div>
                    {named("names-one", brief(&decoded.quotient, ROOM).into(), explained("quotient", QUOTIENT))}<span class="sign">{"→"}</span>
                    if is_informative(session) { {bits(session, row, decoded)} } else { {"cannot say which"} }
                </div>
            </div>
        </div>
    }
}

/// Decodes a residual under the user's own labels, by trying every subset of the clause's literals.
fn own_reading(session: &Session, row: Row, residual: &Rational) -> Html {
    let frame = session.frame();
    let sum = brief(&-residual, ROOM);
    let words = match row.true_sets(residual).as_deref() {
        _ if residual.is_zero() && row.is_violated(&session.view.point) => {
            "The sum is 0: no part is true, so it fails.".to_owned()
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
        Some(_) => {
            format!("More than one set of these labels adds up to {sum}, so the sum cannot say which parts are true.")
        }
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
                    {bit_box(decoded.variables.contains(&variable))}<small class="names-one">{place_value(variable)}</small>
                </span>
                if skips_zeros { <span class="zeros">{"0…0"}</span> }
            </>
        }
    };
    html! {
        <div class="bits" data-testid="bits" tabindex="0" role="group" aria-label="The bits of the quotient" onmouseleave={session.on_point(Pointed::Nothing)}>
            {for shown.iter().enumerate().rev().map(digit)}
        </div>
    }
}
