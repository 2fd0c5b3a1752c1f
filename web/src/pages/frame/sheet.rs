//! A spreadsheet-like editor for a small dataframe. The CSV text remains the only source of truth, and each edit
//! rewrites it.

use padic_core::frame::Column;
use padic_core::read::is_dataframe;
use padic_core::text::csv_line;
use yew::prelude::*;

use crate::browser::value_of;
use crate::components::controls::{button, checkbox, element, group, table};
use crate::components::editor::{Editor, blame_of, fault};
use crate::state::session::{Session, SessionProps};
use crate::state::workspace::Action;

const MOST_ROWS: usize = 60;
const MOST_COLUMNS: usize = 16;
const LONGEST_TEXT: usize = 20_000;

/// The header and the rows, all of one width.
type Cells = Vec<Vec<String>>;

/// Splits CSV text into cells. Returns `None` unless the text is small and is exactly what `to_text` would write, so
/// that an edit loses nothing.
fn cells_of(text: &str) -> Option<Cells> {
    if text.len() > LONGEST_TEXT || !is_dataframe(text) {
        return None;
    }
    let records = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_deserialize();
    let cells: Cells = records.collect::<Result<_, _>>().ok()?;
    let is_headed = cells.first()?.iter().any(|name| Column::named(name) == Some(Column::Target));
    let is_small = cells.len() <= MOST_ROWS + 1 && cells[0].len() <= MOST_COLUMNS;
    (is_headed && is_small && to_text(&cells).trim() == text.trim()).then_some(cells)
}

fn to_text(cells: &Cells) -> String {
    cells.iter().map(csv_line).collect()
}

#[component]
pub fn SheetEditor(SessionProps { session }: &SessionProps) -> Html {
    let wants_text = use_state_eq(|| false);
    let Some(cells) = cells_of(session.document().source.text()) else {
        // Once the text is being typed it stays in view, even when it becomes a table again.
        return group(
            "sheet-editor",
            [Html::default(), html! { <div oninput={move |_| wants_text.set(true)}><Editor {session} /></div> }],
        );
    };
    let setter = wants_text.setter();
    let switch = checkbox("Edit as CSV text", *wants_text, Callback::from(move |is_on| setter.set(is_on)));
    let editor = if *wants_text {
        html! { <div><Editor {session} /></div> }
    } else {
        sheet(session, cells)
    };
    group("sheet-editor", [switch, editor])
}

fn sheet(session: &Session, cells: Cells) -> Html {
    let cells = std::rc::Rc::new(cells);
    let edit = |change: &dyn Fn(&mut Cells)| {
        let mut next = (*cells).clone();
        change(&mut next);
        session.on(Action::Edit(session.document().with_source(to_text(&next))))
    };
    let input = |row: usize, column: usize| {
        let all = cells.clone();
        let label = if row == 0 {
            format!("Name of column {}", column + 1)
        } else {
            format!("{}, line {}", cells[0][column], row + 1)
        };
        let oninput = session.dispatch.reform(move |event: InputEvent| {
            let mut next = (*all).clone();
            // A dataframe has one prime, so that column changes as a whole.
            let is_prime = row > 0 && Column::named(&all[0][column]) == Some(Column::Prime);
            next[if is_prime { 1..all.len() } else { row..row + 1 }]
                .iter_mut()
                .for_each(|cells| cells[column] = value_of(&event));
            Action::Type(to_text(&next).into())
        });
        let is_faulty = session
            .fault
            .as_ref()
            .is_some_and(|fault| fault.line() == Some(row + 1) && fault.column() == Some(column + 1));
        let size = cells.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).clamp(1, 12).to_string();
        html! { <input type="text" aria-label={label} aria-invalid={is_faulty.to_string()} {size} value={cells[row][column].clone()} {oninput} spellcheck="false" /> }
    };
    // The text would not be a dataframe without its `target` and `weight` columns, so those two headings cannot be
    // edited.
    let is_only =
        |name: &String| cells[0].iter().filter(|other| Column::named(other) == Column::named(name)).count() == 1;
    let heading = |(column, name): (usize, &String)| match Column::named(name) {
        Some(Column::Target | Column::Weight) if is_only(name) => element("th", "", name.clone()),
        _ => element("td", "", input(0, column)),
    };
    let row = |row: usize| {
        let remove = html! { <button type="button" class="quiet" aria-label={format!("Remove line {}", row + 1)} onclick={edit(&|cells| drop(cells.remove(row)))}>{"×"}</button> };
        let own = session.frame().rows().find(|own| own.line() == Some(row + 1));
        let class = match own {
            _ if session.fault.is_some() => "",
            Some(own) if session.lights_row(own) || session.selected.row == Some(own.index) => "lit",
            Some(own) if session.view.is_violated(own.index) => "violated",
            _ => "",
        };
        let (blame, sign) = blame_of(session, row + 1);
        let inputs = (0..cells[0].len()).map(|column| element("td", "", input(row, column)));
        html! { <tr class={classes!(class, blame)}>{for inputs}<td>{remove}{sign}</td></tr> }
    };
    let head = cells[0].iter().enumerate().map(heading).chain([element("td", "", "")]).collect();
    let has_terms = cells[0].iter().any(|name| Column::named(name) == Some(Column::Terms));
    let buttons = [
        button("", "Add a row", edit(&add_row)),
        if has_terms { Html::default() } else { button("", "Add a coefficient", edit(&add_coefficient)) },
    ];
    group(
        "sheet",
        [table("Rows to edit", head, (1..cells.len()).map(row).collect()), fault(session), group("buttons", buttons)],
    )
}

fn add_row(cells: &mut Cells) {
    let cell = |(column, name): (usize, &String)| match Column::named(name) {
        Some(Column::Row | Column::Role) => String::new(),
        Some(Column::Prime) => cells.get(1).map_or("5".to_owned(), |row| row[column].clone()),
        _ => "0".to_owned(),
    };
    cells.push(cells[0].iter().enumerate().map(cell).collect());
}

fn add_coefficient(cells: &mut Cells) {
    let place = cells[0].iter().position(|name| Column::named(name) == Some(Column::Target)).unwrap_or(0);
    let name = (1..).map(|number| format!("x{number}")).find(|name| !cells[0].contains(name)).unwrap_or_default();
    cells.iter_mut().for_each(|row| row.insert(place, "0".to_owned()));
    cells[0][place] = name;
}
