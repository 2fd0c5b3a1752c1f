//! A region sum line: the borders of regions cut it into stretches, which all have the same total.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["region-sum", "region-sum-line"],
    titles: &[],
    label: "Region sum line",
    sentence: "Each stretch of the line within one box has the same total.",
    becomes: "An equation between each stretch and the next.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::List("regionsumline"),
    iss: &[Iss::usual("RegionSumLine")],
    constrain,
    draw: |_, pen| pen.line(BROAD, Ink::Blue),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let geometry = rows.geometry;
    let cells = &placed.cells;
    if cells.iter().any(|&cell| !geometry.has_region(cell)) || cells.first() == cells.last() {
        rows.dispute = Some("a region sum line that is a loop, or that passes through no region");
    }
    let stretches = cells.chunk_by(|&a, &b| geometry.region_of(a) == geometry.region_of(b));
    for (stretch, next) in stretches.tuple_windows() {
        rows.equal(Form::sum(stretch) - Form::sum(next), 0);
    }
}
