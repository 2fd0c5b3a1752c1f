//! Translates keyboard and pointer events on the Sudoku grid into actions.

use padic_core::sudoku::{Gesture, Placed, Spot};
use yew::prelude::*;

use super::grid::cell_id;
use crate::browser;
use crate::browser::size::pointer_in;
use crate::state::document::grid_entry::{Entry, Key};
use crate::state::document::rule_entry::{distance, is_freehand};
use crate::state::session::{Pointed, Session};
use crate::state::workspace::Action;

pub fn on_key(session: &Session, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let geometry = &session.puzzle().geometry;
    let arrow = |rows: isize, columns: isize| match geometry.step(session.workspace.cursor(), (rows, columns)) {
        Some(cell) if event.shift_key() && session.workspace.entry.is_drawing() => Key::DragTo(cell),
        _ => Key::Move { rows, columns },
    };
    let key = match event.key().to_ascii_lowercase().as_bytes() {
        b"arrowup" => arrow(-1, 0),
        b"arrowdown" => arrow(1, 0),
        b"arrowleft" => arrow(0, -1),
        b"arrowright" => arrow(0, 1),
        b"home" => Key::Move { rows: 0, columns: isize::MIN },
        b"end" => Key::Move { rows: 0, columns: isize::MAX },
        b"delete" => Key::Put(0),
        b"backspace" => Key::Backspace,
        b"." | b" " => Key::Space,
        b"enter" => Key::Enter,
        b"escape" => Key::Escape,
        &[digit @ b'0'..=b'9'] => Key::Type(digit - b'0'),
        _ => return,
    };
    event.prevent_default();
    session.point_at.emit(Pointed::Nothing);
    session.dispatch.emit(Action::Press(key));
}

/// Where the pointer is, in cells from the grid's corner.
fn spot_of(session: &Session, grid: &NodeRef, event: &MouseEvent) -> Option<Spot> {
    let width = grid.cast::<web_sys::Element>()?.get_bounding_client_rect().width();
    let (x, y) = pointer_in(grid, event)?;
    Some([x, y].map(|offset| offset / width * session.puzzle().geometry.side as f64))
}

/// While lines, sets or regions are drawn, a press selects a cell, and a drag takes in the cells that it crosses.
pub fn on_pointer(session: &Session, grid: &NodeRef, event: &PointerEvent) {
    // A drag enters a cell only within this distance of its centre, so that it can go diagonally without catching the
    // neighbours.
    const WELL_INSIDE: f64 = 0.44;
    let is_tapped = matches!(session.workspace.entry, Entry::Rule(rule) if !is_freehand(rule));
    if event.buttons() != 1 || is_tapped {
        return;
    }
    let Some(spot) = spot_of(session, grid, event) else { return };
    let geometry = &session.puzzle().geometry;
    let [column, row] = spot.map(|along| (along as usize).min(geometry.side - 1));
    let cell = row * geometry.side + column;
    if event.type_() == "pointerdown" {
        session.dispatch.emit(session.selecting_variable(cell));
    } else if distance(spot, geometry.centre(cell)) < WELL_INSIDE && cell != session.workspace.cursor() {
        session.dispatch.emit(Action::Press(Key::DragTo(cell)));
    }
}

/// Places the rule that is being drawn, or else selects a clue in the margin, or a mark on an edge or a corner.
pub fn on_click(session: &Session, grid: &NodeRef, event: &MouseEvent) {
    let Some(spot) = spot_of(session, grid, event) else { return };
    let geometry = &session.puzzle().geometry;
    let action = match session.workspace.entry {
        Entry::Rule(_) => Action::Press(Key::Tap(spot)),
        entry if entry.is_drawing() => return,
        _ => {
            let is_hit = |placed: &Placed| {
                let gesture = placed.rule().gesture();
                let radius = match gesture {
                    Gesture::Beside | Gesture::Diagonal => 0.5,
                    Gesture::Edge | Gesture::Corner => 0.18,
                    _ => 0.0,
                };
                distance(geometry.anchor(gesture, placed.cells()), spot) < radius
            };
            let Some(place) = geometry.placed.iter().position(is_hit) else { return };
            session.selecting_rule(place)
        }
    };
    // A press in the margin would leave no cell with the keyboard focus, so the cursor's cell takes it.
    browser::focus(&cell_id(session.workspace.cursor()));
    session.dispatch.emit(action);
}
