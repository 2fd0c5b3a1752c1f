//! The editor for a problem's text. Its line numbers mark the lines whose constraints are violated, and a parse error
//! is shown where it occurs.

mod colouring;

use padic_core::text::{counted, grouped};
use padic_core::{Item, Kind};
use wasm_bindgen::JsCast;
use web_sys::Element;
use web_sys::{HtmlElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::controls::{alert, button, cells, element, headings, markup, note, sentence};
use super::glossary::Term;
use super::stage::words::has_linear_rows;
use super::table::scroller::{Scroller, scrolled_row};
use crate::browser::size::pixels;
use crate::browser::{document, target_of, value_of};
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::run::compiled::Cause;
use crate::state::session::{Blame, Pointed, Session, SessionProps};
use crate::state::workspace::Action;
use colouring::Coloured;

pub const CONFLICT_SIGN: &str = "◇";
pub const REPAIR_SIGN: &str = "◆";
/// A text area lays out all its text at once, so a source of more bytes than this is shown in a read-only virtual list.
const LONGEST_EDITED: usize = 100_000;
const LONGEST_EDITED_ON_REQUEST: usize = 4_000_000;
/// A text of up to this many lines is wrapped and highlighted. What the user sees is then a coloured copy, which lies
/// under a transparent text area.
const MOST_WRAPPED_LINES: usize = 200;
const LONGEST_WRAPPED: usize = 20_000;
/// In a longer text, only this many lines from the top of the view are numbered.
const NUMBERED_LINES: usize = 60;

/// Renders a one-line summary of what the text was parsed as: its format and its size.
pub fn reading(session: &Session) -> Html {
    let compiled = &session.compiled;
    let (kind, variable, constraint) = match compiled.problem.kind() {
        Kind::Cnf => ("DIMACS CNF: ", "variable", "clause"),
        Kind::Wcnf => ("Weighted CNF: ", "variable", "clause"),
        Kind::Col => ("A graph: ", "node", "edge"),
        Kind::Alldiff => ("", "unknown", "constraint"),
        Kind::Frame => ("", "unknown", "constraint"),
        _ => ("", "unknown", "clause"),
    };
    let constraints = compiled.derivation.reward_rows + compiled.derivation.equations;
    let constraints = counted(constraints, constraint);
    let constraints = if session.page() == Page::Csp { Term::Clause.on(constraints) } else { constraints.into() };
    let own = compiled.problem.own_coefficients(&compiled.frame);
    let rest = match compiled.frame.names().len() - own {
        // The constraints are not counted, because one linear constraint can compile to many rows.
        0 if session.page() == Page::Alldiff && has_linear_rows(compiled) => Html::default(),
        0 => html! { <>{" and "}{constraints}</> },
        helpers => format!(", and {} that they fix", counted(helpers, "helper")).into(),
    };
    let words = html! { <>{kind}{counted(own, variable)}{rest}{"."}</> };
    html! { <div data-testid="reading">if session.fault.is_none() { {note(words)} }</div> }
}

fn crib(page: Page, close: Callback<MouseEvent>) -> Html {
    let text = if page == Page::Csp {
        include_str!("../../../prose/logic-syntax.html")
    } else {
        include_str!("../../../prose/model-syntax.html")
    };
    html! {
        <aside class="crib" aria-label="Syntax" tabindex="0">
            <header><h3>{"What you can write"}</h3>{button("quiet", "Close", close)}</header>
            {markup(text)}
        </aside>
    }
}

#[component]
pub fn Editor(SessionProps { session }: &SessionProps) -> Html {
    let source = &session.document().source;
    let longest = use_state_eq(|| LONGEST_EDITED);
    let warnings = if session.fault.is_none() { session.compiled.problem.warnings() } else { &[] }.iter();
    let allow_longer = longest.setter();
    let is_crib_open = use_state_eq(|| false);
    let show_crib = |is_open: bool| {
        let setter = is_crib_open.setter();
        Callback::from(move |_| setter.set(is_open))
    };
    html! {
        // The container is focusable so that a press on one of its buttons keeps the focus inside it. Otherwise the
        // editor would shrink from under the pointer.
        <div class="source" tabindex="-1">
            <div class="subtitle">
                {reading(session)}
                <button type="button" class="link" aria-expanded={is_crib_open.to_string()} onclick={show_crib(!*is_crib_open)}>{"Syntax"}</button>
            </div>
            if source.text().len() <= *longest {
                <TextArea {session} />
            } else {
                {listing(session)}
                <div class="buttons">
                    {note(format!("At {} it is shown for reading.", counted(source.line_count(), "line")))}
                    if source.text().len() <= LONGEST_EDITED_ON_REQUEST {
                        {button("link", "Edit it anyway", Callback::from(move |_| allow_longer.set(LONGEST_EDITED_ON_REQUEST)))}
                    }
                </div>
            }
            {fault(session)}
            if *is_crib_open {
                {crib(session.page(), show_crib(false))}
            } else if faulty_line(session).is_some() {
                {button("link", "See what you can write", show_crib(true))}
            }
            {for warnings.map(|warning| element("p", "warning", sentence(&format!("Note: {warning}"))))}
        </div>
    }
}

pub fn scroll_editor_to(line: usize) {
    let find = |selector: &str| document().query_selector(selector).ok().flatten();
    if let (Some(editor), Some(number)) = (find(".editor.wraps"), find(&format!(".gutter > div > :nth-child({line})")))
    {
        editor.set_scroll_top(number.unchecked_into::<HtmlElement>().offset_top());
    } else if let Some(area) = find(".editor textarea") {
        area.set_scroll_top(((line - 1) as f64 * pixels(&area, "line-height").unwrap_or(20.0)) as i32);
    }
}

fn is_wrapped(session: &Session) -> bool {
    let source = &session.document().source;
    source.line_count() <= MOST_WRAPPED_LINES && source.text().len() <= LONGEST_WRAPPED
}

fn faulty_line(session: &Session) -> Option<usize> {
    session.fault.as_ref()?.line()
}

/// Returns the CSS class and the gutter sign for a line that is in the unsatisfiable core, or whose removal would make
/// the problem satisfiable.
pub fn blame_of(session: &Session, line: usize) -> (Option<&'static str>, &'static str) {
    match session.blame(Item::Line(line)) {
        Some(Blame::Repair) => (Some("repair"), REPAIR_SIGN),
        Some(Blame::Conflict) => (Some("conflict"), CONFLICT_SIGN),
        None => (None, ""),
    }
}

/// The line of the row that is pointed at or selected.
fn lit_line(session: &Session) -> Option<usize> {
    let row = match (session.pointed, session.page()) {
        (Pointed::Row(row), _) => session.frame().row(row),
        (_, Page::Csp) => session.clause()?,
        _ => session.frame().row(session.selected.row?),
    };
    if session.fault.is_none() { row.line() } else { None }
}

#[component]
fn TextArea(SessionProps { session }: &SessionProps) -> Html {
    let source = &session.document().source;
    let lines_scrolled = use_state_eq(|| 0.0);
    let wraps = is_wrapped(session);
    let skipped = if wraps { 0 } else { (*lines_scrolled as usize).min(source.line_count()) };
    let last =
        if wraps { source.text().split('\n').count() } else { source.line_count().min(skipped + NUMBERED_LINES) };
    let shown = skipped + 1..=last;
    let mut texts = source.text().split('\n').take(if wraps { last } else { 0 });
    let violated: Vec<usize> =
        session.conflicts().filter_map(|row| row.line()).filter(|line| shown.contains(line)).collect();
    let faulty = faulty_line(session);
    let lit = lit_line(session);
    let number = |line: usize| {
        let (blame, blame_sign) = blame_of(session, line);
        let (class, sign) = match faulty {
            Some(faulty) if faulty == line => (Some("faulty"), "▸"),
            None if session.fault.is_none() && violated.contains(&line) => {
                (Some("violated"), if blame.is_some() { blame_sign } else { "✗" })
            }
            _ => (None, blame_sign),
        };
        let fault = session.fault.as_ref().filter(|_| faulty == Some(line)).map(|fault| fault.column().unwrap_or(1));
        html! {
            <div class={classes!(class, blame, (lit == Some(line)).then_some("lit"))}>
                <span>{format!("{sign}{line}")}</span>
                if let Some(text) = texts.next() { <Coloured line={text.trim_end_matches('\r').to_owned()} page={session.page()} {fault} /> }
            </div>
        }
    };
    let set_scrolled = lines_scrolled.setter();
    let onscroll = Callback::from(move |event: Event| {
        let area = event.target_unchecked_into::<Element>();
        set_scrolled.set(f64::from(area.scroll_top().max(0)) / pixels(&area, "line-height").unwrap_or(20.0));
    });
    let oninput = session.dispatch.reform(|event: InputEvent| Action::Type(value_of(&event).into()));
    let follow_caret = session.callback(|session, event: Event| select_line_at_caret(session, &event));
    html! {
        <div class={classes!("editor", wraps.then_some("wraps"))}><div class="layers">
            <div class="gutter" aria-hidden="true">
                <div style={format!("top:{:.3}lh", if wraps { 0.0 } else { skipped as f64 - *lines_scrolled })}>{for shown.clone().map(number)}</div>
            </div>
            <textarea aria-label="Problem text" aria-invalid={faulty.is_some().to_string()} wrap={if wraps { "soft" } else { "off" }} spellcheck="false"
                autocapitalize="off" autocomplete="off" value={source.text().to_owned()} {oninput} {onscroll}
                onclick={follow_caret.reform(|event: MouseEvent| event.into())} onkeyup={follow_caret.reform(|event: KeyboardEvent| event.into())} />
        </div></div>
    }
}

fn select_line_at_caret(session: &Session, event: &Event) {
    let Some(area) = target_of::<HtmlTextAreaElement>(event) else { return };
    let Ok(Some(caret)) = area.selection_start() else { return };
    // The browser gives the caret's position in UTF-16 code units.
    let before = session.document().source.text().encode_utf16().take(caret as usize);
    select_line(session, 1 + before.filter(|&unit| unit == u16::from(b'\n')).count());
}

/// Selects a row that came from the line, and a violated one if there is one.
fn select_line(session: &Session, line: usize) {
    if session.fault.is_some() || lit_line(session) == Some(line) {
        return;
    }
    let mut candidates = session.conflicts().chain(session.frame().rows());
    if let Some(row) = candidates.find(|row| row.line() == Some(line)) {
        session.dispatch.emit(session.selecting_row(row.index));
    }
}

fn listing(session: &Shared<Session>) -> Html {
    let count = session.document().source.line_count();
    let faulty = faulty_line(session);
    let lit = lit_line(session);
    let draw = session.callback_with(move |session, places: std::ops::Range<usize>| {
        let line = |place: usize| {
            let (blame, sign) = blame_of(session, place + 1);
            let class = classes!(
                blame,
                (faulty == Some(place + 1)).then_some("violated"),
                (lit == Some(place + 1)).then_some("lit")
            );
            scrolled_row(
                place,
                class,
                None,
                cells("td", [format!("{sign}{}", grouped(place + 1)), session.document().source.line(place + 1)]),
            )
        };
        (headings(&["Line", "Text"]), places.map(line).collect())
    });
    let visible = if session.page() == Page::Alldiff { 3 } else { 8 };
    html! { <div class="listing"><Scroller label="Problem text" {count} {visible} {draw} reveal={faulty.or(lit).map(|line| line - 1)} /></div> }
}

/// Renders the error message. Where the editor cannot underline the error, the text around it is quoted too.
pub fn fault(session: &Session) -> Html {
    let Some(fault) = &session.fault else { return Html::default() };
    match fault.cause {
        Cause::Setting => Html::default(),
        Cause::Samples => note(fault.message.clone()),
        // In a table the column counts cells, not characters.
        Cause::Source { line: Some(line), column: Some(column) }
            if session.page() != Page::Frame && !is_wrapped(session) =>
        {
            html! { <>{alert(Some(&fault.message))}{marked(session, line, column.saturating_sub(1))}</> }
        }
        Cause::Source { .. } => alert(Some(&fault.message)),
    }
}

fn marked(session: &Session, line: usize, offset: usize) -> Html {
    const CONTEXT: usize = 22;
    let text = session.document().source.text().lines().nth(line.saturating_sub(1)).unwrap_or_default();
    let part = |from: usize, count: usize| text.chars().skip(from).take(count).collect::<String>();
    let at_fault = text.chars().nth(offset).unwrap_or(' ');
    html! {
        <p class="excerpt">
            {part(offset.saturating_sub(CONTEXT), offset.min(CONTEXT))}<mark>{at_fault}</mark>{part(offset + 1, CONTEXT)}
        </p>
    }
}
