//! Explains why a problem has no solution. It finds a *conflict*, which is a minimal unsatisfiable subset of the
//! problem's items, and the *repairs*, which are the items whose removal alone makes the problem satisfiable.
//!
//! Invariant, once the floor is ruled out: the items of `conflict` cannot hold together. A repair belongs to every
//! unsatisfiable subset, so only the items of the conflict need to be tried as repairs.

mod items;
mod iterations;
mod oracle;
mod rebuilding;
mod relaxing;

use std::sync::Arc;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::constraints::options::Options;
use crate::error::Error;
use crate::problem::Problem;
use crate::search::cost_model::CostModel;
use crate::search::portfolio::provers::Provers;
use crate::search::settings::Settings;
use crate::search::walk::local::Walker;
use crate::search::walk::{self, Aim};
use crate::sudoku::rules::constraints::Constraints;
use crate::sudoku::rules::kinds::cage;
use crate::sudoku::{Puzzle, Rule};
pub use items::Item;
use items::Items;
pub use iterations::Iteration;
use iterations::Narrowing;
use oracle::{Oracle, Reply, try_leaving_out};
use rebuilding::Rebuilding;

/// The work given to the oracle in each call, in estimated nanoseconds.
const WORK_IN_A_SLICE: u64 = 1_000_000;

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
    /// For the conflict's lines that are in loops, a minimal set of iterations that is enough for the conflict. It is
    /// empty until that set is known.
    #[serde(default)]
    pub turns: Vec<Iteration>,
    /// Whether the conflict is among a model's required constraints.
    #[serde(default)]
    pub is_among_required: bool,
}

/// An explanation in progress. Like a search, it has no clock of its own.
pub struct Explainer {
    names: Vec<Item>,
    oracle: Box<dyn Oracle>,
    /// The puzzle, if it has cages that are still taken as given. The cages are blamed only if they cannot hold even
    /// with no clues.
    caged: Option<Puzzle>,
    /// The costs and the origins of the rows, kept until the conflict among lines is minimal and can be narrowed to
    /// loop iterations.
    looped: Option<(Arc<CostModel>, Origins)>,
    narrowing: Option<Narrowing>,
    /// The explainer of the whole problem. It takes over if the required constraints, which are examined first, can all
    /// hold.
    whole: Option<Box<Explainer>>,
    is_about_required: bool,
    stage: Stage,
    /// The items of the conflict. Like `repairs`, it holds ascending indices into `names`.
    conflict: Vec<usize>,
    repairs: Vec<usize>,
}

type Origins = Vec<(u32, Box<str>)>;

enum Stage {
    /// A walk and the provers are deciding whether the whole problem has a solution.
    Whole {
        walker: Box<dyn Walker>,
        provers: Provers,
    },
    Reachable,
    /// The oracle is being asked about all the suspected items, to get a first unsatisfiable core.
    FirstConflict,
    /// Repairs are being sought, and these items are still to be tried.
    Repairing(Vec<usize>),
    /// The conflict is being minimised by deletion, and these items are still to be tried.
    Shrinking(Vec<usize>),
}

impl Explainer {
    /// Prepares to explain a problem.
    ///
    /// A Sudoku's clues and its placed rules can both be blamed. But where it has no placed rules other than cages,
    /// they are blamed only if no clue is. [`Self::blaming_cages`] treats them like any other rule. A model's required
    /// constraints are looked at first, and if it has an objective, nothing else is.
    ///
    /// # Errors
    /// If the problem does not compile, or has a coefficient with no finite domain.
    pub fn new(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let Some(puzzle) = problem.puzzle() else { return Self::of_required_first(problem, options) };
        if puzzle.geometry.placed.iter().any(|placed| placed.rule != Rule(&cage::RULE)) {
            return Self::of_clues_and_rules(puzzle);
        }
        let items = Items::clues(puzzle)?;
        let mut explainer =
            Self::of(oracle::for_demands(&items.model, &items.demands), items.names, Stage::FirstConflict);
        explainer.suspect_any_clash(puzzle.clashes());
        explainer.caged = Some(puzzle.clone()).filter(|puzzle| !puzzle.geometry.placed.is_empty());
        Ok(explainer)
    }

