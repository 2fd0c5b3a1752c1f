//! A palindrome line: its digits read the same from either end.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["palindrome"],
    titles: &[],
    label: "Palindrome",
    sentence: "The line reads the same from either end.",
    becomes: "An equation for each two cells that mirror each other.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("palindrome"),
    iss: &[Iss::usual("Palindrome")],
    constrain,
    draw: |_, pen| pen.line(0.14, Ink::Grey),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for (a, b) in mirrored(&placed.cells) {
        rows.equal(Form::difference(a, b), 0);
    }
}

/// Returns the pairs of cells that mirror each other on a line, from the ends inwards.
pub fn mirrored(cells: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    cells.iter().copied().zip(cells.iter().copied().rev()).take(cells.len() / 2)
}
