//! A zipper line: each two cells that mirror each other have the same total. If the line has a middle cell, that holds
//! the total.

use super::palindrome::mirrored;
use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["zipper", "zipper-line"],
    titles: &[],
    label: "Zipper line",
    sentence: "Cells that mirror each other have one total: the middle digit, if there is one.",
    becomes: "An equation for each mirrored pair.",
    gesture: Gesture::Path { least: 3 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("zipperline"),
    iss: &[Iss::usual("Zipper")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let cells = &placed.cells;
    let total = Form::sum(middle(cells));
    for (a, b) in mirrored(cells) {
        rows.equal(Form::sum(&[a, b]) - total.clone(), 0);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.line(BROAD, Ink::Lilac);
    if let [centre] = *middle(&placed.cells) {
        pen.disc(centre, 0.24, Ink::Lilac, None);
    }
}

/// Returns the middle cell of a line, or the middle two if its length is even.
fn middle(cells: &[usize]) -> &[usize] {
    &cells[(cells.len() - 1) / 2..=cells.len() / 2]
}
