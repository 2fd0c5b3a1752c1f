//! A double arrow: the inner digits of the line have the same total as the two at its ends.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["double-arrow"],
    titles: &[],
    label: "Double arrow",
    sentence: "The digits on the line add up to those in its two circles.",
    becomes: "One equation.",
    gesture: Gesture::Path { least: 3 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("doublearrow"),
    iss: &[Iss::usual("DoubleArrow")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    if let [first, ref inner @ .., last] = placed.cells[..] {
        rows.equal(Form::sum(inner) - Form::sum(&[first, last]), 0);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.line(THIN, Ink::Slate);
    let line = pen.centres(&placed.cells);
    if let ([first, second, ..], [.., before, last]) = (&line[..], &line[..]) {
        for (&end, &inner) in [(first, second), (last, before)] {
            pen.stroke(chevron(inner, towards(end, inner, 0.42), 0.14), THIN, Ink::Slate);
        }
    }
    for end in pen.ends() {
        pen.disc(end, 0.4, Ink::Paper, Some(Ink::Slate));
    }
}
