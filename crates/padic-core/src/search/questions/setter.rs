//! Generates Sudoku puzzles of any geometry that have exactly one solution.
//!
//! The generator fills a grid, places any regions and rules so that the grid satisfies them, and then removes each clue
//! that is proved redundant.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::rule_placement::{cages, jigsaw, place_some};
use crate::constraints::options::Options;
use crate::error::{Error, Result};
use crate::problem;
use crate::random::Random;
use crate::search::Search;
use crate::search::cost_model::CostModel;
use crate::search::prove::backtrack::{Backtracker, Mask, Network, Order, Step};
use crate::search::settings::{Method, Settings};
use crate::sudoku::rules::kinds::cage;
use crate::sudoku::{Geometry, Marks, Puzzle, Rule};
use crate::text::named;

/// The work allowed for proving one clue redundant, in estimated nanoseconds. The clue stays if the proof takes longer.
const WORK_FOR_A_CLUE: u64 = 3_000_000;

/// For a hard classic puzzle, this many candidates are generated and the hardest is kept.
const HARD_CANDIDATES: usize = 150;

/// How few clues a new puzzle has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Difficulty {
    /// Nearly half of the cells are clues.
    Easy,
    /// Over a third of the cells are clues.
    Medium,
    /// No clue can go without letting in a second completion.
    Minimal,
    /// For a classic grid, many minimal puzzles are generated, and the one that takes the backtracker longest is kept.
    /// For any other grid this is the same as `Minimal`.
    Hard,
}

named!(Difficulty, "a difficulty", { Easy => "easy", Medium => "medium", Minimal => "minimal", Hard => "hard" });

/// The options of the puzzle generator. The same options give the same puzzle, unless time runs out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeneratorOptions {
    /// The puzzle's size and rules. Any placed rules are ignored.
    pub geometry: Geometry,
    /// Whether the generator draws irregular regions for the puzzle.
    pub draws_regions: bool,

    /// The kinds of rule to place on the grid. If cages are the only kind, they cover the whole grid.
    pub places: Vec<Rule>,
    /// How few clues the puzzle has.
    pub difficulty: Difficulty,
    /// The seed of the random choices.
    pub seed: u64,
}

impl GeneratorOptions {
    /// The options for a puzzle with no placed rules, and no regions but those of the geometry.
    pub fn new(geometry: Geometry, difficulty: Difficulty, seed: u64) -> Self {
        Self { geometry, draws_regions: false, places: Vec::new(), difficulty, seed }
    }

    /// Generates a puzzle that has exactly one solution. `has_time` is called often, and once it returns false no more
    /// clues are removed.
    ///
    /// # Errors
    /// If no grid meets the rules, or none is found in time.
    pub fn set(&self, mut has_time: impl FnMut() -> bool) -> Result<Puzzle, Error> {
        let mut geometry = Geometry { placed: Vec::new(), ..self.geometry.clone() };
        let random = &mut Random::new(self.seed);
        if geometry == Geometry::plain(9) && !self.draws_regions && self.places.is_empty() {
            return Ok(self.set_classic(random, &mut has_time));
        }
        let digits = filled(&geometry, self.seed, &mut has_time)?;
        if self.draws_regions {
            geometry.regions = Some(jigsaw(&geometry, &digits, random));
        }
        if self.places == [Rule(&cage::RULE)] {
            geometry.placed = cages(&geometry, &digits, random)?;
        } else {
            for &rule in self.places.iter().filter(|rule| !rule.is_whole()) {
                place_some(rule, self.places.len(), &mut geometry, &digits, random, &mut has_time);
            }
        }
        let frame = problem::sudoku::compile(&Puzzle::empty(geometry.clone()), &Options::default())?;
        let model = CostModel::new(Arc::new(frame), false)?;
        let Some(network) = Network::of(&model, model.cliques()) else {
            return Err(Error::new("this grid has too many rows to set a puzzle on"));
        };
        Ok(puzzle_of(geometry, &self.dig(&network, &digits, random, &mut has_time)))
    }

