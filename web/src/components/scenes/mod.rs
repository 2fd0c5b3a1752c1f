//! The story's pictures, which the tour of the paper shows too. Each has one thing to do, and answers when it is done.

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

/// What stands under a picture.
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

/// How far an arrow key moves to the right and upwards. The key then does not turn the page.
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
