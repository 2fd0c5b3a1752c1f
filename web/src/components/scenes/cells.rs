//! Draws the Sudoku grids of the introductory story.

use padic_core::Rational;
use padic_core::sudoku::Geometry;
use yew::prelude::*;

pub struct Cell {
    /// The cell's digit, or 0 if it is empty.
    pub digit: i64,
    pub is_clue: bool,
    pub clashes: bool,
}

pub fn point_of(digits: &[i64]) -> Vec<Rational> {
    digits.iter().map(|&digit| digit.into()).collect()
}

/// Renders a grid. If `on_digit` is given, each cell that is not a clue accepts a typed digit, and a click moves it to
/// the next digit.
pub fn board(geometry: &Geometry, cells: &[Cell], on_digit: Option<&Callback<(usize, i64)>>) -> Html {
    let side = geometry.side;
    let cell = |(index, cell): (usize, &Cell)| {
        let is_border = |step| geometry.is_border(index, step);
        let class = classes!(
            cell.is_clue.then_some("clue"),
            cell.clashes.then_some("clash"),
            is_border((0, 1)).then_some("ends-box"),
            is_border((1, 0)).then_some("closes-box"),
        );
        let digit = cell.digit;
        let (Some(on_digit), false) = (on_digit, cell.is_clue) else {
            return html! { <div {class}>if digit != 0 { <span>{digit}</span> }</div> };
        };
        let state = if cell.clashes { ", clashes" } else { "" };
        let label = format!("Row {}, column {}: {digit}{state}", index / side + 1, index % side + 1);
        let onclick = on_digit.reform(move |_| (index, digit % side as i64 + 1));
        let on_digit = on_digit.clone();
        let onkeydown = move |event: KeyboardEvent| match event.key().parse() {
            Ok(typed) if (1..=side as i64).contains(&typed) => on_digit.emit((index, typed)),
            _ => {}
        };
        html! { <button type="button" {class} aria-label={label} {onclick} {onkeydown}><span>{digit}</span></button> }
    };
    html! {
        <div class="panel square">
            <div class="cells" role="group" aria-label={format!("A Sudoku, {side} by {side}")} style={format!("--side:{side}")}>
                {for cells.iter().enumerate().map(cell)}
            </div>
        </div>
    }
}