    fn set_classic(&self, random: &mut Random, has_time: &mut dyn FnMut() -> bool) -> Puzzle {
        let network = Network::classic();
        let mut candidate = || {
            let mut filler =
                Backtracker::new(network.clone(), network.domains.clone(), Order::Restarting(random.bits()));
            filler.advance(u64::MAX);
            let digits: Vec<u8> = filler.solution().iter().map(|&value| value as u8 + 1).collect();
            self.dig(&network, &digits, random, has_time)
        };
        let mut hardest = candidate();
        if self.difficulty == Difficulty::Hard {
            let others = (1..HARD_CANDIDATES).map(|_| candidate());
            hardest =
                others.chain([hardest]).max_by_key(|domains| work_to_count(&network, domains)).unwrap_or_default();
        }
        puzzle_of(Geometry::plain(9), &hardest)
    }

    fn fewest_clues(&self, cells: usize) -> usize {
        let share = match self.difficulty {
            Difficulty::Easy => 0.47,
            Difficulty::Medium => 0.37,
            Difficulty::Minimal | Difficulty::Hard => 0.0,
        };
        // Placed rules carry so much information that a puzzle with them needs far fewer clues to be as easy.
        let share = if self.places.is_empty() { share } else { share / 4.0 };
        (share * cells as f64).round() as usize
    }

    /// Removes clues from a full grid in random order, each only if the solution is proved to stay unique. Returns the
    /// domains of the cells.
    fn dig(
        &self,
        network: &Arc<Network>,
        digits: &[u8],
        random: &mut Random,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Vec<Mask> {
        let mut domains: Vec<Mask> = digits.iter().map(|&digit| 1 << (digit - 1)).collect();
        domains.extend(&network.domains[digits.len()..]);
        let mut spare_clues = digits.len() - self.fewest_clues(digits.len());
        let mut order: Vec<usize> = (0..digits.len()).collect();
        random.shuffle(&mut order);
        for cell in order {
            if spare_clues == 0 || !has_time() {
                break;
            }
            let mut otherwise = domains.clone();
            otherwise[cell] = network.domains[cell] & !domains[cell];
            let step = Backtracker::new(network.clone(), otherwise, Order::Systematic).advance(WORK_FOR_A_CLUE);
            if matches!(step, Step::Exhausted) {
                domains[cell] = network.domains[cell];
                spare_clues -= 1;
            }
        }
        domains
    }
}

fn puzzle_of(geometry: Geometry, domains: &[Mask]) -> Puzzle {
    let mut puzzle = Puzzle::empty(geometry);
    for (marks, domain) in puzzle.cells.iter_mut().zip(domains) {
        if domain.is_power_of_two() {
            *marks = Marks::only(domain.ilog2() as u8 + 1);
        }
    }
    puzzle
}

fn work_to_count(network: &Arc<Network>, domains: &[Mask]) -> u64 {
    let mut backtracker = Backtracker::new(network.clone(), domains.to_vec(), Order::Systematic);
    while matches!(backtracker.advance(u64::MAX), Step::Solution) {}
    backtracker.work()
}

fn filled(geometry: &Geometry, seed: u64, has_time: &mut dyn FnMut() -> bool) -> Result<Vec<u8>> {
    let frame = problem::sudoku::compile(&Puzzle::empty(geometry.clone()), &Options::default())?;
    let mut search = Search::new(frame, &Settings::new(Method::Auto, seed))?;
    search.end_once_floor_is_ruled_out();
    while !search.is_finished() {
        if !has_time() {
            return Err(Error::new("no full grid was found in time; these rules may allow none"));
        }
        search.advance(u64::MAX);
    }
    if search.is_floor_ruled_out() {
        return Err(Error::new("no grid of this size meets these rules, so there is no puzzle"));
    }
    Ok(search.outcome().x.iter().map(|digit| digit.to_i64().unwrap_or(0) as u8).collect())
}
