//! The non-consecutive rule: neighbouring digits never differ by 1, whether or not a dot joins them.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["non-consecutive"],
    titles: &["non consecutive", "nonconsecutive sudoku"],
    label: "Non-consecutive",
    sentence: "Neighbours never differ by 1.",
    becomes: "For each such pair, two rewards: for avoiding the differences 1 and −1.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::As(|_, _| Ok(vec![Placed::whole(Rule(&super::all_white_dots::RULE))])),
    iss: &[Iss::usual("AntiConsecutive")],
    constrain,
    draw: |_, _| {},
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    for (a, b) in rows.geometry.edges_without(&[]) {
        keep_from_consecutive(rows, a, b);
    }
}

pub fn keep_from_consecutive(rows: &mut Constraints, a: usize, b: usize) {
    for gap in [1, -1] {
        rows.avoid(Form::difference(a, b), [gap]);
    }
}
