//! Highlights the syntax of one line of a problem. Each line is treated alone, so a text that does not parse can still
//! be coloured.

use yew::prelude::*;

use crate::state::document::page::Page;

const MODEL_WORDS: &str = "abs all alldiff alldifferent and any count cryptarithm div for if iff implies in len let max maximise maximize min \
    minimise minimize mod not or required sum then weight where";
const LOGIC_WORDS: &str = "and at_most_one exactly_one iff implies nand nor not or xor";

/// Splits a line into tokens, and returns each token's CSS class and its length in bytes.
fn runs(line: &str, page: Page) -> Vec<(Option<&'static str>, usize)> {
    let keywords = if page == Page::Csp { LOGIC_WORDS } else { MODEL_WORDS };
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut runs = Vec::new();
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let word = &rest[..rest.find(|c| !is_word(c)).unwrap_or(rest.len())];
        let (class, length) = match first {
            '#' => (Some("comment"), rest.len()),
            '0'..='9' => (Some("number"), rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())),
            _ if word.is_empty() => ("=<>≠≤≥!~¬&|^∧∨⊕→↔∈".contains(first).then_some("keyword"), first.len_utf8()),
            _ => (keywords.split(' ').any(|own| own.eq_ignore_ascii_case(word)).then_some("keyword"), word.len()),
        };
        runs.push((class, length));
        rest = &rest[length..];
    }
    runs
}

#[derive(PartialEq, Properties)]
pub struct ColouredProps {
    pub line: AttrValue,
    pub page: Page,
    /// The column of an error, counted in characters from 1.
    pub fault: Option<usize>,
}

#[component]
pub fn Coloured(ColouredProps { line, page, fault }: &ColouredProps) -> Html {
    let offset =
        fault.map(|column| line.char_indices().nth(column.saturating_sub(1)).map_or(line.len(), |(offset, _)| offset));
    let mut parts: Vec<(Classes, String)> = Vec::new();
    let mut start = 0;
    for (class, length) in runs(line, *page) {
        let is_faulty = offset.is_some_and(|offset| (start..start + length).contains(&offset));
        let class = classes!(class, is_faulty.then_some("at-fault"));
        let text = &line[start..start + length];
        match parts.last_mut() {
            Some((last, run)) if *last == class => *run += text,
            _ => parts.push((class, text.to_owned())),
        }
        start += length;
    }
    html! {
        <span class="text">
            {for parts.into_iter().map(|(class, text)| html! { <span {class}>{text}</span> })}
            if offset == Some(line.len()) { <span class="at-fault at-end" /> }
        </span>
    }
}
