//! The tour of the paper (`#paper`), which pairs each section's prose with figures that are computed live.

mod complement;
mod digitwise;
mod examples;
mod experiments;
mod inputs;
mod labels;
mod locality;
mod norm;
mod powers;
mod reals;
mod standard;
mod tree;
mod wells;

use padic_paper::published::Comparison;

use yew::prelude::*;

use crate::components::controls::{headings, markup, row, table};
use crate::components::saving::Saved;
use crate::components::scenes::{NumberTree, OneCell, SmallGrid, TwoCells};

/// The HTML of the introduction and then of each section in order, separated by `<hr>`.
const PROSE: &str = include_str!("../../../prose/paper.html");
const SECTIONS: [(&str, &str); 11] = [
    ("norm", "The norm"),
    ("wells", "Wells and snapping"),
    ("floor", "Rewards, and the floor"),
    ("standard", "The floor of a Sudoku"),
    ("labels", "Labels and decoding"),
    ("reals", "Why not the reals"),
    ("complement", "Complements, and hardness"),
    ("locality", "What a swap touches"),
    ("experiments", "The experiments"),
    ("digitwise", "Digitwise regression"),
    ("powers", "An encoding that fails"),
];

#[component]
pub fn PaperPage() -> Html {
    let figures = [
        html! { <><Saved name="The 5-adic tree"><NumberTree /></Saved><norm::Norm /></> },
        html! { <><Saved name="Wells"><OneCell /></Saved><wells::Wells /></> },
        html! { <><Saved name="A reward"><TwoCells /></Saved><examples::Examples /></> },
        html! { <><Saved name="The floor"><SmallGrid /></Saved><standard::StandardFloor /></> },
        html! { <labels::LabelsAndDecoding /> },
        html! { <reals::Reals /> },
        html! { <complement::Complements /> },
        html! { <locality::Locality /> },
        html! { <experiments::Experiments /> },
        html! { <digitwise::Digitwise /> },
        html! { <powers::Powers /> },
    ];
    let mut prose = PROSE.split("<hr>").map(markup);
    let introduction = prose.next().unwrap_or_default();
    let contents = SECTIONS.map(|(id, title)| html! { <li><a href={format!("#paper?section={id}")}>{title}</a></li> });
    let sections = (1..).zip(SECTIONS).zip(prose.zip(figures)).map(|((number, (id, title)), (prose, figure)): ((usize, _), _)| {
        html! {
            <section>
                <div class="prose"><h2 id={format!("section-{id}")} tabindex="-1">{format!("{number}. {title}")}</h2>{prose}</div>
                <div class="shown">{figure}</div>
            </section>
        }
    });
    html! {
        <main id="main" tabindex="-1"><article class="paper">
            <header>
                <div class="prose"><h1>{"The paper, live"}</h1>{introduction}</div>
                <nav aria-label="Sections"><ol>{for contents}</ol></nav>
            </header>
            {for sections}
        </article></main>
    }
}

fn comparison_table(comparisons: &[Comparison], label: &str) -> Html {
    let line = |comparison: &Comparison| {
        let (class, verdict) = match comparison.agrees {
            Some(true) => ("", "✓ agrees"),
            Some(false) => ("violated", "✗ differs"),
            None => ("", "not judged"),
        };
        row(class, [&comparison.figure, &comparison.published, &comparison.computed, verdict].map(str::to_owned).into())
    };
    table(label, headings(&[label, "Published", "Computed here", "Verdict"]), comparisons.iter().map(line).collect())
}
