//! Stores the pencil marks that the user writes in a Sudoku's empty cells. They change neither the dataframe nor the
//! point (the assignment) that is shown.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use padic_core::sudoku::Marks;

use super::trial::{BASE, MOST_CELLS};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notes(BTreeMap<usize, Marks>);

impl Notes {
    pub fn get(&self, cell: usize) -> Marks {
        self.0.get(&cell).copied().unwrap_or_default()
    }

    pub fn set(&mut self, cell: usize, digits: Marks) {
        if digits.is_blank() {
            self.0.remove(&cell);
        } else {
            self.0.insert(cell, digits);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// Writes the notes in the format of a link: `2-124,10-7` has three notes in cell 2, and one in cell 10.
impl fmt::Display for Notes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |marks: &Marks| marks.digits().filter_map(|digit| char::from_digit(digit.into(), BASE)).join("");
        formatter.write_str(&self.0.iter().map(|(cell, marks)| format!("{cell}-{}", written(marks))).join(","))
    }
}

impl FromStr for Notes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut notes = Self::default();
        for entry in text.split_terminator(',') {
            let (cell, digits) = read_entry(entry).ok_or("its notes are damaged")?;
            notes.set(cell, digits);
        }
        Ok(notes)
    }
}

fn read_entry(entry: &str) -> Option<(usize, Marks)> {
    let (cell, digits) = entry.split_once('-')?;
    let cell = cell.parse().ok().filter(|&cell| cell < MOST_CELLS)?;
    let digits: Option<Marks> = digits.chars().map(|digit| Some(digit.to_digit(BASE)? as u8)).collect();
    Some((cell, digits?))
}
