//! `#sudoku`: the grid, and ways to come by a puzzle.

mod grid;

use padic_core::compile::sudoku::as_alldiff_text;
use padic_core::sudoku::generate::Difficulty;
use padic_core::sudoku::{Grid, STANDARD, cell_name, completions};
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use crate::browser::fresh_seed;
use crate::components::controls::{alert, button, button_if, element, group, select, slider, tagged, text_area};
use crate::components::session::{Session, SessionProps};
use crate::components::task::use_task;
use crate::components::toolbar::{opening, sample_buttons, send_button};
use crate::state::Shared;
use crate::state::document::{Document, Field, Page};
use crate::state::workspace::Action;
use crate::worker::messages::Task;
use grid::GridEditor;

/// About five milliseconds of backtracking, so that an edit is answered within a frame.
const GUESSES_FOR_AN_EDIT: u64 = 4_000;
const RANDOM_LEVELS: [&str; 3] = ["easy", "medium", "minimal"];

/// This page's source is always 81 cells, as every way in goes through the reader.
fn puzzle(session: &Session) -> Grid {
    Grid::from_line(session.document().source.text())
}

pub fn panels(session: &Shared<Session>) -> (Html, Html) {
    (
        html! { <><GridEditor {session} /><Completions puzzle={puzzle(session)} />{collection(session)}</> },
        html! { <Sources {session} /> },
    )
}

#[derive(PartialEq, Properties)]
struct CompletionsProps {
    puzzle: Grid,
}

#[component]
fn Completions(CompletionsProps { puzzle }: &CompletionsProps) -> Html {
    let clashes: Vec<String> =
        puzzle.clashes().take(3).map(|(a, b)| format!("{} and {}", cell_name(a), cell_name(b))).collect();
    let found = completions::count(puzzle, 2, GUESSES_FOR_AN_EDIT);
    let (raw, words) = match found.count {
        _ if !clashes.is_empty() => ("none", format!("no completion, as these clash: {}", clashes.join("; "))),
        2.. => ("several", "several completions".to_owned()),
        _ if !found.is_settled => {
            ("unknown", "a quick count could not settle its completions; the exact search can".to_owned())
        }
        1 => ("one", "one completion".to_owned()),
        0 => ("none", "no completion".to_owned()),
    };
    html! { <p class="completions" role="status">{tagged("completions", raw.to_owned(), format!("{}; {words}.", counted(puzzle.clue_count(), "clue")))}</p> }
}

fn collection(session: &Session) -> Html {
    let Some((puzzles, picked)) = &session.workspace.collection else { return Html::default() };
    let turn =
        |label: &str, to: Option<usize>| button_if(to.is_some(), "", label, session.on(Action::Pick(to.unwrap_or(0))));
    let pick = session.dispatch.reform(|number: String| Action::Pick(number.parse().unwrap_or(1) - 1));
    let shown = if puzzles[*picked] == puzzle(session) { grouped(picked + 1) } else { "none".to_owned() };
    let place = format!("{shown} of {}", grouped(puzzles.len()));
    let controls = [
        slider("collection", "Puzzle in the file", [1, picked + 1, puzzles.len()], place, pick),
        turn("Previous", picked.checked_sub(1)),
        turn("Next", Some(picked + 1).filter(|&next| next < puzzles.len())),
    ];
    group("fields", controls)
}

#[component]
fn Sources(SessionProps { session }: &SessionProps) -> Html {
    let (task, level, pasted) = (use_task(), use_state_eq(|| RANDOM_LEVELS[1].to_owned()), use_state_eq(String::new));
    let generate = |difficulty: Difficulty| {
        let (task, document) = (task.clone(), session.document().clone());
        let then = session.dispatch.reform(move |puzzle| Action::Replace(document.with_problem(puzzle)));
        Callback::from(move |_| task.start_then(Ok(Task::Generate { difficulty, seed: fresh_seed() }), then.clone()))
    };
    let difficulty = level.parse().unwrap_or(Difficulty::Medium);
    let replay = Document::new(Page::Sudoku, STANDARD.to_string())
        .with(Field::Method, "row-swap")
        .with(Field::Seed, "0")
        .with(Field::Pace, session.document().get(Field::Pace));
    let mut puzzles = sample_buttons(session);
    puzzles.extend([
        button_if(!task.is_working(), "quiet", "Hard puzzle", generate(Difficulty::Hard)),
        button("quiet", "Replay the paper's run", session.on_then_search(Action::Replace(replay))),
    ]);
    let (set_level, set_pasted, text) = (level.setter(), pasted.setter(), (*pasted).clone());
    let random = [
        select("random", "Level", &RANDOM_LEVELS, difficulty.name(), Callback::from(move |level| set_level.set(level))),
        button_if(!task.is_working(), "", "New random puzzle", generate(difficulty)),
        send_button(session, "Send to All-different", Page::Alldiff, |session| Ok(as_alldiff_text(&puzzle(session)))),
    ];
    let paste_box = text_area(
        "paste",
        "Paste a puzzle, in almost any layout",
        &text,
        Callback::from(move |text| set_pasted.set(text)),
    );
    let load = button_if(
        !text.is_empty(),
        "",
        "Load",
        session.dispatch.reform(move |_| opening(Ok((String::new(), text.clone().into_bytes())))),
    );
    group(
        "",
        [
            element("h2", "unseen", "Puzzles"),
            group("buttons samples", puzzles),
            group("fields", random),
            alert(task.failure()),
            group("fields", [paste_box, load]),
        ],
    )
}
