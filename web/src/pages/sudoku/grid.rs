//! The grid: clues to edit, with the point shown, its clashes and the selection drawn on it.

use padic_core::sudoku::Grid;
use padic_core::{Item, Rational};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{self, document};
use crate::components::notation::number;
use crate::state::grid_entry::{Entry, Key, puzzle_of};
use crate::state::session::{Blame, Pointed, Session, SessionProps};
use crate::state::workspace::Action;

fn cell_id(cell: usize) -> String {
    format!("cell-{cell}")
}

#[component]
pub fn GridEditor(SessionProps { session }: &SessionProps) -> Html {
    let holder = use_node_ref();
    let cursor = session.workspace.cursor();
    let watched = holder.clone();
    use_effect_with(cursor, move |&cursor| {
        let active = document().active_element();
        if watched.cast::<Element>().is_some_and(|grid| grid.contains(active.as_deref())) {
            browser::focus(&cell_id(cursor));
        }
    });
    let marks = Marks::of(session, cursor);
    let row = |row: usize| html! { <div role="row">{for (9 * row..9 * row + 9).map(|index| cell(session, &marks, index))}</div> };
    let is_solved = session.frame().floor() == Some(session.view.ledger.loss());
    html! {
        <div class="board">
            <div class={classes!("grid", is_solved.then_some("solved"))} ref={holder} role="grid"
                aria-label="Sudoku grid. Arrow keys move, a digit fills a cell, 0 or Delete empties it."
                onkeydown={session.callback(|session, event| on_key(session, &event))} onmouseleave={session.on_point(Pointed::Nothing)}>
                {for (0..9).map(row)}
            </div>
            // One drawing over the cells, so that the heavy lines cross the light ones with no notch.
            <svg viewBox="0 0 9 9" aria-hidden="true">
                <path class="cell-lines" d={lines(1)} />
                <path class="box-lines" d={lines(3)} />
                <path class="clash-lines" d={clash_lines(session, cursor)} />
            </svg>
        </div>
    }
}

fn lines(spacing: usize) -> String {
    (0..=9).step_by(spacing).map(|place| format!("M{place} 0V9M0 {place}H9")).collect()
}

/// From the selected cell to each one that it clashes with.
fn clash_lines(session: &Session, cursor: usize) -> String {
    let centre = |cell: usize| format!("{}.5 {}.5", cell % 9, cell / 9);
    let pairs = session.conflicts().filter_map(|row| row.difference());
    pairs.filter(|&(a, b)| a == cursor || b == cursor).map(|(a, b)| format!("M{}L{}", centre(a), centre(b))).collect()
}

struct Marks {
    puzzle: Grid,
    cursor: usize,
    is_peer: Vec<bool>,
    is_in_conflict: Vec<bool>,
}

impl Marks {
    fn of(session: &Session, cursor: usize) -> Self {
        let mut marks = Self {
            puzzle: puzzle_of(session.document()),
            cursor,
            is_peer: vec![false; 81],
            is_in_conflict: vec![false; 81],
        };
        for cell in session.conflicts().flat_map(|row| row.variables()) {
            marks.is_in_conflict[cell] = true;
        }
        for &row in session.compiled.rows_on(cursor) {
            for cell in session.frame().row(row as usize).variables().filter(|&cell| cell != cursor) {
                marks.is_peer[cell] = true;
            }
        }
        marks
    }
}

fn cell(session: &Session, marks: &Marks, index: usize) -> Html {
    let (point, clue) = (&session.view.point, marks.puzzle.0[index]);
    let is_blank = session.is_blank(index);
    let text = if is_blank { String::new() } else { number(&point[index]) };
    let keeps_clue = clue != 0 && point[index] == Rational::from(i64::from(clue));
    let breaks_clue = clue != 0 && !keeps_clue;
    let is_tried =
        !keeps_clue && session.document().trial.get(index).is_some_and(|tried| point[index] == i64::from(tried).into());
    let blame = session.blame(Item::Cell(index));
    let has_repairs = session.why_not().is_some_and(|explanation| !explanation.repairs.is_empty());
    let rivals = rival_digits(session, index).filter(|_| is_blank && session.workspace.entry == Entry::Clues);
    // Each state has a class, and words for those that a person who cannot see it needs.
    let states = [
        (keeps_clue, "clue", ", clue"),
        (blame == Some(Blame::Repair), "repair", ", removing it would mend the puzzle"),
        (blame.is_some() && !has_repairs, "conflict", ", part of a conflict"),
        (rivals.is_some(), "rivals", ", differs between completions"),
        (is_tried, "tried", ", tried"),
        (marks.is_in_conflict[index], "clash", ", clashes"),
        (!is_blank && !breaks_clue && session.is_stray(index), "off", ", off the domain"),
        (breaks_clue, "off", ", breaks its clue"),
        (marks.is_peer[index], "peer", ""),
        (!is_blank && point[index] == point[marks.cursor], "equal", ""),
        (session.view.moved.contains(&index), "moved", ""),
        (session.lights_variable(index), "lit", ""),
    ];
    let holding = states.iter().filter(|(holds, ..)| *holds);
    let class: Classes = holding.clone().map(|(_, class, _)| *class).collect();
    let remarks: String = holding.map(|(.., words)| *words).collect();
    let label =
        format!("Row {}, column {}: {}{remarks}", index / 9 + 1, index % 9 + 1, if is_blank { "blank" } else { &text });
    let is_cursor = index == marks.cursor;
    let onfocus = (!is_cursor).then(|| session.on(session.selecting_variable(index)));
    html! {
        <div role="gridcell" id={cell_id(index)} {class} aria-label={label} aria-selected={is_cursor.to_string()}
            tabindex={if is_cursor { "0" } else { "-1" }} {onfocus} onmouseenter={session.on_point(Pointed::Variable(index))}>
            {text}
            if breaks_clue { <s>{clue}</s> }
            if let Some(rivals) = rivals { <small data-digits={rivals}></small> }
            if blame == Some(Blame::Repair) {
                <button type="button" tabindex="-1" aria-label="Remove this clue" title="Remove this clue"
                    onclick={session.on(session.removing_clue(index))}></button>
            }
        </div>
    }
}

/// What two completions hold in a cell, if they differ there.
fn rival_digits(session: &Session, cell: usize) -> Option<String> {
    let [first, second] = session.inquiry.findings.as_ref()?.completions.as_slice() else { return None };
    (first[cell] != second[cell]).then(|| format!("{}|{}", first[cell], second[cell]))
}

fn on_key(session: &Session, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let key = match event.key().as_bytes() {
        b"ArrowUp" => Key::Move { rows: -1, columns: 0 },
        b"ArrowDown" => Key::Move { rows: 1, columns: 0 },
        b"ArrowLeft" => Key::Move { rows: 0, columns: -1 },
        b"ArrowRight" => Key::Move { rows: 0, columns: 1 },
        b"Home" => Key::Move { rows: 0, columns: isize::MIN },
        b"End" => Key::Move { rows: 0, columns: isize::MAX },
        b"Delete" => Key::Put(0),
        b"Backspace" => Key::Backspace,
        b"." | b" " => Key::Type(0),
        &[digit @ b'0'..=b'9'] => Key::Type(digit - b'0'),
        _ => return,
    };
    event.prevent_default();
    session.point_at.emit(Pointed::Nothing);
    session.dispatch.emit(Action::Press(key));
}
