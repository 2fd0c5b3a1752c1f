//! An X between two neighbours: their digits add up to 10.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["x"],
    titles: &[],
    label: "X",
    sentence: "The two digits add up to 10.",
    becomes: "One equation.",
    gesture: Gesture::Edge,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Own {
        key: "xv",
        read: |entry| read_letter(entry, "X"),
        write: |placed, geometry| write_letter(placed, geometry, "X"),
    },
    iss: &[Iss::usual("X")],
    constrain: |placed, rows| rows.equal(Form::sum(&placed.cells), 10),
    draw: |_, pen| draw_letter(pen, "X"),
};

pub fn draw_letter(pen: &mut Pen, letter: &str) {
    pen.token(0.15, Ink::Paper, None);
    pen.label(letter, 0.32, Ink::Text);
}

pub fn read_letter(entry: &mut Entry, own: &str) -> Result<()> {
    let Some(value) = entry.value() else { return Ok(()) };
    let letter = value.as_str().unwrap_or_default().trim().to_uppercase();
    if letter != "X" && letter != "V" {
        return Err(f_puzzles::expected(value, "X or V"));
    }
    if letter == own { entry.place(&[], &entry.cells("cells")?) } else { Ok(()) }
}

pub fn write_letter(placed: &Placed, geometry: &Geometry, letter: &str) -> Value {
    json!({ "cells": names(&placed.cells, geometry), "value": letter })
}
