//! Saves each page's draft as it changes, and restores the drafts when the app starts.
//!
//! A draft has one encoded document on each line, with the present one first. Each tab has its own copy in session
//! storage, which a reload finds. The shared copy in local storage, which a new tab finds, is that of the last tab to
//! save. Invariant: a line of the shared copy that this tab has neither shown nor written is kept, not overwritten.
//! A tab also leaves a [`Receipt`], which is a backup of its latest line in case two tabs write at the same moment.

use std::cell::RefCell;
use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::receipts::{Receipt, shared_draft};
use crate::browser::storage::Store;
use crate::browser::{fragment, window};
use crate::state::document::Document;
use crate::state::document::history::History;
use crate::state::document::page::{Page, PerPage};
use crate::state::formats::draft;
use crate::state::workspace::{Action, Notice, Workspace};

/// A longer source is saved after a pause in typing, as packing it takes a while.
const LONGEST_SAVED_IMMEDIATELY: usize = 20_000;
const MILLISECONDS_OF_PAUSE: u32 = 400;
/// A longer line gets no receipt, because a second copy would take room that the drafts themselves need.
const LONGEST_RECEIPT: usize = 200_000;
const MOST_LINES_OF_OTHER_TABS: usize = 8;
const MOST_SET_ASIDE: usize = 20;
const OTHER_TAB: &str = "Another tab has other work on this page. Both are kept: in a new tab, Undo leads to it.";

#[derive(Default)]
pub struct Drafts(RefCell<PerPage<PageSaveState>>);

#[derive(Default)]
struct PageSaveState {
    /// The document as it was last saved, so that an unchanged one is not written again.
    saved: Option<Document>,
    /// The fingerprints of the lines that this tab has shown or written.
    own_lines: HashSet<u64>,
    /// Whether the shared copy must not be overwritten, because it is unreadable and there was no room to back it up.
    is_locked: bool,
    has_told_of_other_tab: bool,
}

#[derive(Default)]
struct SaveOutcome {
    has_failed: bool,
    has_found_save_of_other_tab: bool,
}

fn fingerprint(line: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(line)
}

impl Drafts {
    pub fn restore(&self) -> Workspace {
        let saved = PerPage::new(saved_draft);
        let (mut workspace, unreadable) = Workspace::restore(|page| saved[page].clone());
        let mut records = self.0.borrow_mut();
        for page in Page::ALL {
            records[page].saved = Some(workspace.histories[page].present.clone());
            let is_readable = unreadable.iter().all(|(unreadable_page, _)| *unreadable_page != page);
            if is_readable && let Some(text) = &saved[page] {
                records[page].mark_as_own(text.lines().filter(|line| draft::is_known_version(line)));
                Store::Tab.set(&draft::key(page), text);
            }
        }
        workspace.apply(Action::Navigate(fragment()));
        for (page, reason) in unreadable {
            let whereabouts = records[page].keep_unreadable(page, saved[page].as_deref().unwrap_or_default());
            let message = format!("The saved draft of #{} cannot be opened: {reason}. {whereabouts}.", page.name());
            workspace.notice.get_or_insert(Notice::Refused(message));
        }
        workspace
    }

    fn save(&self, histories: &PerPage<History>) -> SaveOutcome {
        let mut outcome = SaveOutcome { has_failed: Store::Shared.is_blocked(), ..SaveOutcome::default() };
        let mut records = self.0.borrow_mut();
        for page in Page::ALL {
            if records[page].saved.as_ref() != Some(&histories[page].present) {
                records[page].save(&histories[page], &mut outcome);
            }
        }
        outcome
    }
}

/// The tab's own draft, or in a new tab the shared one.
fn saved_draft(page: Page) -> Option<String> {
    Store::Tab.get(&draft::key(page)).or_else(|| shared_draft(page, &Receipt::all(page)))
}

