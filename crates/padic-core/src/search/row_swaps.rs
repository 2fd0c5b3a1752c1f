//! The paper's two Sudoku searches, draw for draw: `row-swap`, and `zubarev` over swaps within a row.
//!
//! Invariant: each row is a permutation that keeps its clues. `digits` has each digit's place in each row,
//! and how often it stands in each column, box and strip, where a strip is the three cells that a column and
//! a box share. `h_cb` is the paper's count of conflicting pairs, and `counted_twice` those in a strip.

use wide::{i8x16, i16x8};

use super::boltzmann::Boltzmann;
use super::local::Walk;
use super::model::{Cost, Model, Sudoku};
use super::settings::{Method, Settings};
use super::snapshot::{Choice, Move};
use crate::compile::alldiff::pairs_of;
use crate::error::{Error, Result};
use crate::random::PythonRandom;
use crate::sudoku::{Grid, UNITS, box_of, cell_name};

/// A byte for each column. The spare length makes it a SIMD register, and lets an index be masked, not checked.
type ByColumn = [i8; 16];

/// For each column, −1 in the columns of the other two stacks.
static OTHER_STACKS: [ByColumn; 16] = {
    let (mut masks, mut pair) = ([[0; 16]; 16], 0);
    while pair < 81 {
        masks[pair / 9][pair % 9] = if pair / 27 == pair % 9 / 3 { 0 } else { -1 };
        pair += 1;
    }
    masks
};

pub struct RowSwaps {
    puzzle: Grid,
    rows: Vec<FreeCells>,
    is_per_unit: bool,
    is_plain: bool,
    unavoidable: Cost,
    /// Present for `zubarev`.
    rule: Option<Boltzmann>,
    random: PythonRandom,
    state: [u32; 81],
    digits: [Digit; 16],
    /// For each digit, a bit for each row in which it is free to move and repeats in its column or box.
    troubled_rows: [u16; 16],
    h_cb: i32,
    counted_twice: i32,
}

struct FreeCells {
    columns: Vec<u8>,
    /// Pairs of those columns, in lexicographic order. Each is `16a + b` and `16b + a`, to index a table of gains.
    swaps: Vec<[u8; 2]>,
}

#[derive(Clone, Copy, Default)]
struct Digit {
    in_column: ByColumn,
    /// For each band. A box's count stands under all three of its columns.
    in_box: [ByColumn; 3],
    in_strip: [ByColumn; 3],
    column_in_row: [u8; 9],
    /// The rows in which it is not a clue, and has another free cell to swap with.
    movable_rows: u16,
}

#[inline]
fn masked(index: impl Into<u32>) -> usize {
    (index.into() & 15) as usize
}

#[inline]
fn swapped_columns(swap: [u8; 2]) -> [u8; 2] {
    swap.map(|index| index / 16)
}

#[inline]
fn first_least_if_negative(changes: &[i16; 40]) -> Option<usize> {
    // The place in the low bits makes the first of equal changes the least.
    let keys = (0..).zip(changes.as_chunks().0).map(|(group, &eight)| {
        i16x8::new(eight) << 6 | i16x8::new(std::array::from_fn(|lane| 8 * group + lane as i16))
    });
    let least = keys.fold(i16x8::ZERO, i16x8::min).reduce_min();
    (least < 0).then_some((least & 63) as usize)
}

impl RowSwaps {
    pub fn new(model: &Model, sudoku: &Sudoku, settings: &Settings) -> Result<Self> {
        let puzzle = sudoku.puzzle;
        if let Some((a, b)) = puzzle.clashes().find(|(a, b)| a / 9 == b / 9) {
            let (method, a, b, digit) = (settings.method, cell_name(a), cell_name(b), puzzle.0[a]);
            return Err(Error::new(format!(
                "{method} keeps each row a permutation, so it cannot start while {a} and {b} both hold {digit}; reweight and exact can"
            )));
        }
        let free_cells = |clues: &[u8]| {
            let columns: Vec<u8> = (0..9).filter(|&column| clues[usize::from(column)] == 0).collect();
            FreeCells { swaps: pairs_of(&columns).map(|(a, b)| [16 * a + b, 16 * b + a]).collect(), columns }
        };
        Ok(Self {
            puzzle,
            rows: puzzle.0.chunks(9).map(free_cells).collect(),
            is_per_unit: sudoku.is_per_unit,
            is_plain: model.is_plain,
            unavoidable: model.unavoidable,
            rule: (settings.method == Method::Zubarev).then(|| Boltzmann::new(settings, 1.0, model.is_plain)),
            random: PythonRandom::new(settings.seed),
            state: [0; 81],
            digits: Default::default(),
            troubled_rows: [0; 16],
            h_cb: 0,
            counted_twice: 0,
        })
    }

    /// Counts the digit into a cell, for a `sign` of 1, or out of it, for −1.
    #[inline]
    fn count(&mut self, digit: u32, row: usize, column: u8, sign: i8) {
        let (digit, band, place) = (&mut self.digits[masked(digit)], row / 3, masked(column));
        // A digit that comes makes a pair with each one there, and one that goes ends a pair with each other one.
        let pairs = |count: i8| i32::from(if sign > 0 { count } else { 1 - count });
        self.h_cb += pairs(digit.in_column[place]) + pairs(digit.in_box[band][place]);
        self.counted_twice += pairs(digit.in_strip[band][place]);
        digit.in_column[place] += sign;
        digit.in_strip[band][place] += sign;
        digit.in_box[band] =
            (i8x16::new(digit.in_box[band]) + (i8x16::splat(sign) & !i8x16::new(OTHER_STACKS[place]))).to_array();
        digit.column_in_row[row] = column;
    }

