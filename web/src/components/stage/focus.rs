//! The focus: the selected variable's rows as arithmetic, and what each of its values would cost.

use padic_core::frame::{Focus, Group, Metric, Role, Row, Standing};
use padic_core::text::{counted, excerpt, grouped};
use yew::prelude::*;

use super::prices::prices;
use super::words::Noun;
use crate::components::controls::{note, pager};
use crate::components::notation::{brief, name, norm_of, residual_at, weighted_norm};
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::{Pointed, Session, SessionProps};

/// A longer residual is shown worked out, as its terms would not fit.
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
    let prime = frame.prime().to_string();
    html! {
        <div class="variable-focus">
            <header>
                <h3>{format!("The {rows} on {}", name(frame, variable))}</h3>
                {pager("variable", variable, frame.names().len(), &turn)}
            </header>
            <p class="note norm-key">
                <a href="#paper?section=norm" aria-label="The norm">{norm_of("n", &prime)}</a>
                {format!(" is 0 if n = 0, and 1 if {prime} does not divide n.")}
            </p>
            <ul class="own-rows" tabindex="0" aria-label="Its rows" onmouseleave={session.on_point(Pointed::Nothing)}>
                {for focus.groups.iter().map(|group| line(session, variable, group))}
            </ul>
            {prices(session, variable, &focus.prices)}
        </div>
    }
}

fn line(session: &Shared<Session>, variable: usize, group: &Group) -> Html {
    let frame = session.frame();
    let point = &session.view.point;
    // The selected row speaks for its group, so that choosing a mark shows its arithmetic here.
    let shown = session.selected.row.filter(|row| group.rows.contains(row)).unwrap_or(group.rows[0]);
    let row = frame.row(shown);
    let mut inside = residual_at(frame, row, point);
    if inside.chars().count() > LONGEST_RESIDUAL {
        inside = brief(&row.evaluate_state(point, Metric::Padic).residual, 7);
    }
    let is_broken =
        matches!(group.standing, Standing::RewardLost | Standing::EquationBroken) && !session.is_blank(variable);
    html! {
        <li class={is_broken.then_some("broken")} onmouseenter={session.on_point(Pointed::Row(shown))}>
            <span class="math">{formula(session, group, row, &inside)}</span>
            <span class="meaning">{meaning(session, variable, group, row)}</span>
            <span class="math">{brief(&group.total, 9)}</span>
        </li>
    }
}

/// One row's norm stands for the whole group's, which are all the same, so that the formula gives the group's total.
fn formula(session: &Session, group: &Group, row: Row, inside: &str) -> Html {
    let frame = session.frame();
    let prime = frame.prime().to_string();
    let are_alike = group.rows.iter().all(|&other| frame.row(other).weight() == row.weight());
    if group.rows.len() == 1 || !are_alike {
        return weighted_norm(&group.weight, inside, &prime);
    }
    html! { <>{format!("{} × ", grouped(group.rows.len()))}{weighted_norm(row.weight(), inside, &prime)}</> }
}

fn meaning(session: &Session, variable: usize, group: &Group, row: Row) -> String {
    let frame = session.frame();
    let count = group.rows.len();
    let is_pair = row.difference().is_some() && session.page() != Page::Frame;
    let other = if is_pair { row.variables().find(|&other| other != variable) } else { None };
    let first = other.map_or_else(|| excerpt(&row.name()), |other| name(frame, other));
    let first = if row.role() == Role::Equation && session.page() == Page::Sudoku {
        format!("its cage of {}", row.uniform_target())
    } else {
        first
    };
    let subject = if count == 1 { first } else { format!("{first} and {} more", grouped(count - 1)) };
    let verb = |one: &'static str, many: &'static str| format!("{subject} {}", Noun::new(one, many).form(count));
    match group.standing {
        Standing::WellHit if row.role() == Role::Clue => "its clue, which it keeps".to_owned(),
        Standing::WellHit => "the well that it sits in".to_owned(),
        Standing::WellNear => format!("{} nearly hit, modulo {}", counted(count, "well"), frame.prime()),
        Standing::WellMissed if session.is_blank(variable) => format!("blank, so all {count} wells are missed"),
        Standing::WellMissed if session.is_stray(variable) => format!("{} missed", counted(count, "well")),
        Standing::WellMissed => format!("its {}, missed", Noun::new("other well", "other wells").counted(count)),
        Standing::EquationBroken if session.is_blank(variable) => verb("is not yet full", "are not yet full"),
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
