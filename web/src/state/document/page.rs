//! Names the app's pages: the four that solve a problem (`Page`), and the two that are only read (`Reading`).

use padic_core::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Sudoku,
    Csp,
    Alldiff,
    Frame,
}

impl Page {
    pub const ALL: [Self; 4] = [Self::Sudoku, Self::Csp, Self::Alldiff, Self::Frame];

    /// The name that stands for the page in a link.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sudoku => "sudoku",
            Self::Csp => "csp",
            Self::Alldiff => "alldiff",
            Self::Frame => "frame",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Sudoku => "Sudoku",
            Self::Csp => "Boolean CSP",
            Self::Alldiff => "Models",
            Self::Frame => "Dataframe",
        }
    }

    pub fn for_kind(kind: Kind) -> Self {
        match kind {
            Kind::Sudoku => Self::Sudoku,
            Kind::Col | Kind::Alldiff => Self::Alldiff,
            Kind::Frame => Self::Frame,
            _ => Self::Csp,
        }
    }
}

/// One value for each page.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PerPage<T> {
    sudoku: T,
    csp: T,
    alldiff: T,
    frame: T,
}

impl<T> PerPage<T> {
    pub fn new(mut make: impl FnMut(Page) -> T) -> Self {
        Self {
            sudoku: make(Page::Sudoku),
            csp: make(Page::Csp),
            alldiff: make(Page::Alldiff),
            frame: make(Page::Frame),
        }
    }
}

impl<T> std::ops::Index<Page> for PerPage<T> {
    type Output = T;

    fn index(&self, page: Page) -> &T {
        match page {
            Page::Sudoku => &self.sudoku,
            Page::Csp => &self.csp,
            Page::Alldiff => &self.alldiff,
            Page::Frame => &self.frame,
        }
    }
}

impl<T> std::ops::IndexMut<Page> for PerPage<T> {
    fn index_mut(&mut self, page: Page) -> &mut T {
        match page {
            Page::Sudoku => &mut self.sudoku,
            Page::Csp => &mut self.csp,
            Page::Alldiff => &mut self.alldiff,
            Page::Frame => &mut self.frame,
        }
    }
}

/// A page that is read, and holds no problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    Paper {
        section: String,
    },
    /// The introductory story, at a step that is counted from 1.
    Story {
        step: usize,
    },
}

pub const STORY_STEPS: usize = 6;
