//! The anti-king rule: cells that are a chess king's move apart hold different digits.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["anti-king"],
    titles: &["anti king"],
    label: "Anti-king",
    sentence: "No digit repeats a king’s move away.",
    becomes: "A reward for each further pair that differs.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Flag("antiking"),
    iss: &[Iss::usual("AntiKing")],
    constrain,
    draw: |_, _| {},
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    for (a, b) in rows.geometry.pairs_apart(&[(1, -1), (1, 1)]) {
        rows.differ(a, b);
    }
}
