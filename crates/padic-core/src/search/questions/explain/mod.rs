//! Why the floor cannot be reached: a conflict with nothing to spare, and the items whose removal alone would do.
//!
//! Invariant, once the floor is ruled out: the items of `conflict` cannot hold together. Every repair is in every
//! such set, so it is enough to try removing each of those.

mod items;
mod oracle;
mod rebuilding;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::compile::Options;
use crate::error::Error;
use crate::read::problem::{Content, Problem};
use crate::search::portfolio::provers::Provers;
use crate::search::settings::Settings;
use crate::search::walk::local::Walker;
use crate::search::walk::{self, Aim};
use crate::sudoku::puzzle::Puzzle;
pub use items::Item;
use items::Items;
use oracle::{Oracle, Reply, Switching};
use rebuilding::Rebuilding;

/// In about nanoseconds.
const WORK_IN_A_TURN: u64 = 1_000_000;

/// What is known of why a problem has no solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Whether every constraint can hold, or `None` if that is not yet settled.
    pub is_reachable: Option<bool>,
    /// Items that cannot hold together.
    pub conflict: Vec<Item>,
    /// Whether it is proved that none of the conflict's items can be left out.
    pub is_conflict_minimal: bool,
    /// Items whose removal alone makes the floor reachable.
    pub repairs: Vec<Item>,
    /// Whether it is proved that there are no further repairs.
    pub has_every_repair: bool,
}

/// An explanation in progress. Like a search, it has no clock of its own.
pub struct Explainer {
    names: Vec<Item>,
    oracle: Box<dyn Oracle>,
    /// A Sudoku whose cages are still taken as given. They are blamed only where no clue is to blame.
    caged: Option<Puzzle>,
    stage: Stage,
    /// All of these are places in `names`, ascending.
    conflict: Vec<usize>,
    repairs: Vec<usize>,
}

enum Stage {
    /// A walk and the provers ask about the whole problem.
    Whole {
        walker: Box<dyn Walker>,
        provers: Provers,
    },
    Reachable,
    /// The oracle is asked about the whole too, for a first conflict.
    FirstConflict,
    /// The items that may yet be repairs.
    Repairing(Vec<usize>),
    /// The items that may yet be left out of the conflict.
    Shrinking(Vec<usize>),
}

impl Explainer {
    /// Prepares to explain a problem.
    ///
    /// # Errors
    /// If the problem does not compile, or has a coefficient with no finite domain.
    pub fn new(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let (items, stage) = match problem.content() {
            Content::Sudoku(puzzle) => (Items::clues(puzzle)?, Stage::FirstConflict),
            _ => {
                let items = Items::lines(Arc::new(problem.compile(options)?))?;
                let walker = walk::reweight(&items.model, &Settings::default(), Aim::Floor);
                let whole = Stage::Whole { walker, provers: Provers::new(&items.model, 0) };
                let stage = if items.model.unavoidable > 0 {
                    Stage::Repairing((0..items.names.len()).collect())
                } else {
                    whole
                };
                (items, stage)
            }
        };
        // Two clues that clash are the conflict that a person would name.
        let clash = problem.puzzle().and_then(|puzzle| puzzle.clashes().first().copied());
        let is_suspect = |item: Item| clash.is_none_or(|(a, b)| item == Item::Cell(a) || item == Item::Cell(b));
        let conflict = (0..items.names.len()).filter(|&place| is_suspect(items.names[place])).collect();
        let caged = problem.puzzle().filter(|puzzle| !puzzle.geometry.cages.is_empty()).cloned();
        Ok(Self {
            oracle: Box::new(Switching::new(&items)),
            caged,
            names: items.names,
            stage,
            conflict,
            repairs: Vec::new(),
        })
    }

    /// Whether there is nothing more that it can find out.
    pub fn is_finished(&self) -> bool {
        match &self.stage {
            Stage::Reachable => true,
            Stage::Whole { .. } => false,
            Stage::Shrinking(untried) if untried.is_empty() => true,
            _ => !self.oracle.can_answer(),
        }
    }

