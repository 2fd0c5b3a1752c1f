//! A nabner line: no two digits anywhere on it are equal or consecutive.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["nabner"],
    titles: &[],
    label: "Nabner line",
    sentence: "No two digits on the line are equal or consecutive.",
    becomes: "For each pair, three rewards: for avoiding the differences −1, 0 and 1.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("nabner"),
    iss: &[],
    constrain,
    draw: |_, pen| pen.line(BROAD, Ink::Yellow),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for (a, b) in pairs_of(&placed.distinct_cells()) {
        rows.differ(a, b);
        rows.avoid(Form::difference(a, b), [-1, 1]);
    }
}
