//! The sample problems that each page offers. A page's first sample is what a new visitor sees.

use padic_core::search::{Difficulty, GeneratorOptions};
use padic_core::sudoku::{Geometry, Rule, STANDARD};
use padic_core::{Labels, Method};
use padic_paper::examples::{LIST_COLOURING, TRIANGLE, TWO_CLAUSES};

use super::Document;
use super::page::Page;
use super::setting::Field;

/// The assignment that the first Boolean sample opens with. Most clauses hold under it, and the first clause has both
/// true and false literals, so the decoding has something to show.
const A_POOR_ROTA: &str = "0, 1, 1, 0, 1, 0, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1";

pub fn all(page: Page) -> Vec<(&'static str, String)> {
    let told = |story: &str, source: &str| format!("# {story}\n{source}");
    match page {
        Page::Sudoku => vec![("Standard puzzle", STANDARD.to_string()), ("Empty grid", ".".repeat(81))],
        Page::Csp => vec![
            ("Job assignment", include_str!("../../../samples/jobs.logic").into()),
            (
                "The paper's two clauses",
                told("The paper's smallest formula: two clauses,\n# six rows, and one way to the floor.", TWO_CLAUSES),
            ),
            ("Parity chain", include_str!("../../../samples/parity.logic").into()),
            ("Impossible timetable", include_str!("../../../samples/timetable.logic").into()),
        ],
        Page::Alldiff => vec![
            ("Map", include_str!("../../../samples/map.alldiff").into()),
            ("The paper's example", told("The paper's first example: three lists, two edges.", LIST_COLOURING)),
            ("Uncolourable triangle", told("Three corners and two colours: one edge must give.", TRIANGLE)),
            ("Exam timetable", include_str!("../../../samples/exams.alldiff").into()),
            ("Latin square", include_str!("../../../samples/latin.alldiff").into()),
            ("Eight queens", include_str!("../../../samples/queens.alldiff").into()),
            ("Magic square", include_str!("../../../samples/magic.alldiff").into()),
            ("SEND + MORE = MONEY", include_str!("../../../samples/money.alldiff").into()),
            ("Seating plan", include_str!("../../../samples/seating.alldiff").into()),
            ("Knapsack", include_str!("../../../samples/knapsack.alldiff").into()),
            ("Shortest schedule", include_str!("../../../samples/schedule.alldiff").into()),
        ],
        Page::Frame => vec![
            ("An equation and two rewards", include_str!("../../../samples/equation.csv").into()),
            ("Wells too shallow", include_str!("../../../samples/shallow.csv").into()),
        ],
    }
}

/// Returns the label and the generator options of each sample of another size or with variant rules.
pub fn variants() -> Vec<(&'static str, GeneratorOptions)> {
    let brief = |side: usize, names: &[&str], difficulty: Difficulty| {
        let rules = names.iter().filter_map(|name| name.parse::<Rule>().ok());
        let mut brief = GeneratorOptions::new(Geometry::plain(side), difficulty, 1);
        brief.geometry.rules = rules.clone().filter(|rule| rule.is_whole()).collect();
        brief.places = rules.filter(|rule| !rule.is_whole()).collect();
        brief
    };
    let nine = |names: &[&str]| brief(9, names, Difficulty::Medium);

    let mut jigsaw = nine(&[]);
    jigsaw.draws_regions = true;
    vec![
        ("4 × 4", brief(4, &[], Difficulty::Medium)),
        ("6 × 6", brief(6, &[], Difficulty::Medium)),
        ("16 × 16", brief(16, &[], Difficulty::Easy)),
        ("Killer", nine(&["cage"])),
        ("Thermo", nine(&["thermo"])),
        ("Arrow", nine(&["arrow"])),
        ("Kropki", nine(&["white", "black"])),
        ("Sandwich", nine(&["sandwich"])),
        ("Whispers and renban", nine(&["whisper", "renban"])),
        ("Jigsaw", jigsaw),
        ("Diagonal", nine(&["diagonals"])),
        ("Windoku", nine(&["windoku"])),
        ("Anti-knight", nine(&["anti-knight"])),
        ("Anti-king", nine(&["anti-king"])),
        ("Non-consecutive", nine(&["non-consecutive"])),
    ]
}

pub fn first(page: Page) -> Document {
    let mut document = Document::new(page, all(page).swap_remove(0).1);
    document.method = Method::Auto;
    if page == Page::Csp {
        // The Boolean page opens with informative labels, because uniform ones would leave its decoding panel no bits
        // to show.
        document.labels = Labels::Informative;
        document = document.with_text(Field::Point, A_POOR_ROTA);
    }
    document
}

/// Returns a puzzle whose least loss lies outside the domain. The puzzle must be unsolvable, since a solution earns
/// every reward and so cannot be beaten. Here r1c3 sees all four digits, and leaving its wells costs less than a clash.
pub fn escaping(present: &Document) -> Document {
    present
        .with_problem("1 2 . .\n. . . 3\n. . 4 .\n. . . .")
        .with_text(Field::Weight, "0.5")
        .with_text(Field::ClueWeight, 8)
}
