//! The paper's two Sudoku searches: `row-swap`, and `zubarev` over swaps within a row. They make the same random draws
//! as the paper's code, so a seed gives the same run.
//!
//! Invariant: each row is a permutation that keeps its clues. `digits` has each digit's place in each row,
//! and how often it stands in each column, box and strip, where a strip is the three cells that a column and
//! a box share. `h_cb` is the paper's count of conflicting pairs, and `counted_twice` those in a strip.

use wide::i8x16;

use super::boltzmann::Boltzmann;
use super::local::Walk;
use super::swap_table::{self, SwapTable, columns_at, place_of};
use crate::error::{Error, Result};
use crate::lists::pairs_of;
use crate::random::PythonRandom;
use crate::search::cost_model::{Cost, CostModel, Sudoku};
use crate::search::settings::{Method, Settings};
use crate::search::watch::snapshot::{Choice, Move};
use crate::sudoku::{Grid, UNITS, box_of, cell_name};

/// A byte for each of the nine columns. Padding it to 16 makes it a SIMD register, and lets an index be masked instead
/// of bounds-checked.
type ByColumn = [i8; 16];

/// For each column, a mask that is −1 in the columns outside its stack. A stack is a column of three boxes.
static OTHER_STACKS: [ByColumn; 16] = {
    let mut masks = [[0; 16]; 16];
    let mut pair = 0;
    while pair < 81 {
        masks[pair / 9][pair % 9] = if pair / 27 == pair % 9 / 3 { 0 } else { -1 };
        pair += 1;
    }
    masks
};

#[derive(Clone)]
pub struct RowSwaps {
    puzzle: Grid,
    rows: Vec<FreeCells>,
    is_per_unit: bool,
    is_plain: bool,
    unavoidable: Cost,
    /// The Boltzmann rule of `zubarev`. It is `None` for `row-swap`.
    rule: Option<Boltzmann>,
    random: PythonRandom,
    /// The values that the caller has fixed for the first start.
    given: Vec<(usize, u32)>,
    state: [u32; 81],
    digits: [Digit; 16],
    /// For each digit, a bit for each row in which it is free to move and repeats in its column or box.
    troubled_rows: [u16; 16],
    h_cb: i32,
    counted_twice: i32,
    evaluated_moves: u64,
}

#[derive(Clone)]
struct FreeCells {
    columns: Vec<u8>,
    /// The indices in a `SwapTable` of the swaps between these columns, ascending. `allowed` has the same indices as
    /// bits.
    swaps: Vec<u8>,
    allowed: u64,
}

#[derive(Clone, Copy, Default)]
struct Digit {
    in_column: ByColumn,
    /// The digit's count in each box, by band of three rows. A box's count is repeated under all three of its columns.
    in_box: [ByColumn; 3],
    in_strip: [ByColumn; 3],
    column_in_row: [u8; 9],
    /// A bit for each row in which the digit is not a clue and has another free cell to swap with.
    movable_rows: u16,
}

#[inline]
fn masked(index: impl Into<u32>) -> usize {
    (index.into() & 15) as usize
}

impl RowSwaps {
    pub fn new(model: &CostModel, sudoku: &Sudoku, settings: &Settings) -> Result<Self> {
        let puzzle = sudoku.puzzle;
        if let Some((a, b)) = puzzle.clashes().find(|(a, b)| a / 9 == b / 9) {
            let digit = puzzle.0[a];
            let b = cell_name(b);
            let a = cell_name(a);
            let method = settings.method;
            return Err(Error::new(format!(
                "{method} keeps each row a permutation, so it cannot start while {a} and {b} both hold {digit}; reweight and exact can"
            )));
        }
        let free_cells = |clues: &[u8]| {
            let columns: Vec<u8> = (0..9).filter(|&column| clues[usize::from(column)] == 0).collect();
            let swaps: Vec<u8> = pairs_of(&columns).map(|(a, b)| place_of(a, b)).collect();
            FreeCells { allowed: swaps.iter().map(|place| 1 << place).sum(), swaps, columns }
        };
        Ok(Self {
            puzzle,
            rows: puzzle.0.chunks(9).map(free_cells).collect(),
            is_per_unit: sudoku.is_per_unit,
            is_plain: model.is_plain,
            evaluated_moves: 0,
            unavoidable: model.unavoidable,
            rule: (settings.method == Method::Zubarev).then(|| Boltzmann::new(settings, 1.0, model.is_plain)),
            random: PythonRandom::new(settings.seed),
            given: model.given(&settings.start),
            state: [0; 81],
            digits: Default::default(),
            troubled_rows: [0; 16],
            h_cb: 0,
            counted_twice: 0,
        })
    }

