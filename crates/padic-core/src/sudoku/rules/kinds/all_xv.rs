//! The rule that all Xs and Vs are given: neighbours with neither mark add up to neither 10 nor 5.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["all-xv"],
    titles: &[],
    label: "All Xs and Vs are given",
    sentence: "Neighbours with neither mark add up to neither 5 nor 10.",
    becomes: "For each such pair, two rewards: for avoiding the totals 5 and 10.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Negative("xv"),
    iss: &[Iss::usual("StrictXV")],
    constrain,
    draw: |_, _| {},
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    for (a, b) in rows.geometry.edges_without(&[Rule(&super::x::RULE), Rule(&super::v::RULE)]) {
        rows.avoid(Form::sum(&[a, b]), [5, 10]);
    }
}
