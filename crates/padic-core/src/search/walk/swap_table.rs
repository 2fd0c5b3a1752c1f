//! The change in H_cb, the paper's count of conflicting pairs, for every swap within a Sudoku row. The changes form an
//! 8 × 8 table of bytes in four SIMD registers.
//!
//! The swap of columns `a < b` has the place `8a + b − 1`, so places run in the paper's lexicographic order.

use wide::{bytemuck::cast, i8x16, u8x16};

pub type SwapTable = [i8; 64];

pub fn place_of(a: u8, b: u8) -> u8 {
    8 * a + b - 1
}

#[inline]
pub fn columns_at(place: u8) -> [u8; 2] {
    [place / 8, place % 8 + 1]
}

/// Builds the table from `gains[a][b]`, the change in conflicts when the digit in column `a` moves to column `b`. A
/// swap is two such moves.
#[inline]
pub fn from_gains(gains: &[[i8; 16]; 9]) -> SwapTable {
    let mut there = [0; 64];
    let mut back = [0; 64];
    for column in 0..8 {
        there[8 * column..][..8].copy_from_slice(&gains[column][1..9]);
        back[8 * column..][..8].copy_from_slice(&gains[column + 1][..8]);
    }
    // Each round of interleaving rotates the six bits of a place by one, so three transpose the table.
    let back = (0..3).fold(cast(back), |[a, b, c, d]: [u8x16; 4], _| {
        [a.interleave_low(c), a.interleave_high(c), b.interleave_low(d), b.interleave_high(d)]
    });
    let there: [u8x16; 4] = cast(there);
    cast([0, 1, 2, 3].map(|register| there[register] + back[register]))
}

/// Returns the first of the `allowed` swaps with the least change, or `None` if no change is negative.
#[inline]
pub fn first_best(changes: &SwapTable, allowed: u64) -> Option<u8> {
    let signs = cast::<_, [i8x16; 4]>(*changes)
        .into_iter()
        .rev()
        .fold(0, |signs, part| signs << 16 | u64::from(part.to_bitmask()));
    let mut improving = signs & allowed;
    let mut best = 0;
    while improving != 0 {
        // The place in the low bits makes the first of equal changes the least.
        let place = improving.trailing_zeros() as usize % 64;
        best = best.min(i32::from(changes[place]) << 6 | place as i32);
        improving &= improving - 1;
    }
    (best < 0).then_some((best & 63) as u8)
}
