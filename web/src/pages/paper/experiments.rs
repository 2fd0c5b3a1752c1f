//! The figure that repeats the paper's Sudoku experiment (36 runs by default), and compares the results with the
//! published ones.

use padic_core::Method;
use padic_core::text::{counted, grouped};
use padic_paper::carved::{self, Carved, Design, median, row_swap_lead, step_counts};
use yew::prelude::*;

use super::comparison_table;
use super::inputs::{Inputs, chart, figure, link_to, use_inputs, use_task_on};
use crate::browser::files;
use crate::components::chart::plot::{Line, Plot, Style};
use crate::components::compare::results::results as compared;
use crate::components::controls::{button, element, group, headings, note, row, table, tagged};
use crate::components::notation::{duration, fixed};
use crate::components::task_controls::task_controls;
use crate::state::document::page::Page;
use crate::state::document::setting::{Field, Setting};
use crate::state::document::{Document, whole_number};
use crate::worker::messages::{Answer, Experiment, Task};

#[component]
pub fn Experiments() -> Html {
    let inputs = use_inputs(
        "experiments",
        &[("Seed", "123"), ("Puzzles for each count", "6"), ("Clue counts", "36, 30, 26"), ("Add reweight", "no")],
    );
    let task = use_task_on(&inputs);
    let (reweight_box, has_reweight) = inputs.checkbox("Add reweight");
    let asked = design(&inputs, has_reweight);
    let mut content = vec![task_controls(&task, "Run the experiments", move || asked.clone().map(Task::Experiment))];
    if let Some(Answer::Experiment(experiment)) = task.answer() {
        content.extend(results(experiment));
    }
    figure(
        vec![inputs.field("Seed"), inputs.field("Puzzles for each count"), inputs.field("Clue counts"), reweight_box],
        Ok(content),
    )
}

fn design(inputs: &Inputs, has_reweight: bool) -> Result<Design, String> {
    let counts = inputs.get("Clue counts").split([',', ';', ' ']).filter(|word| !word.is_empty());
    let mut design = Design {
        seed: inputs.whole("Seed", 0, u64::MAX)?,
        sample: inputs.whole("Puzzles for each count", 1, 2_000)? as usize,
        clue_counts: Vec::new(),
        ..Design::default()
    };
    for count in counts {
        let clues = whole_number("Clue counts", count, 0, 81)? as usize;
        design.clue_counts.extend((!design.clue_counts.contains(&clues)).then_some(clues));
    }
    design.methods.extend(has_reweight.then_some(Method::Reweight));
    Ok(design)
}

fn results(Experiment { design, runs, comparisons, plotted: (trace, clues, seed), seconds }: &Experiment) -> Vec<Html> {
    let line = |(method, clues): (Method, usize)| {
        let steps = step_counts(runs, method, clues);
        let range =
            steps.first().zip(steps.last()).map(|(least, most)| format!("{} to {}", grouped(least), grouped(most)));
        row(
            "",
            vec![
                method.to_string(),
                clues.to_string(),
                format!("{} of {}", steps.len(), design.sample),
                median(&steps).unwrap_or_default(),
                range.unwrap_or_default(),
            ],
        )
    };
    let cases = design.methods.iter().flat_map(|&method| design.clue_counts.iter().map(move |&clues| (method, clues)));
    let (ahead, pairs) = row_swap_lead(runs, None);
    let timing = tagged("experiment-seconds", fixed(*seconds, 6), duration(*seconds));
    let csv = carved::to_csv(runs);
    let mut parts = vec![
        table(
            "Computed results",
            headings(&["Method", "Clues", "Solved", "Median steps", "Range"]),
            cases.map(line).collect(),
        ),
        note(
            [
                Html::from(format!(
                    "row-swap took fewer steps than zubarev on {ahead} of {pairs}. The {} took ",
                    counted(runs.len(), "run")
                )),
                timing,
                ".".into(),
            ]
            .into_iter()
            .collect::<Html>(),
        ),
        group(
            "buttons",
            [button("quiet", "Export the runs as CSV", Callback::from(move |_| files::download("runs.csv", &csv)))],
        ),
        element("h3", "", "All the runs together"),
        note("Here a run's steps are those of all its restarts."),
        compared(&runs.iter().map(|run| run.trial).collect::<Vec<_>>()),
    ];
    for table in comparisons.chunk_by(|a, b| a.table == b.table) {
        parts.push(comparison_table(table, &table[0].table));
    }
    let carved = Carved { clues: *clues, seed: *seed };
    let replay = Document::new(Page::Sudoku, carved.puzzle().to_string())
        .with(Setting::Method(Method::RowSwap))
        .with_text(Field::Seed, carved.solve_seed());
    let lines = vec![Line::of("row-swap", Style::Main, &trace.loss), Line::best_of(Style::Best, &trace.loss)];
    parts.extend([
        element("h3", "", format!("The first {clues}-clue puzzle")),
        chart(Plot { lines, floor: Some(trace.floor.clone()), ..Plot::new("Loss of one run", "step", "loss") }),
        note("The paper's figure plots H_cb, which counts a pair that shares a column and a box twice."),
        chart(Plot {
            lines: vec![Line::of("row-swap", Style::Main, &trace.h_cb)],
            ..Plot::new("H_cb of one run", "step", "H_cb")
        }),
        link_to(&replay, &format!("Watch these {} on the Sudoku page", counted(trace.steps, "step"))),
    ]);
    parts
}
