//! The rule that all white Kropki dots are given: neighbours with no dot are not consecutive. A dot of either colour
//! exempts its pair.

use super::non_consecutive::keep_from_consecutive;
use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["all-white-dots"],
    titles: &[],
    label: "All white dots are given",
    sentence: "Neighbours with no dot never differ by 1.",
    becomes: "For each such pair, two rewards: for avoiding the differences 1 and −1.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Flag("nonconsecutive"),
    iss: &[Iss::usual("StrictKropki")],
    constrain,
    draw: |_, _| {},
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    for (a, b) in undotted(rows.geometry) {
        keep_from_consecutive(rows, a, b);
    }
}

pub fn undotted(geometry: &Geometry) -> Vec<(usize, usize)> {
    geometry.edges_without(&[Rule(&super::white_dot::RULE), Rule(&super::black_dot::RULE)])
}
