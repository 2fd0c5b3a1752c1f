//! A puzzle of any geometry, and its text form.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::geometry::Geometry;
use super::{Grid, UNITS};
use crate::lists::pairs_of;
use crate::text::counted;

/// The digits that a cell is held to: one for a clue, several for pencil marks, and none for a blank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Marks(u32);

impl Marks {
    /// Any digit may go here.
    pub const BLANK: Self = Self(0);

    /// The digit 0 gives a blank.
    pub fn only(digit: u8) -> Self {
        Self(1u32.checked_shl(digit.into()).unwrap_or(0) & !1)
    }

    /// With the digit added, or taken away if it is there.
    pub fn toggled(self, digit: u8) -> Self {
        Self(self.0 ^ Self::only(digit).0)
    }

    /// Whether there is no digit.
    pub fn is_blank(self) -> bool {
        self.0 == 0
    }

    /// The digit, if there is exactly one.
    pub fn clue(self) -> Option<u8> {
        self.0.is_power_of_two().then(|| self.0.trailing_zeros() as u8)
    }

    /// Ascending.
    pub fn digits(self) -> impl Iterator<Item = u8> + Clone {
        (1..32 - self.0.leading_zeros() as u8).filter(move |digit| self.0 >> digit & 1 == 1)
    }
}

impl FromIterator<u8> for Marks {
    fn from_iter<Digits: IntoIterator<Item = u8>>(digits: Digits) -> Self {
        Self(digits.into_iter().fold(0, |marks, digit| marks | Self::only(digit).0))
    }
}

/// A Sudoku of any size and rules. `Problem::from` makes it a problem, and `to_string` writes it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Puzzle {
    /// Its shape and rules.
    pub geometry: Geometry,
    /// Row by row.
    pub cells: Vec<Marks>,
}

impl From<Grid> for Puzzle {
    fn from(grid: Grid) -> Self {
        Self { geometry: Geometry::plain(9), cells: grid.0.into_iter().map(Marks::only).collect() }
    }
}

impl Puzzle {
    /// With every cell blank.
    pub fn empty(geometry: Geometry) -> Self {
        Self { cells: vec![Marks::BLANK; geometry.cell_count()], geometry }
    }

    /// The grid, if this is a 9 by 9 puzzle with the usual rules and no pencil marks.
    pub fn classic(&self) -> Option<Grid> {
        let is_classic = self.geometry == Geometry::plain(9) && self.marked_count() == 0;
        is_classic.then(|| Grid(std::array::from_fn(|cell| self.cells[cell].clue().unwrap_or(0))))
    }

    /// How many cells hold exactly one digit.
    pub fn clue_count(&self) -> usize {
        self.cells.iter().filter(|marks| marks.clue().is_some()).count()
    }

    /// How many cells have pencil marks.
    pub(crate) fn marked_count(&self) -> usize {
        self.cells.iter().filter(|marks| !marks.is_blank() && marks.clue().is_none()).count()
    }

    /// The digits that a cell may hold.
    pub fn domain(&self, cell: usize) -> Marks {
        if self.cells[cell].is_blank() { (1..=self.geometry.side as u8).collect() } else { self.cells[cell] }
    }

    /// Pairs of peers that have one clue, in order.
    pub fn clashes(&self) -> Vec<(usize, usize)> {
        let clash = |&(a, b): &(usize, usize)| self.cells[a] == self.cells[b] && self.cells[a].clue().is_some();
        // A file may hold a million classic puzzles, so their units are not made afresh.
        let mut clashes: Vec<(usize, usize)> = if self.geometry == Geometry::plain(9) {
            UNITS.iter().flat_map(|unit| pairs_of(unit)).filter(clash).collect()
        } else {
            self.geometry.peer_pairs().into_iter().filter(clash).collect()
        };
        clashes.sort_unstable();
        clashes.dedup();
        clashes
    }

    /// Whether the other is full, and has each of this one's clues.
    pub(crate) fn is_completed_by(&self, other: &Self) -> bool {
        let fits = |(own, full): (&Marks, &Marks)| full.clue().is_some() && (own.is_blank() || own == full);
        self.cells.len() == other.cells.len() && self.cells.iter().zip(&other.cells).all(fits)
    }

    /// This puzzle as a jigsaw, if the other grid's digits number connected regions of the right size.
    pub(crate) fn with_region_map(&self, map: &Self) -> Option<Self> {
        let side = self.geometry.side;
        let numbers: Vec<u8> = map.cells.iter().map(|marks| marks.digits().next().unwrap_or(0)).collect();
        let least = *numbers.iter().min()?;
        let regions: Vec<u8> = numbers.iter().map(|number| number - least).collect();
        let is_whole =
            |cell: usize| usize::from(regions[cell]) < side && self.geometry.connected_cells(&regions, cell) == side;
        if regions.len() != self.cells.len() || !(0..regions.len()).all(is_whole) {
            return None;
        }
        let mut jigsaw = self.clone();
        jigsaw.geometry.regions = Some(regions);
        Some(jigsaw).filter(|jigsaw| jigsaw.geometry.uneven_region().is_none())
    }

    /// Its size and whatever it has beyond clues: `9 by 9, diagonals, 3 cages`.
    pub fn summary(&self) -> String {
        let geometry = &self.geometry;
        let mut parts = vec![format!("{0} by {0}", geometry.side)];
        parts.extend(geometry.regions.as_ref().map(|_| "jigsaw".to_owned()));
        parts.extend(geometry.rules.iter().map(ToString::to_string));
        parts.extend((!geometry.cages.is_empty()).then(|| counted(geometry.cages.len(), "cage")));
        parts.extend((self.marked_count() > 0).then(|| "allowed digits".to_owned()));
        parts.join(", ")
    }

    fn written(&self, marks: Marks) -> String {
        let digits: Vec<String> = marks.digits().map(|digit| digit.to_string()).collect();
        if marks.is_blank() { ".".to_owned() } else { digits.join(if self.geometry.side > 9 { "/" } else { "" }) }
    }
}

/// A classic puzzle is one line. Any other is in the form of `docs/formats.md`.
impl fmt::Display for Puzzle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(grid) = self.classic() {
            return grid.fmt(formatter);
        }
        let geometry = &self.geometry;
        if !geometry.rules.is_empty() {
            let names: Vec<&str> = geometry.rules.iter().map(|rule| rule.name()).collect();
            writeln!(formatter, "rules: {}", names.join(", "))?;
        }
        let words: Vec<String> = self.cells.iter().map(|&marks| self.written(marks)).collect();
        let width = words.iter().map(String::len).max().unwrap_or(1);
        for row in words.chunks(geometry.side) {
            writeln!(formatter, "{}", row.iter().map(|word| format!("{word:>width$}")).join(" "))?;
        }
        if let Some(regions) = &geometry.regions {
            writeln!(formatter, "{}regions:", if geometry.uneven_region().is_some() { "uneven " } else { "" })?;
            for row in regions.chunks(geometry.side) {
                let labels: Vec<String> = row.iter().map(|region| char::from(b'a' + region).to_string()).collect();
                writeln!(formatter, "{}", labels.join(" "))?;
            }
        }
        for cage in &geometry.cages {
            let names: Vec<String> = cage.cells.iter().map(|&cell| geometry.cell_name(cell)).collect();
            writeln!(formatter, "cage {}: {}", cage.total, names.join(" "))?;
        }
        Ok(())
    }
}
