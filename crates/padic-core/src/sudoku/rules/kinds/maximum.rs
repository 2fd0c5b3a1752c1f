//! A maximum, or fortress, cell: its digit is larger than that of each neighbour that is not also a maximum.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["maximum", "max", "fortress"],
    titles: &[],
    label: "Maximum cell",
    sentence: "The digit is larger than each neighbour that lacks this mark.",
    becomes: "For each neighbour, a reward for avoiding each difference below 1.",
    gesture: Gesture::Cell,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("maximum"),
    iss: &[],
    constrain,
    draw: |placed, pen| draw_chevrons(placed, pen, true),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for other in unmarked_neighbours(placed, rows.geometry) {
        rows.exceeds(placed.cells[0], other, 1);
    }
}

pub fn unmarked_neighbours(placed: &Placed, geometry: &Geometry) -> Vec<usize> {
    let is_marked =
        |cell: usize| geometry.placed.iter().any(|other| other.rule == placed.rule && other.cells == [cell]);
    geometry.neighbours(placed.cells[0]).filter(|&cell| !is_marked(cell)).collect()
}

/// Draws an arrowhead at each edge with an unmarked neighbour. Each points at the smaller digit.
pub fn draw_chevrons(placed: &Placed, pen: &mut Pen, is_larger: bool) {
    let centre = pen.anchor();
    pen.tint(&placed.cells, Ink::Slate);
    for other in pen.centres(&unmarked_neighbours(placed, pen.geometry)) {
        let (from, reach) = if is_larger { (centre, 0.44) } else { (other, 0.36) };
        pen.stroke(chevron(from, towards(centre, other, reach), 0.08), THIN, Ink::Slate);
    }
}
