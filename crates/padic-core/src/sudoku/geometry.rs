//! The shape of a puzzle: its size, its rules, its regions and its cages.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::lists::pairs_of;
use crate::text::named;

/// The sides that a grid may have.
pub const SIDES: [usize; 7] = [4, 6, 8, 9, 12, 16, 25];

/// A rule on the whole grid, beyond rows, columns and boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Rule {
    /// No digit repeats on a long diagonal.
    Diagonals,
    /// No digit repeats in a shaded window.
    Windoku,
    /// Cells a knight's move apart differ.
    AntiKnight,
    /// Cells a king's move apart differ.
    AntiKing,
    /// Cells that share an edge do not hold consecutive digits.
    NonConsecutive,
}

named!(Rule, "a rule", {
    Diagonals => "diagonals",
    Windoku => "windoku",
    AntiKnight => "anti-knight",
    AntiKing => "anti-king",
    NonConsecutive => "non-consecutive",
});

impl Rule {
    /// Its name and what it asks, for a menu.
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Diagonals => "Diagonals: each has every digit",
            Self::Windoku => "Windoku: so have the shaded boxes",
            Self::AntiKnight => "Anti-knight: no repeat a knight's move away",
            Self::AntiKing => "Anti-king: no repeat a king's move away",
            Self::NonConsecutive => "Non-consecutive: neighbours never differ by 1",
        }
    }
}

/// Cells that differ, and add up to a total.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cage {
    /// The sum of its digits.
    pub total: u32,
    /// Ascending.
    pub cells: Vec<usize>,
}

impl Cage {
    /// The cells may come in any order.
    pub fn new(total: u32, mut cells: Vec<usize>) -> Self {
        cells.sort_unstable();
        Self { total, cells }
    }
}

/// The shape of a puzzle. Cells are counted from 0, row by row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Geometry {
    /// One of [`SIDES`].
    pub side: usize,
    /// The rules beyond the usual three.
    pub rules: BTreeSet<Rule>,
    /// Each cell's region, below `side`, in place of its box.
    pub regions: Option<Vec<u8>>,
    /// No two share a cell.
    pub cages: Vec<Cage>,
}

impl Geometry {
    /// The usual rules alone.
    pub fn plain(side: usize) -> Self {
        Self { side, rules: BTreeSet::new(), regions: None, cages: Vec::new() }
    }

    /// The square of the side.
    pub fn cell_count(&self) -> usize {
        self.side * self.side
    }

    /// `r1c1` for the first cell.
    pub fn cell_name(&self, cell: usize) -> String {
        format!("r{}c{}", cell / self.side + 1, cell % self.side + 1)
    }

    /// The height and the width of a box: as near square as can be, and wider than tall.
    pub fn box_shape(&self) -> (usize, usize) {
        let height = (1..=self.side.isqrt()).rfind(|&height| self.side.is_multiple_of(height)).unwrap_or(1);
        (height, self.side / height)
    }

    /// The cell's box, or the region in its place.
    pub fn region_of(&self, cell: usize) -> usize {
        let (height, width) = self.box_shape();
        match &self.regions {
            Some(regions) => regions[cell].into(),
            None => cell / self.side / height * height + cell % self.side / width,
        }
    }

    /// Each cell's box or region.
    pub fn region_map(&self) -> Vec<u8> {
        (0..self.cell_count()).map(|cell| self.region_of(cell) as u8).collect()
    }

    /// The first region that does not have `side` cells, and how many it has.
    pub fn uneven_region(&self) -> Option<(usize, usize)> {
        self.grouped_by(|cell| self.region_of(cell))
            .iter()
            .map(Vec::len)
            .enumerate()
            .find(|&(_, size)| size != self.side)
    }

