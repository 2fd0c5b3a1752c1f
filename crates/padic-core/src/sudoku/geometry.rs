//! The layout of a Sudoku apart from its digits: its size, its regions and its variant rules, with helpers that move
//! around the grid. A *house* is a row, a column or a region. Two cells are *peers* if they must hold different digits.

use std::collections::BTreeSet;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::rules::Rule;
use super::rules::constraints::Constraints;
use super::rules::gesture::Gesture;
use super::rules::pen::Spot;
use super::rules::placed::Placed;
use crate::lists::pairs_of;

/// The side lengths that a reader recognises from the shape of a grid alone, with no stated size.
pub const SIDES: [usize; 7] = [4, 6, 8, 9, 12, 16, 25];
/// The sides that a grid may have if its size is stated.
pub(crate) const STATED_SIDES: std::ops::RangeInclusive<usize> = 3..=16;
/// The region number of a cell that is in no region.
pub const NO_REGION: u8 = u8::MAX;

pub(crate) const STRAIGHT_STEPS: [(isize, isize); 4] = [(-1, 0), (0, -1), (0, 1), (1, 0)];
pub(crate) const DIAGONAL_STEPS: [(isize, isize); 4] = [(1, 1), (1, -1), (-1, -1), (-1, 1)];

/// The shape of a puzzle. Cells are counted from 0, row by row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Geometry {
    /// The number of cells in a row, which is from 3 to 16, or 25.
    pub side: usize,
    /// The variant rules that apply to the whole grid, such as anti-knight.
    pub rules: BTreeSet<Rule>,
    /// The irregular regions that replace the boxes, if there are any. Each cell has a number below `side`, or
    /// [`NO_REGION`].
    pub regions: Option<Vec<u8>>,
    /// The rules that are placed on cells.
    pub placed: Vec<Placed>,
}

impl Geometry {
    /// Creates a geometry with only the usual rules on rows, columns and boxes.
    pub fn plain(side: usize) -> Self {
        Self { side, rules: BTreeSet::new(), regions: None, placed: Vec::new() }
    }

    /// Adds a rule, whether it applies to the whole grid or is placed on cells.
    pub fn add(&mut self, placed: Placed) {
        if placed.rule.is_whole() {
            self.rules.insert(placed.rule);
        } else {
            self.placed.push(placed);
        }
    }

    /// The rules on the whole grid, as if they were placed on no cells.
    pub fn whole_rules(&self) -> impl Iterator<Item = Placed> {
        self.rules.iter().map(|&rule| Placed::whole(rule))
    }

    /// The number of cells, which is the square of the side.
    pub fn cell_count(&self) -> usize {
        self.side * self.side
    }

    /// The name of a cell by its row and column, such as `r1c1` for the first.
    pub fn cell_name(&self, cell: usize) -> String {
        format!("r{}c{}", cell / self.side + 1, cell % self.side + 1)
    }

    /// The height and the width of a box: as near square as can be, and wider than tall.
    pub fn box_shape(&self) -> (usize, usize) {
        let height = (1..=self.side.isqrt()).rfind(|&height| self.side.is_multiple_of(height)).unwrap_or(1);
        (height, self.side / height)
    }

    /// The number of the cell's region, which is its box unless the puzzle has irregular regions.
    pub fn region_of(&self, cell: usize) -> usize {
        let (height, width) = self.box_shape();
        match &self.regions {
            Some(regions) => regions[cell].into(),
            None => cell / self.side / height * height + cell % self.side / width,
        }
    }

    /// Whether the cell is in a box or a region at all.
    pub fn has_region(&self, cell: usize) -> bool {
        self.region_of(cell) != usize::from(NO_REGION)
    }

    /// Whether a border between regions runs between the cell and the one a step away.
    pub fn is_border(&self, cell: usize, step: (isize, isize)) -> bool {
        // Where the side is prime the boxes are the rows, which need no lines of their own.
        let has_boxes = self.regions.is_some() || self.box_shape().0 > 1;
        has_boxes && self.step(cell, step).is_some_and(|other| self.region_of(other) != self.region_of(cell))
    }

