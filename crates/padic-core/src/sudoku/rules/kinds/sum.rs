//! A sum: its cells add up to a total. Unlike those of a cage, their digits may repeat.

use super::prelude::*;
use crate::constraints::linear::Linear;
use crate::limits;

pub static RULE: Definition = Definition {
    names: &["sum", "total"],
    titles: &[],
    label: "Sum",
    sentence: "Its digits add up to its total, and may repeat.",
    becomes: "One equation.",
    gesture: Gesture::Cells,
    numbers: Numbers::clue("Total", middling),
    f_puzzles: FPuzzles::None,
    iss: &[Iss { name: "Sum", read: read_iss }, Iss { name: "EqualSum", read: read_equal_sums }],
    constrain: |placed, rows| rows.equal(Form::sum(&placed.cells), placed.number()),
    draw,
};

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.outline(Ink::Blue);
    pen.corner_label(placed.cells[0], &format!("Σ{}", placed.number()));
}

/// Reads a sum from Interactive Sudoku Solver. The total may be followed by a coefficient for each cell, as in
/// `5_=_2_-1`.
fn read_iss(arguments: &mut Arguments) -> Result<()> {
    let head = arguments.word();
    let cells = arguments.cells()?;
    let Some((total, factors)) = head.split_once("_=_") else {
        return arguments.place(&[iss::number_of(head)?], &cells);
    };
    let factors: Vec<i64> = factors.split('_').map(iss::number_of).collect::<Result<_>>()?;
    if factors.len() != cells.len() {
        return Err(iss::expected(head, "a coefficient for each cell"));
    }
    let form =
        cells.iter().zip(factors).fold(Form::default(), |form, (&cell, factor)| form + Form::variable(cell) * factor);
    place_equation(arguments, form, iss::number_of(total)?)
}

fn read_equal_sums(arguments: &mut Arguments) -> Result<()> {
    for (group, next) in arguments.groups(|word| word == "-")?.iter().tuple_windows() {
        place_equation(arguments, Form::sum(group) - Form::sum(next), 0)?;
    }
    Ok(())
}

fn place_equation(arguments: &mut Arguments, form: Form, total: i64) -> Result<()> {
    let geometry = arguments.geometry;
    let left = Linear::new(&form, &Values::only(total)).form_text(|cell| geometry.cell_name(cell));
    arguments.placed.push(Placed::typed(&format!("{left} = {total}"), geometry)?);
    limits::PLACED_RULES.check(arguments.placed.len())
}
