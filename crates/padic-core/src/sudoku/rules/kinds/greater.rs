//! An inequality sign between two neighbours: the first cell's digit is greater than the second's.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["greater", "greater-than"],
    titles: &["greater than"],
    label: "Greater-than sign",
    sentence: "The sign opens towards the larger digit, which is listed first.",
    becomes: "A reward for avoiding each value of larger − smaller below 1.",
    gesture: Gesture::Edge,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::As(as_thermo),
    iss: &[Iss::usual("GreaterThan")],
    constrain: |placed, rows| rows.exceeds(placed.cells[0], placed.cells[1], 1),
    draw,
};

fn draw(placed: &Placed, pen: &mut Pen) {
    let larger = pen.geometry.centre(placed.cells[0]);
    pen.token(0.15, Ink::Paper, None);
    pen.stroke_over(vec![chevron(larger, towards(larger, pen.anchor(), 0.56), 0.12)], Ink::Text);
}

fn as_thermo(placed: &Placed, geometry: &Geometry) -> Result<Vec<Placed>> {
    Ok(vec![Placed::new(Rule(&super::thermo::RULE), &[], &[placed.cells[1], placed.cells[0]], geometry)?])
}
