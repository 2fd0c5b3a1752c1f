//! The Puzzles menu, which offers samples, the generator, a field to paste into, and paging through a file of puzzles.

use std::collections::BTreeSet;

use padic_core::Method;
use padic_core::search::{Difficulty, GeneratorOptions};
use padic_core::sudoku::{Placed, Rule, STANDARD};
use padic_core::text::grouped;

use yew::prelude::*;

use crate::browser::fresh_seed;
use crate::components::controls::{Slider, alert, button, button_if, text_area};
use crate::components::menu::Menu;
use crate::components::toolbar::sample_buttons;
use crate::state::document::page::Page;
use crate::state::document::setting::{Field, Setting};
use crate::state::document::{Document, samples};
use crate::state::io::transfer;
use crate::state::run::task::use_task;
use crate::state::session::{Session, SessionProps};
use crate::state::workspace::{Action, Collection};
use crate::worker::messages::Task;

#[component]
pub fn PuzzleMenu(SessionProps { session }: &SessionProps) -> Html {
    let task = use_task();
    let pasted = use_state_eq(String::new);
    let set = |label: &str, generator: GeneratorOptions, is_random: bool| {
        let task = task.clone();
        let generate = session.callback(move |session, _| {
            let document = session.document().clone();
            let then = session.dispatch.reform(move |puzzle: String| Action::Replace(document.with_problem(puzzle)));
            let mut generator = generator.clone();
            if is_random {
                generator.seed = fresh_seed();
            }
            task.start_then(Ok(Task::Generate(generator)), then);
        });
        button("", label, generate)
    };
    let own = &session.puzzle().geometry;
    let random = |label: &str, difficulty: Difficulty| {
        let mut generator = GeneratorOptions::new(own.clone(), difficulty, 0);
        generator.geometry.regions = None;
        generator.draws_regions = own.regions.is_some();
        let kinds: BTreeSet<Rule> = own.placed.iter().map(Placed::rule).collect();
        generator.places = kinds.into_iter().collect();
        generator.geometry.placed.clear();
        set(label, generator, true)
    };
    let replay = Document::new(Page::Sudoku, STANDARD.to_string())
        .with(Setting::Method(Method::RowSwap))
        .with(Setting::Pace(session.document().pace))
        .with_text(Field::Seed, 0);
    let text = (*pasted).clone();
    let set_pasted = pasted.setter();
    let load = session.callback(move |session, _| transfer::open_text(text.clone(), session.dispatch.clone()));
    html! {
        <>
            if task.is_working() { <span class="note working">{"Making a puzzle…"}</span> }
            <Menu label="Puzzles" class="puzzles">
                {sample_buttons(session)}
                {button("", "Replay the paper's run", session.on_then_search(Action::Replace(replay)))}
                <p class="note">{"Other grids and rules"}</p>
                <div class="buttons">{for samples::variants().into_iter().map(|(label, generator)| set(label, generator, false))}</div>
                <p class="note">{"A new random puzzle, of the present kind"}</p>
                <div class="buttons">
                    {random("Easy", Difficulty::Easy)}
                    {random("Medium", Difficulty::Medium)}
                    {random("Sparse", Difficulty::Minimal)}
                    {random("Hard", Difficulty::Hard)}
                </div>
                <div class="fields">
                    {text_area("paste", "Paste a puzzle, or a link to one", &pasted, Callback::from(move |text| set_pasted.set(text)))}
                    {button_if(!pasted.is_empty(), "", "Load", load)}
                </div>
                if let Some(collection) = &session.workspace.collection { {file_slider(session, collection)} }
            </Menu>
            {alert(task.failure())}
        </>
    }
}

fn place_in_file(session: &Session, Collection { puzzles, picked }: &Collection) -> String {
    let shown = if puzzles[*picked] == *session.puzzle() { grouped(picked + 1) } else { "none".to_owned() };
    format!("{shown} of {}", grouped(puzzles.len()))
}

fn file_slider(session: &Session, collection: &Collection) -> Html {
    html! {
        <Slider scope="collection" label="Puzzle in the file" min=1 value={collection.picked + 1} max={collection.puzzles.len()}
            shown={place_in_file(session, collection)} on_change={session.dispatch.reform(|number: usize| Action::Pick(number - 1))} />
    }
}

/// Renders the Previous and Next buttons, if a file of many puzzles is open.
pub fn leafer(session: &Session) -> Html {
    let Some(collection) = &session.workspace.collection else { return Html::default() };
    let turn = |label: &str, to: Option<usize>| {
        button_if(to.is_some(), "link", label, session.on(Action::Pick(to.unwrap_or(0))))
    };
    let next = Some(collection.picked + 1).filter(|&next| next < collection.puzzles.len());
    html! {
        <span class="note leafer">
            {turn("Previous", collection.picked.checked_sub(1))}{place_in_file(session, collection)}{turn("Next", next)}
        </span>
    }
}
