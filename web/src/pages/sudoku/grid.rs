//! The grid: clues to edit, with the search's values and conflicts drawn on it.

use padic_core::sudoku::Grid;
use yew::prelude::*;

use super::puzzle;
use crate::browser;
use crate::components::controls::{button, group};
use crate::components::session::{Pointed, Session, SessionProps};
use crate::state::workspace::Action;

fn cell_id(cell: usize) -> String {
    format!("cell-{cell}")
}

fn with_digit(mut puzzle: Grid, cell: usize, digit: u8) -> Action {
    puzzle.0[cell] = digit;
    Action::Edit(puzzle.to_string().into())
}

#[component]
pub fn GridEditor(SessionProps { session }: &SessionProps) -> Html {
    let (puzzle, cursor) = (puzzle(session), session.selected.unwrap_or(0));
    let keyed = session.clone();
    let onkeydown = Callback::from(move |event: KeyboardEvent| on_key(&keyed, &event));
    let marks = Marks::of(session, &puzzle);
    let row = |row: usize| html! { <div role="row">{for (9 * row..9 * row + 9).map(|index| cell(session, &puzzle, &marks, index))}</div> };
    let key = |digit: u8| {
        button(
            "",
            &if digit == 0 { "Erase".to_owned() } else { digit.to_string() },
            session.on(with_digit(puzzle, cursor, digit)),
        )
    };
    html! {
        <>
            <div class={classes!("grid", session.run.status_name())} role="grid" aria-label="Sudoku grid. Arrow keys move, digits set a clue, Delete clears it."
                {onkeydown} onmouseleave={session.on_point(Pointed::Nothing)}>
                {for (0..9).map(row)}
            </div>
            <div role="group" aria-label="Digits for the chosen cell">{group("keypad", (1..=9).chain([0]).map(key))}</div>
        </>
    }
}

struct Marks {
    /// The value of each cell, where the search has given it one.
    values: Option<Vec<String>>,
    is_in_conflict: [bool; 81],
    moved: Vec<usize>,
}

impl Marks {
    fn of(session: &Session, puzzle: &Grid) -> Self {
        let mut is_in_conflict = [false; 81];
        let values = session.run.shown().map(|(point, _)| point.iter().map(ToString::to_string).collect());
        match values {
            Some(_) => session.conflicts().flat_map(|row| row.variables()).for_each(|cell| is_in_conflict[cell] = true),
            None => puzzle.clashes().flat_map(<[usize; 2]>::from).for_each(|cell| is_in_conflict[cell] = true),
        }
        Self { values, is_in_conflict, moved: session.just_moved() }
    }
}

fn cell(session: &Session, puzzle: &Grid, marks: &Marks, index: usize) -> Html {
    let clue = Some(puzzle.0[index]).filter(|&digit| digit != 0).map(|digit| digit.to_string());
    let value = marks.values.as_ref().map(|values| values[index].clone()).or(clue.clone());
    let broken_clue = clue.as_ref().filter(|_| value != clue);
    let is_off_domain = value.as_ref().is_some_and(|value| value.len() > 1 || value == "0");
    let states = [
        (clue.is_some() && broken_clue.is_none(), "clue", ", clue"),
        (marks.is_in_conflict[index], "clash", ", clashes"),
        (is_off_domain, "off", ", off the domain"),
        (broken_clue.is_some(), "off", ", breaks its clue"),
        (marks.moved.contains(&index), "moved", ""),
        (session.lights_variable(index), "lit", ""),
    ];
    let holding = states.iter().filter(|state| state.0);
    let class: Classes = holding.clone().map(|state| state.1).collect();
    let label = format!(
        "Row {}, column {}: {}{}",
        index / 9 + 1,
        index % 9 + 1,
        value.as_deref().unwrap_or("blank"),
        holding.map(|state| state.2).collect::<String>()
    );
    let is_cursor = index == session.selected.unwrap_or(0);
    html! {
        <div role="gridcell" id={cell_id(index)} {class} aria-label={label} aria-selected={is_cursor.to_string()} tabindex={if is_cursor { "0" } else { "-1" }}
            onfocus={session.select.reform(move |_| index)} onmouseenter={session.on_point(Pointed::Variable(index))}>
            {value.unwrap_or_default()}
            if let Some(clue) = broken_clue { <s>{clue.clone()}</s> }
        </div>
    }
}

fn on_key(session: &Session, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let cell = session.selected.unwrap_or(0);
    let (row, column) = (cell / 9, cell % 9);
    let go = |row: usize, column: usize| browser::focus(&cell_id(9 * row.min(8) + column.min(8)));
    match event.key().as_bytes() {
        b"ArrowUp" => go(row.saturating_sub(1), column),
        b"ArrowDown" => go(row + 1, column),
        b"ArrowLeft" => go(row, column.saturating_sub(1)),
        b"ArrowRight" => go(row, column + 1),
        b"Home" => go(row, 0),
        b"End" => go(row, 8),
        b"Delete" | b"Backspace" | b"." | b" " => session.dispatch.emit(with_digit(puzzle(session), cell, 0)),
        &[digit @ b'0'..=b'9'] => session.dispatch.emit(with_digit(puzzle(session), cell, digit - b'0')),
        _ => return,
    }
    event.prevent_default();
}