    #[inline]
    fn find_trouble(&mut self, digit: u32) {
        let counts = &self.digits[masked(digit)];
        let crowded = counts
            .in_box
            .map(|in_box| (i8x16::new(in_box) + i8x16::new(counts.in_column)).simd_gt(i8x16::splat(2)).to_bitmask());
        let rows =
            (0..9).fold(0, |rows, row| rows | (crowded[row / 3] >> masked(counts.column_in_row[row]) & 1) << row);
        self.troubled_rows[masked(digit)] = rows as u16 & counts.movable_rows;
    }

    #[inline]
    fn choose_row(&mut self) -> usize {
        let troubled = self.troubled_rows[..9].iter().fold(0, |rows, more| rows | more);
        let first = self.random.shuffled_nine().into_iter().map(masked).find(|row| troubled >> row & 1 == 1);
        first.unwrap_or_else(|| self.random.below(9))
    }

    /// By the paper's locality lemma, a swap touches two columns and at most two boxes. Its change is the sum
    /// of what each of its digits gains by moving to the other's column.
    #[inline]
    fn list_changes(&self, row: usize, changes: &mut [i16]) {
        let mut gains: [ByColumn; 16] = [[0; 16]; 16];
        for from in self.rows[row].columns.iter().map(|&column| usize::from(column.min(8))) {
            let digit = &self.digits[masked(self.state[9 * row + from])];
            let gain = |counts: ByColumn| i8x16::new(counts) - i8x16::splat(counts[from] - 1);
            gains[from] =
                (gain(digit.in_column) + (gain(digit.in_box[row / 3]) & i8x16::new(OTHER_STACKS[from]))).to_array();
        }
        let gain = |index: u8| i16::from(gains.as_flattened()[usize::from(index)]);
        for (change, &[there, back]) in changes.iter_mut().zip(&self.rows[row].swaps) {
            *change = gain(there) + gain(back);
        }
    }

    /// The same changes, by making each swap and counting the pairs in its units afresh.
    #[inline(never)]
    fn list_changes_plainly(&self, row: usize, changes: &mut [i16]) {
        for (change, &swap) in changes.iter_mut().zip(&self.rows[row].swaps) {
            let [a, b] = swapped_columns(swap).map(|column| 9 * row + usize::from(column));
            let units = [9 + a % 9, 9 + b % 9, 18 + box_of(a), 18 + box_of(b)];
            let conflicts = |state: &[u32; 81]| {
                units.iter().flat_map(|&unit| pairs_of(&UNITS[unit])).filter(|&(a, b)| state[a] == state[b]).count()
            };
            let mut swapped = self.state;
            swapped.swap(a, b);
            *change = conflicts(&swapped) as i16 - conflicts(&self.state) as i16;
        }
    }
}

impl Walk for RowSwaps {
    fn start(&mut self) -> Move<u32> {
        self.state = self.puzzle.0.map(|digit| u32::from(digit).saturating_sub(1));
        (self.digits, self.h_cb, self.counted_twice) = Default::default();
        for (row, (free, clues)) in self.rows.iter().zip(self.puzzle.0.chunks(9)).enumerate() {
            let mut missing: Vec<u8> = (0..9).filter(|digit| !clues.contains(&(digit + 1))).collect();
            self.random.shuffle(&mut missing);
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
        let FreeCells { columns, swaps } = &self.rows[row];
        if swaps.is_empty() {
            return Move::Idle;
        }
        let mut padded = [0; 40];
        let changes = &mut padded[..swaps.len()];
        if self.is_plain {
            self.list_changes_plainly(row, changes);
        } else {
            self.list_changes(row, changes);
        }
        let ([a, b], choice) = match &mut self.rule {
            Some(rule) => (swapped_columns(swaps[rule.pick(changes, step, self.random.unit())]), Choice::Sampled),
            None => match first_least_if_negative(&padded) {
                Some(place) => (swapped_columns(swaps[place]), Choice::Best),
                None => {
                    let places: [u8; 2] = self.random.sample(&mut [0, 1, 2, 3, 4, 5, 6, 7, 8][..columns.len()]);
                    (places.map(|place| columns[usize::from(place)]), Choice::Random)
                }
            },
        };
        let cells = [a, b].map(|column| 9 * row + usize::from(column));
        let (digits, before) = (cells.map(|cell| self.state[cell]), self.h_cb);
        self.state.swap(cells[0], cells[1]);
        for (digit, from, to) in [(digits[0], a, b), (digits[1], b, a)] {
            self.count(digit, row, from, -1);
            self.count(digit, row, to, 1);
            self.find_trouble(digit);
        }
        let (cells, digits) = (cells.map(|cell| cell as u8), digits.map(|digit| digit as u8 + 1));
        Move::Swap { cells, digits, choice, h_cb: [before as u16, self.h_cb as u16] }
    }

    #[inline]
    fn cost(&self) -> Cost {
        (self.h_cb - if self.is_per_unit { 0 } else { self.counted_twice }) as Cost - self.unavoidable
    }

    fn state(&self) -> &[u32] {
        &self.state
    }
}
