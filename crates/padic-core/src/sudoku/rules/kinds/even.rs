//! A cell with an even digit.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["even"],
    titles: &[],
    label: "Even cell",
    sentence: "The digit is even.",
    becomes: "No row is added: the cell loses its odd wells.",
    gesture: Gesture::Cell,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("even"),
    iss: &[],
    constrain: |placed, rows| rows.keep_digits(placed.cells[0], |digit| digit % 2 == 0),
    draw,
};

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.polygon(placed.cells[0], &[[-0.36, -0.36], [0.36, -0.36], [0.36, 0.36], [-0.36, 0.36]], Ink::Grey, None);
}
