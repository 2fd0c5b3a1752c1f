//! Draws the Sudoku grid's cell lines and region borders as SVG, in units of one cell.

use padic_core::sudoku::Geometry;
use yew::prelude::*;

pub fn lines(geometry: &Geometry) -> Html {
    let side = geometry.side;
    let cells: String = (0..=side).map(|place| format!("M{place} 0V{side}M0 {place}H{side}")).collect();
    html! { <><path class="cell-lines" d={cells} /><path class="box-lines" d={region_borders(geometry)} /></> }
}

fn region_borders(geometry: &Geometry) -> String {
    let side = geometry.side;
    let mut path = format!("M0 0H{side}V{side}H0z");
    for cell in 0..geometry.cell_count() {
        let row = cell / side;
        let column = cell % side;
        if geometry.is_border(cell, (0, 1)) {
            path += &format!("M{} {row}v1", column + 1);
        }
        if geometry.is_border(cell, (1, 0)) {
            path += &format!("M{column} {}h1", row + 1);
        }
    }
    path
}