    /// Updates the counts for the digit entering a cell, if `sign` is 1, or leaving it, if `sign` is −1.
    #[inline(always)]
    fn count(&mut self, digit: u32, row: usize, column: u8, sign: i8) {
        let digit = &mut self.digits[masked(digit)];
        let band = row / 3;
        let place = masked(column);
        // A digit that enters a unit forms a pair with each copy already there, and one that leaves ends a pair with
        // each other copy.
        let pairs = |count: i8| i32::from(if sign > 0 { count } else { 1 - count });
        self.h_cb += pairs(digit.in_column[place]) + pairs(digit.in_box[band][place]);
        self.counted_twice += pairs(digit.in_strip[band][place]);
        digit.in_column[place] += sign;
        digit.in_strip[band][place] += sign;
        digit.in_box[band] = (i8x16::from_array(digit.in_box[band])
            + (i8x16::splat(sign) & !i8x16::from_array(OTHER_STACKS[place])))
        .to_array();
        digit.column_in_row[row] = column;
    }

    #[inline]
    fn find_trouble(&mut self, digit: u32) {
        let counts = &self.digits[masked(digit)];
        let crowded = counts.in_box.map(|in_box| {
            (i8x16::from_array(in_box) + i8x16::from_array(counts.in_column)).simd_gt(i8x16::splat(2)).to_bitmask()
        });
        let rows =
            (0..9).fold(0, |rows, row| rows | (crowded[row / 3] >> masked(counts.column_in_row[row]) & 1) << row);
        self.troubled_rows[masked(digit)] = rows as u16 & counts.movable_rows;
    }

    #[inline]
    fn choose_row(&mut self) -> usize {
        let troubled = self.troubled_rows[..9].iter().fold(0, |rows, more| rows | more);
        // Going backwards through the whole order leaves the first troubled row, with no branch to mispredict.
        let order = self.random.shuffled_nine().map(masked);
        let first = order
            .into_iter()
            .rev()
            .fold(0, |first, row| std::hint::select_unpredictable(troubled >> row & 1 == 1, row, first));
        if troubled == 0 { self.random.below(9) } else { first }
    }

    /// Computes the change in H_cb of every swap in the row. By the paper's locality lemma, a swap affects only two
    /// columns and at most two boxes.
    #[inline]
    fn changes(&self, row: usize) -> SwapTable {
        let mut gains = [[0; 16]; 9];
        for (from, (gains, &digit)) in gains.iter_mut().zip(&self.state.as_chunks::<9>().0[row]).enumerate() {
            let digit = &self.digits[masked(digit)];
            let gain = |counts: &ByColumn| i8x16::from_array(*counts) - i8x16::splat(counts[from] - 1);
            *gains = (gain(&digit.in_column) + (gain(&digit.in_box[row / 3]) & i8x16::from_array(OTHER_STACKS[from])))
                .to_array();
        }
        swap_table::from_gains(&gains)
    }

    /// The plain version of `changes`, which makes each swap and recounts the conflicting pairs in its units.
    #[cold]
    fn changes_plainly(&self, row: usize) -> SwapTable {
        let mut changes = [0; 64];
        for &place in &self.rows[row].swaps {
            let [a, b] = columns_at(place).map(|column| 9 * row + usize::from(column));
            let units = [9 + a % 9, 9 + b % 9, 18 + box_of(a), 18 + box_of(b)];
            let conflicts = |state: &[u32; 81]| {
                units.iter().flat_map(|&unit| pairs_of(&UNITS[unit])).filter(|&(a, b)| state[a] == state[b]).count()
            };
            let mut swapped = self.state;
            swapped.swap(a, b);
            changes[usize::from(place)] = (conflicts(&swapped) as i32 - conflicts(&self.state) as i32) as i8;
        }
        changes
    }
}

