//! The wording that differs between the solving pages. For example, a variable is a "cell" on the Sudoku page and a
//! "coefficient" on the Dataframe page.

use padic_core::frame::Role;
use padic_core::sudoku::{Gesture, Rule};
use padic_core::text::grouped;

use crate::state::document::grid_entry::Entry;
use crate::state::document::page::Page;
use crate::state::run::compiled::Compiled;

#[derive(Clone, Copy)]
pub struct Noun {
    pub one: &'static str,
    pub many: &'static str,
}

impl Noun {
    pub const fn new(one: &'static str, many: &'static str) -> Self {
        Self { one, many }
    }

    pub fn counted(self, count: usize) -> String {
        format!("{} {}", grouped(count), self.form(count))
    }

    pub fn form(self, count: usize) -> &'static str {
        if count == 1 { self.one } else { self.many }
    }
}

pub struct Words {
    /// The subject of the page's headline, as in "A Sudoku is a regression".
    pub subject: &'static str,
    /// What the page is for.
    pub purpose: &'static str,
    pub variable: Noun,
    /// The noun for a row of negative weight. `earns_by` says what such a row must do to earn its reward.
    pub reward: Noun,
    pub earns_by: &'static str,
    pub broken: Noun,
}

pub fn of(page: Page) -> Words {
    match page {
        Page::Sudoku => Words {
            subject: "A Sudoku",
            purpose: "Classic, killer, thermo and other grids. Paste an f-puzzles link to open it.",
            variable: Noun::new("cell", "cells"),
            reward: Noun::new("pair in a line or box", "pairs in a line or box"),
            earns_by: "by differing",
            broken: Noun::new("clash", "clashes"),
        },
        Page::Csp => Words {
            subject: "A logic puzzle",
            purpose: "Boolean means true or false, and a CSP is a puzzle made of rules. So: logic puzzles.",
            variable: Noun::new("variable", "variables"),
            reward: Noun::new("clause", "clauses"),
            earns_by: "by holding",
            broken: Noun::new("false clause", "false clauses"),
        },
        Page::Alldiff => Words {
            subject: "Your problem",
            purpose: "Write any problem in whole numbers: maps, timetables, queens, a knapsack.",
            variable: Noun::new("variable", "variables"),
            reward: Noun::new("pair", "pairs"),
            earns_by: "by differing",
            broken: Noun::new("clash", "clashes"),
        },
        Page::Frame => Words {
            subject: "A table of rules",
            purpose: "For those who want to write the rows themselves, as a table or a CSV file.",
            variable: Noun::new("coefficient", "coefficients"),
            reward: Noun::new("negative row", "negative rows"),
            earns_by: "with a residual that is not 0",
            broken: Noun::new("violated row", "violated rows"),
        },
    }
}

pub fn has_linear_rows(compiled: &Compiled) -> bool {
    compiled.frame.rows().next_back().is_some_and(|row| matches!(row.role(), Role::Equation | Role::Forbidden))
}

/// The page's words, made more general where the problem has more than the page's usual rows.
pub fn of_problem(compiled: &Compiled, page: Page) -> Words {
    let own = of(page);
    let general = of(Page::Frame);
    match compiled.puzzle() {
        _ if has_linear_rows(compiled) => Words { variable: own.variable, ..general },
        Some(puzzle) if !puzzle.geometry.rules.is_empty() || !puzzle.geometry.placed.is_empty() => {
            Words { reward: Noun::new("pair of cells", "pairs of cells"), ..own }
        }
        _ => own,
    }
}

/// Returns the hint that says what typing in the grid does in this input mode.
pub fn mode(entry: Entry) -> &'static str {
    match entry {
        Entry::Clues => "Type a clue, and the rows change.",
        Entry::Trial => "Fill in blanks, and the loss falls. The rows stay.",
        Entry::Notes => "Notes are for you alone. They change nothing.",
        Entry::Allowed => "This changes the puzzle: a cell may hold only these digits.",
        Entry::Rule(rule) => how_to_draw(rule),
        Entry::Regions => "Drag from a region into the cells that it should take.",
    }
}

fn how_to_draw(rule: Rule) -> &'static str {
    match rule.gesture() {
        Gesture::Path { .. } => "Drag or tap its cells in order, or use Shift and the arrows.",
        Gesture::Group | Gesture::Cells if rule.has_one_number() => {
            "Drag over or tap its cells, then type their total."
        }
        Gesture::Edge => "Tap an edge, or cross it with Shift and an arrow.",
        Gesture::Cell => "Tap a cell, or press Enter on it.",
        Gesture::Corner => "Tap a corner, or press Enter. Then type its digits.",
        Gesture::Beside => "Tap the margin, or press Enter beside it. Then type the clue.",
        Gesture::Diagonal => "Tap the margin or press Enter, again to turn it. Type the clue.",
        _ => "Drag over or tap its cells.",
    }
}
