//! A white Kropki dot: two neighbouring digits differ by a given amount, which by default is 1.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["white", "white-dot", "difference"],
    titles: &["kropki"],
    label: "White dot",
    sentence: "The two digits differ by 1, unless the dot shows another number.",
    becomes: "A reward for avoiding each other value of their difference.",
    gesture: Gesture::Edge,
    numbers: Numbers::setting("Difference", |_| 1),
    f_puzzles: FPuzzles::List("difference"),
    iss: &[Iss::usual("WhiteDot")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let gap = placed.number();
    rows.among(Form::difference(placed.cells[0], placed.cells[1]), Values::from_iter([gap, -gap]));
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.token(0.13, Ink::White, Some(Ink::Text));
    if placed.number() != 1 {
        pen.label(placed.number(), 0.2, Ink::Black);
    }
}
