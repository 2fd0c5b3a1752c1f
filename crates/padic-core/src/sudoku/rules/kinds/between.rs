//! A between line: each inner digit lies strictly between the digits at the two ends.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["between", "between-line"],
    titles: &[],
    label: "Between line",
    sentence: "Digits on the line lie strictly between those in its circles.",
    becomes: "Each cell’s distances from the ends are read as one number, with a reward for avoiding each wrong pair.",
    gesture: Gesture::Path { least: 3 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("betweenline"),
    iss: &[Iss::usual("Between")],
    constrain: |placed, rows| relate_to_ends(placed, rows, 1),
    draw,
};

fn draw(_: &Placed, pen: &mut Pen) {
    pen.line(0.1, Ink::Grey);
    for end in pen.ends() {
        pen.disc(end, 0.4, Ink::Paper, Some(Ink::Slate));
    }
}

/// Requires `(m − a)(b − m)` to have this sign, for each inner cell `m` and the ends `a` and `b`. The sign 1 puts `m`
/// between the ends, and −1 puts it outside them.
pub fn relate_to_ends(placed: &Placed, rows: &mut Constraints, sign: i64) {
    let [first, ref inner @ .., last] = placed.cells[..] else { return };
    for &cell in inner {
        rows.table(Form::difference(cell, first), &[Form::difference(last, cell)], |to_last| {
            match sign * to_last[0].signum() {
                1 => Values::at_least(1),
                -1 => Values::at_most(-1),
                _ => Values::NONE,
            }
        });
    }
}
