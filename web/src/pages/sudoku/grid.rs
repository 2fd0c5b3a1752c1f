//! The editable Sudoku grid. It shows the clues, the current point's digits, the clashes and the selection.

use itertools::Itertools;
use padic_core::sudoku::{Geometry, Mark};
use padic_core::{Item, Rational};
use web_sys::Element;
use yew::prelude::*;

use super::keys::{on_click, on_key, on_pointer};
use super::lines::lines;
use super::marks::{draw_all, layers};
use super::tools::mode_class;
use crate::browser::{self, document};
use crate::components::notation::number;
use crate::state::document::grid_entry::Entry;
use crate::state::session::{Blame, Pointed, Session, SessionProps};

pub fn cell_id(cell: usize) -> String {
    format!("cell-{cell}")
}

#[component]
pub fn GridEditor(SessionProps { session }: &SessionProps) -> Html {
    let holder = use_node_ref();
    let geometry = &session.puzzle().geometry;
    let cursor = session.workspace.cursor();
    let watched = holder.clone();
    // The focus is checked before the render, because a change of size may remove the cell that has it.
    let has_focus = holder.cast::<Element>().is_some_and(|grid| grid.contains(document().active_element().as_deref()));
    use_effect_with((cursor, geometry.side), move |&(cursor, _)| follow_cursor(&watched, cursor, has_focus));
    let drawn = use_memo(geometry.clone(), |geometry| (lines(geometry), draw_all(geometry)));
    let [under, over] = layers(session, &drawn.1);
    let side = geometry.side;
    let survey = Survey::of(session, cursor);
    let row = |row: usize| html! { <div role="row">{for (side * row..side * (row + 1)).map(|index| cell(session, &survey, index))}</div> };
    let is_solved = session.view.is_solved;
    let board = holder.clone();
    let is_drawing = session.workspace.entry.is_drawing();
    let on_drag = is_drawing.then(|| session.callback(move |session, event| on_pointer(session, &board, &event)));
    let board = holder.clone();
    let onclick = session.callback(move |session, event| on_click(session, &board, &event));
    let view_box = format!("0 0 {side} {side}");
    let class = classes!(
        "board",
        mode_class(session.workspace.entry),
        is_drawing.then_some("drawing-on"),
        has_margin(session).then_some("with-margin")
    );
    html! {
        <div {class} style={format!("--side:{side}")} {onclick}>
            <div class="sheet-of-cells">
                <svg class="under" viewBox={view_box.clone()} aria-hidden="true">{under}</svg>
                <div class={classes!("grid", session.view.is_searched.then_some("searched"), is_solved.then_some("solved"))} ref={holder} role="grid"
                    aria-label="Sudoku grid. Arrow keys move, a digit fills a cell, 0 or Delete empties it."
                    onpointerdown={on_drag.clone()} onpointermove={on_drag}
                    onkeydown={session.callback(|session, event| on_key(session, &event))} onmouseleave={session.on_point(Pointed::Nothing)}>
                    {for (0..side).map(row)}
                </div>
                // The lines are one drawing over the cells, so that the heavy lines cross the light ones with no notch.
                <svg viewBox={view_box} aria-hidden="true">
                    {drawn.0.clone()}
                    {over}
                    <path class="clash-lines" d={clash_lines(session, side, cursor)} />
                </svg>
            </div>
        </div>
    }
}

fn has_margin(session: &Session) -> bool {
    let tool = if let Entry::Rule(rule) = session.workspace.entry { Some(rule) } else { None };
    let placed = session.puzzle().geometry.placed.iter().map(|placed| placed.rule());
    placed.chain(tool).any(|rule| rule.gesture().is_outside())
}

/// Makes the cursor's cell the grid's one tab stop, and moves the focus there if the grid has it. This runs after the
/// render, because changing the focused cell's `tabindex` during it would make the browser lay out the page twice.
fn follow_cursor(holder: &NodeRef, cursor: usize, has_focus: bool) {
    let Some(grid) = holder.cast::<Element>() else { return };
    if has_focus {
        browser::focus(&cell_id(cursor));
    }
    if let Ok(Some(left)) = grid.query_selector("[tabindex='0']") {
        let _ = left.set_attribute("tabindex", "-1");
    }
    if let Some(reached) = document().get_element_by_id(&cell_id(cursor)) {
        let _ = reached.set_attribute("tabindex", "0");
    }
}

