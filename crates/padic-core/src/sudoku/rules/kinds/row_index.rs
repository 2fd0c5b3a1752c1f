//! A row index: if the cell in row `i` holds `d`, then the cell in row `d` of the same column holds `i`.

use super::column_index::{draw_index, index, read_indexing};
use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["row-index", "row-indexer"],
    titles: &[],
    label: "Row index",
    sentence: "The digit says in which row of its column this cell’s row number stands.",
    becomes: "For each digit, a reward for avoiding each wrong digit in the cell that it points at.",
    gesture: Gesture::Cells,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("rowindexer"),
    iss: &[Iss { name: "Indexing", read: |arguments| read_indexing(arguments, "R") }],
    constrain,
    draw: |placed, pen| draw_index(placed, pen, Ink::Green, "↕"),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let side = rows.geometry.side;
    for &cell in &placed.cells {
        index(rows, cell, &rows.geometry.ray(cell % side, (1, 0)));
    }
}
