//! A killer cage: its digits all differ, and add up to its total if it has one.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["cage", "killer", "killer-cage"],
    titles: &["killer"],
    label: "Cage",
    sentence: "Its digits differ, and add up to its total if it has one.",
    becomes: "A reward for each pair that differs, and one equation for any total.",
    gesture: Gesture::Group,
    numbers: Numbers::One { label: "Total", usual: middling, most: LARGEST, need: Presence::Optional },
    f_puzzles: FPuzzles::Own { key: "killercage", read: read_f_puzzles, write: write_usual },
    iss: &[Iss { name: "Cage", read: read_iss }],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    rows.all_differ(&placed.cells);
    if let [total] = placed.numbers[..] {
        rows.equal(Form::sum(&placed.cells), total);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.outline(Ink::Text);
    pen.corner_label(placed.cells[0], &placed.numbers_text());
}

/// Returns the cage's numbers. In both f-puzzles and Interactive Sudoku Solver, a total of 0 means that there is no
/// total.
fn unless_zero(total: i64) -> Vec<i64> {
    if total == 0 { Vec::new() } else { vec![total] }
}

fn read_f_puzzles(entry: &mut Entry) -> Result<()> {
    let total = entry.value().map_or(Ok(0), f_puzzles::number)?;
    entry.place(&unless_zero(total), &entry.cells("cells")?)
}

fn read_iss(arguments: &mut Arguments) -> Result<()> {
    let total = unless_zero(arguments.number()?);
    let cells = arguments.cells()?;
    let distinct: Vec<usize> = cells.iter().copied().unique().collect();
    if distinct.len() == cells.len() || total.is_empty() {
        return arguments.place(&total, &distinct);
    }
    // A cell that is listed twice counts twice in the total.
    arguments.placed.push(Placed::new(Rule(&super::sum::RULE), &total, &cells, arguments.geometry)?);
    arguments.place(&[], &distinct)
}
