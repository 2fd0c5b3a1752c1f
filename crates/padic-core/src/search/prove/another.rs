//! Solutions other than those already seen, or a proof that there is none.

use std::sync::Arc;

use super::feasibility::{Answer, Feasibility};
use super::turn_after;
use crate::error::Result;
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::search::local::Walker;
use crate::search::model::Model;
use crate::search::settings::{Method, Settings};
use crate::search::walks::{self, Aim};

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Other {
    Found(Vec<Rational>),
    NoneLeft,
}

/// Gives the solutions one after another, by the provers alone.
pub struct Lister {
    model: Arc<Model>,
    feasibility: Feasibility,
}

impl Lister {
    pub fn new(frame: Arc<Dataframe>) -> Result<Self> {
        let model = Arc::new(Model::new(frame, false)?);
        Ok(Self { feasibility: Feasibility::avoiding(&model, 0, Vec::new()), model })
    }

    /// Takes one short turn.
    pub fn advance(&mut self) -> Option<Other> {
        if self.model.unavoidable > 0 {
            return Some(Other::NoneLeft);
        }
        match self.feasibility.advance(turn_after(self.feasibility.work())) {
            Answer::State(state) => {
                let point = self.model.values(&state);
                self.feasibility.avoid(state);
                Some(Other::Found(point))
            }
            Answer::Impossible => Some(Other::NoneLeft),
            Answer::Unknown => None,
        }
    }
}

/// Fresh walks take turns with the provers, as they are far quicker on a large problem with many solutions.
pub struct Another {
    model: Arc<Model>,
    seen: Vec<Vec<u32>>,
    feasibility: Feasibility,
    walker: Box<dyn Walker>,
    next_seed: u64,
}

impl Another {
    pub fn new(frame: Arc<Dataframe>, seen: &[Vec<Rational>], seed: u64) -> Result<Self> {
        let model = Arc::new(Model::new(frame, false)?);
        let seen: Vec<Vec<u32>> = seen.iter().filter_map(|point| model.state_of(point)).collect();
        let seed = seed.wrapping_add(1_000 * (seen.len() as u64 + 1));
        Ok(Self {
            feasibility: Feasibility::avoiding(&model, seed, seen.clone()),
            walker: walks::reweight(&model, &Settings::new(Method::Reweight, seed), Aim::Floor),
            next_seed: seed.wrapping_add(1),
            model,
            seen,
        })
    }

    /// Takes one short turn.
    pub fn advance(&mut self) -> Option<Other> {
        if self.model.unavoidable > 0 {
            return Some(Other::NoneLeft);
        }
        let work = turn_after(self.feasibility.work());
        self.walker.advance((work / self.walker.step_work()).max(1));
        if let (0, state) = self.walker.best_state() {
            if !self.seen.iter().any(|seen| seen == state) {
                return Some(Other::Found(self.model.values(state)));
            }
            self.walker = walks::reweight(&self.model, &Settings::new(Method::Reweight, self.next_seed), Aim::Floor);
            self.next_seed = self.next_seed.wrapping_add(1);
        }
        match self.feasibility.advance(work) {
            Answer::State(state) => Some(Other::Found(self.model.values(&state))),
            Answer::Impossible => Some(Other::NoneLeft),
            Answer::Unknown => None,
        }
    }
}
