//! `#paper`: a guided tour in which every figure is computed afresh.
//!
//! It is a WebAssembly module of its own, fetched when first shown, which keeps it out of the first load.

mod complement;
mod digitwise;
mod examples;
mod experiments;
mod inputs;
mod norm;
mod powers;
mod reals;
mod wells;

use std::cell::RefCell;

use padic_core::paper::published::Comparison;
use web_sys::Element;
use yew::AppHandle;
use yew::prelude::*;

use crate::browser::{document, window};
use crate::components::controls::{headings, markup, row, table};

/// The prose of the sections, in order, after an introduction, with a rule between each two.
const PROSE: &str = include_str!("../../../prose/paper.html");
const SECTIONS: [(&str, &str); 8] = [
    ("norm", "The norm"),
    ("wells", "Wells and snapping"),
    ("floor", "Rewards, and the floor"),
    ("reals", "Why not the reals"),
    ("complement", "Complements, and hardness"),
    ("experiments", "The experiments"),
    ("digitwise", "Digitwise regression"),
    ("powers", "An encoding that fails"),
];

thread_local! {
    static SHOWN: RefCell<Option<AppHandle<PaperPage>>> = const { RefCell::new(None) };
}

/// Shows the tour in `root` at a section, or takes it away.
pub fn show(root: Element, section: Option<String>) {
    SHOWN.with_borrow_mut(|shown| match (shown.as_mut(), section) {
        (Some(tour), Some(section)) => tour.update(PaperProps { section }),
        (None, Some(section)) => {
            *shown = Some(yew::Renderer::with_root_and_props(root, PaperProps { section }).render())
        }
        (_, None) => shown.take().into_iter().for_each(AppHandle::destroy),
    });
}

#[derive(PartialEq, Properties)]
struct PaperProps {
    section: String,
}

#[component]
fn PaperPage(PaperProps { section }: &PaperProps) -> Html {
    use_effect_with(section.clone(), |section| match document().get_element_by_id(&format!("section-{section}")) {
        Some(heading) => {
            heading.scroll_into_view();
            crate::browser::focus(&heading.id());
        }
        None => window().scroll_to_with_x_and_y(0.0, 0.0),
    });
    let figures = [
        html! { <norm::Norm /> },
        html! { <wells::Wells /> },
        html! { <examples::Examples /> },
        html! { <reals::Reals /> },
        html! { <complement::Complements /> },
        html! { <experiments::Experiments /> },
        html! { <digitwise::Digitwise /> },
        html! { <powers::Powers /> },
    ];
    let mut prose = PROSE.split("<hr>").map(markup);
    let introduction = prose.next().unwrap_or_default();
    let contents = SECTIONS.map(|(id, title)| html! { <li><a href={format!("#paper?section={id}")}>{title}</a></li> });
    let sections = (1..).zip(SECTIONS).zip(prose.zip(figures)).map(|((number, (id, title)), (prose, figure)): ((usize, _), _)| {
        html! { <section><h2 id={format!("section-{id}")} tabindex="-1">{format!("{number}. {title}")}</h2>{prose}{figure}</section> }
    });
    html! {
        <main id="main" tabindex="-1"><article class="paper">
            <h1>{"The paper, live"}</h1>
            {introduction}
            <nav aria-label="Sections"><ol>{for contents}</ol></nav>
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
