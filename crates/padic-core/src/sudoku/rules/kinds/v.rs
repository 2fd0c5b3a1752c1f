//! A V between two neighbours: their digits add up to 5.

use super::prelude::*;
use super::x::{draw_letter, read_letter, write_letter};

pub static RULE: Definition = Definition {
    names: &["v"],
    titles: &[],
    label: "V",
    sentence: "The two digits add up to 5.",
    becomes: "One equation.",
    gesture: Gesture::Edge,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Own {
        key: "xv",
        read: |entry| read_letter(entry, "V"),
        write: |placed, geometry| write_letter(placed, geometry, "V"),
    },
    iss: &[Iss::usual("V")],
    constrain: |placed, rows| rows.equal(Form::sum(&placed.cells), 5),
    draw: |_, pen| draw_letter(pen, "V"),
};
