//! A slow thermometer: its digits never decrease from the bulb to the tip.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["slow-thermo", "slow-thermometer"],
    titles: &[],
    label: "Slow thermometer",
    sentence: "Digits rise from the bulb, or stay level.",
    becomes: "For each step, a reward for avoiding each value of next − previous below 0.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("slowthermometer"),
    iss: &[],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for (previous, next) in placed.steps() {
        rows.exceeds(next, previous, 0);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.line(0.3, Ink::Grey);
    pen.disc(placed.cells[0], 0.4, Ink::Grey, None);
    pen.line(0.1, Ink::Paper);
}
