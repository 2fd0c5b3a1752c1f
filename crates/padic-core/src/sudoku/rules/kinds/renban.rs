//! A renban line: it holds a set of consecutive digits, in any order.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["renban"],
    titles: &["renban"],
    label: "Renban",
    sentence: "The line holds consecutive digits, in any order.",
    becomes: "For each pair, a reward for differing, and one for avoiding each difference that is too large.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("renban"),
    iss: &[Iss::usual("Renban")],
    constrain,
    draw: |_, pen| pen.line(BROAD, Ink::Purple),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let cells = placed.distinct_cells();
    let widest = cells.len() as i64 - 1;
    for (a, b) in pairs_of(&cells) {
        rows.differ(a, b);
        rows.among(Form::difference(a, b), Values::between(-widest, widest));
    }
}
