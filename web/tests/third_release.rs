//! What the page stored and exported at commit 42df898 still opens whole. That build wrote every fixture used here.

use padic_core::{Kind, Labels, Method, Options, Problem, Rational};
use padic_web::state::document::Document;
use padic_web::state::document::page::Page;
use padic_web::state::formats::draft;
use padic_web::state::formats::link::{self, Link};
use padic_web::state::run::compiled::Compiled;

fn linked(place: usize) -> Document {
    match link::decode(include_str!("fixtures/links-v3.txt").lines().nth(place).unwrap()) {
        Ok(Link::Problem(document)) => document,
        other => panic!("{other:?}"),
    }
}

fn compiled(document: &Document) -> Compiled {
    Compiled::new(document.page, &document.source, document.kind, document.options().unwrap()).unwrap()
}

fn read(text: &str) -> Problem {
    Problem::read(text, None).unwrap().remove(0)
}

#[test]
fn a_titled_variant_keeps_its_rules_trial_digits_and_notes() {
    let document = linked(0);
    let puzzle = document.source.puzzle();
    assert_eq!((&*puzzle.about.title, &*puzzle.about.setter), ("Small hours", "The fixtures"));
    assert_eq!(puzzle.about.rules, "Digits rise from the bulb.\nA circle's digits stand around it.");
    let rules: Vec<String> = puzzle.geometry.placed.iter().map(|placed| placed.to_text(&puzzle.geometry)).collect();
    assert_eq!(rules, ["cage 7: r1c3 r1c4", "thermo: r2c1 r2c2", "quadruple 1 2: r3c3 r3c4 r4c3 r4c4"]);
    assert_eq!((puzzle.cells[0].clue(), document.trial.get(1), document.method), (Some(1), Some(2), Method::Auto));
    assert_eq!(document.notes.to_string(), "2-34");

    for exported in [include_str!("fixtures/puzzle-v3.txt"), include_str!("fixtures/f-puzzles-v3.txt")] {
        assert_eq!(read(exported).puzzle(), Some(puzzle));
    }
}

#[test]
fn a_draft_opens_with_its_undo() {
    let mut history = draft::restore(Page::Sudoku, include_str!("fixtures/draft-v3.txt")).unwrap();
    assert_eq!(history.present, linked(0));
    history.undo();
    assert_eq!(history.present.source.puzzle().clue_count(), 30);
}

#[test]
fn a_model_keeps_its_typed_point_its_saved_answer_and_its_exported_rows() {
    let document = linked(1);
    let model = compiled(&document);
    let own_values = [1, 2, 3].map(Rational::from);
    let (typed, fault) = model.resting_point(&document);
    assert_eq!((&typed[..3], fault), (&own_values[..], None));
    let saved = model.problem.named_point(include_str!("fixtures/answer-v3.txt"), &model.frame).unwrap().unwrap();
    assert_eq!(saved[..3], own_values);

    let exported = include_str!("fixtures/frame-v3.csv");
    assert_eq!(read(exported).compile(&Options::default()).unwrap().to_csv().unwrap(), exported);
}

#[test]
fn a_weighted_formula_keeps_its_clauses_and_its_labels() {
    let document = linked(2);
    let formula = compiled(&document);
    assert_eq!((formula.problem.kind(), document.labels), (Kind::Wcnf, Labels::Informative));
    assert_eq!(read(include_str!("fixtures/formula-v3.wcnf")).formula(), formula.problem.formula());
    assert_eq!(formula.problem.formula().unwrap().hard_weight(), 9.into());
}
