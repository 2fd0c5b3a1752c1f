//! The shell: navigation, and what can be pasted or dropped anywhere.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ClipboardEvent, DragEvent, KeyboardEvent};
use yew::prelude::*;

use crate::browser::{self, document, fragment, is_from_text_field, places, window};
use crate::components::controls::{alert, button};
use crate::components::kept::Kept;
use crate::pages::SolverPage;
use crate::pages::paper::PaperPage;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::formats::link;
use crate::state::io::saving::{Drafts, use_saving};
use crate::state::io::transfer;
use crate::state::workspace::Action;

const UNSAVED: &str =
    "This draft is not saved: the browser's storage is blocked or full. Use Copy link or an export to keep your work.";

pub fn mount() {
    if let Some(root) = document().get_element_by_id("app") {
        root.set_text_content(None);
        yew::Renderer::<App>::with_root(root).render();
        crate::worker::handle::warm_up_on_first_touch();
    }
}

#[component]
fn App() -> Html {
    let drafts = use_ref(Drafts::default);
    let workspace = use_reducer(|| drafts.restore());
    let dispatch = use_callback(workspace.dispatcher(), |action, dispatcher| dispatcher.dispatch(action));
    use_effect_with(dispatch.clone(), |dispatch| {
        let listeners = (listen(dispatch), places::keep());
        // The address may have changed since the first render read it.
        dispatch.emit(Action::Navigate(fragment()));
        move || drop(listeners)
    });
    // With the render, and not in an effect, which may come later: a reload in between would reopen a stale link.
    use_memo((!workspace.is_address_followed).then(|| workspace.address.clone()), |address| {
        if let Some(address) = address {
            show_address(address);
        }
    });
    use_effect_with((workspace.page, workspace.paper.clone()), |(page, section)| {
        let title = if section.is_some() { "The paper" } else { page.title() };
        document().set_title(&format!("{title} · p-adic Workbench"));

        places::arrive(section.as_deref());
    });
    let is_unsaved = use_saving(drafts, &workspace, &dispatch);
    let current = |is_current: bool| is_current.then_some("page");
    let tab = |page: Page| {
        let is_current = workspace.paper.is_none() && workspace.page == page;
        html! { <a href={format!("#{}", page.name())} aria-current={current(is_current)}>{page.title()}</a> }
    };
    html! {
        <>
            <header class="site">
                {button("skip", "Skip to the page", Callback::from(|_| browser::focus("main")))}
                <span class="brand"><i>{"p"}</i>{"-adic Workbench"}</span>
                <nav aria-label="Pages">
                    {for Page::ALL.map(tab)}
                    <a href="#paper" aria-current={current(workspace.paper.is_some())}>{"The paper"}</a>
                </nav>
            </header>
            if workspace.paper.is_none() {
                <main id="main" tabindex="-1">
                    <SolverPage key={workspace.page.name()} workspace={Shared::new((*workspace).clone())} {dispatch} />
                    <div key="unsaved" class="unsaved">{alert(is_unsaved.then_some(UNSAVED))}</div>
                </main>
            }
            <Kept is_shown={workspace.paper.is_some()}><PaperPage /></Kept>
        </>
    }
}

/// A move to another page is a new entry for Back. An edit only takes a stale link out of the address.
fn show_address(address: &str) {
    let shown = fragment();
    let Ok(history) = window().history() else { return };
    if shown == address {
        return;
    }
    let shown_page = if shown.is_empty() { Some(Page::Sudoku) } else { link::page_of(&shown) };
    let _ = if shown_page == link::page_of(address) {
        history.replace_state_with_url(&history.state().unwrap_or_default(), "", Some(address))
    } else {
        history.push_state_with_url(&JsValue::NULL, "", Some(address))
    };
}

fn listen(dispatch: &Callback<Action>) -> Vec<EventListener> {
    let on = |name: &'static str, act: fn(&Event, &Callback<Action>)| {
        let dispatch = dispatch.clone();
        EventListener::new_with_options(&window(), name, EventListenerOptions::enable_prevent_default(), move |event| {
            act(event, &dispatch)
        })
    };
    vec![
        on("hashchange", |_, dispatch| dispatch.emit(Action::Navigate(fragment()))),
        on("dragover", |event, _| event.prevent_default()),
        on("drop", dropped),
        on("paste", pasted),
        on("keydown", undo_keys),
    ]
}

fn is_on_paper() -> bool {
    fragment().starts_with("#paper")
}

fn dropped(event: &Event, dispatch: &Callback<Action>) {
    let Some(data) = event.unchecked_ref::<DragEvent>().data_transfer() else { return };
    if let Some(file) = data.files().and_then(|files| files.get(0)) {
        event.prevent_default();
        transfer::open_file(file, dispatch.clone());
    } else {
        take_text(event, &data, dispatch);
    }
}

fn pasted(event: &Event, dispatch: &Callback<Action>) {
    if let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() {
        take_text(event, &data, dispatch);
    }
}

/// Text given to the page, and not to one of its fields, is opened as a problem.
fn take_text(event: &Event, data: &web_sys::DataTransfer, dispatch: &Callback<Action>) {
    if (browser::is_from(event, ".paste") || !is_from_text_field(event)) && !is_on_paper() {
        event.prevent_default();
        transfer::open_text(data.get_data("text/plain").unwrap_or_default(), dispatch.clone());
    }
}

fn undo_keys(event: &Event, dispatch: &Callback<Action>) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>().filter(|key| key.ctrl_key() || key.meta_key()) else { return };
    let action = match key.key().as_str() {
        _ if is_from_text_field(event) || is_on_paper() => return,
        "z" | "Z" if !key.shift_key() => Action::Undo,
        "z" | "Z" | "y" => Action::Redo,
        _ => return,
    };
    event.prevent_default();
    dispatch.emit(action);
}
