//! An arrow: the digits along it add up to the digit in its bulb, which is its first cell.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["arrow"],
    titles: &["arrow"],
    label: "Arrow",
    sentence: "The digits on the arrow add up to the one in its circle.",
    becomes: "One equation: the arrow less the circle is 0.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Own { key: "arrow", read: read_f_puzzles, write: write_f_puzzles },
    iss: &[Iss::usual("Arrow")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    rows.equal(Form::sum(&placed.cells[1..]) - Form::variable(placed.cells[0]), 0);
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.arrow(&placed.cells);
    pen.disc(placed.cells[0], 0.4, Ink::Paper, Some(Ink::Slate));
}

/// Reads an f-puzzles arrow. It may have several lines, each of which begins in the bulb and becomes an arrow of its
/// own. A bulb of several cells is left to the pill rule.
fn read_f_puzzles(entry: &mut Entry) -> Result<()> {
    let [bulb] = entry.cells("cells")?[..] else { return Ok(()) };
    for line in entry.lines()? {
        entry.place(&[], &[&[bulb], line.get(1..).unwrap_or_default()].concat())?;
    }
    Ok(())
}

fn write_f_puzzles(placed: &Placed, geometry: &Geometry) -> Value {
    json!({ "lines": [names(&placed.cells, geometry)], "cells": names(&placed.cells[..1], geometry) })
}
