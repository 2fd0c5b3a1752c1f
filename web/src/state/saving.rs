//! Saves each page's draft as it changes, and brings the drafts back.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::document::Document;
use super::draft;
use super::history::History;
use super::page::{Page, PerPage};
use super::workspace::{Action, Notice, Workspace};
use crate::browser::{fragment, storage, window};

/// A longer source is saved after a pause in typing, as packing it takes a while.
const LONGEST_SAVED_AT_ONCE: usize = 20_000;

/// Each page's draft as last saved. Only a change is written, so that looking at a page in one tab never
/// overwrites work from another.
#[derive(Default)]
pub struct Drafts(RefCell<PerPage<Option<Document>>>);

impl Drafts {
    pub fn restore(&self) -> Workspace {
        let (mut workspace, unreadable) = Workspace::restore(|page| storage::get(&draft::key(page)));
        self.0.replace(PerPage::new(|page| Some(workspace.histories[page].present.clone())));
        workspace.apply(Action::Navigate(fragment()));
        for (page, reason) in unreadable {
            let (name, key) = (page.name(), set_aside(page));
            let message =
                format!("The saved draft of #{name} cannot be opened: {reason}. It is kept in local storage as {key}.");
            workspace.notice.get_or_insert(Notice::Refused(message));
        }
        workspace
    }

    /// Says whether every draft is now saved.
    fn save(&self, histories: &PerPage<History>) -> bool {
        let mut is_all_saved = !storage::is_blocked();
        let mut saved = self.0.borrow_mut();
        for page in Page::ALL {
            let history = &histories[page];
            if saved[page].as_ref() == Some(&history.present) {
                continue;
            }
            if save(history) {
                saved[page] = Some(history.present.clone());
            } else {
                is_all_saved = false;
            }
        }
        is_all_saved
    }
}

/// Saves as much of the undo history as fits. Says whether the present draft did.
fn save(history: &History) -> bool {
    let (key, lines) = (draft::key(history.present.page), draft::lines(history).unwrap_or_default());
    (1..=lines.len()).rev().any(|count| storage::set(&key, &lines[..count].join("\n")))
}

/// Copies a draft that could not be read to where the next save will not overwrite it.
fn set_aside(page: Page) -> String {
    let key = format!("{}.unreadable", draft::key(page));
    storage::set(&key, &storage::get(&draft::key(page)).unwrap_or_default());
    key
}

/// Saves each change, and says whether some draft could not be saved.
#[hook]
pub fn use_saving(drafts: Rc<Drafts>, workspace: &Workspace) -> bool {
    let is_unsaved = use_state_eq(storage::is_blocked);
    let (histories, setter) = (workspace.histories.clone(), is_unsaved.setter());
    use_effect_with(Page::ALL.map(|page| histories[page].present.clone()), move |documents| {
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
