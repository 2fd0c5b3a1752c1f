//! What every reader must do with any input: refuse it, or give a problem that survives export and search.

use padic_core::{Kind, Method, Options, Problem, Search, Settings, Status};

/// Larger frames are read and compiled, but not exported or searched, to keep each try quick.
const MOST_ROWS: usize = 300;

/// Weighted clauses that all weigh 1 are written as CNF.
fn kind_of_text(problem: &Problem) -> Kind {
    match problem.formula() {
        Some(formula) if problem.kind() == Kind::Wcnf && !formula.is_weighted() => Kind::Cnf,
        _ => problem.kind(),
    }
}

pub fn read(bytes: &[u8], kind: Option<Kind>) {
    let Ok(problems) = Problem::read(bytes, kind) else { return };
    if let Some(puzzle) = problems[0].puzzle() {
        let again = Problem::read(puzzle.to_string(), Some(Kind::Sudoku)).unwrap();
        assert_eq!(again[0].puzzle(), Some(puzzle));
    }
    let Ok(frame) = problems[0].compile(&Options::default()) else { return };
    if frame.row_count() > MOST_ROWS || frame.names().len() > MOST_ROWS {
        return;
    }
    if let Ok(text) = problems[0].to_text() {
        let understood = Problem::read(text, Some(kind_of_text(&problems[0])));
        let again = understood.unwrap()[0].compile(&Options::default()).unwrap();
        assert_eq!(again.names().len(), frame.names().len());
        // A model's helpers are written as variables, whose rows may differ.
        if problems[0].kind() != Kind::Alldiff || problems[0].own_coefficients(&frame) == frame.names().len() {
            assert_eq!((again.row_count(), again.floor()), (frame.row_count(), frame.floor()));
        }
    }
    let csv = match frame.to_csv() {
        Ok(csv) => csv,
        Err(error) => return assert!(error.to_string().contains("the limit")),
    };
    let again = Problem::read(csv, Some(Kind::Frame)).unwrap()[0].compile(&Options::default()).unwrap();
    let point: Vec<_> = (0..frame.names().len() as i64).map(|index| (index % 3).into()).collect();
    assert_eq!((again.loss(&point), again.floor()), (frame.loss(&point), frame.floor()));
    let method = [Method::Reweight, Method::Zubarev, Method::Mihara, Method::Exhaustive, Method::Auto, Method::Descend]
        [bytes.len() % 6];
    if let Ok(mut search) = Search::new(frame, &Settings::new(method, 0)) {
        for _ in 0..3 {
            search.advance(7);
        }
        let outcome = search.outcome();
        assert!(outcome.lower_bound.as_ref().is_none_or(|bound| *bound <= outcome.loss));
        assert!(outcome.status == Status::Stopped || outcome.lower_bound == Some(outcome.loss));
    }
}
