//! Defines `Workspace`, the state of the whole app, and the one reducer that applies every `Action` to it.

use std::rc::Rc;

use padic_core::Problem;
use padic_core::sudoku::Puzzle;
use padic_core::text::excerpt;
use yew::Reducible;

use super::document::grid_entry::{self, Cursor, Entry, Key};
use super::document::history::History;
use super::document::page::{Page, PerPage, Reading};
use super::document::setting::{FEWEST, Field, Setting};
use super::document::source::Source;
use super::document::{Document, samples};
use super::formats::draft;
use super::formats::link::{self, Link};
use super::formats::opening::{Opened, Opening, open};
use crate::shared::Shared;

#[derive(Clone, PartialEq)]
pub struct Workspace {
    /// The solving page that is shown, or that was last shown.
    pub page: Page,
    /// The paper or the story, if one of them is shown in place of the solving page.
    pub reading: Option<Reading>,
    /// Whether the link that was just followed asks for a search.
    pub is_run_asked: bool,
    /// The fragment that the address bar should have. A link stays there only while the page still matches it.
    pub address: String,
    /// Whether the address came from the browser, which may already have moved on, and so is not written back.
    pub is_address_followed: bool,
    pub histories: PerPage<History>,
    pub selections: PerPage<Selection>,
    pub entry: Entry,
    /// The number typed so far in the selected cell of the grid, while a further digit could follow.
    pub typed: Option<u32>,
    tapped: Option<usize>,
    /// Whether the last key changed the grid. A further digit of the same number shares its undo step.
    has_key_edited: bool,
    /// Whether the last input was a step of a drag. All the steps of one drag share one undo step.
    is_dragging: bool,
    pub collection: Option<Collection>,
    pub notice: Option<Notice>,
    /// How many times a whole problem has replaced another. A change that leaves this count alone is an edit.
    pub replacements: u64,
}

/// What the user has selected. The session supplies defaults for whatever is missing or no longer exists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub variable: Option<usize>,
    pub row: Option<usize>,
    /// An index into a Sudoku's placed rules.
    pub rule: Option<usize>,
}

/// The puzzles of the last opened file that held more than one.
#[derive(Clone, PartialEq)]
pub struct Collection {
    pub puzzles: Shared<Vec<Puzzle>>,
    pub picked: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    Working(String),
    Done(String),
    /// A problem was opened. The notice says what it was parsed as, and gives the parser's warnings.
    Read {
        what: String,
        reading: Option<Shared<Problem>>,
    },
    Refused(String),
    /// A text that the clipboard would not take, to be copied by hand.
    ToCopy(String),
}

impl Notice {
    pub fn unreadable(what: &str, reason: &str) -> Self {
        Self::Refused(format!("Could not read {what}: {reason}. Nothing was changed."))
    }
}

#[derive(Clone)]
pub enum Action {
    Navigate(String),
    /// A change to the source or the trial digits.
    Edit(Document),
    /// A change to the source that shares one undo step with those typed just before it.
    Type(Source),
    Press(Key),
    Enter(Entry),
    Set(Setting),
    /// Applies a colouring that the search for the fewest colours found. It is ignored if the Colours field no longer
    /// holds `in_place_of`, since the user has then changed it.
    Colour {
        in_place_of: String,
        colours: usize,
        point: String,
    },
    Select(Selection),
    /// Replaces the whole problem, and goes to the page that the new one belongs on.
    Replace(Document),
    /// Opens a file, or pasted text if `name` is empty.
    Open {
        name: String,
        bytes: Rc<[u8]>,
    },
    Pick(usize),
    Undo,
    Redo,
    Tell(Option<Notice>),
}

