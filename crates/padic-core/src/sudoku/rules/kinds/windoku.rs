//! The rule of Windoku: extra boxes, called windows, each hold every digit. A line of cells separates each window from
//! the next, and from the edge of the grid.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["windoku", "hyper"],
    titles: &["windoku", "hyper sudoku"],
    label: "Windoku",
    sentence: "Each shaded box has every digit.",
    becomes: "A reward for each further pair that differs.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::As(as_regions),
    iss: &[Iss::usual("Windoku")],
    constrain,
    draw: |_, pen| pen.tint(&windows(pen.geometry).concat(), Ink::Slate),
};

fn constrain(_: &Placed, rows: &mut Constraints) {
    if rows.geometry.side != 9 {
        rows.dispute = Some("windoku on a grid that is not 9 by 9");
    }
    for window in windows(rows.geometry) {
        rows.all_differ(&window);
    }
}

fn windows(geometry: &Geometry) -> Vec<Vec<usize>> {
    let side = geometry.side;
    let (height, width) = geometry.box_shape();
    let starts = |length: usize| (1..side - length).step_by(length + 1);
    let window = |(top, left): (usize, usize)| {
        (0..side).map(|place| (top + place / width) * side + left + place % width).collect()
    };
    starts(height).cartesian_product(starts(width)).map(window).collect()
}

fn as_regions(_: &Placed, geometry: &Geometry) -> Result<Vec<Placed>> {
    windows(geometry)
        .iter()
        .map(|window| Placed::new(Rule(&super::extra_region::RULE), &[], window, geometry))
        .collect()
}
