//! Two figures on wells. One plots a well over the integers. The other shows the minimum leaving the domain when the
//! pinning weight is too small.

use padic_core::{Kind, Options, Prime, Rational};
use padic_paper::examples::{TRIANGLE, compiled, product, well};
use yew::prelude::*;

use super::inputs::{Inputs, chart, figure, link_to, reason, use_inputs};
use super::tree::Tree;
use crate::components::chart::plot::{Line, Plot, Style};
use crate::components::controls::{element, facts, note, tagged};
use crate::components::notation::{number, vector};
use crate::components::saving::Saved;
use crate::shared::Shared;
use crate::state::document::Document;
use crate::state::document::page::Page;
use crate::state::document::setting::Field;

const MOST_ALLOWED: usize = 20;
const PLOTTED: std::ops::RangeInclusive<i64> = -10..=40;

#[component]
pub fn Wells() -> Html {
    let inputs = use_inputs("wells", &[("Allowed values", "1, 3"), ("Prime", "5"), ("Pinning weight", "12")]);
    let (weight_slider, quarters) =
        inputs.scaled_slider("Pinning weight", 1, 16, &|quarters| quarters_of(quarters).to_decimal_or_fraction());
    html! {
        <>
            {figure(vec![inputs.field("Allowed values"), inputs.field("Prime")], well_plot(&inputs))}
            {element("p", "", "A well holds only if it is heavier than everything that pulls on its coefficient. Here three coefficients may each be 1 or 2, \
                and every pair earns 1 for differing. Lower the weight until leaving the domain pays.")}
            {figure(vec![weight_slider], escape(quarters_of(quarters)).map_err(reason))}
        </>
    }
}

fn quarters_of(count: usize) -> Rational {
    Rational::from(count as i64).checked_div(&4.into()).unwrap_or_default()
}

fn well_plot(inputs: &Inputs) -> Result<Vec<Html>, String> {
    let words = inputs.get("Allowed values").split([',', ' ']).filter(|word| !word.is_empty());
    let allowed: Vec<Rational> =
        words.map(|word| word.parse::<i64>().map(Rational::from)).collect::<Result<_, _>>().unwrap_or_default();
    if !(1..=MOST_ALLOWED).contains(&allowed.len()) {
        return Err(format!("Allowed values: expected from 1 to {MOST_ALLOWED} integers, with commas between"));
    }
    let frame = well(inputs.parsed::<Prime>("Prime")?, &allowed).map_err(reason)?;
    let points = PLOTTED
        .map(|t| Ok((t.into(), frame.loss(&[t.into()])?)))
        .collect::<Result<Vec<(Rational, Rational)>, _>>()
        .map_err(reason)?;
    let (inside, outside) = points.into_iter().partition(|point| allowed.contains(&point.0));
    let lines = vec![
        Line { label: "allowed".into(), style: Style::Dots(1), points: inside },
        Line { label: "not allowed".into(), style: Style::Dots(0), points: outside },
    ];
    let plot = Plot { lines, floor: frame.floor(), counts_steps: false, ..Plot::new("A well", "t", "well") };
    let reading =
        frame.broken_hypotheses().first().map_or(
            "The dips between are the integers that are p-adically near an allowed value.".to_owned(),
            |failure| format!("Here {failure}, so this is no true well."),
        );
    let on_the_tree = "The first fork sorts numbers by their remainder on division by p, the next by p², and so on. Numbers that share a long branch are near each other, \
        and the ground under the tree is the well's height there: it falls the closer a branch stays to an allowed value.";
    let on_the_line = note("On the ordinary number line, the same well looks scattered.");
    Ok(vec![
        html! { <Saved name="A well under the tree"><Tree well={Shared::new(frame)} /></Saved> },
        note(on_the_tree),
        on_the_line,
        chart(plot),
        note(reading),
    ])
}

/// Compares the triangle example's least loss on its domain with its least loss over all integer points from 0 to 4.
fn escape(weight: Rational) -> Result<Vec<Html>, padic_core::Error> {
    let mut options = Options::default();
    options.weight = Some(weight.clone());
    let frame = compiled(TRIANGLE, Kind::Alldiff, &options)?;
    let coordinates = frame.coordinates();
    let least = |values: &[Rational]| {
        let scored: Result<Vec<_>, padic_core::Error> =
            product([values; 3]).into_iter().map(|point| Ok((frame.loss(&point)?, point))).collect();
        scored.map(|scored| scored.into_iter().min().unwrap_or_default())
    };
    let inside = least(&coordinates[0].domain)?;
    let anywhere = least(&[0, 1, 2, 3, 4].map(Rational::from))?;
    let has_left = anywhere.0 < inside.0;
    let anywhere = if has_left { anywhere } else { inside.clone() };
    let shown = |(loss, point): &(Rational, Vec<Rational>)| format!("{} at {}", number(loss), vector(point));
    let items = vec![
        ("Least on the domain".into(), shown(&inside).into()),
        ("Least on the integers 0 to 4".into(), tagged("escape", has_left.to_string(), shown(&anywhere))),
    ];
    let incident = number(&coordinates[0].incident_weight);
    let reading = match (has_left, frame.floor()) {
        (true, _) => {
            "The minimum has left the domain: a third value costs less in the well than it earns in rewards.".to_owned()
        }
        (false, Some(_)) => format!(
            "The weight is above the {incident} that pulls on each coefficient, so the theorem keeps every minimum in the domain."
        ),
        (false, None) => format!(
            "The weight is not above {incident}, so the theorem is silent. No point off the domain does better yet."
        ),
    };
    let document = Document::new(Page::Alldiff, TRIANGLE).with_text(Field::Weight, weight.to_decimal_or_fraction());
    Ok(vec![facts("figures", items), note(reading), link_to(&document, "Open this on the Models page")])
}
