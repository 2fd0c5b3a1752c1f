//! An entropic line.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["entropic", "entropic-line"],
    titles: &[],
    label: "Entropic line",
    sentence: "Any three cells in a run hold a low, a middle and a high digit.",
    becomes: "Nearby digits are read as one number, with a reward for avoiding each pair from the same third.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("entropicline"),
    iss: &[Iss::usual("Entropic")],
    constrain,
    draw: |_, pen| pen.line(BROAD, Ink::Orange),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let side = rows.side();
    if side % 3 != 0 {
        rows.dispute = Some("an entropic line on a grid whose digits do not fall into thirds");
    }
    let third = |digit: i64| 3 * (digit - 1) / side;
    for (a, b) in pairs_in_windows(&placed.cells, 3) {
        rows.pair_table(a, b, |a, b| third(a) != third(b));
    }
}

/// Each two cells that some run of `width` holds.
pub fn pairs_in_windows(cells: &[usize], width: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..cells.len())
        .flat_map(move |first| cells[first..].iter().take(width).skip(1).map(move |&other| (cells[first], other)))
}
