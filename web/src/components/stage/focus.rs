//! The panel about the selected variable. It works out the term of the loss for each row on that variable, and shows
//! what each of its values would cost.

use padic_core::Rational;
use padic_core::frame::{Focus, Group, Metric, Role, Row, Standing};
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use super::prices::prices;
use super::words::Noun;
use crate::components::controls::{note, pager};
use crate::components::notation::{brief, name, number, residual_at, row_name, sign_class, weighted_norm};
use crate::components::tips::explained;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::{Pointed, Session, SessionProps};

/// A residual of more characters than this is shown as its value, because its terms would not fit.
const LONGEST_RESIDUAL: usize = 16;

#[component]
pub fn VariableFocus(SessionProps { session }: &SessionProps) -> Html {
    let frame = session.frame();
    let focus = use_memo((session.view.clone(), session.selected.variable), |(view, variable)| {
        variable.map(|variable| (variable, Focus::of(frame, &view.point, variable)))
    });
    let Some((variable, focus)) = focus.as_ref() else { return note("There are no variables yet.") };
    let variable = *variable;
    let rows = counted(session.compiled.frame.rows_on(variable).len(), "row");
    let turn = session.callback(|session, variable| session.dispatch.emit(session.selecting_variable(variable)));
    html! {
        <div class="variable-focus">
            <header>
                <h3>{format!("The {rows} on ")}{variable_name(session, variable)}</h3>
                {pager("variable", variable, frame.names().len(), &turn)}
            </header>
            <ul class="own-rows" tabindex="0" aria-label="Its rows" onmouseleave={session.on_point(Pointed::Nothing)}>
                {for focus.groups.iter().map(|group| line(session, variable, group))}
            </ul>
            {prices(session, variable, &focus.prices)}
        </div>
    }
}

fn variable_name(session: &Session, variable: usize) -> Html {
    let name = name(session.frame(), variable);
    let Some(puzzle) = session.compiled.puzzle() else { return name.into() };
    if variable >= puzzle.cells.len() {
        return explained(name, "A further unknown that a rule needs. Its value follows from the cells.".to_owned());
    }
    let side = puzzle.geometry.side;
    explained(name, format!("The selected cell: grid row {}, column {}.", variable / side + 1, variable % side + 1))
}

fn in_words(session: &Session, group: &Group, inside: &str) -> String {
    let prime = session.frame().prime();
    let size = number(&group.norm);
    let reason = if group.norm.is_zero() {
        "it is 0".to_owned()
    } else if group.norm == Rational::ONE {
        format!("{prime} does not divide it")
    } else {
        format!("of how often {prime} divides it")
    };
    let parts = if group.rows.len() == 1 {
        "Weight × error. The bars measure"
    } else {
        "Rows × weight × error. One of these rows measures"
    };
    let blanks = if session.page() == Page::Sudoku && !session.view.is_searched { " A blank counts as 0." } else { "" };
    format!("{parts} {inside}, which has the {prime}-adic size {size}, because {reason}.{blanks}")
}

fn line(session: &Shared<Session>, variable: usize, group: &Group) -> Html {
    let frame = session.frame();
    let point = &session.view.point;
    // If the selected row is in this group, it is the one shown, so that choosing a mark in the row map shows its
    // arithmetic here.
    let shown = session.selected.row.filter(|row| group.rows.contains(row)).unwrap_or(group.rows[0]);
    let row = frame.row(shown);
    let mut inside = residual_at(frame, row, point);
    if inside.chars().count() > LONGEST_RESIDUAL {
        inside = brief(&row.evaluate_state(point, Metric::Padic).residual, 7);
    }
    let is_broken = matches!(group.standing, Standing::RewardLost | Standing::EquationBroken)
        && !session.is_blank(variable)
        && !row.is_objective();
    html! {
        <li class={is_broken.then_some("broken")} onmouseenter={session.on_point(Pointed::Row(shown))}>
            <span class="math">{explained(formula(session, group, row, &inside), in_words(session, group, &inside))}</span>
            <span class="meaning">{meaning(session, variable, group, row)}</span>
            <span class="math">{brief(&group.total, 9)}</span>
        </li>
    }
}

/// Renders a group's term of the loss. Several rows may have different residuals, which cannot share one pair of norm
/// bars, so they are shown as a product of plain numbers.
fn formula(session: &Session, group: &Group, row: Row, inside: &str) -> Html {
    let frame = session.frame();
    if group.rows.len() == 1 {
        return weighted_norm(&group.weight, inside, &frame.prime().to_string());
    }
    let are_alike = group.rows.iter().all(|&other| frame.row(other).weight() == row.weight());
    let weight = if are_alike { row.weight() } else { &group.weight };
    html! {
        <>
            if are_alike { {format!("{} × ", grouped(group.rows.len()))} }
            <span class={sign_class(weight)}>{number(weight)}</span>{format!(" × {}", number(&group.norm))}
        </>
    }
}

fn meaning(session: &Session, variable: usize, group: &Group, row: Row) -> String {
    let frame = session.frame();
    let count = group.rows.len();
    let is_pair = row.difference().is_some() && session.page() != Page::Frame;
    let other = if is_pair { row.variables().find(|&other| other != variable) } else { None };
    let subject = match other {
        _ if count > 1 && is_pair => format!("{} others", grouped(count)),
        _ if count > 1 => counted(count, "row"),
        Some(other) => name(frame, other),
        None if row.given_name().is_some() => format!("“{}”", row_name(&session.compiled, row)),
        None => row_name(&session.compiled, row),
    };
    let verb = |one: &'static str, many: &'static str| format!("{subject} {}", Noun::new(one, many).form(count));
    match group.standing {
        Standing::RewardLost if row.is_objective() => format!("the objective is {} short", number(&group.weight.abs())),
        _ if row.is_objective() => format!("{} of the objective", counted(count, "other value")),
        Standing::WellHit if row.role() == Role::Clue => "its clue".to_owned(),
        Standing::WellHit => "its well".to_owned(),
        Standing::WellNear => format!("{} nearly hit, modulo {}", counted(count, "well"), frame.prime()),
        Standing::WellMissed => format!("{} missed", counted(count, "well")),
        Standing::EquationBroken if row.variables().any(|own| session.is_blank(own)) => {
            verb("is not yet full", "are not yet full")
        }
        Standing::EquationBroken => format!("✗ {}", verb("is off", "are off")),
        Standing::EquationMet => verb("adds up", "add up"),
        Standing::RewardLost if session.is_blank(variable) && is_pair => verb("is blank too", "are blank too"),
        Standing::RewardLost if is_pair => format!("✗ {}", verb("clashes", "clash")),
        Standing::RewardLost => format!("✗ {}", verb("fails", "fail")),
        Standing::RewardScaled => verb("earns a part", "earn a part"),
        Standing::RewardEarned if is_pair => verb("differs", "differ"),
        Standing::RewardEarned => verb("holds", "hold"),
    }
}