/// Returns an SVG path from the selected cell to each cell that it clashes with.
fn clash_lines(session: &Session, side: usize, cursor: usize) -> String {
    let centre = |cell: usize| format!("{}.5 {}.5", cell % side, cell / side);
    let pairs = session.conflicts().filter_map(|row| row.offset()).filter(|&(a, b)| a.max(b) < side * side);
    pairs.filter(|&(a, b)| a == cursor || b == cursor).map(|(a, b)| format!("M{}L{}", centre(a), centre(b))).collect()
}

/// Facts about every cell, which are computed in one pass for each render.
struct Survey {
    cursor: usize,
    cells: Vec<Facts>,
}

#[derive(Clone, Default)]
struct Facts {
    is_peer: bool,
    is_in_conflict: bool,
    /// The rules that are drawn on this cell, in words for a screen reader.
    rules: String,
}

impl Survey {
    fn of(session: &Session, cursor: usize) -> Self {
        let geometry = &session.puzzle().geometry;
        // Some rules add auxiliary variables, which come after the cells.
        let mut cells = vec![Facts::default(); geometry.cell_count().max(session.frame().names().len())];
        for cell in session.conflicts().flat_map(|row| row.variables()) {
            cells[cell].is_in_conflict = true;
        }
        for cell in peers(session, geometry, cursor).into_iter().filter(|&cell| cell != cursor) {
            cells[cell].is_peer = true;
        }
        for (placed, is_broken) in geometry.placed.iter().zip(session.broken_rules()) {
            let words = format!(", in the {}{}", if is_broken { "broken " } else { "" }, placed.title(geometry));
            placed.cells().iter().for_each(|&cell| cells[cell].rules += &words);
        }
        for whole in geometry.whole_rules() {
            for mark in whole.drawing(geometry).under {
                if let Mark::Tint { cells: tinted, .. } = mark {
                    tinted.into_iter().for_each(|cell| cells[cell].rules += ", shaded");
                }
            }
        }
        Self { cursor, cells }
    }
}

/// Returns the cells to highlight: those of the selected rule or region, or else those that share a two-variable row
/// with the cursor's cell.
fn peers(session: &Session, geometry: &Geometry, cursor: usize) -> Vec<usize> {
    let frame = session.frame();
    match (session.selected.rule.and_then(|place| geometry.placed.get(place)), session.workspace.entry) {
        (Some(placed), _) => placed.cells().to_vec(),
        (None, Entry::Rule(_)) => Vec::new(),
        (None, Entry::Regions) => {
            (0..geometry.cell_count()).filter(|&cell| geometry.region_of(cell) == geometry.region_of(cursor)).collect()
        }
        (None, _) => {
            let pairs =
                frame.rows_on(cursor).iter().map(|&row| frame.row(row as usize)).filter(|row| row.terms().len() == 2);
            pairs.flat_map(|row| row.variables()).filter(|&cell| cell < geometry.cell_count()).collect()
        }
    }
}

