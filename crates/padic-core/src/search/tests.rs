//! Tests that a search discards the proofs of an engine that miscounts. No public function can produce such an engine.

use super::engine::Progress;
use super::*;
use crate::{Options, Problem};

/// An engine whose point violates two rows. It claims that the point violates `claimed` rows and is optimal.
struct Miscounting {
    point: Vec<Rational>,
    claimed: u128,
}

impl Engine for Miscounting {
    fn advance(&mut self, _steps: u64) {}

    fn progress(&self) -> Progress {
        Progress {
            is_finished: true,
            lower_bound: 2,
            best_cost: Some(self.claimed),
            solutions: Some(0),
            ..Progress::default()
        }
    }

    fn best(&self) -> Vec<Rational> {
        self.point.clone()
    }

    fn curve(&self) -> Vec<Dot> {
        Vec::new()
    }

    fn detail(&self) -> Detail {
        Detail::Proof { lower_bounds: Vec::new() }
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        None
    }
}

fn search_claiming(claimed: u128) -> Search {
    let frame = Arc::new(Problem::read("a\nb", None).unwrap()[0].compile(&Options::default()).unwrap());
    let model = Arc::new(CostModel::new(frame.clone(), false).unwrap());
    let engine = Miscounting { point: vec![Rational::ONE; 2], claimed };
    Search::of(frame, Some(model), Method::Exhaustive, Box::new(engine))
}

#[test]
fn an_engine_that_the_evaluator_contradicts_proves_nothing() {
    assert_eq!(search_claiming(2).outcome().status, Status::Minimum);
    let search = search_claiming(3);
    let outcome = search.outcome();
    assert_eq!((outcome.status, outcome.solutions), (Status::Stopped, None));
    assert_eq!(outcome.lower_bound, search.frame.floor());
    assert!(!search.is_floor_ruled_out());
}
