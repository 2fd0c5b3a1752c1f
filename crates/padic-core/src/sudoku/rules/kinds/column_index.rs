//! A column index: if the cell in column `i` holds `d`, then the cell in column `d` of the same row holds `i`. The row
//! and box indices share this file's code.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["column-index", "column-indexer"],
    titles: &[],
    label: "Column index",
    sentence: "The digit says in which column of its row this cell’s column number stands.",
    becomes: "For each digit, a reward for avoiding each wrong digit in the cell that it points at.",
    gesture: Gesture::Cells,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("columnindexer"),
    iss: &[Iss { name: "Indexing", read: |arguments| read_indexing(arguments, "C") }],
    constrain,
    draw: |placed, pen| draw_index(placed, pen, Ink::Orange, "↔"),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let side = rows.geometry.side;
    for &cell in &placed.cells {
        index(rows, cell, &rows.geometry.ray(cell - cell % side, (0, 1)));
    }
}

/// Posts the constraint that if `cell`, at position `i` of `house`, holds `d`, then the cell at position `d` holds `i`.
pub fn index(rows: &mut Constraints, cell: usize, house: &[usize]) {
    let own_place = house.iter().take_while(|&&other| other != cell).count() as i64 + 1;
    for (digit, &target) in (1..).zip(house).filter(|&(_, &target)| target != cell) {
        rows.guard(Form::variable(cell), Values::only(digit), Form::variable(target), Values::only(own_place));
    }
}

pub fn draw_index(placed: &Placed, pen: &mut Pen, ink: Ink, sign: &str) {
    pen.tint(&placed.cells, ink);
    for &cell in &placed.cells {
        pen.corner_label(cell, sign);
    }
}

pub fn read_indexing(arguments: &mut Arguments, own: &str) -> Result<()> {
    if !arguments.is_for(own, &["C", "R"])? {
        return Ok(());
    }
    let cells = arguments.cells()?;
    arguments.place(&[], &cells)
}
