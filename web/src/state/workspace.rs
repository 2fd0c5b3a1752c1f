//! The whole app's state, and its one reducer.

use std::rc::Rc;

use padic_core::sudoku::Grid;
use padic_core::text::{counted, excerpt};
use yew::Reducible;

use super::document::{Document, FIELDS, Field, Page, Source};
use super::history::History;
use super::link::{self, Link};
use super::opening::{Opened, open};
use super::{Shared, draft, samples};

#[derive(Clone, PartialEq)]
pub struct Workspace {
    /// The solving page that is shown, or that was last shown if the paper is.
    pub page: Page,
    /// The section asked for, while the paper is shown.
    pub paper: Option<String>,
    /// The fragment that the address bar should have. A link stays there only while the page still matches it.
    pub address: String,
    /// Whether the address came from the browser, which may already have moved on, and so is not written back.
    pub is_address_followed: bool,
    pub histories: [History; 4],
    /// The puzzles of the last file of many, and which one was picked.
    pub collection: Option<(Shared<Vec<Grid>>, usize)>,
    pub notice: Option<Notice>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    Done(String),
    Refused(String),
}

#[derive(Clone)]
pub enum Action {
    Navigate(String),
    Edit(Source),
    /// An edit that shares one undo step with those typed just before it.
    Type(Source),
    Set(Field, String),
    /// A whole new problem, on its own page.
    Replace(Document),
    /// A file, or a paste if it has no name.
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
    /// Also gives the pages whose saved drafts could not be read.
    pub fn restore(saved: impl Fn(Page) -> Option<String>) -> (Self, Vec<(Page, String)>) {
        let mut unreadable = Vec::new();
        let histories = Page::ALL.map(|page| {
            let restored = saved(page)
                .and_then(|saved| draft::restore(page, &saved).map_err(|reason| unreadable.push((page, reason))).ok());
            restored.unwrap_or_else(|| History::new(samples::first(page), Vec::new()))
        });
        (
            Self {
                page: Page::Sudoku,
                paper: None,
                address: String::new(),
                is_address_followed: true,
                histories,
                collection: None,
                notice: None,
            },
            unreadable,
        )
    }

    pub fn history(&self) -> &History {
        &self.histories[self.page as usize]
    }

    pub fn document(&self) -> &Document {
        &self.history().present
    }

    /// The current page's history, about to change.
    fn changing(&mut self) -> &mut History {
        (self.paper, self.notice, self.address) = (None, None, format!("#{}", self.page.name()));
        self.is_address_followed = false;
        &mut self.histories[self.page as usize]
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Navigate(address) => self.navigate(address),
            Action::Edit(source) => self.changing().edit(source, false),
            Action::Type(source) => self.changing().edit(source, true),
            Action::Set(field, value) => self.changing().present = self.document().clone().with(field, &value),
            Action::Replace(document) => self.replace(document),
            Action::Open { name, bytes } => self.open(&name, &bytes),
            Action::Pick(index) => self.pick(index),
            Action::Undo => self.changing().undo(),
            Action::Redo => self.changing().redo(),
            Action::Tell(notice) => self.notice = notice,
        }
    }

    fn replace(&mut self, document: Document) {
        self.page = document.page;
        self.changing().replace(document);
    }

    fn navigate(&mut self, address: String) {
        if address == self.address {
            return;
        }
        (self.paper, self.notice) = (None, None);
        self.page = link::page_of(&address).unwrap_or(self.page);
        match link::decode(&address) {
            Ok(Link::Page(page)) => self.page = page,
            Ok(Link::Paper { section }) => self.paper = Some(section),
            Ok(Link::Problem(document)) => self.replace(document),
            Ok(Link::Settings(settings)) => {
                let stated =
                    FIELDS.into_iter().map(|(field, ..)| field).filter(|&field| !settings.get(field).is_empty());
                let current = self.histories[settings.page as usize].present.clone();
                self.replace(stated.fold(current, |document, field| document.with(field, settings.get(field))));
            }
            Err(reason) => {
                self.notice =
                    Some(Notice::Refused(format!("This link cannot be opened: {reason}. Your own work is as it was.")))
            }
        }
        (self.address, self.is_address_followed) = (address, true);
    }

    fn open(&mut self, name: &str, bytes: &[u8]) {
        let pasted_link = std::str::from_utf8(bytes)
            .ok()
            .filter(|text| !text.trim().contains(char::is_whitespace))
            .and_then(|text| text.split_once('#'));
        if let Some(Ok(Link::Problem(document))) = pasted_link.map(|(_, fragment)| link::decode(fragment)) {
            return self.replace(document);
        }
        let what = if name.is_empty() { "the pasted text".to_owned() } else { excerpt(name) };
        self.notice = Some(match open(self.page, name, bytes) {
            Ok(Opened::Puzzles(puzzles)) => {
                let count = counted(puzzles.len(), "puzzle");
                self.replace_problem(Page::Sudoku, puzzles[0].to_string());
                self.collection = (puzzles.len() > 1).then(|| (Shared::new(puzzles), 0));
                Notice::Done(format!("Read {count} from {what}."))
            }
            Ok(Opened::Text { page, text, hint }) => {
                self.replace_problem(page, text);
                self.apply(Action::Set(Field::Kind, hint.map(|kind| kind.to_string()).unwrap_or_default()));
                Notice::Done(format!("Read {what}."))
            }
            Err(error) => Notice::Refused(format!("Could not read {what}: {error}. Nothing was changed.")),
        });
    }

    fn replace_problem(&mut self, page: Page, source: String) {
        self.replace(self.histories[page as usize].present.with_problem(source));
    }

    fn pick(&mut self, index: usize) {
        let Some((puzzles, picked)) = self.collection.as_mut().filter(|(puzzles, _)| index < puzzles.len()) else {
            return;
        };
        let (left, next) = (puzzles[*picked].to_string(), puzzles[index].to_string());
        *picked = index;
        // Leafing through a file is one step to undo, unless a puzzle was edited on the way.
        if self.document().source.text() == left {
            self.changing().edit(next.into(), true);
        } else {
            self.replace_problem(Page::Sudoku, next);
        }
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
