//! A little killer clue, which stands outside the grid and gives the total of a diagonal.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["little-killer"],
    titles: &[],
    label: "Little killer",
    sentence: "The diagonal adds up to the clue, and digits may repeat.",
    becomes: "One equation.",
    gesture: Gesture::Diagonal,
    numbers: Numbers::clue("Total", |side| side as i64),
    f_puzzles: FPuzzles::List("littlekillersum"),
    iss: &[Iss { name: "LittleKiller", read: read_iss }],
    constrain: |placed, rows| rows.equal(Form::sum(&placed.cells), placed.number()),
    draw,
};

fn draw(placed: &Placed, pen: &mut Pen) {
    let clue = pen.anchor();
    let first = pen.geometry.centre(placed.cells[0]);
    let tip = towards(clue, first, 0.64);
    pen.label_at(towards(clue, first, 0.08), placed.number(), 0.4, Ink::Text);
    pen.stroke_over(vec![vec![towards(clue, first, 0.4), tip], chevron(clue, tip, 0.09)], Ink::Text);
}

/// Reads a clue from Interactive Sudoku Solver, which gives only the diagonal's first cell. The edge of the grid that
/// the cell is on decides the direction.
fn read_iss(arguments: &mut Arguments) -> Result<()> {
    let total = arguments.number()?;
    let first = arguments.cell()?;
    let geometry = arguments.geometry;
    let ways = [((0, -1), (1, 1)), ((-1, 0), (1, -1)), ((0, 1), (-1, -1)), ((1, 0), (-1, 1))];
    match ways.into_iter().find(|&(outward, _)| geometry.step(first, outward).is_none()) {
        Some((_, step)) => arguments.place(&[total], &geometry.ray(first, step)),
        None => Err(iss::expected(&geometry.cell_name(first), "a cell on the border")),
    }
}
