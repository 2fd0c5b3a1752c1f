//! A modular line: any `m` successive digits are different modulo `m`, which by default is 3.

use super::entropic::pairs_in_windows;
use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["modular", "modular-line"],
    titles: &[],
    label: "Modular line",
    sentence: "Any three cells in a run differ modulo 3, unless the line has its own number.",
    becomes: "For nearby cells, a reward for avoiding each difference that the modulus divides.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::setting("Modulus", |_| 3),
    f_puzzles: FPuzzles::Bare("modularline"),
    iss: &[Iss::usual("Modular")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let modulus = placed.number();
    let multiples: Vec<i64> = (1 - rows.side()..rows.side()).filter(|gap| gap % modulus == 0).collect();
    for (a, b) in pairs_in_windows(&placed.cells, modulus as usize) {
        rows.avoid(Form::difference(a, b), multiples.iter().copied());
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.line(BROAD, Ink::Teal);
    if placed.number() != 3 {
        pen.corner_label(placed.cells[0], &format!("mod {}", placed.number()));
    }
}
