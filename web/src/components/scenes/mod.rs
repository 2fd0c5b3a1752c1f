//! The interactive scenes of the introductory story, most of which the tour of the paper shows too. Each gives the user
//! one task, and says when it has been done.

mod cells;
mod drawing;
mod line;
mod one_cell;
mod real_search;
mod small_grid;
mod tree;
mod two_cells;

use padic_core::{Dataframe, Kind, Options};
use yew::prelude::*;

pub use line::FittedLine;
pub use one_cell::OneCell;
pub use real_search::RealSearch;
pub use small_grid::SmallGrid;
pub use tree::NumberTree;
pub use two_cells::TwoCells;

/// The caption under a scene, which either sets the task or says that it is done.
enum Words {
    Task(String),
    Success(String),
}

fn scene(class: &'static str, panels: Html, words: Words) -> Html {
    let (words_class, text) = match words {
        Words::Task(text) => ("task", text),
        Words::Success(text) => ("success", text),
    };
    html! {
        <figure class={classes!("scene", class)} data-testid="figure">
            <div class="panels">{panels}</div>
            <figcaption class={words_class}><span role="status">{text}</span></figcaption>
        </figure>
    }
}

fn compiled(source: &str, kind: Kind) -> Dataframe {
    padic_paper::examples::compiled(source, kind, &Options::default()).expect("the story's own problems compile")
}

/// Returns an arrow key's direction as (right, up). It also marks the event as handled, so that the story does not move
/// to another step.
fn arrow(event: &KeyboardEvent) -> Option<(i64, i64)> {
    let step = match event.key().as_str() {
        "ArrowLeft" => (-1, 0),
        "ArrowRight" => (1, 0),
        "ArrowUp" => (0, 1),
        "ArrowDown" => (0, -1),
        _ => return None,
    };
    event.prevent_default();
    Some(step)
}
