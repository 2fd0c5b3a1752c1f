//! The introductory story (`#learn`), which explains the idea in six interactive steps, each of which fills the window.

use gloo_events::{EventListener, EventListenerOptions};
use padic_core::Options;
use padic_core::sudoku::STANDARD;
use padic_core::text::counted;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::{is_from, window};
use crate::components::controls::{button, button_if, markup};
use crate::components::menu::Menu;
use crate::components::saving::menu_line;
use crate::components::scenes::{FittedLine, NumberTree, OneCell, RealSearch, SmallGrid, TwoCells};
use crate::state::document::page::{Page, STORY_STEPS};
use crate::state::document::samples;
use crate::state::formats::link;

struct Step {
    /// The step's name, which is also the name of its saved picture.
    name: &'static str,
    sentence: String,
    /// A second sentence, which defines the one new term of this step.
    aside: &'static str,
    picture: Html,
}

fn step_at(number: usize) -> Step {
    let step = |name, sentence: &str, aside, picture| Step { name, sentence: sentence.to_owned(), aside, picture };
    match number {
        1 => step(
            "A fitted line",
            "Regression picks the numbers with the least total error.",
            "Each point is one <dfn>row</dfn> of data. Its error is its miss, squared.",
            html! { <FittedLine /> },
        ),
        2 => step(
            "The 5-adic tree",
            "Now call an error small when 5 divides it.",
            "This is <dfn>5-adic</dfn> distance. Numbers are close when they share a branch.",
            html! { <NumberTree /> },
        ),
        3 => step(
            "Wells",
            "Four rows of data pull a 4 × 4 Sudoku's cell towards 1, 2, 3 and 4.",
            "Each is a <dfn>well</dfn>: free at its digit.",
            html! { <OneCell /> },
        ),
        4 => step(
            "A reward",
            "One more row pays two cells for differing.",
            "It is a <dfn>reward</dfn>: their 5-adic distance is taken off the total.",
            html! { <TwoCells /> },
        ),
        5 => step(
            "The floor",
            "Reward every pair that must differ, and only a solution is lowest.",
            "The <dfn>floor</dfn> is the total with each cell in a well, and every reward paid.",
            html! { <SmallGrid /> },
        ),
        _ => {
            let frame =
                padic_paper::examples::sudoku(&STANDARD, &Options::default()).expect("the standard puzzle compiles");
            step(
                "A search",
                &format!(
                    "A real Sudoku is the same, but {}-adic, with {} of data.",
                    frame.prime(),
                    counted(frame.row_count(), "row")
                ),
                "Nine digits need a larger prime. The total error is called the <dfn>loss</dfn>.",
                html! { <RealSearch /> },
            )
        }
    }
}

/// Returns the address of a step. The step after the last is the Sudoku page, with the story's puzzle.
fn address_of(step: usize, is_embedded: bool) -> String {
    let flags: &[&str] = if is_embedded { &[link::EMBED] } else { &[] };
    if step > STORY_STEPS {
        return link::encode_with(&samples::first(Page::Sudoku), flags);
    }
    format!("#learn?step={step}{}", flags.iter().map(|flag| format!("&{flag}=1")).collect::<String>())
}

/// Returns the step that a key moves to. An arrow key that the scene has already handled does not change the step.
fn turned_to(step: usize, event: &KeyboardEvent) -> Option<usize> {
    let is_taken =
        event.default_prevented() || is_from(event, "input") || event.alt_key() || event.ctrl_key() || event.meta_key();
    let next = match event.key().as_str() {
        "ArrowRight" if !is_taken => step + 1,
        "ArrowLeft" if !is_taken => step - 1,
        "PageDown" => step + 1,
        "PageUp" => step - 1,
        _ => return None,
    };
    event.prevent_default();
    (1..=STORY_STEPS).contains(&next).then_some(next)
}

#[derive(PartialEq, Properties)]
pub struct StoryProps {
    pub step: usize,
    pub is_embedded: bool,
}

#[component]
pub fn StoryPage(&StoryProps { step, is_embedded }: &StoryProps) -> Html {
    let go = move |step: usize| drop(window().location().set_hash(&address_of(step, is_embedded)));
    use_effect_with(step, move |&step| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(&window(), "keydown", options, move |event| {
            if let Some(next) = event.dyn_ref().and_then(|event| turned_to(step, event)) {
                go(next);
            }
        });
        move || drop(listener)
    });
    let Step { name, sentence, aside, picture } = step_at(step);
    let dot = |number: usize| {
        html! { <a href={address_of(number, is_embedded)} aria-label={format!("Step {number}")} aria-current={(number == step).then_some("step")}></a> }
    };
    html! {
        <main id="main" class="story" tabindex="-1">
            <div class="telling" aria-live="polite"><h1>{sentence}</h1><p>{markup(aside)}</p></div>
            {picture}
            <nav aria-label="Steps">
                <div>
                    if !is_embedded { <a href="#sudoku">{"Skip"}</a> }
                    <Menu label="Save" class="upward small">{menu_line(name, ".panels")}</Menu>
                </div>
                <div class="dots">{for (1..=STORY_STEPS).map(dot)}</div>
                <div>
                    {button_if(step > 1, "back", "Back", Callback::from(move |_| go(step - 1)))}
                    {button("primary", if step < STORY_STEPS { "Next" } else { "Try it yourself" }, Callback::from(move |_| go(step + 1)))}
                </div>
            </nav>
        </main>
    }
}
