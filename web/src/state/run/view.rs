//! Chooses the point (the assignment) that the page shows, and evaluates its loss and its verdict.

use padic_core::frame::Ledger;
use padic_core::search::Detail;
use padic_core::{Rational, Verdict};

use super::Run;
use super::compiled::Compiled;
use crate::state::document::Document;

pub struct View {
    pub point: Vec<Rational>,
    pub ledger: Ledger,
    /// Whether the point meets every constraint. This is known even if the dataframe has no floor.
    pub is_solved: bool,
    /// Whether the point came from a search, and not from the user.
    pub is_searched: bool,
    /// The variables that the move to this point changed.
    pub moved: Vec<usize>,
    /// The error in the typed point, if that is why another point is shown.
    pub point_fault: Option<String>,
    /// The verdict on a search's best point, or on this point while there is no search.
    pub verdict: Verdict,
}

impl View {
    pub fn of(compiled: &Compiled, document: &Document, run: &Run) -> Self {
        let Some(snapshot) = run.shown() else {
            let (point, point_fault) = compiled.resting_point(document);
            let ledger = Ledger::at(&compiled.frame, &point);
            let verdict = Verdict::of_point(&compiled.frame, &point);
            return Self {
                is_solved: verdict.is_solved,
                verdict,
                point,
                ledger,
                is_searched: false,
                moved: Vec::new(),
                point_fault,
            };
        };
        let best = &run.snapshot.as_ref().unwrap_or(snapshot).best;
        // The curve of an exhaustive scan plots its best point so far, so a replay of the scan shows that point too.
        let shows_best = match run.replayed {
            Some(_) => matches!(snapshot.detail, Detail::Scan { .. }),
            None => run.outcome().is_some(),
        };
        let point = if shows_best { &snapshot.best.x } else { &snapshot.x };
        let ledger = if *point == snapshot.x { snapshot.ledger.clone() } else { Ledger::at(&compiled.frame, point) };
        let moved = match &snapshot.detail {
            Detail::Walk { moves, .. } if !shows_best => {
                moves.last().map(|logged| logged.action.changed().collect()).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        let verdict = Verdict::of(&compiled.frame, best);
        // The ledger's violated rows show that most points are not solutions, without another pass over the dataframe.
        let may_be_solved = ledger.violated.iter().all(|&row| compiled.frame.row(row as usize).is_objective());
        Self {
            is_solved: if *point == best.x {
                verdict.is_solved
            } else {
                may_be_solved && Verdict::of_point(&compiled.frame, point).is_solved
            },
            verdict,
            point: point.clone(),
            ledger,
            is_searched: true,
            moved,
            point_fault: None,
        }
    }

    pub fn is_violated(&self, row: usize) -> bool {
        self.ledger.violated.binary_search(&(row as u32)).is_ok()
    }
}
