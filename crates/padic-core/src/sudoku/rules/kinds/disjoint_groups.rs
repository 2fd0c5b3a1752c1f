//! The rule of disjoint groups: cells at the same position in different boxes hold different digits.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["disjoint-groups", "disjoint-sets"],
    titles: &[],
    label: "Disjoint groups",
    sentence: "No digit repeats at the same place in two boxes.",
    becomes: "A reward for each further pair that differs.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Flag("disjointgroups"),
    iss: &[Iss::usual("DisjointSets")],
    constrain,
    draw: |_, _| {},
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    if rows.geometry.regions.is_some() {
        rows.dispute = Some("disjoint groups on irregular regions");
    }
    let boxes = rows.geometry.boxes();
    for place in 0..rows.geometry.side {
        rows.all_differ(&boxes.iter().map(|cells| cells[place]).collect::<Vec<_>>());
    }
}
