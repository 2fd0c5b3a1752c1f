//! A thermometer: its digits strictly increase from the bulb to the tip.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["thermo", "thermometer"],
    titles: &["thermo", "thermometer"],
    label: "Thermometer",
    sentence: "Digits rise from the bulb.",
    becomes: "Each step must rise, so each way for it to be level or fall (0, −1, −2 and so on) is one row.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("thermometer"),
    iss: &[Iss::usual("Thermo")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for (previous, next) in placed.steps() {
        rows.exceeds(next, previous, 1);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.line(0.3, Ink::Grey);
    pen.disc(placed.cells[0], 0.4, Ink::Grey, None);
}