    /// Does about a millisecond of work.
    pub fn advance(&mut self) {
        match &mut self.stage {
            Stage::Reachable => {}
            Stage::Whole { walker, provers } => {
                let before = provers.work();
                provers.take_turn();
                walker.advance(((provers.work() - before) / walker.step_work()).max(1));
                if provers.lower > 0 {
                    self.stage = Stage::Repairing(self.conflict.clone());
                } else if provers.is_done() || walker.best_state().0 == 0 {
                    self.stage = Stage::Reachable;
                }
            }
            Stage::FirstConflict => match self.oracle.ask(&self.conflict, WORK_IN_A_TURN) {
                Reply::Holds => self.stage = Stage::Reachable,
                Reply::Fails(core) => {
                    self.conflict = core;
                    self.stage = Stage::Repairing(self.conflict.clone());
                }
                Reply::NotYet => {}
            },
            Stage::Repairing(_) => self.try_repair(),
            Stage::Shrinking(_) => self.try_leaving_out(),
        }
        let is_ruled_out = matches!(self.stage, Stage::Repairing(_) | Stage::Shrinking(_));
        if is_ruled_out
            && self.conflict.is_empty()
            && let Some(puzzle) = self.caged.take()
        {
            self.blame_cages(puzzle);
        }
    }

    /// The cages cannot hold even with no clues, so they are the first conflict.
    fn blame_cages(&mut self, puzzle: Puzzle) {
        let clue_count = self.names.len();
        self.names.extend((0..puzzle.geometry.cages.len()).map(Item::Rule));
        self.conflict = (clue_count..self.names.len()).collect();
        self.stage = Stage::Repairing(self.conflict.clone());
        self.oracle = Box::new(Rebuilding::new(puzzle, self.names.clone()));
    }

    fn try_repair(&mut self) {
        let Stage::Repairing(untried) = &mut self.stage else { return };
        let Some(&item) = untried.last() else {
            self.stage =
                Stage::Shrinking(self.conflict.iter().copied().filter(|item| !self.repairs.contains(item)).collect());
            return;
        };
        let others: Vec<usize> = (0..self.names.len()).filter(|&other| other != item).collect();
        match self.oracle.ask(&others, WORK_IN_A_TURN) {
            Reply::Holds => {
                untried.pop();
                self.repairs.insert(0, item);
            }
            Reply::Fails(core) => {
                untried.retain(|other| core.binary_search(other).is_ok());
                if core.len() < self.conflict.len() {
                    self.conflict = core;
                }
            }
            Reply::NotYet => {}
        }
    }

    fn try_leaving_out(&mut self) {
        let Stage::Shrinking(untried) = &mut self.stage else { return };
        let Some(&item) = untried.last() else { return };
        let others: Vec<usize> = self.conflict.iter().copied().filter(|&other| other != item).collect();
        match self.oracle.ask(&others, WORK_IN_A_TURN) {
            Reply::Holds => drop(untried.pop()),
            Reply::Fails(core) => {
                untried.retain(|other| core.binary_search(other).is_ok());
                self.conflict = core;
            }
            Reply::NotYet => {}
        }
    }

    /// What is known so far.
    pub fn explanation(&self) -> Explanation {
        let named = |places: &[usize]| places.iter().map(|&place| self.names[place]).collect();
        let is_reachable = match self.stage {
            Stage::Whole { .. } | Stage::FirstConflict => None,
            Stage::Reachable => Some(true),
            Stage::Repairing(_) | Stage::Shrinking(_) => Some(false),
        };
        let is_moot = is_reachable == Some(true);
        Explanation {
            is_reachable,
            conflict: if is_reachable == Some(false) { named(&self.conflict) } else { Vec::new() },
            is_conflict_minimal: is_moot || matches!(&self.stage, Stage::Shrinking(untried) if untried.is_empty()),
            repairs: named(&self.repairs),
            has_every_repair: is_moot || matches!(self.stage, Stage::Shrinking(_)),
        }
    }
}
