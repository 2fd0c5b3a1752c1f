//! Random placement of regions and rules for the puzzle generator. Everything is placed so that a given full grid
//! satisfies it.

use crate::error::Result;
use crate::random::Random;
use crate::sudoku::geometry::{DIAGONAL_STEPS, STRAIGHT_STEPS};
use crate::sudoku::rules::constraints::Constraints;
use crate::sudoku::rules::kinds::cage;
use crate::sudoku::{Geometry, Gesture, Placed, Rule};

/// The most cells in a generated cage.
const LARGEST_CAGE: usize = 4;
/// How many random places are tried for each wanted copy of a rule. It is a tuned value.
const TRIES_FOR_A_RULE: usize = 400;

/// How many swaps are tried for each cell of the grid, to make the regions irregular. It is a tuned value.
const SWAPS_FOR_A_CELL: usize = 40;

/// Makes irregular regions by repeatedly letting two regions swap cells that hold the same digit, so that each region
/// keeps all the digits. A swap that disconnects a region is undone.
pub fn jigsaw(geometry: &Geometry, digits: &[u8], random: &mut Random) -> Vec<u8> {
    let mut regions = geometry.region_map();
    for _ in 0..SWAPS_FOR_A_CELL * digits.len() {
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

/// Covers the whole grid with random cages, each with distinct digits and with the total that it has in `digits`.
pub fn cages(geometry: &Geometry, digits: &[u8], random: &mut Random) -> Result<Vec<Placed>> {
    let mut is_caged = vec![false; digits.len()];
    let mut cages = Vec::new();
    for first in 0..digits.len() {
        if is_caged[first] {
            continue;
        }
        is_caged[first] = true;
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
        let total = cells.iter().map(|&cell| i64::from(digits[cell])).sum();
        cages.push(Placed::new(Rule(&cage::RULE), &[total], &cells, geometry)?);
    }
    Ok(cages)
}

/// Tries the rule in random places, and keeps it wherever the full grid satisfies it. `kinds` is the number of kinds of
/// rule being placed, which divides the number of copies wanted.
pub fn place_some(
    rule: Rule,
    kinds: usize,
    geometry: &mut Geometry,
    digits: &[u8],
    random: &mut Random,
    has_time: &mut dyn FnMut() -> bool,
) {
    let digits: Vec<i64> = digits.iter().map(|&digit| digit.into()).collect();
    let usual_count = if rule.gesture() == Gesture::Edge { 3 * geometry.side } else { geometry.side + 1 };
    let wanted = usual_count.div_ceil(kinds);
    let goal = geometry.placed.len() + wanted;
    let tries = wanted * TRIES_FOR_A_RULE;
    for attempt in 0..tries {
        if geometry.placed.len() == goal || !has_time() {
            return;
        }
        // Long lines are harder to fit, so they are tried first.
        let length = [5, 4, 4, 3][4 * attempt / tries].min(geometry.side);
        let Some(cells) = free_place(rule.gesture(), length, geometry, random) else { continue };
        let mut candidates = numbers_to_try(rule, &cells, &digits, geometry.side)
            .into_iter()
            .filter_map(|numbers| Placed::new(rule, &numbers, &cells, geometry).ok());
        if let Some(placed) =
            candidates.find(|placed| Constraints::of_one(geometry, placed).first_broken(&digits).is_none())
        {
            geometry.placed.push(placed);
        }
    }
}

/// Lists the parameters to try for a rule on these cells. That is only the default if the rule needs no stated numbers,
/// and otherwise each value that its clue could have.
fn numbers_to_try(rule: Rule, cells: &[usize], digits: &[i64], side: usize) -> Vec<Vec<i64>> {
    let usual = rule.usual_numbers(side);
    if usual.is_empty() || rule.0.numbers.are_default(&usual, side) {
        vec![usual]
    } else if rule.has_one_number() {
        (0..=cells.iter().map(|&cell| digits[cell]).sum()).map(|number| vec![number]).collect()
    } else {
        vec![cells.iter().map(|&cell| digits[cell]).take(4).collect()]
    }
}

/// Draws random cells for a rule, or returns `None` if they do not fit or would overlap another rule.
fn free_place(gesture: Gesture, length: usize, geometry: &Geometry, random: &mut Random) -> Option<Vec<usize>> {
    let first = random.below(geometry.cell_count());
    if gesture == Gesture::Cells {
        let cells = vec![first, random.below(geometry.cell_count())];
        return cells.iter().all(|&cell| !is_drawn_on(cell, geometry)).then_some(cells);
    }
    if matches!(gesture, Gesture::Path { .. } | Gesture::Group) {
        return free_path(first, length, gesture != Gesture::Group, geometry, random);
    }
    let mut places = gesture.places_from(geometry, first);
    random.shuffle(&mut places);
    let cells = places.pop().filter(|cells| gesture != Gesture::Diagonal || cells.len() > 2)?;
    let anchor = geometry.anchor(gesture, &cells);
    let is_taken = |other: &Placed| {
        geometry.anchor(other.rule.gesture(), &other.cells) == anchor || other.cells.iter().rev().eq(&cells)
    };
    if geometry.placed.iter().any(is_taken) { None } else { Some(cells) }
}

fn free_path(
    first: usize,
    length: usize,
    may_slant: bool,
    geometry: &Geometry,
    random: &mut Random,
) -> Option<Vec<usize>> {
    let mut cells = vec![first];
    while cells.len() < length {
        let steps = if may_slant && random.below(3) == 0 { DIAGONAL_STEPS } else { STRAIGHT_STEPS };
        let step = random.pick(&steps);
        let last = cells[cells.len() - 1];
        // A diagonal step between two cells that are already in use could cross a line.
        let beside = [(step.0, 0), (0, step.1)].map(|half| geometry.step(last, half));
        let crosses = beside.iter().flatten().all(|cell| is_drawn_on(*cell, geometry) || cells.contains(cell));
        cells.push(geometry.step(last, step).filter(|next| !cells.contains(next) && !crosses)?);
    }
    if cells.iter().any(|&cell| is_drawn_on(cell, geometry)) { None } else { Some(cells) }
}

fn is_drawn_on(cell: usize, geometry: &Geometry) -> bool {
    let covers = |other: &&Placed| !other.rule.gesture().is_outside() && other.rule.gesture() != Gesture::Edge;
    geometry.placed.iter().filter(covers).any(|other| other.cells.contains(&cell))
}
