//! A box index: if the cell at position `i` of a box holds `d`, then the cell at position `d` of that box holds `i`.

use super::column_index::{draw_index, index};
use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["box-index", "box-indexer"],
    titles: &[],
    label: "Box index",
    sentence: "The digit says where in its box this cell’s own place number stands.",
    becomes: "For each digit, a reward for avoiding each wrong digit in the cell that it points at.",
    gesture: Gesture::Cells,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("boxindexer"),
    iss: &[],
    constrain,
    draw: |placed, pen| draw_index(placed, pen, Ink::Blue, "□"),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    if rows.geometry.regions.is_some() {
        rows.dispute = Some("a box index on irregular regions");
    }
    for house in rows.geometry.boxes() {
        for &cell in placed.cells.iter().filter(|cell| house.contains(cell)) {
            index(rows, cell, &house);
        }
    }
}
