//! A whisper line: successive digits differ by at least a given gap. On a 9 by 9 grid a German whisper has the gap 5,
//! and a Dutch one has 4.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["whisper", "whispers", "german-whisper", "german-whispers"],
    titles: &["whispers"],
    label: "Whisper",
    sentence: "Neighbours on the line differ by half the side or more, unless the line has its own number.",
    becomes: "For each step, a reward for avoiding each difference that is too small.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::setting("Least difference", middling),
    f_puzzles: FPuzzles::List("whispers"),
    iss: &[Iss { name: "Whisper", read: read_iss }],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for (a, b) in placed.steps() {
        keep_apart(rows, a, b, placed.number());
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.line(BROAD, Ink::Green);
    if placed.number() != middling(pen.geometry.side) {
        pen.corner_label(placed.cells[0], &format!("≥{}", placed.number()));
    }
}

pub fn keep_apart(rows: &mut Constraints, a: usize, b: usize, gap: i64) {
    rows.among(Form::difference(a, b), Values::between(1 - gap, gap - 1).complement());
}

fn read_iss(arguments: &mut Arguments) -> Result<()> {
    let has_gap = arguments.words.first().is_some_and(|word| !word.starts_with(['R', 'r']));
    let gap = if has_gap { arguments.number()? } else { 5 };
    let cells = arguments.cells()?;
    arguments.place(&[gap], &cells)
}
