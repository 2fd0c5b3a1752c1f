//! [`Puzzle`] is a Sudoku of any size and rules: a geometry, the clues or pencil marks in its cells, and its title.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::geometry::Geometry;
use super::rules::constraints::Constraints;
use super::{Grid, UNITS};
use crate::error::Error;
use crate::lists::pairs_of;
use crate::rational::Rational;
use crate::text::counted;

/// The set of digits that a cell is restricted to. A clue has one and pencil marks have several. The empty set is a
/// blank, which allows any digit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Marks(u32);

impl Marks {
    /// The marks of a blank cell, in which any digit may go.
    pub const BLANK: Self = Self(0);

    /// The set that holds only this digit. The digit 0 gives a blank.
    pub fn only(digit: u8) -> Self {
        Self(1u32.checked_shl(digit.into()).unwrap_or(0) & !1)
    }

    /// Returns the set with the digit added, or removed if it was there.
    pub fn toggled(self, digit: u8) -> Self {
        Self(self.0 ^ Self::only(digit).0)
    }

    /// Whether the set holds this digit.
    pub fn has(self, digit: u8) -> bool {
        self.0 & Self::only(digit).0 != 0
    }

    /// The digits that both have.
    pub(crate) fn shared_with(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether there is no digit.
    pub fn is_blank(self) -> bool {
        self.0 == 0
    }

    /// The digit, if there is exactly one.
    pub fn clue(self) -> Option<u8> {
        self.0.is_power_of_two().then(|| self.0.trailing_zeros() as u8)
    }

    /// The digits in the set, ascending.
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
    /// The marks of each cell, row by row.
    pub cells: Vec<Marks>,
    /// The title, the author and the rules in prose.
    pub about: About,
}

/// The text that a puzzle's setter (its author) supplies with it. It has no effect on the constraints, and any part may
/// be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct About {
    /// The title, on one line.
    pub title: String,
    /// The name of the author, on one line.
    pub setter: String,
    /// The rules in prose, which may say more than the puzzle's formal rules do.
    pub rules: String,
}

impl About {
    /// Cleans up imported text and limits its length. White space and control characters become single spaces, so that
    /// each line stays one line of the puzzle's text form.
    pub(crate) fn tidied(title: &str, setter: &str, rules: &str) -> Self {
        const LONGEST_NAME: usize = 200;
        const LONGEST_RULES: usize = 10_000;
        let line = |text: &str| {
            text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty()).join(" ")
        };
        let rules = shortened_lines(&rules.lines().map(line).join("\n"), LONGEST_RULES);
        Self {
            title: shortened_lines(&line(title), LONGEST_NAME),
            setter: shortened_lines(&line(setter), LONGEST_NAME),
            rules,
        }
    }

    /// Whether the title, the setter and the rules are all empty.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

fn shortened_lines(text: &str, longest: usize) -> String {
    let text = text.trim();
    if text.chars().count() <= longest {
        text.to_owned()
    } else {
        text.chars().take(longest - 1).chain(['…']).collect()
    }
}

impl From<Grid> for Puzzle {
    fn from(grid: Grid) -> Self {
        Self::plain(9, grid.0.into_iter().map(Marks::only).collect())
    }
}

impl Puzzle {
    pub(crate) fn plain(side: usize, cells: Vec<Marks>) -> Self {
        Self { geometry: Geometry::plain(side), cells, about: About::default() }
    }

    /// Creates a puzzle in which every cell is blank.
    pub fn empty(geometry: Geometry) -> Self {
        Self { cells: vec![Marks::BLANK; geometry.cell_count()], geometry, about: About::default() }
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

    /// The pairs of cells that must differ but have the same clue, in ascending order.
    pub fn clashes(&self) -> Vec<(usize, usize)> {
        let clash = |&(a, b): &(usize, usize)| self.cells[a] == self.cells[b] && self.cells[a].clue().is_some();
        // A file may hold a million classic puzzles, so those use the constant table of units and do not build their
        // own.
        let mut clashes: Vec<(usize, usize)> = if self.geometry == Geometry::plain(9) {
            UNITS.iter().flat_map(|unit| pairs_of(unit)).filter(clash).collect()
        } else {
            self.geometry.peer_pairs().into_iter().filter(clash).collect()
        };
        clashes.sort_unstable();
        clashes.dedup();
        clashes
    }

    /// Whether `other` is a completely filled grid that agrees with each of this puzzle's clues.
    pub(crate) fn is_completed_by(&self, other: &Self) -> bool {
        let fits = |(own, full): (&Marks, &Marks)| full.clue().is_some() && (own.is_blank() || own == full);
        self.cells.len() == other.cells.len() && self.cells.iter().zip(&other.cells).all(fits)
    }

    /// Reads the digits of `map` as region numbers, and returns this puzzle with those regions. It returns `None`
    /// unless every region is connected and has the right size.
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

    /// Returns the point at which the cells hold these digits, with 0 for a blank. Some rules add auxiliary
    /// coefficients, whose values follow from the cells and are listed after them.
    ///
    /// # Errors
    /// If there is not one digit for each cell, or the puzzle does not compile.
    pub fn point(&self, digits: &[i64]) -> Result<Vec<Rational>, Error> {
        if digits.len() != self.cells.len() {
            return Err(Error::new(format!("found {}, expected one for each cell", counted(digits.len(), "digit"))));
        }
        Ok(Constraints::of(&self.geometry)?.point(digits).into_iter().map(Rational::from).collect())
    }

    /// Describes the puzzle's size and whatever it has besides clues: `9 by 9, diagonals, 3 cages`.
    pub fn summary(&self) -> String {
        let geometry = &self.geometry;
        let mut parts = vec![format!("{0} by {0}", geometry.side)];
        parts.extend(geometry.regions.as_ref().map(|_| "jigsaw".to_owned()));
        parts.extend(geometry.rules.iter().map(ToString::to_string));
        for (count, rule) in geometry.placed.iter().map(|placed| placed.rule).sorted().dedup_with_count() {
            parts.push(rule.counted(count));
        }
        parts.extend((self.marked_count() > 0).then(|| "allowed digits".to_owned()));
        parts.join(", ")
    }
}
