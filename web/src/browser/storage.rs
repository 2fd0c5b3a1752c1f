//! Local storage, which may be blocked or full.

use std::cell::RefCell;

use web_sys::Storage;

use super::window;
use crate::state::document::{Document, Page};
use crate::state::draft;
use crate::state::history::History;

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub fn is_blocked() -> bool {
    storage().is_none_or(|storage| storage.get_item("").is_err())
}

pub fn get(key: &str) -> Option<String> {
    storage()?.get_item(key).ok().flatten()
}

pub fn set(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(key, value).is_ok())
}

/// Each page's draft as last saved. Only a change is written, so that looking at a page in one tab never
/// overwrites work from another.
#[derive(Default)]
pub struct Drafts(RefCell<Vec<Document>>);

impl Drafts {
    pub fn take_as_saved(&self, histories: &[History]) {
        self.0.replace(histories.iter().map(|history| history.present.clone()).collect());
    }

    /// Says whether every draft is now saved.
    pub fn save(&self, histories: &[History]) -> bool {
        let mut is_all_saved = !is_blocked();
        for (saved, history) in self.0.borrow_mut().iter_mut().zip(histories) {
            if *saved != history.present && save(history) {
                *saved = history.present.clone();
            }
            is_all_saved &= *saved == history.present;
        }
        is_all_saved
    }
}

/// Saves as much of the undo history as fits. Says whether the present draft did.
fn save(history: &History) -> bool {
    let (key, lines) = (draft::key(history.present.page), draft::lines(history).unwrap_or_default());
    (1..=lines.len()).rev().any(|count| set(&key, &lines[..count].join("\n")))
}

/// Copies a draft that could not be read to where the next save will not overwrite it.
pub fn set_aside(page: Page) -> String {
    let key = format!("{}.unreadable", draft::key(page));
    set(&key, &get(&draft::key(page)).unwrap_or_default());
    key
}
