//! The buttons that save a figure as an SVG or PNG file.

use web_sys::Element;
use yew::prelude::*;

use crate::browser::{document, picture};

pub fn file_name(title: &str) -> String {
    title.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "-")
}

/// Renders the SVG and PNG buttons for a figure. `find` is called on a click, to get the figure's element.
pub fn save_buttons(title: &str, find: Callback<(), Option<Element>>) -> Html {
    let name = file_name(title);
    let button = |format: &'static str, save: fn(&Element, &str)| {
        let find = find.clone();
        let name = name.clone();
        let onclick = move |_| {
            if let Some(figure) = find.emit(()) {
                save(&figure, &name);
            }
        };
        html! { <button type="button" class="quiet" aria-label={format!("Save {format}: {title}")} {onclick}>{format}</button> }
    };
    html! { <>{button("SVG", picture::save_svg)}{button("PNG", picture::save_png)}</> }
}

pub fn held_by(holder: &NodeRef) -> Callback<(), Option<Element>> {
    let holder = holder.clone();
    Callback::from(move |()| holder.cast())
}

/// Renders a menu entry with save buttons for the figure that `selector` finds.
pub fn menu_line(title: &str, selector: &'static str) -> Html {
    let find = Callback::from(move |()| document().query_selector(selector).ok().flatten());
    html! { <div class="save-line"><span>{title.to_owned()}</span>{save_buttons(title, find)}</div> }
}

#[derive(PartialEq, Properties)]
pub struct SavedProps {
    pub name: &'static str,
    pub children: Html,
}

/// A figure with its buttons beneath it.
#[component]
pub fn Saved(SavedProps { name, children }: &SavedProps) -> Html {
    let holder = use_node_ref();
    html! {
        <>
            <div ref={holder.clone()}>{children.clone()}</div>
            <div class="buttons chart-foot">{save_buttons(name, held_by(&holder))}</div>
        </>
    }
}
