//! The figure on labels. The reader ticks the true literals of one clause, and its residual is decoded under uniform
//! and under informative labels.

use padic_core::text::counted;
use padic_core::{Dataframe, Kind, Labels, Options, Rational};
use padic_paper::examples::compiled;
use yew::prelude::*;

use super::inputs::{figure, link_to, reason, use_inputs};
use crate::components::controls::{headings, note, row, table};
use crate::components::notation::{alias, number};
use crate::state::document::Document;
use crate::state::document::page::Page;
use crate::state::document::setting::Setting;

const CLAUSE: &str = "x1 or x2 or x3 or x4";
const LITERALS: [&str; 4] = ["x1 is true", "x2 is true", "x3 is true", "x4 is true"];

#[component]
pub fn LabelsAndDecoding() -> Html {
    let inputs = use_inputs(
        "labels",
        &[("x1 is true", "yes"), ("x2 is true", "no"), ("x3 is true", "yes"), ("x4 is true", "no")],
    );
    let (boxes, truths): (Vec<Html>, Vec<bool>) = LITERALS.into_iter().map(|label| inputs.checkbox(label)).unzip();
    let state: Vec<Rational> = truths.into_iter().map(|is_true| i64::from(!is_true).into()).collect();
    figure(boxes, decodings(&state).map_err(reason))
}

fn decodings(state: &[Rational]) -> Result<Vec<Html>, padic_core::Error> {
    let mut options = Options::default();
    let uniform = reading(&compiled(CLAUSE, Kind::Logic, &options)?, state);
    options.labels = Labels::Informative;
    let informative = reading(&compiled(CLAUSE, Kind::Logic, &options)?, state);
    let steps = [
        "The labels of x1 to x4",
        "The residual",
        "Its norm",
        "Minus the residual",
        "The remainder says",
        "The quotient in binary",
        "Its bits say",
    ];
    let line =
        |((step, uniform), informative): ((&str, String), String)| row("", vec![step.to_owned(), uniform, informative]);
    let rows = steps.into_iter().zip(uniform).zip(informative).map(line).collect();
    let document = Document::new(Page::Csp, CLAUSE).with(Setting::Labels(Labels::Informative));
    Ok(vec![
        table("A residual decoded", headings(&[CLAUSE, "Every label 1", "Different labels"]), rows),
        note("The norm is the same either way, and so is the loss. Untick all four, and the residual is 0."),
        link_to(&document, "Take this clause apart on the Boolean page"),
    ])
}

/// Returns the table's column for one choice of labels: the steps from the labels to the decoded literals.
fn reading(frame: &Dataframe, state: &[Rational]) -> Vec<String> {
    let prime = frame.prime();
    let residual = frame.row(0).labelled_residual(state);
    let labels: Vec<String> =
        (0..state.len()).map(|variable| number(&frame.labelled(variable, &Rational::ONE))).collect();
    let mut column = vec![labels.join(", "), number(&residual), number(&prime.norm(&residual))];
    if let Some(decoded) = padic_core::frame::Decoded::of(prime, &residual) {
        let bits = (0..state.len()).rev().map(|variable| if decoded.variables.contains(&variable) { '1' } else { '0' });
        let named: Vec<String> = decoded.variables.iter().map(|&variable| alias(variable)).collect();
        column.extend([
            format!("{} = {} + {prime} × {}", number(&-&residual), decoded.count, number(&decoded.quotient)),
            counted(decoded.count, "true literal"),
            bits.collect(),
            if named.is_empty() { "nothing".to_owned() } else { named.join(" and ") },
        ]);
    }
    column
}
