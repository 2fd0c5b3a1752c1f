//! Small reusable pieces of HTML: buttons, form fields, notes, alerts and tables.

use yew::prelude::*;

use crate::browser::value_of;

pub fn button(class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    button_if(true, class, label, onclick)
}

/// Renders a button that may be disabled. A disabled button stays in the tab order, so that it does not lose the focus
/// when it becomes disabled.
pub fn button_if(is_usable: bool, class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" {class} aria-disabled={(!is_usable).then_some("true")} onclick={is_usable.then_some(onclick)}>
            {label.to_owned()}
        </button>
    }
}

fn id_for(scope: &str, label: &str) -> String {
    format!("{scope}-{}", label.replace(|c: char| !c.is_ascii_alphanumeric(), "-"))
}

fn labelled(class: &'static str, id: String, label: &str, control: Html) -> Html {
    html! { <div class={classes!("field", class)}><label for={id}>{label.to_owned()}</label>{control}</div> }
}

/// Renders a labelled text input. `scope` is a prefix for its id, which keeps fields with the same label apart.
pub fn text_field(
    scope: &'static str,
    label: &str,
    value: &str,
    placeholder: &str,
    on_change: Callback<String>,
) -> Html {
    let id = id_for(scope, label);
    let oninput = on_change.reform(|event: InputEvent| value_of(&event));
    let input = html! {
        <input type="text" id={id.clone()} value={value.to_owned()} placeholder={placeholder.to_owned()} {oninput}
            autocomplete="off" autocapitalize="off" spellcheck="false" />
    };
    labelled(scope, id, label, input)
}

/// Renders a labelled text area, which grows with its text up to ten lines.
pub fn text_area(scope: &'static str, label: &str, value: &str, on_change: Callback<String>) -> Html {
    let id = id_for(scope, label);
    let rows = value.lines().count().clamp(1, 10).to_string();
    let oninput = on_change.reform(|event: InputEvent| value_of(&event));
    labelled(
        scope,
        id.clone(),
        label,
        html! { <textarea {id} {rows} value={value.to_owned()} {oninput} autocapitalize="off" spellcheck="false" /> },
    )
}

/// Renders a labelled drop-down list. Each choice is a value and its label.
pub fn select(
    scope: &'static str,
    label: &str,
    choices: &[(&'static str, &'static str)],
    chosen: &'static str,
    on_change: Callback<String>,
) -> Html {
    let id = id_for(scope, label);
    let option = |&(value, words): &(&'static str, &'static str)| html! { <option key={value} {value} selected={value == chosen}>{words}</option> };
    let onchange = on_change.reform(|event: Event| value_of(&event));
    labelled(
        scope,
        id.clone(),
        label,
        html! { <select {id} ~value={chosen} {onchange}>{for choices.iter().map(option)}</select> },
    )
}

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    /// A prefix for the slider's id, which keeps sliders with the same label apart.
    pub scope: &'static str,
    pub label: AttrValue,
    pub min: usize,
    pub value: usize,
    pub max: usize,
    /// The value as a person reads it.
    pub shown: AttrValue,
    pub on_change: Callback<usize>,
}

#[component]
pub fn Slider(&SliderProps { scope, ref label, min, value, max, ref shown, ref on_change }: &SliderProps) -> Html {
    let id = id_for(scope, label);
    let oninput = on_change.reform(move |event: InputEvent| value_of(&event).parse().unwrap_or(min));
    let control = html! {
        <span class="slider">
            <input type="range" id={id.clone()} min={min.to_string()} max={max.to_string()} value={value.to_string()}
                aria-valuetext={shown.clone()} {oninput} />
            <span aria-hidden="true">{shown}</span>
        </span>
    };
    labelled(scope, id, label, control)
}

/// Two arrows that step through `count` things, and wrap around.
pub fn pager(noun: &str, present: usize, count: usize, on_turn: &Callback<usize>) -> Html {
    let arrow = |way: &str, sign: &'static str, to: usize| {
        let label = format!("{way} {noun}");
        html! { <button type="button" class="icon" aria-label={label.clone()} title={label} onclick={on_turn.reform(move |_| to % count)}>{sign}</button> }
    };
    html! { <span class="pager">{arrow("Previous", "‹", present + count - 1)}{arrow("Next", "›", present + 1)}</span> }
}

pub fn checkbox(label: &str, checked: bool, on_change: Callback<bool>) -> Html {
    html! { <label class="check"><input type="checkbox" {checked} onchange={on_change.reform(move |_| !checked)} />{label.to_owned()}</label> }
}

pub fn file_input(label: &str, onchange: Callback<Event>) -> Html {
    html! { <label class="button file">{label.to_owned()}<input type="file" {onchange} /></label> }
}

pub fn alert(message: Option<&str>) -> Html {
    let shown = |message: &str| html! { <p class="alert" role="alert">{sentence(message)}</p> };
    message.map(shown).unwrap_or_default()
}

/// Adds a full stop to a message from the core, so that it can stand as a sentence.
pub fn sentence(message: &str) -> String {
    // The first word is not capitalised, because it may be a variable's name or a method's.
    format!("{message}{}", if message.ends_with('.') { "" } else { "." })
}

pub fn progress(label: &str, done: f64, total: f64) -> Html {
    let thousandths = if total > 0.0 { (1_000.0 * done / total) as u32 } else { 0 };
    html! { <progress aria-label={label.to_owned()} max="1000" value={thousandths.to_string()} /> }
}

pub fn element(tag: &'static str, class: &'static str, content: impl Into<Html>) -> Html {
    wrapped(tag, class, content.into())
}

fn wrapped(tag: &'static str, class: &'static str, content: Html) -> Html {
    html! { <@{tag} {class}>{content}</@> }
}

pub fn group(class: &'static str, parts: impl IntoIterator<Item = Html>) -> Html {
    wrapped("div", class, parts.into_iter().collect())
}

pub fn note(text: impl Into<Html>) -> Html {
    wrapped("p", "note", text.into())
}

pub fn folded(summary: &str, content: Html) -> Html {
    html! { <details><summary>{summary.to_owned()}</summary>{content}</details> }
}

/// Renders raw HTML that is written in this crate. The `'static` lifetime keeps user input out.
pub fn markup(html: &'static str) -> Html {
    Html::from_html_unchecked(AttrValue::Static(html))
}

/// Renders a number with its raw value in `data-value`, where scripts and tests can read it.
pub fn tagged(id: &'static str, raw: String, shown: String) -> Html {
    html! { <span data-testid={id} data-value={raw}>{shown}</span> }
}

/// Renders terms and their values as a definition list.
pub fn facts(class: &'static str, items: Vec<(Html, Html)>) -> Html {
    wrapped(
        "dl",
        class,
        items.into_iter().map(|(term, value)| group("", [wrapped("dt", "", term), wrapped("dd", "", value)])).collect(),
    )
}

pub fn cells(tag: &'static str, texts: impl IntoIterator<Item = String>) -> Html {
    texts.into_iter().map(|text| wrapped(tag, "", text.into())).collect()
}

pub fn headings(texts: &[&str]) -> Html {
    cells("th", texts.iter().map(|&text| text.to_owned()))
}

pub fn row(class: &'static str, texts: Vec<String>) -> Html {
    wrapped("tr", class, cells("td", texts))
}

/// A short table. It scrolls by itself where the page is narrow.
pub fn table(label: &str, headings: Html, rows: Html) -> Html {
    html! {
        <div class="table-box" role="region" aria-label={label.to_owned()} tabindex="0">
            <table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>
        </div>
    }
}
