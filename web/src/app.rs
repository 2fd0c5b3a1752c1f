//! The shell: navigation, saving, and what can be pasted or dropped anywhere.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ClipboardEvent, DragEvent, KeyboardEvent};
use yew::prelude::*;

use crate::browser::storage::Drafts;
use crate::browser::{self, document, files, is_from_text_field, storage, window};
use crate::components::controls::{alert, button};
use crate::components::toolbar::opening;
use crate::pages::{SolverPage, title};
use crate::state::document::Page;
use crate::state::workspace::{Action, Notice, Workspace};
use crate::state::{Shared, draft, link};

/// A longer source is saved after a pause in typing, as packing it takes a while.
const LONGEST_SAVED_AT_ONCE: usize = 20_000;

const UNSAVED: &str =
    "This draft is not saved: the browser's storage is blocked or full. Use Copy link or an export to keep your work.";

pub fn mount() {
    if let Some(root) = document().get_element_by_id("app") {
        root.set_text_content(None);
        yew::Renderer::<App>::with_root(root).render();
    }
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

fn restored(drafts: &Drafts) -> Workspace {
    let (mut workspace, unreadable) = Workspace::restore(|page| storage::get(&draft::key(page)));
    drafts.take_as_saved(&workspace.histories);
    workspace.apply(Action::Navigate(fragment()));
    for (page, reason) in unreadable {
        let message = format!(
            "The saved draft of #{} cannot be opened: {reason}. It is kept in local storage as {}.",
            page.name(),
            storage::set_aside(page)
        );
        workspace.notice.get_or_insert(Notice::Refused(message));
    }
    workspace
}

#[component]
fn App() -> Html {
    let drafts = use_ref(Drafts::default);
    let workspace = use_reducer(|| restored(&drafts));
    let dispatch = use_callback(workspace.dispatcher(), |action, dispatcher| dispatcher.dispatch(action));
    use_effect_with(dispatch.clone(), |dispatch| {
        let listeners = listen(dispatch);
        // The address may have changed since the first render read it.
        dispatch.emit(Action::Navigate(fragment()));
        move || drop(listeners)
    });
    use_effect_with((!workspace.is_address_followed).then(|| workspace.address.clone()), |address| {
        address.iter().for_each(|address| show_address(address))
    });
    use_effect_with((workspace.page, workspace.paper.is_some()), |&(page, is_paper)| {
        document().set_title(&format!("{} · p-adic Workbench", if is_paper { "The paper" } else { title(page) }));
        if !is_paper {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    use_effect_with(workspace.paper.clone(), |section| show_paper(section.as_deref()));
    let is_unsaved = use_saving(drafts, &workspace);
    let current = |is_current: bool| is_current.then_some("page");
    let tab = |page: Page| {
        html! { <a href={format!("#{}", page.name())} aria-current={current(workspace.paper.is_none() && workspace.page == page)}>{title(page)}</a> }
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
                    {alert(is_unsaved.then_some(UNSAVED))}
                    <SolverPage key={workspace.page.name()} workspace={Shared::new((*workspace).clone())} {dispatch} />
                </main>
            }
        </>
    }
}

/// `boot.js` defines this element, and loads the tour into it when it has a section.
fn show_paper(section: Option<&str>) {
    let _ = document().get_element_by_id("paper-tour").map(|tour| match section {
        Some(section) => tour.set_attribute("section", section),
        None => tour.remove_attribute("section"),
    });
}

/// A move to another page is a new entry for Back. An edit only takes a stale link out of the address.
fn show_address(address: &str) {
    let shown = fragment();
    if shown == address {
        return;
    }
    let is_same_page = link::page_of(&shown).or(shown.is_empty().then_some(Page::Sudoku)) == link::page_of(address);
    let _ = window().history().and_then(|history| match is_same_page {
        true => history.replace_state_with_url(&JsValue::NULL, "", Some(address)),
        false => history.push_state_with_url(&JsValue::NULL, "", Some(address)),
    });
}

/// Saves each change, and says whether some draft could not be saved.
#[hook]
fn use_saving(drafts: Rc<Drafts>, workspace: &Workspace) -> bool {
    let is_unsaved = use_state_eq(storage::is_blocked);
    let (histories, setter) = (workspace.histories.clone(), is_unsaved.setter());
    use_effect_with(histories.each_ref().map(|history| history.present.clone()), move |documents| {
        let save = Callback::from(move |()| setter.set(!drafts.save(&histories)));
        if documents.iter().all(|document| document.source.text().len() <= LONGEST_SAVED_AT_ONCE) {
            save.emit(());
        }
        let on_leaving = save.clone();
        let waiting = (
            Timeout::new(400, move || save.emit(())),
            EventListener::new(&window(), "pagehide", move |_| on_leaving.emit(())),
        );
        move || drop(waiting)
    });
    *is_unsaved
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
        files::read(file, dispatch.reform(opening));
    } else {
        take_text(event, &data, dispatch);
    }
}

fn pasted(event: &Event, dispatch: &Callback<Action>) {
    event.unchecked_ref::<ClipboardEvent>().clipboard_data().iter().for_each(|data| take_text(event, data, dispatch));
}

/// Text given to the page, and not to one of its fields, is opened as a problem.
fn take_text(event: &Event, data: &web_sys::DataTransfer, dispatch: &Callback<Action>) {
    let is_paste_box = event
        .target()
        .is_some_and(|target| browser::property(&target, "id").as_string().is_some_and(|id| id.starts_with("paste-")));
    if (is_paste_box || !is_from_text_field(event)) && !is_on_paper() {
        event.prevent_default();
        dispatch.emit(opening(Ok((String::new(), data.get_data("text/plain").unwrap_or_default().into_bytes()))));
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
