//! The keys and the drags that the grid answers to.

use yew::prelude::*;

use crate::browser::size::pointer_in;
use crate::state::document::grid_entry::Key;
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
        b"." | b" " | b"enter" if event.key() != "Enter" || session.workspace.typed.is_some() => Key::Space,
        &[digit @ b'0'..=b'9'] => Key::Type(digit - b'0'),
        _ => return,
    };
    event.prevent_default();
    session.point_at.emit(Pointed::Nothing);
    session.dispatch.emit(Action::Press(key));
}

/// While cages or regions are drawn, a press selects a cell, and a drag takes in the cells that it crosses.
pub fn on_pointer(session: &Session, board: &NodeRef, event: &PointerEvent) {
    let width = board.cast::<web_sys::Element>().map_or(0, |board| board.client_width());
    if event.buttons() != 1 || width == 0 {
        return;
    }
    let Some((x, y)) = pointer_in(board, event) else { return };
    let side = session.puzzle().geometry.side;
    let [column, row] = [x, y].map(|offset| offset / f64::from(width) * side as f64);
    let cell = (row as usize).min(side - 1) * side + (column as usize).min(side - 1);
    if event.type_() == "pointerdown" {
        return session.dispatch.emit(session.selecting_variable(cell));
    }
    // The edges of a cell do not count, so that a drag can turn a corner without catching its neighbours.
    let is_well_inside = [column, row].iter().all(|place| (0.12..0.88).contains(&place.fract()));
    if is_well_inside && cell != session.workspace.cursor() {
        session.dispatch.emit(Action::Press(Key::DragTo(cell)));
    }
}
