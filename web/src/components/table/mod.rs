//! The table of all the dataframe's rows, shown either as a coefficient matrix or evaluated at the current point.

mod filter;

pub mod scroller;
mod views;

use padic_core::frame::{Complement, Metric, Role};
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use super::controls::{alert, button, checkbox, element, group, note, select, tagged, text_field};
use super::notation::{name, number};
use super::toolbar::send_button;
use crate::browser::files;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::{Pointed, SessionProps};
use crate::state::workspace::{Action, Notice};
use filter::Filter;
use scroller::Scroller;
use views::Sheet;

const EVALUATION: &str = "evaluation";
const MATRIX: &str = "matrix";

#[derive(Clone, Default, PartialEq)]
struct Choices {
    filter: Filter,
    is_matrix: bool,
    is_complement: bool,
    follows_selection: bool,
    opened: Option<usize>,
}

#[component]
pub fn DataframeTable(SessionProps { session }: &SessionProps) -> Html {
    let choices = use_state(Choices::default);
    let wanted = choices.is_complement.then(|| session.compiled.clone());
    let complement =
        use_memo(wanted, |compiled| compiled.as_ref().map(|compiled| Complement::of(&compiled.frame).map(Shared::new)));
    let (complement, refusal) = match &*complement {
        Some(Ok(complement)) => (Some(complement.clone()), None),
        other => (None, other.as_ref().and_then(|made| made.as_ref().err()).map(ToString::to_string)),
    };
    let toggle = change(&choices, |choices, row| choices.opened = Some(row).filter(|&row| choices.opened != Some(row)));
    let is_signed = complement.is_none();
    let open = session.callback(move |session, row| {
        toggle.emit(row);
        if is_signed {
            session.dispatch.emit(session.selecting_row(row));
        }
    });
    let sheet = Sheet { session: session.clone(), complement: complement.clone(), opened: choices.opened, open };
    let frame = sheet.frame();
    let metric = sheet.metric();

    let variable = if choices.follows_selection { session.selected.variable } else { None };
    let filter = Filter { variable, ..choices.filter.clone() };
    let source = (session.compiled.clone(), complement.clone());
    let kept =
        use_memo((source.clone(), filter.violated_only.then(|| session.view.clone()), filter), |(.., filter)| {
            filter.rows(frame, &session.view.point)
        });
    let total = use_memo((source, session.view.clone(), metric), |_| {
        if complement.is_none() && metric == Metric::Padic {
            session.view.ledger.loss()
        } else {
            frame.state_loss(&session.view.point, metric)
        }
    });
    let count = kept.as_ref().as_ref().map_or(frame.row_count(), Vec::len);
    let selected_row = match (session.selected.row, session.selected.variable) {
        _ if complement.is_some() => None,
        (Some(row), _) => Some(row),
        (None, variable) => {
            variable.and_then(|variable| session.compiled.frame.rows_on(variable).first().map(|&row| row as usize))
        }
    };
    let reveal = match &*kept {
        Some(kept) => selected_row.map(|selected| kept.partition_point(|&row| row < selected)),
        None => selected_row,
    };
    let drawn = sheet.clone();
    let is_matrix = choices.is_matrix;
    let draw = Callback::from(move |places: std::ops::Range<usize>| {
        let rows: Vec<(usize, usize)> =
            places.map(|place| (place, kept.as_ref().as_ref().map_or(place, |kept| kept[place]))).collect();
        if is_matrix { drawn.matrix(&rows) } else { drawn.evaluation(&rows) }
    });
    let floor = complement.as_ref().map(|complement| {
        format!(
            ", modulo {}, with floor {}",
            complement.frame.prime(),
            complement.floor.as_ref().map_or("none".to_owned(), number)
        )
    });
    let summary = format!(
        "Showing {} of {}{}. Total over all rows: ",
        grouped(count),
        counted(frame.row_count(), "row"),
        floor.unwrap_or_default()
    );
    html! {
        <section class="dataframe" id="dataframe" tabindex="-1" onmouseleave={session.on_point(Pointed::Nothing)}>
            {element("h2", "", if complement.is_some() { "The positive complement" } else { "The dataframe" })}
            {controls(&choices, &sheet)}
            {alert(refusal.as_deref())}
            <Scroller label="Dataframe rows" {count} visible=12 {draw} {reveal} />
            <p class="total">{summary}<strong>{tagged("total", total.to_string(), number(&total))}</strong></p>
            {choices.opened.filter(|&row| row < frame.row_count()).map_or_else(|| note("Choose a row's name to see its arithmetic."), |row| sheet.worked(row))}
        </section>
    }
}

fn change<Input: 'static>(choices: &UseStateHandle<Choices>, edit: fn(&mut Choices, Input)) -> Callback<Input> {
    let choices = choices.clone();
    Callback::from(move |input| {
        let mut next = (*choices).clone();
        edit(&mut next, input);
        choices.set(next);
    })
}

fn controls(choices: &UseStateHandle<Choices>, sheet: &Sheet) -> Html {
    let session = &sheet.session;
    let filter = &choices.filter;
    let is_offered = |&role: &Role| {
        filter.role == Some(role)
            || roles_on(session.document().page).contains(&role)
            || (role == Role::Complement && choices.is_complement)
    };
    let names = ["all"].into_iter().chain(Role::ALL.iter().copied().filter(is_offered).map(Role::name));
    let roles: Vec<(&str, &str)> = names.map(|name| (name, name)).collect();
    let exported = sheet.clone();
    let export = Callback::from(move |_| match exported.frame().to_csv() {
        Ok(csv) => files::download("dataframe.csv", &csv),
        Err(error) => exported.session.dispatch.emit(Action::Tell(Some(Notice::Refused(error.to_string())))),
    });
    let selection = session.selected.variable.map(|variable| {
        checkbox(
            &format!("Only rows on {}", name(session.frame(), variable)),
            choices.follows_selection,
            change(choices, |choices, is_on| choices.follows_selection = is_on),
        )
    });
    let send = (session.document().page != Page::Frame)
        .then(|| send_button(session, "Send to the Dataframe page", Page::Frame, |session| session.frame().to_csv()));
    let controls = [
        select(
            "table",
            "View",
            &[(EVALUATION, "Each row worked out"), (MATRIX, "The coefficient matrix")],
            if choices.is_matrix { MATRIX } else { EVALUATION },
            change(choices, |choices, view| choices.is_matrix = view == MATRIX),
        ),
        select(
            "table",
            "Role",
            &roles,
            filter.role.map_or("all", Role::name),
            change(choices, |choices, role: String| choices.filter.role = role.parse().ok()),
        ),
        text_field(
            "table",
            "Find",
            &filter.text,
            "a name",
            change(choices, |choices, text| choices.filter.text = text),
        ),
        checkbox(
            "Violated only",
            filter.violated_only,
            change(choices, |choices, is_on| choices.filter.violated_only = is_on),
        ),
        checkbox(
            "Positive complement",
            choices.is_complement,
            change(choices, |choices, is_on| (choices.is_complement, choices.opened) = (is_on, None)),
        ),
        selection.unwrap_or_default(),
        group("buttons", [button("quiet", "Export CSV", export), send.unwrap_or_default()]),
    ];
    group("fields", controls)
}

fn roles_on(page: Page) -> &'static [Role] {
    match page {
        Page::Sudoku => &[Role::Well, Role::Clue, Role::Difference, Role::Equation, Role::Forbidden],
        Page::Csp => &[Role::Well, Role::Clause],
        Page::Alldiff => &[Role::Well, Role::Difference, Role::Equation, Role::Forbidden],
        Page::Frame => Role::ALL,
    }
}