    /// The cells of each regular box, even if the puzzle has irregular regions.
    pub(crate) fn boxes(&self) -> Vec<Vec<usize>> {
        let plain = Self::plain(self.side);
        self.grouped_by(|cell| plain.region_of(cell))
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
        for cell in (0..self.cell_count()).filter(|&cell| group_of(cell) < self.side) {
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
        STRAIGHT_STEPS.into_iter().filter_map(move |step| self.step(cell, step))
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

    /// The cells in a straight line from `first` to the edge of the grid. The step must not be zero.
    pub(crate) fn ray(&self, first: usize, step: (isize, isize)) -> Vec<usize> {
        std::iter::successors(Some(first), |&cell| self.step(cell, step)).collect()
    }

    /// The step from one cell of a ray to the next. A ray that is a single corner cell is taken to cut across that
    /// corner.
    pub(crate) fn step_along(&self, ray: &[usize]) -> (isize, isize) {
        let place = |cell: usize| ((cell / self.side) as isize, (cell % self.side) as isize);
        let (row, column) = place(ray[0]);
        match ray.get(1).map(|&second| place(second)) {
            Some((next_row, next_column)) => (next_row - row, next_column - column),
            None => (if row == 0 { 1 } else { -1 }, if column == 0 { -1 } else { 1 }),
        }
    }

    /// The middle of a cell.
    pub fn centre(&self, cell: usize) -> Spot {
        [cell % self.side, cell / self.side].map(|place| place as f64 + 0.5)
    }

    /// The point at which a rule on these cells is drawn: its clue outside the grid, its edge or its corner, or else
    /// the centre of its first cell.
    pub fn anchor(&self, gesture: Gesture, cells: &[usize]) -> Spot {
        let Some(&first) = cells.first() else { return [0.0, 0.0] };
        let [x, y] = self.centre(first);
        match gesture {
            Gesture::Edge | Gesture::Corner => {
                let [last_x, last_y] = self.centre(cells[cells.len() - 1]);
                [x.midpoint(last_x), y.midpoint(last_y)]
            }
            Gesture::Beside | Gesture::Diagonal => {
                let (rows, columns) = self.step_along(cells);
                [x - columns as f64, y - rows as f64]
            }
            _ => [x, y],
        }
    }

    /// Returns every pair of cells that are one of these steps apart. Each step must lead to a later cell, so that the
    /// lower cell of each pair comes first.
    pub(crate) fn pairs_apart(&self, steps: &[(isize, isize)]) -> Vec<(usize, usize)> {
        let from = |cell: usize| steps.iter().filter_map(move |&step| Some((cell, self.step(cell, step)?)));
        (0..self.cell_count()).flat_map(from).collect()
    }

    /// The pairs of neighbours on which none of these rules is placed.
    pub(crate) fn edges_without(&self, rules: &[Rule]) -> Vec<(usize, usize)> {
        let marks = self.placed.iter().filter(|placed| rules.contains(&placed.rule));
        let marked: BTreeSet<(usize, usize)> =
            marks.filter_map(|placed| placed.cells.iter().copied().minmax().into_option()).collect();
        self.pairs_apart(&[(0, 1), (1, 0)]).into_iter().filter(|pair| !marked.contains(pair)).collect()
    }

    /// The rows, then the columns, then the regions.
    pub(crate) fn houses(&self) -> Vec<Vec<usize>> {
        let mut houses = self.grouped_by(|cell| cell / self.side);
        houses.extend(self.grouped_by(|cell| cell % self.side));
        houses.extend(self.grouped_by(|cell| self.region_of(cell)));
        houses
    }

    /// The pairs of cells that must differ because of a house, a cage or a rule on the whole grid. A pair may be listed
    /// more than once.
    pub(crate) fn peer_pairs(&self) -> Vec<(usize, usize)> {
        let mut pairs: Vec<(usize, usize)> = self.houses().iter().flat_map(|house| pairs_of(house)).collect();
        if let Ok(constraints) = Constraints::of_peers(self) {
            pairs.extend(constraints.differences().map(|pair| pair.what));
        }
        pairs
    }
}
