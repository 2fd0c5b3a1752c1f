//! A clone: its cells all hold the same digit. A cloned shape is stored as one such rule for each of its cells.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["clone", "same"],
    titles: &[],
    label: "Clone",
    sentence: "Cells with the same letter hold the same digit.",
    becomes: "An equation between each cell and the next.",
    gesture: Gesture::Cells,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Own { key: "clone", read: read_f_puzzles, write: write_f_puzzles },
    iss: &[],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for (a, b) in placed.steps() {
        rows.equal(Form::difference(a, b), 0);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    let mut clones = pen.geometry.placed.iter().filter(|other| other.rule == placed.rule);
    let place = clones.position(|other| other == placed).unwrap_or(0);
    let letter = char::from(b'a' + (place % 26) as u8).to_string().repeat(1 + place / 26 % 3);
    pen.tint(&placed.cells, Ink::Slate);
    for &cell in &placed.cells {
        pen.corner_label(cell, &letter);
    }
}

fn read_f_puzzles(entry: &mut Entry) -> Result<()> {
    let cells = entry.cells("cells")?;
    let copies = entry.cells("cloneCells")?;
    if copies.len() != cells.len() {
        return Err(f_puzzles::expected(&entry.fields["cloneCells"], "a copy of each cell"));
    }
    cells.into_iter().zip(copies).try_for_each(|(cell, copy)| entry.place(&[], &[cell, copy]))
}

fn write_f_puzzles(placed: &Placed, geometry: &Geometry) -> Value {
    let cells = &placed.cells;
    json!({ "cells": names(&cells[..cells.len() - 1], geometry), "cloneCells": names(&cells[1..], geometry) })
}
