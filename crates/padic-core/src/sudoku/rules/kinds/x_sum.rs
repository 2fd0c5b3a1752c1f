//! An X-sum clue, which gives the total of the first X digits of a row or column, where X is the first digit.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["x-sum"],
    titles: &[],
    label: "X-sum",
    sentence: "The first digit says how many cells, with its own, add up to the clue.",
    becomes: "For each first digit, a reward for avoiding each wrong total of that many cells.",
    gesture: Gesture::Beside,
    numbers: Numbers::clue("Total", |side| side as i64 + 1),
    f_puzzles: FPuzzles::List("xsum"),
    iss: &[Iss::usual("XSum")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let cells = &placed.cells;
    for count in 1..=rows.side() {
        let others = Form::sum(&cells[1..count as usize]);
        rows.guard(Form::variable(cells[0]), Values::only(count), others, Values::only(placed.number() - count));
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.token(0.34, Ink::Paper, Some(Ink::Slate));
    pen.label(placed.number(), 0.38, Ink::Text);
}
