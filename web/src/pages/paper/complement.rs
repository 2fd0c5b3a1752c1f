//! Two figures for the tour of the paper. One compares a clause's negative row with the positive rows that can replace
//! it (its complement). The other shows that testing the least loss against a threshold decides 3-SAT.

use itertools::Itertools;
use padic_core::frame::{Complement, Metric, Role};
use padic_core::text::counted;
use padic_core::{Dataframe, Kind, Method, Options, Rational};
use padic_paper::examples::{candidates, compiled, random_three_sat};
use yew::prelude::*;

use super::inputs::{figure, link_to, reason, use_inputs};
use crate::components::controls::{element, facts, headings, markup, note, row, table};
use crate::components::notation::{number, relation};
use crate::state::document::Document;
use crate::state::document::page::Page;
use crate::state::document::setting::Setting;

const VARIABLES: usize = 7;

#[component]
pub fn Complements() -> Html {
    let inputs =
        use_inputs("complement", &[("Literals in the clause", "3"), ("Clauses", "30"), ("Formula number", "1")]);
    let (width_slider, width) = inputs.slider("Literals in the clause", 1, 6);
    let (clause_slider, clauses) = inputs.slider("Clauses", 1, 70);
    let hardness =
        inputs.whole("Formula number", 0, u64::MAX).and_then(|seed| threshold(clauses, seed).map_err(reason));
    let between = "The one-row form also shows why these problems are hard. Compile a formula with <i>n</i> variables and <i>m</i> clauses of three literals, \
        at <i>p</i> = 5 and weight α. Its least loss is at most α<i>n</i> − <i>m</i> exactly when it can be satisfied. So whoever can test that threshold can solve 3-SAT.";
    html! {
        <>
            {figure(vec![width_slider], identity(width).map_err(reason))}
            {element("p", "", markup(between))}
            {figure(vec![clause_slider, inputs.field("Formula number")], hardness)}
        </>
    }
}

fn sum_of(frame: &Dataframe, role: Role, point: &[Rational]) -> Rational {
    let rows = frame.rows().filter(|row| row.role() == role);
    rows.map(|row| row.evaluate(|variable| point[variable].clone(), Metric::Padic).contribution).sum()
}

fn identity(width: usize) -> Result<Vec<Html>, padic_core::Error> {
    let clause = (1..=width).map(|number| format!("z{number}")).join(" or ");
    let signed = compiled(&clause, Kind::Logic, &Options::default())?;
    let complement = Complement::of(&signed)?;
    let line = |failing: usize| {
        let point: Vec<Rational> = (0..width).map(|variable| i64::from(variable < failing).into()).collect();
        let negative = sum_of(&signed, Role::Clause, &point);
        let positive = sum_of(&complement.frame, Role::Complement, &point);
        row(
            if failing == width { "violated" } else { "" },
            vec![failing.to_string(), number(&negative), number(&positive), number(&(&positive - &negative))],
        )
    };
    let head = headings(&["False literals", "The negative row", "Its complement", "Difference"]);
    let form = relation(signed.row(0), &|variable| format!("x{}", variable + 1));
    let rows = complement.frame.row_count() + 1 - signed.row_count();
    let reading = format!(
        "One negative row rewards {form}. Its complement takes {}, and differs from it by a constant.",
        counted(rows, "positive row")
    );
    Ok(vec![table("A clause and its complement", head, (0..=width).map(line).collect()), note(reading)])
}

fn threshold(clauses: usize, seed: u64) -> Result<Vec<Html>, padic_core::Error> {
    let source = random_three_sat(VARIABLES, clauses, seed);
    let frame = compiled(&source, Kind::Logic, &Options::default())?;
    let listed = candidates(&frame, 1 << VARIABLES).unwrap_or_default();
    let floor = frame.floor().unwrap_or_default();
    let least = listed.iter().map(|candidate| &candidate.1).min().cloned().unwrap_or_default();
    let weight = frame.coordinates().first().map(|coordinate| number(&coordinate.pinning_weight)).unwrap_or_default();
    let items = vec![
        ("Threshold".into(), format!("{weight} × {} − {clauses} = {}", frame.names().len(), number(&floor)).into()),
        (format!("Least of {} candidates", listed.len()).into(), number(&least).into()),
        ("Satisfiable".into(), if least <= floor { "yes" } else { "no" }.into()),
    ];
    Ok(vec![
        facts("figures", items),
        link_to(
            &Document::new(Page::Csp, source).with(Setting::Method(Method::Exhaustive)),
            "Open this formula on the Boolean page",
        ),
    ])
}