impl Workspace {
    /// Builds the workspace from the saved drafts. It also returns the pages whose drafts could not be read, each with
    /// the reason.
    pub fn restore(saved: impl Fn(Page) -> Option<String>) -> (Self, Vec<(Page, String)>) {
        let mut unreadable = Vec::new();
        let histories = PerPage::new(|page| {
            match saved(page).map(|saved| draft::restore(page, &saved)) {
                Some(Ok(history)) => return history,
                Some(Err(reason)) => unreadable.push((page, reason)),
                None => {}
            }
            History::new(samples::first(page), Vec::new())
        });
        let workspace = Self {
            page: Page::Sudoku,
            reading: None,
            is_run_asked: false,
            address: String::new(),
            is_address_followed: true,
            histories,
            selections: PerPage::default(),
            entry: Entry::Clues,
            typed: None,
            tapped: None,
            has_key_edited: false,
            is_dragging: false,
            collection: None,
            notice: None,
            replacements: 0,
        };
        (workspace, unreadable)
    }

    pub fn history(&self) -> &History {
        &self.histories[self.page]
    }

    pub fn document(&self) -> &Document {
        &self.history().present
    }

    /// Returns the current page's history for a change, and clears what the change makes stale: the notice and the link
    /// in the address bar.
    fn changing(&mut self) -> &mut History {
        self.reading = None;
        self.is_run_asked = false;
        self.notice = None;
        self.address = format!("#{}", self.page.name());
        self.is_address_followed = false;
        &mut self.histories[self.page]
    }

    pub fn apply(&mut self, action: Action) {
        // The focus follows the cursor, which selects the same cell again. That must not end a number or a drag.
        let is_same_cell = matches!(&action, Action::Select(selection) if selection.variable == Some(self.cursor()));
        let cursor = self.grid_cursor();
        let was_dragging = self.is_dragging;
        if !is_same_cell {
            self.typed = None;
            self.is_dragging = false;
        }
        match action {
            Action::Navigate(address) => self.navigate(address),
            Action::Edit(document) => self.changing().edit(document),
            Action::Type(source) => self.changing().type_in(source),
            Action::Press(key) => self.press(key, cursor, was_dragging),
            Action::Enter(entry) => {
                self.entry = entry;
                self.selections[Page::Sudoku].rule = None;
            }
            Action::Set(setting) => self.set(setting),
            Action::Colour { in_place_of, colours, point } => {
                if self.document().text(Field::Colours) == in_place_of {
                    self.set(Setting::Text(Field::Colours, colours.to_string()));
                    self.set(Setting::Text(Field::Point, point));
                }
            }
            Action::Select(selection) => self.selections[self.page] = selection,
            Action::Replace(document) => self.replace(document),
            Action::Open { name, bytes } => self.open(&name, &bytes),
            Action::Pick(index) => self.pick(index),
            Action::Undo => self.changing().undo(),
            Action::Redo => self.changing().redo(),
            Action::Tell(notice) => self.notice = notice,
        }
    }

    /// The selected cell of the Sudoku grid.
    pub fn cursor(&self) -> usize {
        let puzzle = self.histories[Page::Sudoku].present.source.puzzle();
        let selected = self.selections[Page::Sudoku].variable.filter(|&cell| cell < puzzle.cells.len());
        selected.unwrap_or_else(|| grid_entry::first_cell(puzzle))
    }

    pub fn grid_cursor(&self) -> Cursor {
        Cursor { cell: self.cursor(), typed: self.typed, held: self.selections[Page::Sudoku].rule, tapped: self.tapped }
    }

    fn set(&mut self, setting: Setting) {
        // The notice about an opened file is kept, because the page itself changes a setting (the colours) just after
        // it opens a graph.
        let reading = self.notice.take().filter(|notice| matches!(notice, Notice::Read { .. }));
        self.changing().present = self.document().clone().with(setting);
        self.notice = reading;
    }

    fn press(&mut self, key: Key, cursor: Cursor, was_dragging: bool) {
        if key == Key::Escape && cursor.held.is_none() && self.entry.is_drawing() {
            self.entry = Entry::Clues;
        }
        let is_further_digit = cursor.typed.is_some() && matches!(key, Key::Type(_));
        self.is_dragging = matches!(key, Key::DragTo(_));
        let goes_on = self.has_key_edited && (is_further_digit || (was_dragging && self.is_dragging));
        let (document, cursor) = grid_entry::press(self.document(), self.entry, cursor, key);
        self.has_key_edited = document != *self.document();
        if goes_on {
            self.has_key_edited = true;
            self.changing().amend(document);
        } else if self.has_key_edited {
            self.changing().edit(document);
        }
        self.selections[Page::Sudoku] = Selection { variable: Some(cursor.cell), row: None, rule: cursor.held };
        self.typed = cursor.typed;
        self.tapped = matches!(key, Key::Tap(_)).then_some(cursor.cell);
    }

