//! A lockout line: the digits at its ends differ by at least a given gap, and each inner digit lies outside their
//! range.

use super::between::relate_to_ends;
use super::prelude::*;
use super::whisper::keep_apart;

pub static RULE: Definition = Definition {
    names: &["lockout", "lockout-line"],
    titles: &[],
    label: "Lockout line",
    sentence: "The diamonds are far apart, and digits on the line lie outside their range.",
    becomes: "As a between line with the other pairs wrong, and a whisper on the diamonds.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::setting("Least difference", |side| (side as i64 / 2).max(1)),
    f_puzzles: FPuzzles::Bare("lockout"),
    iss: &[Iss::usual("Lockout")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    keep_apart(rows, placed.cells[0], placed.cells[placed.cells.len() - 1], placed.number());
    relate_to_ends(placed, rows, -1);
}

fn draw(_: &Placed, pen: &mut Pen) {
    pen.line(0.1, Ink::Blue);
    for end in pen.ends() {
        pen.polygon(end, &[[0.0, -0.46], [0.46, 0.0], [0.0, 0.46], [-0.46, 0.0]], Ink::Paper, Some(Ink::Blue));
    }
}
