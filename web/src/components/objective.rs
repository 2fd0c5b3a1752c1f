//! The panel that describes the loss function: its formula, its prime and pinning weight, its numbers of rows, and
//! whether the hypotheses of the paper's compiler theorem hold.

use padic_core::Objective;
use padic_core::frame::Check;
use padic_core::text::grouped;
use yew::prelude::*;

use super::controls::{element, facts, group, markup, note, sentence};
use super::notation::{number, power};
use super::settings::{choice_setting, text_setting};
use super::stage::words::has_linear_rows;
use crate::state::document::page::Page;
use crate::state::document::setting::Field;
use crate::state::session::Session;

const CLUES: &str = " <span class='positive'>+ α ∑<sub>clues <i>i</i></sub> |<i>x<sub>i</sub></i> − <i>g<sub>i</sub></i>|<sub><i>p</i></sub></span>";
const PEERS: &str = " <span class='negative'>− ∑<sub>peers <i>i</i>, <i>j</i></sub> |<i>x<sub>i</sub></i> − <i>x<sub>j</sub></i>|<sub><i>p</i></sub></span>";
const UNITS: &str = " <span class='negative'>− ∑<sub>units <i>U</i></sub> ∑<sub><i>i</i>, <i>j</i> ∈ <i>U</i></sub> |<i>x<sub>i</sub></i> − <i>x<sub>j</sub></i>|<sub><i>p</i></sub></span>";
const CLAUSES: &str = "<i>L</i>(<i>x</i>) = <span class='positive'>α ∑<sub><i>i</i></sub> (|<i>x<sub>i</sub></i>|<sub><i>p</i></sub> + |<i>x<sub>i</sub></i> − <i>b<sub>i</sub></i>|<sub><i>p</i></sub>)</span> \
<span class='negative'>− ∑<sub>clauses <i>C</i></sub> <i>w<sub>C</sub></i> |<i>u<sub>C</sub></i> · <i>x</i> − <i>t<sub>C</sub></i>|<sub><i>p</i></sub></span>";
const PAIRS: &str = "<i>L</i>(<i>x</i>) = <span class='positive'>α ∑<sub><i>i</i></sub> ∑<sub><i>a</i> ∈ <i>D<sub>i</sub></i></sub> |<i>x<sub>i</sub></i> − <i>a</i>|<sub><i>p</i></sub></span> \
<span class='negative'>− ∑<sub>edges <i>i</i>, <i>j</i></sub> <i>w<sub>ij</sub></i> |<i>x<sub>i</sub></i> − <i>x<sub>j</sub></i>|<sub><i>p</i></sub></span>";
const ROWS: &str = "<i>L</i>(<i>x</i>) = <span>∑<sub>rows ℓ</sub> <i>w</i><sub>ℓ</sub> |<i>u</i><sub>ℓ</sub> · <i>x</i> − <i>b</i><sub>ℓ</sub>|<sub><i>p</i></sub></span>";

const OTHER_ROWS: &str = " <span>+ ∑<sub>other rows ℓ</sub> <i>w</i><sub>ℓ</sub> |<i>u</i><sub>ℓ</sub> · <i>x</i> − <i>b</i><sub>ℓ</sub>|<sub><i>p</i></sub></span>";

pub fn objective(session: &Session) -> Html {
    let compiled = &session.compiled;
    let frame = session.frame();
    let page = session.document().page;
    let mut counts = vec![(markup("<i>p</i>"), frame.prime().to_string().into())];
    if page != Page::Frame {
        counts.push(("Weight α".into(), compiled.pinning_weight().map(number).unwrap_or_default().into()));
    }
    counts.extend([
        (markup("Coefficients <i>n</i>"), grouped(frame.names().len()).into()),
        ("Candidates".into(), candidates(session)),
        (markup("Positive rows (<a href='#paper?section=wells'>wells</a>)"), grouped(compiled.positive_rows).into()),
        ("Negative rows".into(), grouped(compiled.negative_rows).into()),
    ]);
    html! {
        <section class="objective">
            <h2>{"The objective"}</h2>
            <p class="formula">{Html::from_html_unchecked(formula(session).into())}</p>
            {facts("counts", counts)}
            if page == Page::Sudoku { <div class="fields">{choice_setting(session, session.document().objective)}{text_setting(session, Field::ClueWeight, "as the wells")}</div> }
            if page == Page::Csp { <div class="fields own-labels">{text_setting(session, Field::OwnLabels, "one for each variable, 1 more than a multiple of p")}</div> }
            {hypotheses(session)}
        </section>
    }
}

