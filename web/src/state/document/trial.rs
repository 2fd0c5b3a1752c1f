//! Stores the trial digits that the user enters in a Sudoku's empty cells. Unlike clues, they change only the point
//! (the assignment) at which the loss is evaluated, and not the dataframe.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use padic_core::Rational;

/// A link writes each cell as one digit in this base, so every value must be less than it.
pub(super) const BASE: u32 = 36;
pub(super) const MOST_CELLS: usize = 625;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trial(BTreeMap<usize, u8>);

impl Trial {
    pub fn get(&self, cell: usize) -> Option<u8> {
        self.0.get(&cell).copied()
    }

    /// The value 0 empties the cell.
    pub fn set(&mut self, cell: usize, value: u8) {
        if value == 0 {
            self.0.remove(&cell);
        } else {
            self.0.insert(cell, value);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns the trial digits as a partial assignment from which a search can start.
    pub fn start(&self) -> Vec<Option<Rational>> {
        (0..self.end()).map(|cell| self.get(cell).map(|value| i64::from(value).into())).collect()
    }

    fn end(&self) -> usize {
        self.0.keys().next_back().map_or(0, |last| last + 1)
    }
}

impl fmt::Display for Trial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let character = |cell: usize| char::from_digit(self.get(cell).unwrap_or(0).into(), BASE).unwrap_or('0');
        formatter.write_str(&(0..self.end()).map(character).collect::<String>())
    }
}

impl FromStr for Trial {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut trial = Self::default();
        for (cell, character) in text.chars().enumerate() {
            match character.to_digit(BASE) {
                Some(value) if cell < MOST_CELLS => trial.set(cell, value as u8),
                _ => return Err("its trial digits are damaged".into()),
            }
        }
        Ok(trial)
    }
}