fn cell(session: &Session, survey: &Survey, index: usize) -> Html {
    let point = &session.view.point;
    let puzzle = session.puzzle();
    let facts = &survey.cells[index];
    let marks = puzzle.cells[index];
    let is_blank = session.is_blank(index);
    let text = if is_blank { String::new() } else { number(&point[index]) };
    let holds = |digit: u8| point[index] == Rational::from(i64::from(digit));
    let keeps_clue = marks.clue().is_some_and(holds);
    let broken_clue = if keeps_clue { None } else { marks.clue() };
    let blame = session.blame(Item::Cell(index));
    let has_repairs = session.why_not().is_some_and(|explanation| !explanation.repairs.is_empty());
    let is_to_blame = blame == Some(Blame::Repair) || (blame.is_some() && !has_repairs);
    let allowed: Vec<String> =
        if is_blank { marks.digits().map(|digit| digit.to_string()).collect() } else { Vec::new() };
    let notes = if is_blank { session.document().notes.get(index).digits().join(" ") } else { String::new() };
    let shows_rivals = is_blank && marks.is_blank() && notes.is_empty();
    let rivals = if shows_rivals { rival_digits(session, index) } else { None };
    // Each state has a condition, a CSS class, and the words that a screen reader should say, if any.
    let states = [
        (keeps_clue, "clue", ", clue"),
        (blame == Some(Blame::Repair), "repair", ", removing it would mend the puzzle"),
        (blame.is_some() && !has_repairs, "conflict", ", part of a conflict"),
        (rivals.is_some(), "rivals", ", differs between solutions"),
        (!keeps_clue && session.document().trial.get(index).is_some_and(holds), "tried", ", tried"),
        (facts.is_in_conflict, "clash", ", clashes"),
        (!is_blank && broken_clue.is_none() && session.is_stray(index), "off", ", not allowed"),
        (broken_clue.is_some(), "off", ", breaks its clue"),
        (facts.is_peer, "peer", ""),
        (!is_blank && !session.view.is_solved && point[index] == point[survey.cursor], "equal", ""),
        (session.view.moved.contains(&index), "moved", ""),
        (session.lights_variable(index), "lit", ""),
    ];
    let holding = states.iter().filter(|(holds, ..)| *holds);
    let class: Classes = holding.clone().map(|(_, class, _)| *class).collect();
    let remarks: String = holding.map(|(.., words)| *words).collect();
    let noted = if notes.is_empty() { String::new() } else { format!(", notes {notes}") };
    let label = format!(
        "{}{remarks}{noted}{}",
        place_and_value(&puzzle.geometry, index, &text),
        surroundings(&puzzle.geometry, index, facts, &allowed)
    );
    let is_cursor = index == survey.cursor;
    let onfocus = (!is_cursor).then(|| session.on(session.selecting_variable(index)));
    html! {
        <div role="gridcell" id={cell_id(index)} {class} aria-label={label} aria-selected={is_cursor.to_string()}
            tabindex="-1" {onfocus} onmouseenter={session.on_point(Pointed::Variable(index))}>
            if !is_blank { <span>{text}</span> }
            if let Some(clue) = broken_clue { <s>{clue}</s> }

            if let Some(rivals) = rivals { <small data-digits={rivals}></small> }
            if !notes.is_empty() { <small class="notes" data-digits={notes}></small> }
            if !allowed.is_empty() { <small class="allowed" data-digits={allowed.join(" ")}></small> }
            if is_to_blame {
                <button type="button" tabindex="-1" aria-label="Remove this clue" title="Remove this clue"
                    onclick={session.on(session.removing_clue(index))}></button>
            }
        </div>
    }
}

fn place_and_value(geometry: &Geometry, cell: usize, text: &str) -> String {
    let value = if text.is_empty() { "blank" } else { text };
    format!("Row {}, column {}: {value}", cell / geometry.side + 1, cell % geometry.side + 1)
}

/// Describes a cell's allowed digits, rules and region for a screen reader.
fn surroundings(geometry: &Geometry, cell: usize, facts: &Facts, allowed: &[String]) -> String {
    let mut words = String::new();
    if !allowed.is_empty() {
        words += &format!(", one of {}", allowed.join(" "));
    }
    words += &facts.rules;
    if geometry.regions.is_some() && geometry.has_region(cell) {
        words += &format!(", region {}", geometry.region_of(cell) + 1);
    }
    words
}

/// Returns two different solutions to show in the grid, once the puzzle has enough clues and rules for their
/// differences to show the setter what is missing.
pub fn rival_solutions(session: &Session) -> Option<[&[Rational]; 2]> {
    let [first, second] = session.analysis.findings.as_ref()?.completions.as_slice() else { return None };
    let puzzle = session.puzzle();
    let is_begun = puzzle.clue_count() + puzzle.geometry.placed.len() >= puzzle.geometry.side;
    let is_shown = is_begun && session.workspace.entry == Entry::Clues && !session.view.is_searched;
    is_shown.then_some([first, second])
}

fn rival_digits(session: &Session, cell: usize) -> Option<String> {
    let [first, second] = rival_solutions(session)?;
    (first[cell] != second[cell]).then(|| format!("{} or {}", first[cell], second[cell]))
}