fn formula(session: &Session) -> String {
    let compiled = &session.compiled;
    let usual = match session.page() {
        Page::Sudoku => sudoku_formula(compiled.options.objective, compiled.options.clue_weight.is_some()),
        Page::Csp => return CLAUSES.to_owned(),
        Page::Alldiff => PAIRS.to_owned(),
        Page::Frame => return ROWS.to_owned(),
    };
    if has_linear_rows(compiled) { usual + OTHER_ROWS } else { usual }
}

fn sudoku_formula(objective: Objective, has_clue_weight: bool) -> String {
    let pinned = if objective == Objective::Expanded { "cells" } else { "blanks" };
    let clues = if has_clue_weight { CLUES.replace('α', "α<sub>clue</sub>") } else { CLUES.to_owned() };
    let rewards = if objective == Objective::PerUnit { UNITS } else { PEERS };
    format!(
        "<i>L</i>(<i>x</i>) = <span class='positive'>α ∑<sub>{pinned} <i>i</i></sub> ∑<sub>allowed <i>k</i></sub> \
         |<i>x<sub>i</sub></i> − <i>k</i>|<sub><i>p</i></sub></span>{clues}{rewards}"
    )
}

fn candidates(session: &Session) -> Html {
    let frame = session.frame();
    let is_boolean = session.compiled.problem.formula().is_some();
    let exactly = frame.points_to_scan().ok().map(grouped);
    match exactly {
        _ if is_boolean => [
            power("2", &grouped(frame.names().len())),
            exactly.map(|count| format!(" = {count}")).unwrap_or_default().into(),
        ]
        .into_iter()
        .collect(),
        Some(count) => count.into(),
        None => power("about 10", &grouped((frame.domain_bits() * std::f64::consts::LOG10_2).round() as u64)),
    }
}

/// Lists the theorem's three hypotheses. They are always shown on `#frame`, where the user writes the rows, and on the
/// other pages only when one does not hold.
fn hypotheses(session: &Session) -> Html {
    let checks = session.frame().hypotheses();
    if session.fault.is_some() || (checks.hold() && session.document().page != Page::Frame) {
        return Html::default();
    }
    let item = |(claim, check): (&str, &Check)| {
        let (class, verdict, reason) = match check {
            Check::Holds => ("holds", "✓ Holds: ", String::new()),
            Check::Fails(reason) => ("fails", "✗ Fails: ", format!(" Here {}", sentence(reason))),
            Check::NotChecked(reason) => ("unchecked", "? Not checked: ", format!(" Here {}", sentence(reason))),
        };
        element(
            "li",
            class,
            [element("strong", "", verdict), format!("{claim}{reason}").into()].into_iter().collect::<Html>(),
        )
    };
    let items = [
        ("each domain is distinct modulo p.", &checks.distinct),
        ("each pinning weight dominates the weight incident on its coefficient.", &checks.domination),
        ("on the domain, each residual is zero or a unit.", &checks.units),
    ];
    let promise = if checks.hold() {
        "So every minimiser lies in the domain, where the loss is the floor plus the violated weight."
    } else if checks.confine_minima() {
        "So every minimiser still lies in the domain, but the loss no longer counts violated rows, and has no floor."
    } else {
        "So the theorem no longer promises that a minimiser lies in the domain, and no floor is claimed."
    };
    let list = element("ul", "", items.into_iter().map(item).collect::<Html>());
    group(
        if checks.hold() { "hypotheses" } else { "hypotheses broken" },
        [element("h3", "", "The compiler theorem's hypotheses"), list, note(promise)],
    )
}