    fn grouped_by(&self, group_of: impl Fn(usize) -> usize) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.side];
        for cell in 0..self.cell_count() {
            groups[group_of(cell)].push(cell);
        }
        groups
    }

    /// The cell so many rows and columns away, if it is in the grid.
    pub fn step(&self, cell: usize, (rows, columns): (isize, isize)) -> Option<usize> {
        let row = (cell / self.side).checked_add_signed(rows).filter(|&row| row < self.side)?;
        let column = (cell % self.side).checked_add_signed(columns).filter(|&column| column < self.side)?;
        Some(row * self.side + column)
    }

    /// The cells that share an edge with this one.
    pub fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> {
        [(-1, 0), (0, -1), (0, 1), (1, 0)].into_iter().filter_map(move |step| self.step(cell, step))
    }

    /// How many cells can be reached from one without leaving its region.
    pub(crate) fn connected_cells(&self, regions: &[u8], start: usize) -> usize {
        let mut reached = vec![start];
        let mut next = 0;
        while let Some(&cell) = reached.get(next) {
            for other in self.neighbours(cell).filter(|&other| regions[other] == regions[start]) {
                if !reached.contains(&other) {
                    reached.push(other);
                }
            }
            next += 1;
        }
        reached.len()
    }

    fn pairs_apart(&self, steps: &[(isize, isize)]) -> Vec<(usize, usize)> {
        let from = |cell: usize| steps.iter().filter_map(move |&step| Some((cell, self.step(cell, step)?)));
        (0..self.cell_count()).flat_map(from).collect()
    }

    /// Windoku's further boxes, with a line of cells between each two and around them all.
    pub fn windows(&self) -> Vec<Vec<usize>> {
        let (height, width) = self.box_shape();
        let starts = |length: usize| (1..self.side - length).step_by(length + 1);
        let window = |top: usize, left: usize| -> Vec<usize> {
            (0..self.side).map(|place| (top + place / width) * self.side + left + place % width).collect()
        };
        starts(height).flat_map(|top| starts(width).map(move |left| window(top, left))).collect()
    }

    /// The sets of cells that all differ: rows, columns, regions, then those of the rules, then cages.
    pub fn units(&self) -> Vec<Vec<usize>> {
        let side = self.side;
        let mut units = self.grouped_by(|cell| cell / side);
        units.extend(self.grouped_by(|cell| cell % side));
        units.extend(self.grouped_by(|cell| self.region_of(cell)));
        if self.rules.contains(&Rule::Diagonals) {
            units.push((0..side).map(|place| place * (side + 1)).collect());
            units.push((1..=side).map(|place| place * (side - 1)).collect());
        }
        if self.rules.contains(&Rule::Windoku) {
            units.extend(self.windows());
        }
        units.extend(self.cages.iter().map(|cage| cage.cells.clone()));
        units
    }

    /// The pairs that differ by a move of chess.
    pub(crate) fn chess_pairs(&self) -> Vec<(usize, usize)> {
        let mut steps = Vec::new();
        if self.rules.contains(&Rule::AntiKnight) {
            steps.extend([(1, -2), (1, 2), (2, -1), (2, 1)]);
        }
        if self.rules.contains(&Rule::AntiKing) {
            steps.extend([(1, -1), (1, 1)]);
        }
        self.pairs_apart(&steps)
    }

    /// The pairs that may not differ by 1.
    pub(crate) fn non_consecutive_pairs(&self) -> Vec<(usize, usize)> {
        self.pairs_apart(if self.rules.contains(&Rule::NonConsecutive) { &[(0, 1), (1, 0)] } else { &[] })
    }

    /// Each pair of cells that must differ, once, in lexicographic order.
    pub(crate) fn peer_pairs(&self) -> Vec<(usize, usize)> {
        let count = self.cell_count();
        let mut are_peers = vec![false; count * count];
        let units = self.units();
        for (a, b) in units.iter().flat_map(|unit| pairs_of(unit)).chain(self.chess_pairs()) {
            are_peers[a * count + b] = true;
        }
        (0..count * count).filter(|&pair| are_peers[pair]).map(|pair| (pair / count, pair % count)).collect()
    }
}
