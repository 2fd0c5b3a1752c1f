//! A cell with an odd digit.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["odd"],
    titles: &[],
    label: "Odd cell",
    sentence: "The digit is odd.",
    becomes: "No row is added: the cell loses its even wells.",
    gesture: Gesture::Cell,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("odd"),
    iss: &[],
    constrain: |placed, rows| rows.keep_digits(placed.cells[0], |digit| digit % 2 == 1),
    draw: |placed, pen| pen.disc(placed.cells[0], 0.38, Ink::Grey, None),
};
