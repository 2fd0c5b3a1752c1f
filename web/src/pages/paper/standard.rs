//! The figure that works out the standard Sudoku's floor, for any number of its clues and a chosen pinning weight.

use padic_core::frame::Derivation;
use padic_core::search::Other;
use padic_core::sudoku::{Grid, STANDARD};
use padic_core::text::grouped;
use padic_core::{Kind, Options, Rational};
use padic_paper::examples::compiled;
use yew::prelude::*;

use super::inputs::{figure, link_to, reason, use_inputs};
use crate::components::controls::{element, headings, note, sentence, table, tagged};
use crate::components::notation::{number, product};
use crate::state::document::Document;
use crate::state::document::page::Page;
use crate::state::document::setting::Field;
use crate::state::run::task::use_task;
use crate::worker::messages::{Answer, Subject, Task};

/// The worker solves the standard puzzle in about a millisecond, so this limit is never met.
const SECONDS_TO_SOLVE: f64 = 10.0;

#[component]
pub fn StandardFloor() -> Html {
    let inputs = use_inputs("standard", &[("Clues", "30"), ("Pinning weight", "21")]);
    let (clue_slider, clues) = inputs.slider("Clues", 0, 81);
    let (weight_slider, weight) = inputs.slider("Pinning weight", 15, 40);
    let task = use_task();
    let starter = task.clone();
    use_effect_with((), move |()| {
        let subject = Subject::sudoku(&STANDARD);
        starter.start(Ok(Task::Another { subject, seen: Vec::new(), seconds: SECONDS_TO_SOLVE }));
    });
    let solution = match task.answer() {
        Some(Answer::Other(Some(Other::Found(solution)))) => Some(solution.as_slice()),
        _ => None,
    };
    let result = match (with_clues(clues, solution), task.failure()) {
        (Some(puzzle), _) => working(&puzzle, weight).map_err(reason),
        (None, Some(failure)) => Err(failure.to_owned()),
        (None, None) => Ok(vec![note("Solving the puzzle, to find more clues…")]),
    };
    figure(vec![clue_slider, weight_slider], result)
}

/// The standard puzzle with its last clues taken away, or with more from its solution once that is known.
fn with_clues(count: usize, solution: Option<&[Rational]>) -> Option<Grid> {
    let mut cells: Vec<usize> = (0..81).collect();
    cells.sort_by_key(|&cell| STANDARD.0[cell] == 0);
    let mut puzzle = Grid::EMPTY;
    for cell in cells.into_iter().take(count) {
        puzzle.0[cell] = match STANDARD.0[cell] {
            0 => solution?[cell].to_f64() as u8,
            clue => clue,
        };
    }
    Some(puzzle)
}

fn working(puzzle: &Grid, weight: usize) -> Result<Vec<Html>, padic_core::Error> {
    let mut options = Options::default();
    options.weight = Some((weight as i64).into());
    let frame = compiled(&puzzle.to_string(), Kind::Sudoku, &options)?;
    let derivation = Derivation::of(&frame);
    let clues = puzzle.clue_count();
    let pairs = derivation.reward_rows;
    let line = |class: &'static str, what: String, sum: String, total: Html| {
        html! { <tr><td {class}>{what}</td><td>{sum}</td><td>{total}</td></tr> }
    };
    let blanks = derivation.products.first().map_or("0".to_owned(), product);
    let floor = frame.floor().map_or("none".to_owned(), |floor| number(&floor));
    let rows = html! {
        <>
            {line("positive", format!("{clues} clues, each in its one well"), format!("{clues} × 0"), "0".into())}
            {line("positive", format!("{} blanks, each in one well of nine", 81 - clues), blanks, number(&derivation.wells).into())}
            {line("negative", format!("{} pairs of peers, all different", grouped(pairs)), format!("{pairs} × −1"), number(&derivation.rewards).into())}
            {line("good", "The floor".to_owned(), String::new(), element("b", "", tagged("worked-floor", floor.replace(',', ""), floor)))}
        </>
    };
    let incident = number(&frame.coordinates()[0].incident_weight);
    let reading = match frame.broken_hypotheses().first() {
        Some(failure) => sentence(&format!("No floor is claimed, as {failure}")),
        None => format!(
            "A cell has {incident} peers. Leaving its wells costs {weight} and could win back only {incident}, so no cell ever takes the value 10."
        ),
    };
    let document = Document::new(Page::Sudoku, puzzle.to_string()).with_text(Field::Weight, weight);
    Ok(vec![
        table("The floor of a Sudoku", headings(&["Rows", "At best", "Cost"]), rows),
        note(reading),
        link_to(&document, "Open this puzzle"),
    ])
}
