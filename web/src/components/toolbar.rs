//! What every problem panel offers: samples, files, undo and links.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::controls::{alert, button, button_if, file_input, group, sentence};
use super::session::{Session, SessionProps};
use crate::browser::files::{self, Chosen};
use crate::browser::{self, window};
use crate::state::document::{Document, Page};
use crate::state::workspace::{Action, Notice};
use crate::state::{Shared, link, samples};

/// Chromium opens no address longer than 2 MB.
const LONGEST_LINK: usize = 2_000_000;

pub fn opening(chosen: Chosen) -> Action {
    match chosen {
        Ok((name, bytes)) => Action::Open { name, bytes: bytes.into() },
        Err(reason) => Action::Tell(Some(Notice::Refused(reason))),
    }
}

pub fn sample_buttons(session: &Session) -> Vec<Html> {
    let document = session.document();
    let sample = |(name, source): (&str, String)| {
        button("quiet", name, session.on(Action::Replace(document.with_problem(source))))
    };
    samples::all(document.page).into_iter().map(sample).collect()
}

/// A button that opens the problem, made by `source`, on another page.
pub fn send_button(
    session: &Shared<Session>,
    label: &str,
    page: Page,
    source: fn(&Session) -> Result<String, padic_core::Error>,
) -> Html {
    let sender = session.clone();
    let onclick = session.dispatch.reform(move |_| match source(&sender) {
        Ok(source) => Action::Replace(sender.workspace.histories[page as usize].present.with_problem(source)),
        Err(error) => Action::Tell(Some(Notice::Refused(error.to_string()))),
    });
    button_if(session.fault.is_none(), "quiet", label, onclick)
}

#[component]
pub fn Toolbar(SessionProps { session }: &SessionProps) -> Html {
    // Shown for copying by hand where the clipboard is not to be had.
    let uncopied = use_state(|| None::<(Document, String)>);
    let (history, open) = (session.workspace.history(), session.dispatch.reform(opening));
    let (document, dispatch, show) = (session.document().clone(), session.dispatch.clone(), uncopied.setter());
    let copy_link = Callback::from(move |_| {
        let address = window().location().href().unwrap_or_default();
        let link = format!("{}{}", address.split('#').next().unwrap_or_default(), link::encode(&document));
        let (document, dispatch, show) = (document.clone(), dispatch.clone(), show.clone());
        spawn_local(async move {
            dispatch.emit(Action::Tell(Some(if link.len() > LONGEST_LINK {
                Notice::Refused(
                    "This problem is too large for a link: the limit is 2 MB once compressed. Export it instead."
                        .to_owned(),
                )
            } else if browser::copy(&link).await {
                Notice::Done("Link copied. It holds the problem and its settings, so it gives the same run.".to_owned())
            } else {
                show.set(Some((document, link)));
                Notice::Done("The browser would not use the clipboard, so here is the link to copy.".to_owned())
            })));
        });
    });
    let buttons = [
        file_input("Open a file", Callback::from(move |event| files::read_chosen(&event, open.clone()))),
        button_if(history.can_undo(), "", "Undo", session.on(Action::Undo)),
        button_if(history.can_redo(), "", "Redo", session.on(Action::Redo)),
        button("", "Copy link", copy_link),
    ];
    let (done, refused) = match &session.workspace.notice {
        Some(Notice::Done(text)) => (text.as_str(), None),
        Some(Notice::Refused(text)) => ("", Some(text.as_str())),
        None => ("", None),
    };
    html! {
        <div class="toolbar">
            {group("buttons", buttons)}
            <p class="note" role="status">{if done.is_empty() { String::new() } else { sentence(done) }}</p>
            {alert(refused)}
            if let Some((_, link)) = uncopied.as_ref().filter(|(document, _)| document == session.document()) {
                <input class="link" type="text" readonly=true aria-label="Link" value={link.clone()} />
            }
        </div>
    }
}
