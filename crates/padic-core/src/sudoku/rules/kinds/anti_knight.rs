//! The anti-knight rule: cells that are a chess knight's move apart hold different digits.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["anti-knight"],
    titles: &["anti knight"],
    label: "Anti-knight",
    sentence: "No digit repeats a knight’s move away.",
    becomes: "A reward for each further pair that differs.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Flag("antiknight"),
    iss: &[Iss::usual("AntiKnight")],
    constrain,
    draw: |_, _| {},
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    for (a, b) in rows.geometry.pairs_apart(&[(1, -2), (1, 2), (2, -1), (2, 1)]) {
        rows.differ(a, b);
    }
}
