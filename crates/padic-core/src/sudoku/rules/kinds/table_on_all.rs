//! A binary table constraint on every two cells of a line: their digits, in order, must be one of a list of allowed
//! pairs.

use super::prelude::*;
use super::table::{allow_listed, draw_beads, read_table};

pub static RULE: Definition = Definition {
    names: &["table-on-all"],
    titles: &[],
    label: "Table on all pairs",
    sentence: "Every two digits on the line, in order, are one of the listed pairs.",
    becomes: "Two digits are read as one number, with a reward for avoiding each pair that is not listed.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::Pairs,
    f_puzzles: FPuzzles::None,
    iss: &[
        Iss { name: "PairX", read: |arguments| read_table(arguments, "-_") },
        Iss { name: "BinaryX", read: |arguments| read_table(arguments, "_-") },
    ],
    constrain: |placed, rows| allow_listed(placed, rows, pairs_of(&placed.cells)),
    draw: |placed, pen| draw_beads(placed, pen, Ink::Yellow),
};
