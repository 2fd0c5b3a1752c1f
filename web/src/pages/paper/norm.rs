//! The figure that shows a number's p-adic valuation and norm, and the norms of the differences between Sudoku digits.

use padic_core::{Prime, Rational};
use yew::prelude::*;

use super::inputs::{figure, use_inputs};
use crate::components::controls::{cells, element, facts, note, table, tagged};
use crate::components::notation::{norm_of, number, valuation};

#[component]
pub fn Norm() -> Html {
    let inputs = use_inputs("norm", &[("Number", "242"), ("Prime", "11")]);
    let content = || {
        let (value, prime): (Rational, Prime) = (inputs.parsed("Number")?, inputs.parsed("Prime")?);
        let norm = prime.norm(&value);
        let shown = vec![
            (
                "Valuation".into(),
                tagged(
                    "valuation",
                    valuation(prime.valuation(&value)).replace('−', "-"),
                    valuation(prime.valuation(&value)),
                ),
            ),
            (
                [Html::from("Norm "), norm_of(&number(&value), &prime.to_string())].into_iter().collect(),
                tagged("norm", norm.to_string(), number(&norm)),
            ),
        ];
        Ok([facts("figures", shown)].into_iter().chain(differences(prime)).collect())
    };
    figure(vec![inputs.field("Number"), inputs.field("Prime")], content())
}

fn differences(prime: Prime) -> [Html; 2] {
    let norms: Vec<Rational> = (0..9).map(|difference| prime.norm(&difference.into())).collect();
    let head = cells(
        "th",
        ["Difference of two digits".to_owned()].into_iter().chain((0..9).map(|difference: u8| difference.to_string())),
    );
    let row = element("tr", "", cells("td", ["Its norm".to_owned()].into_iter().chain(norms.iter().map(number))));
    let reading = if norms.iter().all(Rational::is_integer) {
        format!(
            "No difference of two digits is as large as {prime}, so the norm is 0 for equal digits and 1 for unequal ones. Try a prime under 9."
        )
    } else {
        format!(
            "Some differences are multiples of {prime}, so some unequal digits look close. That is why Sudoku needs a prime above 9."
        )
    };
    [table("Norms of differences", head, row), note(reading)]
}
