//! The root of the app. It mounts the components, keeps the address bar in step with the state, and handles what works
//! on every page: pasting, dropping a file, and the undo keys.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ClipboardEvent, DragEvent, KeyboardEvent};
use yew::prelude::*;

use crate::browser::{self, document, fragment, is_from_text_field, scroll, storage, window};
use crate::components::controls::{alert, button};
use crate::components::kept::Kept;
use crate::components::stage::words;
use crate::components::tips::Tips;
use crate::pages::SolverPage;
use crate::pages::paper::PaperPage;
use crate::pages::story::StoryPage;
use crate::shared::Shared;
use crate::state::document::page::{Page, Reading};
use crate::state::formats::link;
use crate::state::io::saving::{Drafts, use_saving};
use crate::state::io::transfer;
use crate::state::workspace::{Action, Workspace};

const UNSAVED: &str =
    "This draft is not saved: the browser's storage is blocked or full. Use Copy link or an export to keep your work.";

pub fn mount() {
    let Some(root) = document().get_element_by_id("app") else { return };
    let is_embedded = link::has_flag(&fragment(), link::EMBED);
    if is_embedded {
        storage::shut();
        if let Some(body) = document().body() {
            body.set_class_name("embedded");
        }
    }
    // The page reloads if the `embed` flag changes. An embedded page must not see what was read from storage, and its
    // work must not be saved as a draft.
    let on_change = move |_: &Event| {
        if link::has_flag(&fragment(), link::EMBED) != is_embedded {
            let _ = window().location().reload();
        }
    };
    EventListener::new(&window(), "hashchange", on_change).forget();
    root.set_text_content(None);
    yew::Renderer::<App>::with_root_and_props(root, AppProps { is_embedded }).render();
    crate::worker::pool::warm_up_once_drawn();
}

#[derive(PartialEq, Properties)]
struct AppProps {
    is_embedded: bool,
}

#[component]
fn App(&AppProps { is_embedded }: &AppProps) -> Html {
    let drafts = use_ref(Drafts::default);
    let workspace = use_reducer(|| drafts.restore());
    let dispatch = use_callback(workspace.dispatcher(), |action, dispatcher| dispatcher.dispatch(action));
    use_effect_with(dispatch.clone(), move |dispatch| {
        let follower = dispatch.clone();
        let follow = move || {
            if link::has_flag(&fragment(), link::EMBED) == is_embedded {
                follower.emit(Action::Navigate(fragment()));
            }
        };
        // The address may have changed since the first render read it.
        follow();
        let listeners = (
            EventListener::new(&window(), "hashchange", move |_| follow()),
            listen(dispatch),
            scroll::track_position(),
        );
        move || drop(listeners)
    });
    // The address is written during the render, and not in an effect, which may run later. A reload in between would
    // reopen a stale link.
    let is_address_written = !workspace.is_address_followed && !is_embedded;
    use_memo((is_address_written, workspace.address.clone()), |(is_written, address)| {
        if *is_written {
            show_address(address);
        }
    });
    use_effect_with((workspace.page, workspace.reading.clone()), |(page, reading)| arrive(*page, reading.as_ref()));
    let is_unsaved = use_saving(drafts, &workspace, &dispatch) && !is_embedded;

    let is_on_paper = matches!(workspace.reading, Some(Reading::Paper { .. }));
    let is_on_story = matches!(workspace.reading, Some(Reading::Story { .. }));
    html! {
        <>
            if !is_embedded && !is_on_story { {header(&workspace)} }
            if workspace.reading.is_none() {
                <main id="main" tabindex="-1">
                    <SolverPage key={workspace.page.name()} workspace={Shared::new((*workspace).clone())} {dispatch} {is_embedded} />
                    <div key="unsaved" class="unsaved">{alert(is_unsaved.then_some(UNSAVED))}</div>
                </main>
            }
            if let Some(Reading::Story { step }) = workspace.reading { <StoryPage {step} {is_embedded} /> }
            <Kept is_shown={is_on_paper}><PaperPage /></Kept>
            <Tips />
        </>
    }
}

fn arrive(page: Page, reading: Option<&Reading>) {
    let (title, section) = match reading {
        Some(Reading::Paper { section }) => ("The paper", Some(section.as_str())),
        Some(Reading::Story { .. }) => ("Why it works", None),
        None => (page.title(), None),
    };
    document().set_title(&format!("{title} · p-adic Workbench"));
    scroll::restore_position(section);
}

fn header(workspace: &Workspace) -> Html {
    let current = |is_current: bool| is_current.then_some("page");
    let tab = |page: Page| {
        let is_current = workspace.reading.is_none() && workspace.page == page;
        html! {
            <a href={format!("#{}", page.name())} aria-current={current(is_current)} data-tip={words::of(page).purpose}>{page.title()}</a>
        }
    };
    html! {
        <header class="site">
            {button("skip", "Skip to the page", Callback::from(|_| browser::focus("main")))}
            <span class="brand"><i>{"p"}</i>{"-adic Workbench"}</span>
            <nav aria-label="Pages">
                {for Page::ALL.map(tab)}
                <a href="#paper" data-tip="The research paper by Greg Baker that this comes from, with live figures." aria-current={current(workspace.reading.is_some())}>{"The paper"}</a>
            </nav>
        </header>
    }
}

/// Writes the address to the address bar. A move to another page adds a history entry. An edit replaces the present
/// entry, only to take a stale link out of it.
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
        on("dragover", |event, _| event.prevent_default()),
        on("drop", dropped),
        on("paste", pasted),
        on("keydown", undo_keys),
    ]
}

fn is_reading() -> bool {
    ["#paper", "#learn"].iter().any(|route| fragment().starts_with(route))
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

/// Opens pasted or dropped text as a problem, unless it was meant for an ordinary text field.
fn take_text(event: &Event, data: &web_sys::DataTransfer, dispatch: &Callback<Action>) {
    if (browser::is_from(event, ".paste") || !is_from_text_field(event)) && !is_reading() {
        event.prevent_default();
        transfer::open_text(data.get_data("text/plain").unwrap_or_default(), dispatch.clone());
    }
}

fn undo_keys(event: &Event, dispatch: &Callback<Action>) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>().filter(|key| key.ctrl_key() || key.meta_key()) else { return };
    let action = match key.key().as_str() {
        _ if is_from_text_field(event) || is_reading() => return,
        "z" | "Z" if !key.shift_key() => Action::Undo,
        "z" | "Z" | "y" => Action::Redo,
        _ => return,
    };
    event.prevent_default();
    dispatch.emit(action);
}