impl Walk for RowSwaps {
    fn start(&mut self) -> Move<u32> {
        self.state = self.puzzle.0.map(|digit| u32::from(digit).saturating_sub(1));
        (self.digits, self.h_cb, self.counted_twice) = Default::default();
        let given = std::mem::take(&mut self.given);
        for (row, (free, clues)) in self.rows.iter().zip(self.puzzle.0.chunks(9)).enumerate() {
            let mut missing: Vec<u8> = (0..9).filter(|digit| !clues.contains(&(digit + 1))).collect();
            self.random.shuffle(&mut missing);
            // A row must stay a permutation, so if a digit is given twice in a row, only the first is kept.
            for &(cell, digit) in given.iter().rev().filter(|(cell, _)| cell / 9 == row) {
                let place = free.columns.iter().position(|&column| usize::from(column) == cell % 9);
                let drawn_at = missing.iter().position(|&drawn| u32::from(drawn) == digit);
                if let (Some(place), Some(drawn_at)) = (place, drawn_at) {
                    missing.swap(place, drawn_at);
                }
            }
            for (&column, digit) in free.columns.iter().zip(missing) {
                self.state[9 * row + usize::from(column)] = digit.into();
                self.digits[masked(digit)].movable_rows |= u16::from(!free.swaps.is_empty()) << row;
            }
        }
        (0..81).for_each(|cell| self.count(self.state[cell], cell / 9, (cell % 9) as u8, 1));
        (0..9).for_each(|digit| self.find_trouble(digit));
        Move::Start { h_cb: Some(self.h_cb as u16) }
    }

    #[inline]
    fn step(&mut self, step: u64) -> Move<u32> {
        let row = self.choose_row().min(8);
        let FreeCells { columns, swaps, allowed } = &self.rows[row];
        if swaps.is_empty() {
            return Move::Idle;
        }
        self.evaluated_moves += swaps.len() as u64;
        let changes = if self.is_plain { self.changes_plainly(row) } else { self.changes(row) };
        let ([a, b], choice) = match &mut self.rule {
            Some(rule) => {
                let listed = swaps.iter().map(|&place| changes[usize::from(place % 64)].into());
                (columns_at(swaps[rule.pick(listed, step, self.random.unit())]), Choice::Sampled)
            }
            None => match swap_table::first_best(&changes, *allowed) {
                Some(place) => (columns_at(place), Choice::Best),
                None => {
                    let places: [u8; 2] = self.random.sample(&mut [0, 1, 2, 3, 4, 5, 6, 7, 8][..columns.len()]);
                    (places.map(|place| columns[usize::from(place)]), Choice::Random)
                }
            },
        };
        let cells = [a, b].map(|column| 9 * row + usize::from(column));
        let digits = cells.map(|cell| self.state[cell]);
        let before = self.h_cb;
        self.state.swap(cells[0], cells[1]);
        for (digit, from, to) in [(digits[0], a, b), (digits[1], b, a)] {
            self.count(digit, row, from, -1);
            self.count(digit, row, to, 1);
            self.find_trouble(digit);
        }
        let cells = cells.map(|cell| cell as u8);
        let digits = digits.map(|digit| digit as u8 + 1);
        Move::Swap { cells, digits, choice, h_cb: [before as u16, self.h_cb as u16] }
    }

    #[inline]
    fn evaluated_moves(&self) -> Option<u64> {
        Some(self.evaluated_moves)
    }

    fn cost(&self) -> Cost {
        (self.h_cb - if self.is_per_unit { 0 } else { self.counted_twice }) as Cost - self.unavoidable
    }

    fn state(&self) -> &[u32] {
        &self.state
    }
}
