//! The figure of the paper's worked examples, each with its rows and the loss of every candidate assignment.

use padic_core::{Dataframe, Kind, Options};
use padic_paper::examples::{LIST_COLOURING, TRIANGLE, TWO_CLAUSES, candidates, compiled};
use yew::prelude::*;

use super::inputs::{figure, link_to, reason, use_inputs};
use crate::components::controls::{group, headings, note, row, table};
use crate::components::notation::{name, number, residual_form, sign_class, signed, vector};
use crate::state::document::Document;
use crate::state::document::page::Page;

const MOST_CANDIDATES: u64 = 64;
const MOST_ROWS: usize = 64;

#[component]
pub fn Examples() -> Html {
    let inputs = use_inputs(
        "examples",
        &[("List colouring", LIST_COLOURING), ("Two clauses", TWO_CLAUSES), ("The triangle", TRIANGLE)],
    );
    let example = |(title, kind): (&'static str, Kind)| {
        let content = compiled(inputs.get(title), kind, &Options::default()).map_err(reason).and_then(|frame| {
            let link =
                link_to(&Document::new(Page::for_kind(kind), inputs.get(title)), "Open this example and search it");
            Ok(vec![tables(title, &frame)?, link])
        });
        figure(vec![inputs.text_area(title)], content)
    };
    [("List colouring", Kind::Alldiff), ("Two clauses", Kind::Logic), ("The triangle", Kind::Alldiff)]
        .into_iter()
        .map(example)
        .collect()
}

fn tables(title: &str, frame: &Dataframe) -> Result<Html, String> {
    let listed = if frame.row_count() <= MOST_ROWS { candidates(frame, MOST_CANDIDATES) } else { None };
    let listed = listed.ok_or_else(|| {
        format!("This is too large to list: the limit here is {MOST_CANDIDATES} candidates and {MOST_ROWS} rows")
    })?;
    let floor = frame.floor().unwrap_or_default();
    let least = listed.iter().map(|candidate| &candidate.1).min().cloned().unwrap_or_default();
    let rows = frame.rows().map(|own| {
        row(
            sign_class(own.weight()),
            vec![own.name(), residual_form(own, &|variable| name(frame, variable)), signed(own.weight())],
        )
    });
    let points = listed.iter().map(|(point, loss)| {
        let verdict = if *loss == floor {
            "✓ on the floor"
        } else if *loss == least {
            "least"
        } else {
            ""
        };
        row(if *loss == least { "lit" } else { "" }, vec![vector(point), number(loss), verdict.to_owned()])
    });
    let both = [
        table(&format!("{title}: rows"), headings(&["Row", "Residual", "Weight"]), rows.collect()),
        table(&format!("{title}: candidates"), headings(&["Candidate", "Loss", "Verdict"]), points.collect()),
    ];
    let reading = format!(
        "With p = {}, the floor is {} and the least loss is {}.",
        frame.prime(),
        number(&floor),
        number(&least)
    );
    Ok(group("", [group("side-by-side", both), note(reading)]))
}
