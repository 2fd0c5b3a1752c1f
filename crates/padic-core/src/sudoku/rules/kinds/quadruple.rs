//! A quadruple: each listed digit occurs among the four cells around a corner, at least as often as it is listed. An
//! auxiliary variable for each listed digit says which of the cells holds it.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["quadruple", "quad"],
    titles: &[],
    label: "Quadruple",
    sentence: "Its digits all occur in the four cells around it.",
    becomes: "Each digit gets a further unknown that says where it is, with rewards for avoiding any other digit there.",
    gesture: Gesture::Corner,
    numbers: Numbers::Digits,
    f_puzzles: FPuzzles::List("quadruple"),
    iss: &[Iss { name: "Quad", read: read_iss }],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let mut places = Vec::new();
    for (digit, count) in
        placed.numbers.iter().copied().sorted().dedup_with_count().map(|(count, digit)| (digit, count))
    {
        let mut earlier = Form::number(0);
        for copy in 0..count {
            let place = locate(placed, rows, digit, copy, &earlier);
            earlier = Form::variable(place);
            places.push(place);
        }
    }
    rows.all_differ(&places);
}

fn draw(placed: &Placed, pen: &mut Pen) {
    pen.token(0.27, Ink::Paper, Some(Ink::Text));
    let [x, y] = pen.anchor();
    let lines = placed.numbers.chunks(2);
    let top = y - 0.1 * (lines.len() - 1) as f64;
    for (line, digits) in lines.enumerate() {
        pen.label_at([x, top + 0.2 * line as f64], digits.iter().join(" "), 0.21, Ink::Text);
    }
}

/// Adds an auxiliary variable for the position, from 1 to 4, of the first cell after position `earlier` that holds the
/// digit. It must be the first such cell, so that the cells determine its value.
fn locate(placed: &Placed, rows: &mut Constraints, digit: i64, copy: usize, earlier: &Form) -> usize {
    let role = format!("where{digit}{}", ["", "b", "c", "d"][copy]);
    let place = rows.helper(&role, 4, &placed.cells, move |digits| {
        digits.iter().positions(|&own| own == digit).nth(copy).map_or(4, |index| index as i64 + 1)
    });
    rows.among(Form::variable(place) - earlier.clone(), Values::at_least(1));
    for (index, &cell) in (1..).zip(&placed.cells) {
        rows.table(Form::variable(cell), &[Form::variable(place), earlier.clone()], |places| {
            if places[0] == index {
                Values::only(digit)
            } else if places[1] < index && index < places[0] {
                Values::only(digit).complement()
            } else {
                Values::NONE.complement()
            }
        });
    }
    place
}

fn read_iss(arguments: &mut Arguments) -> Result<()> {
    let top_left = arguments.cell()?;
    let digits: Vec<i64> = (0..arguments.words.len()).map(|_| arguments.number()).collect::<Result<_>>()?;
    let cells = Gesture::Corner.places_from(arguments.geometry, top_left).pop().unwrap_or(vec![top_left]);
    arguments.place(&digits, &cells)
}
