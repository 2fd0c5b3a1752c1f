//! The paper's worked example: a swap changes the count in two columns and two boxes, and nowhere else.

use padic_core::sudoku::cell_name;
use padic_paper::locality::{Swap, swap_at};
use yew::prelude::*;

use super::inputs::{figure, reason, use_inputs};
use crate::components::controls::{headings, note, row, table};
use crate::components::notation::signed;

#[component]
pub fn Locality() -> Html {
    let (slider, step) = use_inputs("locality", &[("Step of row-swap", "2")]).slider("Step of row-swap", 1, 30);
    figure(vec![slider], swap_at(step as u64).map(|swap| parts(&swap)).map_err(reason))
}

fn parts(swap: &Swap) -> Vec<Html> {
    let cell = |cell: usize| {
        let class = match (swap.cells.contains(&cell), swap.units.iter().any(|unit| unit.cells.contains(&cell))) {
            (true, _) => "swapped",
            (false, true) => "inspected",
            (false, false) => "",
        };
        html! { <span {class}>{swap.before[cell].to_string()}</span> }
    };
    let total = |when: usize| swap.units.iter().map(|unit| unit.conflicts[when]).sum::<usize>();
    let line =
        |name: String, conflicts: [usize; 2]| row("", vec![name, conflicts[0].to_string(), conflicts[1].to_string()]);
    let lines = swap
        .units
        .iter()
        .map(|unit| line(unit.name.clone(), unit.conflicts))
        .chain([line("together".to_owned(), [0, 1].map(total))]);
    let [a, b] = swap.cells.map(cell_name);
    let change = signed(&(total(1) as i64 - total(0) as i64).into());
    vec![
        html! {
            <div class="locality">
                <div role="img" aria-label={format!("The grid before {a} and {b} are swapped")}>{for (0..81).map(cell)}</div>
                {table("Conflicts of the units", headings(&["Pairs of equal digits in", "Before", "After"]), lines.collect())}
            </div>
        },
        note(format!(
            "Swapping {a} and {b} changes these by {change}, and the count over the whole grid goes from {} to {}.",
            swap.h_cb[0], swap.h_cb[1]
        )),
    ]
}
