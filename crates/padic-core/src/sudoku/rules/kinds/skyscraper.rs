//! A skyscraper clue. The digits of a row or column are heights, and the clue counts those that are visible from its
//! end, which are those taller than all before them. Auxiliary variables hold the running maximum, and whether each
//! cell is visible.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["skyscraper"],
    titles: &[],
    label: "Skyscraper",
    sentence: "The clue counts the digits that are larger than all before them.",
    becomes: "Further unknowns hold the tallest so far and whether each cell is seen, and one equation counts those.",
    gesture: Gesture::Beside,
    numbers: Numbers::clue("Count", |_| 2),
    f_puzzles: FPuzzles::List("skyscraper"),
    iss: &[Iss::usual("Skyscraper")],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let side = rows.side();
    let mut tallest = Form::variable(placed.cells[0]);
    // The first cell is always seen.
    let mut still_to_see = Form::number(placed.number() - 1);
    for (index, &cell) in placed.cells.iter().enumerate().skip(1) {
        // Each cell that is still to be seen needs a digit taller than the tallest so far. This constraint is
        // redundant, but without it a search discovers the fact late.
        rows.among(tallest.clone() + still_to_see.clone(), Values::at_most(side));

        let so_far = &placed.cells[..=index];
        let seen = Form::variable(rows.helper(&format!("seen{}", index + 1), 2, so_far, move |digits| {
            if digits[index] > highest(&digits[..index]) { SEEN } else { HIDDEN }
        }));
        let next = if index + 1 < placed.cells.len() {
            Form::variable(rows.helper(&format!("tallest{}", index + 1), side as usize, so_far, highest))
        } else {
            Form::number(side)
        };
        let cases = |if_seen: Values, if_hidden: Values| {
            move |seen: &[i64]| if seen[0] == SEEN { if_seen.clone() } else { if_hidden.clone() }
        };
        let key = [seen.clone()];
        rows.table(next.clone() - Form::variable(cell), &key, cases(Values::only(0), Values::at_least(1)));
        rows.table(next.clone() - tallest, &key, cases(Values::at_least(1), Values::only(0)));
        rows.among(next.clone(), Values::at_least(index as i64 + 1));
        still_to_see = still_to_see - (seen - Form::number(HIDDEN));
        tallest = next;
    }
    rows.equal(still_to_see, 0);
}

fn draw(placed: &Placed, pen: &mut Pen) {
    let [x, y] = pen.anchor();
    let corners = [[-0.24, 0.32], [-0.24, -0.32], [0.24, -0.32], [0.24, 0.32], [-0.24, 0.32]];
    pen.stroke_over(vec![corners.map(|corner| [x + corner[0], y + corner[1]]).to_vec()], Ink::Slate);
    pen.label(placed.number(), 0.42, Ink::Text);
}

// A helper's values begin at 1, since 0 is a blank.
const HIDDEN: i64 = 1;
const SEEN: i64 = 2;

fn highest(digits: &[i64]) -> i64 {
    digits.iter().copied().max().unwrap_or(0)
}