impl PageSaveState {
    fn mark_as_own<'a>(&mut self, lines: impl Iterator<Item = &'a str>) {
        self.own_lines.extend(lines.map(fingerprint));
    }

    fn is_own(&self, line: &str) -> bool {
        self.own_lines.contains(&fingerprint(line))
    }

    /// Backs up a draft that could not be read, and returns a sentence that tells the user where it is.
    fn keep_unreadable(&mut self, page: Page, text: &str) -> String {
        let Some(key) = set_aside(page, text) else {
            self.is_locked = true;
            return "There is no room to set it aside, so it stays where it is, and new work here is not saved over it"
                .to_owned();
        };
        self.mark_as_own(text.lines());
        format!("It is kept in local storage as {key}")
    }

    fn save(&mut self, history: &History, outcome: &mut SaveOutcome) {
        let page = history.present.page;
        let own = draft::lines(history).unwrap_or_default();
        let own: Vec<&str> = own.iter().map(String::as_str).collect();
        self.mark_as_own(own.iter().copied());
        if !save_lines(Store::Tab, &draft::key(page), &own, 1) {
            // The tab's older copy is removed, or a reload would find it in place of the newer shared copy.
            Store::Tab.remove(&draft::key(page));
        }
        let shared_before_save = Store::Shared.get(&draft::key(page)).unwrap_or_default();
        if self.is_locked || !self.save_shared(page, &own) {
            outcome.has_failed = true;
            return;
        }
        self.saved = Some(history.present.clone());
        let has_other_tab_saved = shared_before_save.lines().next().is_some_and(|line| !self.is_own(line));
        if has_other_tab_saved && !self.has_told_of_other_tab {
            self.has_told_of_other_tab = true;
            outcome.has_found_save_of_other_tab = true;
        }
    }

    /// Writes the shared draft: the present line, then the lines of other tabs, then this tab's earlier lines. Returns
    /// whether the first two groups fitted.
    fn save_shared(&self, page: Page, own: &[&str]) -> bool {
        let Some((&present, earlier)) = own.split_first() else { return false };
        let receipts = Receipt::all(page);
        let shared = shared_draft(page, &receipts).unwrap_or_default();
        let others: Vec<&str> =
            shared.lines().filter(|line| !self.is_own(line)).take(MOST_LINES_OF_OTHER_TABS).collect();
        let lines = [&[present], &others[..], earlier].concat();
        for receipt in receipts.iter().filter(|receipt| self.is_own(&receipt.line) || receipt.is_settled()) {
            receipt.remove();
        }
        let is_saved = save_lines(Store::Shared, &draft::key(page), &lines, 1 + others.len());
        if is_saved && present.len() <= LONGEST_RECEIPT {
            Receipt::leave(page, present);
        }
        is_saved
    }
}

/// Saves as many lines as fit, and says whether that was at least `fewest`.
fn save_lines(store: Store, key: &str, lines: &[&str], fewest: usize) -> bool {
    (fewest..=lines.len()).rev().any(|count| store.set(key, &lines[..count].join("\n")))
}

/// Copies a draft that could not be read to a key of its own, and gives that key.
fn set_aside(page: Page, text: &str) -> Option<String> {
    let numbered = |number: usize| match number {
        1 => format!("{}.unreadable", draft::key(page)),
        _ => format!("{}.unreadable.{number}", draft::key(page)),
    };
    let key = (1..=MOST_SET_ASIDE).map(numbered).find(|key| Store::Shared.get(key).is_none_or(|kept| kept == text))?;
    Store::Shared.set(&key, text).then_some(key)
}

/// Saves each change, and says whether some draft could not be saved.
#[hook]
pub fn use_saving(drafts: Rc<Drafts>, workspace: &UseReducerHandle<Workspace>, dispatch: &Callback<Action>) -> bool {
    let is_unsaved = use_state_eq(|| Store::Shared.is_blocked());
    // This captures the handle rather than a copy of the histories, because the page may be closed before the last
    // keystrokes have been rendered.
    let latest = workspace.clone();
    let setter = is_unsaved.setter();
    let dispatch = dispatch.clone();
    use_effect_with(Page::ALL.map(|page| workspace.histories[page].present.clone()), move |documents| {
        let save = Callback::from(move |()| {
            let outcome = drafts.save(&latest.histories);
            setter.set(outcome.has_failed);
            if outcome.has_found_save_of_other_tab {
                dispatch.emit(Action::Tell(Some(Notice::Done(OTHER_TAB.to_owned()))));
            }
        });
        if documents.iter().all(|document| document.source.text().len() <= LONGEST_SAVED_IMMEDIATELY) {
            save.emit(());
        }
        let on_leaving = save.clone();
        let after_pause = Timeout::new(MILLISECONDS_OF_PAUSE, move || save.emit(()));
        let on_leaving = EventListener::new(&window(), "pagehide", move |_| on_leaving.emit(()));
        move || drop((after_pause, on_leaving))
    });
    *is_unsaved
}
