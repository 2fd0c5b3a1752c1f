//! A black Kropki dot: one of two neighbouring digits is a given multiple of the other, by default twice it.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["black", "black-dot", "ratio"],
    titles: &["kropki"],
    label: "Black dot",
    sentence: "One digit is twice the other, unless the dot shows another factor.",
    becomes: "The two digits are read as one number, and each wrong pair has a reward for avoiding it.",
    gesture: Gesture::Edge,
    numbers: Numbers::setting("Ratio", |_| 2),
    f_puzzles: FPuzzles::List("ratio"),
    iss: &[Iss::usual("BlackDot")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let ratio = placed.number();
    rows.pair_table(placed.cells[0], placed.cells[1], |a, b| a == ratio * b || b == ratio * a);
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.token(0.13, Ink::Black, Some(Ink::Text));
    if placed.number() != 2 {
        pen.label(placed.number(), 0.2, Ink::White);
    }
}
