//! The figures on the paper's powers-of-two encoding of Sudoku, which fails. They show its rows, how its loss misranks
//! units (rows, columns and boxes), and how searches stall on it.

use padic_core::frame::Metric;
use padic_core::text::counted;
use padic_core::{Prime, Rational};
use padic_paper::powers::{self, UNIT_SUM, unit_term};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::comparison_table;
use super::inputs::{Inputs, chart, figure, link_to, reason, use_inputs, use_task_on};
use crate::browser::files;
use crate::components::chart::plot::{Line, Plot, Style};
use crate::components::controls::{element, file_input, folded, group, headings, note, row, table};
use crate::components::notation::{form, name, number};
use crate::components::task_controls::task_controls;
use crate::state::document::Document;
use crate::state::document::page::Page;
use crate::state::run::task::TaskHandle;
use crate::worker::messages::{Answer, Task};

/// The paper's examples of units that the loss ranks wrongly. Each is a prime, the unit's sum and a description.
const UNITS: [(u32, i64, &str); 4] =
    [(11, 510, "off by one"), (11, 390, "far off"), (7, 256, "eight of nine cells right"), (7, 21, "scrambled")];

#[component]
pub fn Powers() -> Html {
    let inputs = use_inputs("powers", &[("Prime", "11"), ("A unit's sum", "500"), ("Seed", "0")]);
    let attempts = use_task_on(&inputs);
    let experiments = use_task_on(&inputs);
    let asked = inputs.clone();
    let attempt = move || Ok(Task::Attempts { prime: asked.parsed("Prime")?, seed: asked.whole("Seed", 0, u64::MAX)? });
    let mut searches = vec![task_controls(&attempts, "Search the standard puzzle", attempt)];
    searches.extend(attempt_figures(&inputs, attempts.answer()).unwrap_or_default());
    html! {
        <>
            {figure(vec![inputs.field("Prime"), inputs.field("A unit's sum")], misranked(&inputs))}
            {element("p", "", "With no sense of warmer and colder, a search stalls on a plateau. Compare it with the pairwise rows, on the same puzzle.")}
            {figure(vec![inputs.field("Seed")], Ok(searches))}
            {element("p", "", "The paper's experiment E1 runs the greedy search at 15 primes, and E2 runs both searches at five of them, with three starts for each puzzle. \
                It used the 50 puzzles of Project Euler problem 96; open that file to compare like with like. A run's level is the least valuation of its 27 residuals, and its lift is that level as a share of the one that would force a solution.")}
            {figure(Vec::new(), Ok(experiment_figures(&inputs, &experiments)))}
        </>
    }
}

fn misranked(inputs: &Inputs) -> Result<Vec<Html>, String> {
    let own = (inputs.parsed::<Prime>("Prime")?.get(), inputs.whole("A unit's sum", 9, 2_304)? as i64, "yours");
    let line = |(prime, sum, what): (u32, i64, &str)| {
        let term = unit_term(prime.try_into().map_err(reason)?, sum);
        Ok(row(
            "",
            vec![what.to_owned(), prime.to_string(), sum.to_string(), (UNIT_SUM - sum).to_string(), number(&term)],
        ))
    };
    let rows = UNITS.into_iter().chain([own]).map(line).collect::<Result<Html, String>>()?;
    let csv = powers::dataframe(inputs.parsed("Prime")?).and_then(|frame| frame.to_csv()).map_err(reason)?;
    let all_rows = unit_rows(inputs.parsed("Prime")?, None).map_err(reason)?;
    Ok(vec![
        table("Misranked units", headings(&["The unit is", "p", "Sum", "Residual", "Its term in the loss"]), rows),
        folded("The 27 rows", all_rows),
        link_to(&Document::new(Page::Frame, csv), "Open the 27 rows on the Dataframe page"),
    ])
}

/// The dataframe, evaluated at `point` if there is one.
fn unit_rows(prime: Prime, point: Option<&[Rational]>) -> Result<Html, padic_core::Error> {
    let frame = powers::dataframe(prime)?;
    let line = |unit: padic_core::frame::Row| {
        let rest = match point.map(|point| unit.evaluate(|cell| point[cell].clone(), Metric::Padic)) {
            Some(at) => [number(&at.dot), number(&at.norm)],
            None => [form(unit.terms(), &|cell| name(&frame, cell)), number(unit.weight())],
        };
        row("", [unit.name(), number(&unit.target())].into_iter().chain(rest).collect())
    };
    let (label, rest) =
        if point.is_some() { ("The units at the end", ["Sum", "Norm"]) } else { ("The 27 rows", ["Form", "Weight"]) };
    Ok(table(label, headings(&["Row", "Target", rest[0], rest[1]]), frame.rows().map(line).collect()))
}

fn attempt_figures(inputs: &Inputs, answer: Option<&Answer>) -> Option<Vec<Html>> {
    let Answer::Attempts { greedy, annealed, pairwise } = answer? else { return None };
    let lines =
        vec![Line::of("annealed", Style::Second, &annealed.curve), Line::of("greedy", Style::Main, &greedy.curve)];
    let charts = [
        chart(Plot {
            lines,
            floor: Some(Rational::ZERO),
            starts_logarithmic: true,
            ..Plot::new("Powers of two", "step", "loss, powers of two")
        }),
        chart(Plot {
            lines: vec![Line::of("row-swap", Style::Main, &pairwise.loss)],
            floor: Some(pairwise.floor.clone()),
            ..Plot::new("Pairwise rows", "step", "loss, pairwise")
        }),
    ];
    let end = |curve: &[padic_core::search::Dot]| {
        curve.last().map(|dot| format!("{} after {}", number(&dot.loss), counted(dot.step, "step"))).unwrap_or_default()
    };
    let reading = format!(
        "A solution has loss 0. Greedy ends at {}, and annealing at {}. The pairwise run, whose floor is {}, ends at {}.",
        end(&greedy.curve),
        end(&annealed.curve),
        number(&pairwise.floor),
        end(&pairwise.loss)
    );
    let ending = unit_rows(inputs.parsed("Prime").ok()?, Some(&greedy.x)).ok()?;
    Some(vec![group("side-by-side", charts), note(reading), folded("Where greedy ended", ending)])
}

fn experiment_figures(inputs: &Inputs, task: &TaskHandle) -> Vec<Html> {
    let seed = inputs.whole("Seed", 0, u64::MAX);
    let opener = task.clone();
    let file_seed = seed.clone();
    let on_file = Callback::from(move |event| {
        let Some(file) = files::chosen(&event) else { return };
        let opener = opener.clone();
        let seed = file_seed.clone();
        spawn_local(async move {
            opener
                .start(files::read(&file).await.and_then(|bytes| Ok(Task::Powers { file: Some(bytes), seed: seed? })));
        });
    });
    let mut parts = vec![
        task_controls(task, "Run E1 and E2 on generated puzzles", move || {
            Ok(Task::Powers { file: None, seed: seed.clone()? })
        }),
        group("buttons", [file_input("Run them on a file of puzzles", on_file)]),
    ];
    if let Some(Answer::Powers { puzzles, comparisons }) = task.answer() {
        let reading = format!(
            "Computed on {}. A mean of steps agrees if it is within 15%. Other puzzles than the paper's may well differ.",
            counted(puzzles, "puzzle")
        );
        parts.extend([comparison_table(comparisons, "E1 and E2"), note(reading)]);
    }
    parts
}
