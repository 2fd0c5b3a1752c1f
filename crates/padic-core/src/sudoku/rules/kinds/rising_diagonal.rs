//! The rule that the long diagonal from the bottom left holds every digit.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["rising-diagonal"],
    titles: &[],
    label: "Rising diagonal",
    sentence: "The diagonal from bottom left has every digit.",
    becomes: "A reward for each further pair that differs.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Flag("diagonal+"),
    iss: &[Iss { name: "Diagonal", read: read_iss }],
    constrain: |_, rows| rows.all_differ(&rows.geometry.ray(rows.geometry.side - 1, (1, -1))),
    draw,
};

fn draw(_: &Placed, pen: &mut Pen) {
    let side = pen.geometry.side as f64;
    pen.stroke(vec![[0.0, side], [side, 0.0]], THIN, Ink::Blue);
}

fn read_iss(arguments: &mut Arguments) -> Result<()> {
    if arguments.is_for("1", &["1", "-1"])? { arguments.place(&[], &[]) } else { Ok(()) }
}
