//! A minimum cell: its digit is smaller than that of each neighbour that is not also a minimum.

use super::maximum::{draw_chevrons, unmarked_neighbours};
use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["minimum", "min"],
    titles: &[],
    label: "Minimum cell",
    sentence: "The digit is smaller than each neighbour that lacks this mark.",
    becomes: "For each neighbour, a reward for avoiding each difference below 1.",
    gesture: Gesture::Cell,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("minimum"),
    iss: &[],
    constrain,
    draw: |placed, pen| draw_chevrons(placed, pen, false),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for other in unmarked_neighbours(placed, rows.geometry) {
        rows.exceeds(other, placed.cells[0], 1);
    }
}
