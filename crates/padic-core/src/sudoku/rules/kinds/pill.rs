//! A pill arrow: the digits along it add up to the number that is spelt by the several cells of its bulb, the pill.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["pill", "pill-arrow"],
    titles: &[],
    label: "Pill arrow",
    sentence: "The digits on the arrow add up to the number in its pill.",
    becomes: "One equation, in which the pill’s cells count as tens and units.",
    gesture: Gesture::Path { least: 3 },
    numbers: Numbers::One { label: "Cells in the pill", usual: |_| 2, most: 4, need: Presence::HasDefault },
    f_puzzles: FPuzzles::Own { key: "arrow", read: read_f_puzzles, write: write_f_puzzles },
    iss: &[Iss::usual("PillArrow")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let (pill, shaft) = parts(placed);
    if !shaft.is_empty() {
        let number = pill.iter().fold(Form::default(), |number, &cell| number * 10 + Form::variable(cell));
        rows.equal(Form::sum(shaft) - number, 0);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    let (pill, shaft) = parts(placed);
    pen.arrow(&from_the_pill(&pill, shaft, pen.geometry));
    pen.stroke(pen.centres(&pill), 0.8 + THIN, Ink::Slate);
    pen.stroke(pen.centres(&pill), 0.8 - THIN, Ink::Paper);
}

/// A warning if the rule is a pill whose cells are not listed in the order in which they are read.
pub fn order_warning(placed: &Placed, geometry: &Geometry) -> Option<String> {
    let size = (placed.rule == Rule(&RULE)).then(|| placed.number() as usize)?;
    let pill = placed.cells.get(..size).filter(|pill| !pill.is_sorted())?;
    let first = geometry.cell_name(pill[0]);
    Some(format!(
        "the pill at {first} lists its cells out of reading order; it is read in reading order, and some programs differ"
    ))
}

/// Splits the rule's cells into the pill, in reading order, and the shaft of the arrow.
fn parts(placed: &Placed) -> (Vec<usize>, &[usize]) {
    let (pill, shaft) = placed.cells.split_at(placed.cells.len().min(placed.number() as usize));
    (pill.iter().copied().sorted().collect(), shaft)
}

/// Returns the path of the arrow: the cell of the pill that is nearest to the shaft, and then the shaft.
fn from_the_pill(pill: &[usize], shaft: &[usize], geometry: &Geometry) -> Vec<usize> {
    let Some(&first) = shaft.first() else { return Vec::new() };
    let side = geometry.side;
    let distance = |&cell: &usize| (cell / side).abs_diff(first / side) + (cell % side).abs_diff(first % side);
    pill.iter().copied().min_by_key(distance).into_iter().chain(shaft.iter().copied()).collect()
}

fn read_f_puzzles(entry: &mut Entry) -> Result<()> {
    let pill = entry.cells("cells")?;
    if pill.len() == 1 {
        return Ok(());
    }
    for line in entry.lines()? {
        entry.place(&[pill.len() as i64], &[&pill, line.get(1..).unwrap_or_default()].concat())?;
    }
    entry.warning = entry.placed.first().and_then(|placed| order_warning(placed, entry.geometry));
    Ok(())
}

fn write_f_puzzles(placed: &Placed, geometry: &Geometry) -> Value {
    let (pill, shaft) = parts(placed);
    json!({ "lines": [names(&from_the_pill(&pill, shaft, geometry), geometry)], "cells": names(&pill, geometry) })
}
