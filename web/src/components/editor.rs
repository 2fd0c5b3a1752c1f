//! A text editor with line numbers, and its fault shown in place.

use padic_core::text::{counted, grouped};
use web_sys::Element;
use yew::prelude::*;

use super::controls::{alert, button, cells, element, group, headings, note, sentence};
use super::session::{Pointed, Session, SessionProps};
use super::table::scroller::{Scroller, scrolled_row};
use crate::browser::value_of;
use crate::state::Shared;
use crate::state::document::{Page, Source};
use crate::state::workspace::Action;

/// A text area lays out all its text at once, so a longer source is shown in a list that does not.
const LONGEST_EDITED: usize = 100_000;
const LONGEST_EDITED_ON_REQUEST: usize = 4_000_000;
/// As in `problems.css`.
const LINE_HEIGHT: usize = 20;
const NUMBERED_LINES: usize = 60;
const LONGEST_LINE_SHOWN: usize = 200;

/// The byte at which each line starts.
pub fn line_starts(source: &Source) -> Vec<usize> {
    [0].into_iter().chain(source.text().match_indices('\n').map(|(index, _)| index + 1)).collect()
}

/// The start of a line, counted from 1.
pub fn line_text(source: &Source, starts: &[usize], line: usize) -> String {
    let rest = starts.get(line.wrapping_sub(1)).map_or("", |&start| &source.text()[start..]);
    rest.chars().take_while(|&c| c != '\n').take(LONGEST_LINE_SHOWN).collect()
}

#[component]
pub fn Editor(SessionProps { session }: &SessionProps) -> Html {
    let source = &session.document().source;
    let starts = use_memo(source.clone(), line_starts);
    // How far the text is scrolled, and the longest text that the user has agreed to edit.
    let view = use_state_eq(|| (0, LONGEST_EDITED));
    let (scrolled, longest) = *view;
    let body = if source.text().len() <= longest {
        let setter = view.setter();
        let onscroll = Callback::from(move |event: Event| {
            setter.set((event.target_unchecked_into::<Element>().scroll_top().max(0) as usize, longest))
        });
        text_area(session, starts.len(), scrolled, onscroll)
    } else {
        let setter = view.setter();
        let edit = (source.text().len() <= LONGEST_EDITED_ON_REQUEST).then(|| {
            button("quiet", "Edit it anyway", Callback::from(move |_| setter.set((0, LONGEST_EDITED_ON_REQUEST))))
        });
        let words = note(format!(
            "At {} this text is shown for reading, as editing it would be slow.",
            counted(starts.len(), "line")
        ));
        group(
            "",
            [listing(session, source.clone(), starts.into()), group("buttons", [words, edit.unwrap_or_default()])],
        )
    };
    let warnings = session.compiled.problem.warnings().iter().filter(|_| session.fault.is_none());
    group(
        "",
        [
            body,
            fault(session),
            warnings.map(|warning| element("p", "warning", sentence(&format!("Note: {warning}")))).collect(),
        ],
    )
}

fn faulty_line(session: &Session) -> Option<usize> {
    Some(session.fault.as_ref()?.place?.0)
}

fn text_area(session: &Session, lines: usize, scrolled: usize, onscroll: Callback<Event>) -> Html {
    let pointed_line = if let Pointed::Row(row) = session.pointed { session.frame().row(row).line() } else { None };
    let first = (scrolled / LINE_HEIGHT).min(lines);
    let number = |line: usize| match Some(line) {
        this if this == faulty_line(session) => element("div", "faulty", format!("▸{line}")),
        this => element("div", if this == pointed_line { "lit" } else { "" }, line.to_string()),
    };
    let oninput = session.dispatch.reform(|event: InputEvent| Action::Type(value_of(&event).into()));
    html! {
        <div class="editor">
            <div class="gutter" aria-hidden="true">
                <div style={format!("top:-{}px", scrolled % LINE_HEIGHT)}>{for (first + 1..=lines).take(NUMBERED_LINES).map(number)}</div>
            </div>
            <textarea aria-label="Problem text" aria-invalid={session.fault.is_some().to_string()} wrap="off" spellcheck="false"
                autocapitalize="off" autocomplete="off" value={session.document().source.text().to_owned()} {oninput} {onscroll} />
        </div>
    }
}

fn listing(session: &Session, source: Source, starts: Shared<Vec<usize>>) -> Html {
    let (count, faulty) = (starts.len(), faulty_line(session));
    let draw = Callback::from(move |places: std::ops::Range<usize>| {
        let line = |place: usize| {
            let class = classes!((faulty == Some(place + 1)).then_some("violated"));
            scrolled_row(place, class, None, cells("td", [grouped(place + 1), line_text(&source, &starts, place + 1)]))
        };
        (headings(&["Line", "Text"]), places.map(line).collect())
    });
    group(
        "listing",
        [html! { <Scroller label="Problem text" {count} visible=9 {draw} reveal={faulty.map(|line| line - 1)} /> }],
    )
}

/// The message, and the text around its column with the character at fault marked.
pub fn fault(session: &Session) -> Html {
    const CONTEXT: usize = 28;
    let Some(fault) = &session.fault else { return Html::default() };
    if fault.is_samples {
        return element("p", "warning", fault.message.clone());
    }
    // In a table the column counts cells, not characters.
    let is_in_text = session.document().page != Page::Frame;
    let marked = fault.place.filter(|_| is_in_text).and_then(|(line, column)| {
        let (text, column) =
            (session.document().source.text().lines().nth(line.checked_sub(1)?)?, column?.saturating_sub(1));
        let part = |from: usize, count: usize| text.chars().skip(from).take(count).collect::<String>();
        let at_fault = Some(part(column, 1)).filter(|found| !found.is_empty()).unwrap_or(" ".to_owned());
        let parts = [
            part(column.saturating_sub(CONTEXT), column.min(CONTEXT)).into(),
            element("mark", "", at_fault),
            part(column + 1, CONTEXT).into(),
        ];
        Some(element("p", "excerpt", parts.into_iter().collect::<Html>()))
    });
    group("", [alert(Some(&fault.message)), marked.unwrap_or_default()])
}
