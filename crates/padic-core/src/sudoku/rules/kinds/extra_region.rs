//! An extra region: a set of cells whose digits all differ.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["extra-region", "all-different"],
    titles: &[],
    label: "Extra region",
    sentence: "Its digits all differ.",
    becomes: "A reward for each pair that differs.",
    gesture: Gesture::Group,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("extraregion"),
    iss: &[Iss::usual("AllDifferent")],
    constrain: |placed, rows| rows.all_differ(&placed.cells),
    draw,
};

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.tint(&placed.cells, Ink::Slate);
    pen.outline(Ink::Slate);
}
