//! A binary table constraint along a line: each two successive digits must be one of a list of allowed pairs.

use std::collections::BTreeSet;

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["table", "pair-table"],
    titles: &[],
    label: "Pair table",
    sentence: "Each two successive digits are one of the listed pairs.",
    becomes: "Two digits are read as one number, with a reward for avoiding each pair that is not listed.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::Pairs,
    f_puzzles: FPuzzles::None,
    iss: &[
        Iss { name: "Pair", read: |arguments| read_table(arguments, "-_") },
        Iss { name: "Binary", read: |arguments| read_table(arguments, "_-") },
    ],
    constrain: |placed, rows| allow_listed(placed, rows, placed.steps()),
    draw: |placed, pen| draw_beads(placed, pen, Ink::Slate),
};

pub fn allow_listed(placed: &Placed, rows: &mut Constraints, pairs: impl Iterator<Item = (usize, usize)>) {
    let listed: BTreeSet<(i64, i64)> = placed.numbers.iter().copied().tuples().collect();
    for (a, b) in pairs {
        rows.pair_table(a, b, |a, b| listed.contains(&(a, b)));
    }
}

pub fn draw_beads(placed: &Placed, pen: &mut Pen, ink: Ink) {
    pen.line(THIN, ink);
    for &cell in &placed.cells {
        pen.disc(cell, 0.3, Ink::Paper, Some(ink));
    }
}

/// Reads a table from Interactive Sudoku Solver. Its first argument, the key, has a bit for each pair of digits,
/// written in base 64 with the low bit first. `last_two` gives the characters for 62 and 63, which depend on the
/// constraint's type.
pub fn read_table(arguments: &mut Arguments, last_two: &str) -> Result<()> {
    let key = arguments.word();
    let side = arguments.geometry.side;
    let alphabet: Vec<char> = ('A'..='Z').chain('a'..='z').chain('0'..='9').chain(last_two.chars()).collect();
    let mut pairs = Vec::new();
    for (place, character) in key.chars().enumerate() {
        let bits =
            alphabet.iter().position(|&own| own == character).ok_or_else(|| iss::expected(key, "a key in base 64"))?;
        for bit in (0..6).filter(|bit| bits >> bit & 1 == 1).map(|bit| 6 * place + bit) {
            pairs.extend([bit / side, bit % side].map(|index| index as i64 + 1));
        }
    }
    for cells in arguments.groups(|word| word.is_empty() || word.starts_with('_'))? {
        arguments.place(&pairs, &cells)?;
    }
    Ok(())
}
