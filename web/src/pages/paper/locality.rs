//! The figure for the paper's worked example of a swap within a Sudoku row. The swap changes the number of conflicts
//! only in the columns and boxes of its two cells.

use padic_core::sudoku::cell_name;
use padic_paper::locality::Swap;
use yew::prelude::*;

use super::inputs::{figure, use_inputs};
use crate::components::controls::{headings, note, row, table};
use crate::components::notation::signed;
use crate::state::run::task::use_task;
use crate::worker::messages::{Answer, Task};

const STEPS: usize = 30;

#[component]
pub fn Locality() -> Html {
    let (slider, step) = use_inputs("locality", &[("Step of row-swap", "2")]).slider("Step of row-swap", 1, STEPS);
    let task = use_task();
    let starter = task.clone();
    use_effect_with((), move |()| starter.start(Ok(Task::Swaps(STEPS as u64))));
    let result = match (task.answer(), task.failure()) {
        (Some(Answer::Swaps(swaps)), _) => Ok(parts(&swaps[step - 1])),
        (_, Some(failure)) => Err(failure.to_owned()),
        _ => Ok(vec![note("Running the search…")]),
    };
    figure(vec![slider], result)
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
