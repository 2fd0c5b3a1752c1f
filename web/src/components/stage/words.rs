//! What each page calls the things on the stage.

use padic_core::frame::Role;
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
    pub variable: Noun,
    /// What a negative row stands for, and what it must do to earn its reward.
    pub reward: Noun,
    pub earns_by: &'static str,
    pub broken: Noun,
}

pub fn of(page: Page) -> Words {
    match page {
        Page::Sudoku => Words {
            variable: Noun::new("cell", "cells"),
            reward: Noun::new("pair in a line or box", "pairs in a line or box"),
            earns_by: "by differing",
            broken: Noun::new("clash", "clashes"),
        },
        Page::Csp => Words {
            variable: Noun::new("variable", "variables"),
            reward: Noun::new("clause", "clauses"),
            earns_by: "by holding",
            broken: Noun::new("false clause", "false clauses"),
        },
        Page::Alldiff => Words {
            variable: Noun::new("variable", "variables"),
            reward: Noun::new("pair", "pairs"),
            earns_by: "by differing",
            broken: Noun::new("clash", "clashes"),
        },
        Page::Frame => Words {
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
        Some(puzzle) if !puzzle.geometry.rules.is_empty() => {
            Words { reward: Noun::new("pair of cells", "pairs of cells"), ..own }
        }
        _ => own,
    }
}

pub fn invitation(page: Page, entry: Entry) -> &'static str {
    match (page, entry) {
        (Page::Sudoku, Entry::Clues) => {
            "A Sudoku as a regression: each cell is a coefficient, and each rule a row. Type a clue, and see the rows change."
        }
        (Page::Sudoku, Entry::Trial) => {
            "Be the search: fill in blanks, and watch the loss fall. The rows stay as they are."
        }
        (Page::Sudoku, Entry::PencilMarks) => {
            "Type digits to mark or unmark them. A cell has a well for each mark, and one mark alone is a clue."
        }
        (Page::Sudoku, Entry::Cages) => {
            "Drag over cells, or hold Shift with the arrows, and type the total. A cage is one positive row."
        }
        (Page::Sudoku, Entry::Regions) => {
            "Drag from a region into the cells that it should take, or hold Shift with the arrows."
        }
        (Page::Csp, _) => "Write one constraint to a line. Each clause becomes one negative row.",
        (Page::Alldiff, _) => "Give each variable its values, and say which must differ or add up.",
        (Page::Frame, _) => "Bring signed rows of your own, and see if the theorem applies.",
    }
}