    /// As [`Self::new`], but a cage can be blamed beside the clues.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn blaming_cages(problem: &Problem, options: &Options) -> Result<Self, Error> {
        match problem.puzzle() {
            Some(puzzle) if !puzzle.geometry.placed.is_empty() => Self::of_clues_and_rules(puzzle),
            _ => Self::new(problem, options),
        }
    }

    fn of(oracle: Box<dyn Oracle>, names: Vec<Item>, stage: Stage) -> Self {
        Self {
            oracle,
            conflict: (0..names.len()).collect(),
            names,
            caged: None,
            looped: None,
            narrowing: None,
            whole: None,
            is_about_required: false,
            stage,
            repairs: Vec::new(),
        }
    }

    fn of_required_first(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let Some(required) = problem.required_part() else { return Self::of_lines(problem, options) };
        let whole =
            if problem.objective_line().is_none() { Some(Box::new(Self::of_lines(problem, options)?)) } else { None };
        Ok(Self { whole, is_about_required: true, ..Self::of_lines(&required, options)? })
    }

    fn of_lines(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let items = Items::lines(Arc::new(problem.compile(options)?))?;
        let stage = if items.model.unavoidable > 0 {
            Stage::Repairing((0..items.names.len()).collect())
        } else {
            let walker = walk::reweight(&items.model, &Settings::default(), Aim::Floor);
            Stage::Whole { walker, provers: Provers::new(&items.model, 0) }
        };
        let looped = Some((items.model.clone(), problem.origins().to_vec()));
        Ok(Self { looped, ..Self::of(oracle::for_demands(&items.model, &items.demands), items.names, stage) })
    }

    fn of_clues_and_rules(puzzle: &Puzzle) -> Result<Self, Error> {
        Constraints::of(&puzzle.geometry)?;
        let clues = puzzle.cells.iter().positions(|marks| !marks.is_blank()).map(Item::Cell);
        let names: Vec<Item> = clues.chain((0..puzzle.geometry.placed.len()).map(Item::Rule)).collect();
        let mut explainer =
            Self::of(Box::new(Rebuilding::new(puzzle.clone(), names.clone())), names, Stage::FirstConflict);
        let mut without_rules = puzzle.clone();
        without_rules.geometry.placed.clear();
        explainer.suspect_any_clash(without_rules.clashes());
        Ok(explainer)
    }

    /// Starts from the first two clues that clash directly, if any do, because that is the conflict that a person would
    /// name.
    fn suspect_any_clash(&mut self, clashes: Vec<(usize, usize)>) {
        if let Some(&(a, b)) = clashes.first() {
            self.conflict.retain(|&place| [Item::Cell(a), Item::Cell(b)].contains(&self.names[place]));
        }
    }

    /// Whether the explainer can find out nothing more.
    pub fn is_finished(&self) -> bool {
        match &self.stage {
            Stage::Reachable => true,
            Stage::Whole { .. } => false,
            Stage::Shrinking(untried) if untried.is_empty() => {
                self.narrowing.as_ref().is_none_or(Narrowing::is_finished)
            }
            _ => !self.oracle.can_answer(),
        }
    }

    /// Does about a millisecond of work.
    pub fn advance(&mut self) {
        match &mut self.stage {
            Stage::Reachable => {}
            Stage::Whole { walker, provers } => {
                let before = provers.work();
                provers.run_slice();
                walker.advance(((provers.work() - before) / walker.step_work()).clamp(1, walker.most_steps()));
                if provers.lower > 0 {
                    self.stage = Stage::Repairing(self.conflict.clone());
                } else if provers.is_done() || walker.best_state().0 == 0 {
                    self.stage = Stage::Reachable;
                }
            }
            Stage::FirstConflict => match self.oracle.ask(&self.conflict, WORK_IN_A_SLICE) {
                Reply::Holds => self.stage = Stage::Reachable,
                Reply::Fails(core) => {
                    self.conflict = core;
                    self.stage = Stage::Repairing(self.conflict.clone());
                }
                Reply::NotYet => {}
            },
            Stage::Repairing(_) => self.try_repair(),
            Stage::Shrinking(untried) => match &mut self.narrowing {
                Some(narrowing) => narrowing.advance(WORK_IN_A_SLICE),
                None => try_leaving_out(&mut *self.oracle, &mut self.conflict, untried, WORK_IN_A_SLICE),
            },
        }
        if matches!(&self.stage, Stage::Shrinking(untried) if untried.is_empty())
            && let Some((model, origins)) = self.looped.take()
        {
            self.narrowing = Narrowing::new(&model, &origins, &self.explanation().conflict);
        }
        if matches!(self.stage, Stage::Reachable)
            && let Some(whole) = self.whole.take()
        {
            *self = *whole;
        }
        let is_ruled_out = matches!(self.stage, Stage::Repairing(_) | Stage::Shrinking(_));
        if is_ruled_out
            && self.conflict.is_empty()
            && let Some(puzzle) = self.caged.take()
        {
            self.blame_cages(puzzle);
        }
    }

    /// Makes the cages the first conflict, once it is known that they cannot hold even with no clues.
    fn blame_cages(&mut self, puzzle: Puzzle) {
        let clue_count = self.names.len();
        self.names.extend((0..puzzle.geometry.placed.len()).map(Item::Rule));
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
        match self.oracle.ask(&others, WORK_IN_A_SLICE) {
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
            is_among_required: self.is_about_required && is_reachable == Some(false),
            turns: self.narrowing.as_ref().map_or(Vec::new(), Narrowing::iterations),
            has_every_repair: is_moot || matches!(self.stage, Stage::Shrinking(_)),
        }
    }
}