    fn replace(&mut self, document: Document) {
        self.page = document.page;
        if document.source != self.document().source {
            self.selections[self.page] = Selection::default();
            self.replacements += 1;
            self.entry = if self.entry == Entry::Trial { Entry::Trial } else { Entry::Clues };
        }
        self.changing().replace(document);
    }

    fn navigate(&mut self, address: String) {
        if address == self.address {
            return;
        }
        self.reading = None;
        self.is_run_asked = false;
        self.notice = None;
        self.page = link::page_of(&address).unwrap_or(self.page);
        match link::decode(&address) {
            Ok(Link::Page(page)) => self.page = page,
            Ok(Link::Reading(reading)) => self.reading = Some(reading),
            Ok(Link::Problem(document)) => self.replace(document),
            Ok(Link::Settings(page, settings)) => {
                self.replace(settings.into_iter().fold(self.histories[page].present.clone(), Document::with));
            }
            Err(reason) => {
                let message = format!("This link cannot be opened: {reason}. Your own work is as it was.");
                self.notice = Some(Notice::Refused(message));
            }
        }
        self.is_run_asked = self.notice.is_none() && link::has_flag(&address, link::RUN);
        self.address = address;
        self.is_address_followed = true;
    }

    fn open(&mut self, name: &str, bytes: &[u8]) {
        if let Some(document) = pasted_link(bytes) {
            return self.replace(document);
        }
        let what = if name.is_empty() { "the pasted text".to_owned() } else { excerpt(name) };
        self.notice = Some(match open(self.page, name, bytes) {
            Ok(Opened { content, summary, reading }) => {
                self.take_in(content);
                Notice::Read { what: format!("Read {what}: {summary}."), reading }
            }
            Err(error) => Notice::unreadable(&what, &error.to_string()),
        });
    }

    fn take_in(&mut self, content: Opening) {
        match content {
            Opening::Puzzles(puzzles) => {
                self.replace(self.histories[Page::Sudoku].present.with_problem(puzzles[0].clone()));
                self.collection = (puzzles.len() > 1).then(|| Collection { puzzles: Shared::new(puzzles), picked: 0 });
            }
            Opening::Text { page, source, hint, is_graph } => {
                let mut document = self.histories[page].present.with_problem(source);
                document.kind = hint;
                self.replace(document.with_text(Field::Colours, if is_graph { FEWEST } else { "" }));
            }
        }
    }

    fn pick(&mut self, index: usize) {
        let Some(collection) = self.collection.as_mut().filter(|collection| index < collection.puzzles.len()) else {
            return;
        };
        let left = collection.puzzles[collection.picked].to_string();
        let next = collection.puzzles[index].to_string();
        collection.picked = index;
        // Paging through a file's puzzles is one undo step, unless a puzzle was worked on along the way.
        if self.document().source.text() == left && self.document().trial.is_empty() && self.document().notes.is_empty()
        {
            self.replacements += 1;
            self.changing().type_in(next.into());
        } else {
            self.replace(self.document().with_problem(next));
        }
    }
}

/// Returns the problem in the pasted text, if that text is a link to this app.
fn pasted_link(bytes: &[u8]) -> Option<Document> {
    let text = std::str::from_utf8(bytes).ok().filter(|text| !text.trim().contains(char::is_whitespace))?;
    match link::decode(text.split_once('#')?.1) {
        Ok(Link::Problem(document)) => Some(document),
        _ => None,
    }
}

impl Reducible for Workspace {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = Rc::unwrap_or_clone(self);
        next.apply(action);
        Rc::new(next)
    }
}
