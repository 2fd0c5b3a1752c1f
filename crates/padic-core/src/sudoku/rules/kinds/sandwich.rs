//! A sandwich clue, which gives the total of the digits between the 1 and the highest digit of a row or column. Those
//! two digits are called the crusts.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["sandwich"],
    titles: &["sandwich"],
    label: "Sandwich",
    sentence: "The digits between the 1 and the highest digit add up to the clue.",
    becomes: "Each row forbids two cells to be the crusts with one wrong total between. The crusts' large factor keeps the two facts apart in one number.",
    gesture: Gesture::Beside,
    numbers: Numbers::clue("Total", |side| side as i64),
    f_puzzles: FPuzzles::List("sandwichsum"),
    iss: &[Iss { name: "Sandwich", read: read_iss }],
    constrain,
    draw: |placed, pen| pen.label(placed.number(), 0.46, Ink::Text),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let cells = &placed.cells;
    let widest = rows.side() - 1;
    for (left, right) in (0..cells.len()).tuple_combinations() {
        let crusts = Form::difference(cells[left], cells[right]);
        let filling = Form::sum(&cells[left + 1..right]);
        rows.guard(crusts, Values::from_iter([widest, -widest]), filling, Values::only(placed.number()));
    }
}

fn read_iss(arguments: &mut Arguments) -> Result<()> {
    let total = arguments.number()?;
    let cells = arguments.row_or_column()?;
    arguments.place(&[total], &cells)
}
