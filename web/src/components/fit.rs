//! The result of a digitwise regression, one digit to a row.

use padic_core::Prime;
use padic_core::fit::{Digit, Fit};
use padic_core::text::{excerpt, grouped};
use yew::prelude::*;

use super::controls::{alert, cells, element, group, headings, table};
use super::notation::number;

pub fn fit_table(fit: &Fit, prime: Prime, last_row: Html) -> Html {
    let head = [
        headings(&["Modulo", "Samples that agree", "Trials"]),
        cells("th", fit.names.iter().map(|name| excerpt(name))),
    ];
    let row = |(place, digit): (usize, &Digit)| {
        let counts = [format!("{} of {}", grouped(digit.inliers), grouped(digit.samples)), grouped(digit.trials)];
        let modulus = element("td", "", super::notation::power(&prime.to_string(), &(place + 1).to_string()));
        html! {
            <tr class="appearing" style={format!("animation-delay:{}ms", 450 * place.min(8))}>
                {modulus}{cells("td", counts.into_iter().chain(digit.coefficients.iter().map(number)))}
            </tr>
        }
    };
    let rows = fit.digits.iter().enumerate().map(row).chain([last_row]).collect();
    let failure = fit.failure.as_ref().map(|reason| format!("The fit failed: {reason}"));
    group("", [table("Digits recovered", head.into_iter().collect(), rows), alert(failure.as_deref())])
}
