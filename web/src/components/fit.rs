//! Shows the result of a digitwise regression: the fitted coefficients, and how many samples agreed on each p-adic
//! digit.

use padic_core::fit::{Digit, Fit, nearest_to_zero};
use padic_core::text::{excerpt, grouped};
use padic_core::{Prime, Rational};
use yew::prelude::*;

use super::controls::{alert, cells, element, headings, table};
use super::notation::{number, power};

/// Renders each coefficient under its name, to a precision of `digits` p-adic digits.
pub fn law(names: &[String], coefficients: &[Rational], prime: Prime, digits: usize) -> Html {
    let term = |(name, value): (&String, &Rational)| {
        html! { <div><dt>{excerpt(name)}</dt><dd>{number(&nearest_to_zero(prime, digits, value))}</dd></div> }
    };
    html! { <dl class="coefficients">{for names.iter().zip(coefficients).map(term)}</dl> }
}

pub fn fit_result(fit: &Fit, prime: Prime) -> Html {
    let modulus = |digits: usize| power(&prime.to_string(), &digits.to_string());
    let row = |(place, digit): (usize, &Digit)| {
        let counts = [format!("{} of {}", grouped(digit.inliers), grouped(digit.samples)), grouped(digit.trials)];
        html! { <tr>{element("td", "", modulus(place + 1))}{cells("td", counts)}</tr> }
    };
    let failure = fit.failure.as_ref().map(|reason| format!("The fit failed: {reason}"));
    html! {
        <>
            if let Some(last) = fit.digits.last() {
                <div class="law" data-testid="law">
                    <p>{"The coefficients, up to a multiple of "}{modulus(fit.digits.len())}</p>
                    {law(&fit.names, &last.coefficients, prime, fit.digits.len())}
                </div>
                {table("Digits recovered", headings(&["Modulo", "Samples that agree", "Trials"]), fit.digits.iter().enumerate().map(row).collect())}
            }
            {alert(failure.as_deref())}
        </>
    }
}
