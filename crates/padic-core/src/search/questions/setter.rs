//! Sets puzzles of any geometry that have exactly one completion.
//!
//! It fills a grid, draws any regions and cages to suit it, and then takes out each clue that is proved spare.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::compile::{self, Options};
use crate::error::{Error, Result};
use crate::random::Random;
use crate::search::Search;
use crate::search::model::Model;
use crate::search::prove::backtrack::{Backtracker, Mask, Network, Order, Step};
use crate::search::settings::{Method, Settings};
use crate::sudoku::generate::{self, Difficulty};
use crate::sudoku::geometry::{Cage, Geometry};
use crate::sudoku::puzzle::{Marks, Puzzle};

/// In about nanoseconds. A clue stays if it takes longer to prove it spare.
const WORK_FOR_A_CLUE: u64 = 3_000_000;
const LARGEST_CAGE: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Brief {
    /// Its cages are ignored.
    pub geometry: Geometry,
    pub draws_regions: bool,
    pub draws_cages: bool,
    pub difficulty: Difficulty,
    pub seed: u64,
}

/// `has_time` is asked often. The same brief gives the same puzzle, unless it says no.
pub fn set(brief: &Brief, has_time: &mut dyn FnMut() -> bool) -> Result<Puzzle> {
    let mut geometry = Geometry { cages: Vec::new(), ..brief.geometry.clone() };
    if geometry == Geometry::plain(9) && !brief.draws_regions && !brief.draws_cages {
        return Ok(generate::generate(brief.difficulty, brief.seed).into());
    }
    let random = &mut Random::new(brief.seed);
    let digits = filled(&geometry, brief.seed, has_time)?;
    if brief.draws_regions {
        geometry.regions = Some(jigsaw(&geometry, &digits, random));
    }
    if brief.draws_cages {
        geometry.cages = cages(&geometry, &digits, random);
    }
    let percent_kept = match brief.difficulty {
        Difficulty::Easy => 47,
        Difficulty::Medium => 37,
        Difficulty::Minimal | Difficulty::Hard => 0,
    };
    // Cages say so much that a few clues make an easy puzzle.
    let fewest = geometry.cell_count() * percent_kept / if brief.draws_cages { 400 } else { 100 };
    dig(geometry, &digits, fewest, random, has_time)
}

fn filled(geometry: &Geometry, seed: u64, has_time: &mut dyn FnMut() -> bool) -> Result<Vec<u8>> {
    let frame = compile::sudoku::compile(&Puzzle::empty(geometry.clone()), &Options::default())?;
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

/// Two regions trade cells that hold one digit, so each keeps all the digits.
fn jigsaw(geometry: &Geometry, digits: &[u8], random: &mut Random) -> Vec<u8> {
    let mut regions = geometry.region_map();
    for _ in 0..40 * digits.len() {
        let cell = random.below(digits.len());
        let across = regions[random.pick(&geometry.neighbours(cell).collect::<Vec<_>>())];
        let Some(twin) = (0..digits.len()).find(|&other| regions[other] == across && digits[other] == digits[cell])
        else {
            continue;
        };
        regions.swap(cell, twin);
        if ![cell, twin].iter().all(|&end| geometry.connected_cells(&regions, end) == geometry.side) {
            regions.swap(cell, twin);
        }
    }
    regions
}

fn cages(geometry: &Geometry, digits: &[u8], random: &mut Random) -> Vec<Cage> {
    let mut is_caged = vec![false; digits.len()];
    let mut cages = Vec::new();
    for first in 0..digits.len() {
        if std::mem::replace(&mut is_caged[first], true) {
            continue;
        }
        let mut cells = vec![first];
        for _ in 0..1 + random.below(LARGEST_CAGE - 1) {
            let fits = |&next: &usize| !is_caged[next] && cells.iter().all(|&cell| digits[cell] != digits[next]);
            let open: Vec<usize> = cells.iter().flat_map(|&cell| geometry.neighbours(cell)).filter(fits).collect();
            if !open.is_empty() {
                let next = random.pick(&open);
                is_caged[next] = true;
                cells.push(next);
            }
        }
        cells.sort_unstable();
        cages.push(Cage { total: cells.iter().map(|&cell| u32::from(digits[cell])).sum(), cells });
    }
    cages
}

fn dig(
    geometry: Geometry,
    digits: &[u8],
    fewest: usize,
    random: &mut Random,
    has_time: &mut dyn FnMut() -> bool,
) -> Result<Puzzle> {
    let mut puzzle = Puzzle::empty(geometry);
    let model = Model::new(Arc::new(compile::sudoku::compile(&puzzle, &Options::default())?), false)?;
    let network = Network::of(&model).ok_or_else(|| Error::new("this grid has too many rows to set a puzzle on"))?;
    let mut domains: Vec<Mask> = digits.iter().map(|&digit| network.mask_of(&[u32::from(digit) - 1])).collect();
    puzzle.cells = digits.iter().copied().map(Marks::only).collect();
    let mut order: Vec<usize> = (0..digits.len()).collect();
    random.shuffle(&mut order);
    for cell in order {
        if puzzle.clue_count() <= fewest || !has_time() {
            break;
        }
        let mut otherwise = domains.clone();
        otherwise[cell] = network.domains[cell] & !domains[cell];
        if matches!(
            Backtracker::new(network.clone(), otherwise, Order::Systematic).advance(WORK_FOR_A_CLUE),
            Step::Exhausted
        ) {
            domains[cell] = network.domains[cell];
            puzzle.cells[cell] = Marks::BLANK;
        }
    }
    Ok(puzzle)
}
