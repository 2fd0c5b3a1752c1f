//! The lines over the grid, in units of one cell: regions, diagonals and cages, as puzzle apps draw them.

use padic_core::sudoku::{Cage, Geometry, Rule};
use yew::prelude::*;

/// How far inside its cells a cage's outline runs.
const INSET: f64 = 0.085;
const WAYS: [(isize, isize); 4] = [(-1, 0), (0, 1), (1, 0), (0, -1)];

pub fn lines(geometry: &Geometry) -> Html {
    let side = geometry.side;
    let cells: String = (0..=side).map(|place| format!("M{place} 0V{side}M0 {place}H{side}")).collect();
    html! {
        <>
            <path class="cell-lines" d={cells} />
            if geometry.rules.contains(&Rule::Diagonals) {
                <path class="diagonal-lines" d={format!("M0 0L{side} {side}M0 {side}L{side} 0")} />
            }
            <path class="box-lines" d={region_borders(geometry)} />
            <path class="cage-lines" d={geometry.cages.iter().map(|cage| outline(geometry, cage)).collect::<String>()} />
        </>
    }
}

fn region_borders(geometry: &Geometry) -> String {
    let side = geometry.side;
    let mut path = format!("M0 0H{side}V{side}H0z");
    for cell in 0..geometry.cell_count() {
        let row = cell / side;
        let column = cell % side;
        let is_border =
            |way| geometry.step(cell, way).is_some_and(|other| geometry.region_of(other) != geometry.region_of(cell));
        if is_border((0, 1)) {
            path += &format!("M{} {row}v1", column + 1);
        }
        if is_border((1, 0)) {
            path += &format!("M{column} {}h1", row + 1);
        }
    }
    path
}

fn outline(geometry: &Geometry, cage: &Cage) -> String {
    let mut path = String::new();
    for &cell in &cage.cells {
        let has = |way| geometry.step(cell, way).is_some_and(|other| cage.cells.contains(&other));
        let centre = [cell % geometry.side, cell / geometry.side].map(|place| place as f64 + 0.5);
        for (down, right) in WAYS.into_iter().filter(|&way| !has(way)) {
            // A side stops short at an outer corner, and runs on at an inner one.
            let end = |sign: isize| {
                let along = (sign * right, sign * down);
                let reach = match (has(along), has((down + along.0, right + along.1))) {
                    (false, _) => 0.5 - INSET,
                    (true, false) => 0.5,
                    (true, true) => 0.5 + INSET,
                };
                let x = centre[0] + right as f64 * (0.5 - INSET) + along.1 as f64 * reach;
                let y = centre[1] + down as f64 * (0.5 - INSET) + along.0 as f64 * reach;
                format!("{x:.3} {y:.3}")
            };
            path += &format!("M{}L{}", end(-1), end(1));
        }
    }
    path
}
