//! The rule of Sudoku X: each of the two long diagonals holds every digit.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["diagonals", "diagonal", "x", "sudoku-x"],
    titles: &["sudoku x", "x sudoku", "diagonal sudoku", "sudoku diagonal", "killer x"],
    label: "Diagonals",
    sentence: "Each has every digit.",
    becomes: "A reward for each further pair that differs.",
    gesture: Gesture::Whole,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::As(as_two),
    iss: &[],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    for rule in BOTH {
        (rule.constrain)(placed, rows);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    for rule in BOTH {
        (rule.draw)(placed, pen);
    }
}

static BOTH: [&Definition; 2] = [&super::falling_diagonal::RULE, &super::rising_diagonal::RULE];

fn as_two(_: &Placed, _: &Geometry) -> Result<Vec<Placed>> {
    Ok(BOTH.map(|rule| Placed::whole(Rule(rule))).to_vec())
}
