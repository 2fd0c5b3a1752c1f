//! The examples that each page offers. The first is what a newcomer sees.

use padic_core::paper::examples::{LIST_COLOURING, TRIANGLE, TWO_CLAUSES};
use padic_core::sudoku::STANDARD;

use super::document::{Document, Page};

pub fn all(page: Page) -> Vec<(&'static str, String)> {
    let told = |story: &str, source: &str| format!("# {story}\n{source}");
    match page {
        Page::Sudoku => vec![("Standard puzzle", STANDARD.to_string()), ("Empty grid", ".".repeat(81))],
        Page::Csp => vec![
            ("Job assignment", include_str!("../../samples/jobs.logic").into()),
            (
                "The paper's two clauses",
                told("The paper's smallest formula: two clauses,\n# six rows, and one way to the floor.", TWO_CLAUSES),
            ),
            ("Parity chain", include_str!("../../samples/parity.logic").into()),
            ("Impossible timetable", include_str!("../../samples/timetable.logic").into()),
        ],
        Page::Alldiff => vec![
            ("Map", include_str!("../../samples/map.alldiff").into()),
            ("The paper's example", told("The paper's first example: three lists, two edges.", LIST_COLOURING)),
            ("Uncolourable triangle", told("Three corners and two colours: one edge must give.", TRIANGLE)),
            ("Exam timetable", include_str!("../../samples/exams.alldiff").into()),
            ("Latin square", include_str!("../../samples/latin.alldiff").into()),
        ],
        Page::Frame => vec![
            ("An equation and two rewards", include_str!("../../samples/equation.csv").into()),
            ("Wells too shallow", include_str!("../../samples/shallow.csv").into()),
        ],
    }
}

pub fn first(page: Page) -> Document {
    Document::new(page, all(page).swap_remove(0).1)
}
