//! The figure on digitwise regression. It generates samples of a hidden linear law, corrupts some of them, and recovers
//! the law one p-adic digit at a time.

use padic_paper::planting::Planting;
use yew::prelude::*;

use super::inputs::{figure, use_inputs, use_task_on};
use crate::browser::window;
use crate::components::controls::{button, group, note, tagged};
use crate::components::fit::fit_result;
use crate::components::task_controls::task_controls;
use crate::state::document::Document;
use crate::state::document::page::Page;
use crate::state::document::setting::Field;
use crate::state::formats::link;
use crate::worker::messages::{Answer, Task};

#[component]
pub fn Digitwise() -> Html {
    let inputs = use_inputs(
        "digitwise",
        &[
            ("Prime", "5"),
            ("Digits", "4"),
            ("Coefficients", "8"),
            ("Samples", "1500"),
            ("Seed", "0"),
            ("Percent corrupted", "10"),
        ],
    );
    let task = use_task_on(&inputs);
    let (noise_slider, corrupted_percent) = inputs.slider("Percent corrupted", 0, 100);
    let asked = inputs.clone();
    let planting = move || {
        let count = |label: &str, most: u64| asked.whole(label, 1, most).map(|count| count as usize);
        let precision = count("Digits", 12)?;
        let coefficients = count("Coefficients", 20)?;
        let samples = count("Samples", 5_000)?;
        Ok(Task::Recover(Planting {
            prime: asked.parsed("Prime")?,
            precision,
            coefficients,
            samples,
            corrupted_percent,
            seed: asked.whole("Seed", 0, u64::MAX)?,
        }))
    };
    let mut content = vec![task_controls(&task, "Plant a law and recover it", planting)];
    if let Some(Answer::Recovered { law, fit, csv, prime }) = task.answer() {
        let is_recovered = fit.failure.is_none() && fit.digits.last().is_some_and(|digit| digit.coefficients == *law);
        let precision = inputs.whole("Digits", 1, 12).unwrap_or(1) as usize;
        let planted = html! { <div class="law"><p>{"The planted law"}</p>{crate::components::fit::law(&fit.names, law, *prime, precision)}</div> };
        let verdict = if is_recovered {
            "✓ The fit is the planted law, in every digit."
        } else {
            "✗ The planted law was not recovered."
        };
        let samples = Document::new(Page::Frame, csv.as_str())
            .with_text(Field::Prime, prime)
            .with_text(Field::Precision, fit.digits.len().max(1));
        content.extend([
            fit_result(fit, *prime),
            planted,
            note(tagged("recovered", is_recovered.to_string(), verdict.to_owned())),
            group(
                "buttons",
                [button(
                    "quiet",
                    "Open these samples on the Dataframe page",
                    Callback::from(move |_| drop(window().location().set_hash(&link::encode(&samples)))),
                )],
            ),
        ]);
    }
    figure(
        ["Prime", "Digits", "Coefficients", "Samples", "Seed"]
            .map(|label| inputs.field(label))
            .into_iter()
            .chain([noise_slider])
            .collect(),
        Ok(content),
    )
}
