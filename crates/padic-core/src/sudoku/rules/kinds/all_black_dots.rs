//! The rule that all black Kropki dots are given: of two neighbours with no dot, neither is twice the other. A dot of
//! either colour exempts its pair.

use super::all_white_dots::undotted;
use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["all-black-dots"],
    titles: &[],
    label: "All black dots are given",
    sentence: "Of neighbours with no dot, neither is twice the other.",
    becomes: "For each such pair, two rewards: for a − 2b and b − 2a avoiding 0.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Negative("ratio"),
    iss: &[Iss::usual("StrictKropki")],
    constrain,
    draw: |_, _| {},
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    let is_other_ratio = |dot: &Placed| dot.rule == Rule(&super::black_dot::RULE) && dot.numbers != [2];
    if rows.geometry.placed.iter().any(is_other_ratio) {
        rows.dispute = Some("negative ratio beside a ratio other than 2");
    }
    for (a, b) in undotted(rows.geometry) {
        rows.avoid(Form::variable(a) - Form::variable(b) * 2, [0]);
        rows.avoid(Form::variable(b) - Form::variable(a) * 2, [0]);
    }
}
