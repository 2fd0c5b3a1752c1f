//! Reads and writes single rules in the JSON format of f-puzzles, a website for setting Sudokus. Each kind of rule
//! declares its representation with an [`FPuzzles`] value.

use serde_json::{Value, json};

use super::Rule;
use super::gesture::Gesture;
use super::numbers::{Numbers, Presence};
use super::placed::Placed;
use crate::error::{Error, Result};
use crate::sudoku::geometry::Geometry;
use crate::text::excerpt;

/// How a kind of rule is represented in f-puzzles' JSON.
pub enum FPuzzles {
    /// The format cannot express the rule.
    None,
    /// The rule applies if this key has the value `true`.
    Flag(&'static str),
    /// The rule applies if this word is in the list under the key `negative`.
    Negative(&'static str),
    /// This key holds a list of entries, whose shape follows from the rule's [`Gesture`] and [`Numbers`].
    List(&'static str),
    /// This is like `List`, but an entry has no `value`, so the format can express only the rule's default number.
    Bare(&'static str),
    /// The key holds a list of entries that the rule reads and writes with its own functions. Several rules may share a
    /// key, and then each reads only the entries that are its own.
    Own { key: &'static str, read: fn(&mut Entry) -> Result<()>, write: fn(&Placed, &Geometry) -> Value },
    /// The rule has no key, and is written as the other rules that this function returns.
    As(fn(&Placed, &Geometry) -> Result<Vec<Placed>>),
}

impl FPuzzles {
    pub fn key(&self) -> Option<&'static str> {
        match *self {
            Self::Flag(key) | Self::List(key) | Self::Bare(key) | Self::Own { key, .. } => Some(key),
            Self::None | Self::Negative(_) | Self::As(_) => None,
        }
    }
}

const DIRECTIONS: [(&str, (isize, isize)); 4] = [("UL", (-1, -1)), ("UR", (-1, 1)), ("DL", (1, -1)), ("DR", (1, 1))];

/// One entry of a list, and the rules that have been read from it.
pub struct Entry<'a> {
    pub rule: Rule,
    pub fields: &'a Value,
    pub geometry: &'a Geometry,
    pub placed: Vec<Placed>,
    pub warning: Option<String>,
}

pub fn expected(found: &Value, expected: &str) -> Error {
    let found = if found.is_null() { "nothing".to_owned() } else { excerpt(&found.to_string()) };
    Error::new(format!("found {found}, expected {expected}"))
}

/// Reads an integer, which the format may give as a number or as a string.
pub fn number(value: &Value) -> Result<i64> {
    let parsed = value.as_str().map_or(value.as_i64(), |text| text.trim().parse().ok());
    parsed.ok_or_else(|| expected(value, "a whole number"))
}

/// Reads a name such as `R1C2` as a row and a column, counted from 1. Either may be 0 for a clue outside the grid.
fn place_of(name: &Value) -> Option<(isize, isize)> {
    let (row, column) = name.as_str()?.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
    Some((row.parse::<u8>().ok()?.into(), column.parse::<u8>().ok()?.into()))
}

pub fn cell_of(name: &Value, geometry: &Geometry) -> Result<usize> {
    let cell = place_of(name).and_then(|(row, column)| geometry.step(0, (row - 1, column - 1)));
    cell.ok_or_else(|| expected(name, &format!("a cell from R1C1 to R{0}C{0}", geometry.side)))
}

pub fn list(value: &Value) -> Result<&[Value]> {
    value.as_array().map(Vec::as_slice).ok_or_else(|| expected(value, "a list"))
}

pub fn names(cells: &[usize], geometry: &Geometry) -> Value {
    cells.iter().map(|&cell| geometry.cell_name(cell).to_uppercase()).collect()
}

impl Entry<'_> {
    fn cells_in(&self, names: &Value) -> Result<Vec<usize>> {
        list(names)?.iter().map(|name| cell_of(name, self.geometry)).collect()
    }

    pub fn cells(&self, key: &str) -> Result<Vec<usize>> {
        self.cells_in(&self.fields[key])
    }

    pub fn lines(&self) -> Result<Vec<Vec<usize>>> {
        list(&self.fields["lines"])?.iter().map(|line| self.cells_in(line)).collect()
    }

    /// Returns the entry's `value` field, or `None` if that is missing or empty.
    pub fn value(&self) -> Option<&Value> {
        let value = &self.fields["value"];
        let is_empty = value.is_null() || value.as_str().is_some_and(|text| text.trim().is_empty());
        if is_empty { None } else { Some(value) }
    }

    pub fn place(&mut self, numbers: &[i64], cells: &[usize]) -> Result<()> {
        if !cells.is_empty() {
            self.placed.push(Placed::new(self.rule, numbers, cells, self.geometry)?);
        }
        Ok(())
    }

    pub fn read_usual(&mut self) -> Result<()> {
        let numbers: Vec<i64> = match (&self.rule.0.numbers, self.value()) {
            (Numbers::Digits, _) if self.fields["values"].is_null() => Vec::new(),
            (Numbers::Digits, _) => list(&self.fields["values"])?.iter().map(number).collect::<Result<_>>()?,
            (_, None) => Vec::new(),
            (_, Some(value)) if matches!(self.rule.0.f_puzzles, FPuzzles::Bare(_)) => {
                return Err(expected(value, "no value"));
            }
            (_, Some(value)) => vec![number(value)?],
        };
        // A clue whose number was never filled in constrains nothing, so it is skipped.
        if numbers.is_empty() && self.rule.0.numbers.need() == Presence::Required {
            return Ok(());
        }
        let places = match self.rule.gesture() {
            Gesture::Path { .. } => self.lines()?,
            Gesture::Cell => vec![vec![cell_of(&self.fields["cell"], self.geometry)?]],
            Gesture::Beside | Gesture::Diagonal => vec![self.cells_from_outside()?],
            _ => vec![self.cells("cells")?],
        };
        places.iter().try_for_each(|cells| self.place(&numbers, cells))
    }

    fn cells_from_outside(&self) -> Result<Vec<usize>> {
        let name = &self.fields["cell"];
        let misplaced = || expected(name, "a place beside the grid, from which the clue points into it");
        let (row, column) = place_of(name).ok_or_else(misplaced)?;
        let inward = |place: isize| isize::from(place == 0) - isize::from(place > self.geometry.side as isize);
        let step = if self.rule.gesture() == Gesture::Diagonal {
            let direction = &self.fields["direction"];
            let known = DIRECTIONS.iter().find(|(name, _)| direction == name);
            known.ok_or_else(|| expected(direction, "the direction UL, UR, DL or DR"))?.1
        } else {
            (inward(row), inward(column))
        };
        let first = self.geometry.step(0, (row + step.0 - 1, column + step.1 - 1)).filter(|_| step != (0, 0));
        Ok(self.geometry.ray(first.ok_or_else(misplaced)?, step))
    }
}

/// Writes a rule as an entry of the standard shape, which [`Entry::read_usual`] reads.
pub fn write_usual(placed: &Placed, geometry: &Geometry) -> Value {
    let cells = names(&placed.cells, geometry);
    let gesture = placed.rule.gesture();
    let [x, y] = geometry.anchor(gesture, &placed.cells).map(|along| along.ceil() as usize);
    let mut entry = match gesture {
        Gesture::Path { .. } => json!({ "lines": [cells] }),
        Gesture::Cell | Gesture::Beside => json!({ "cell": format!("R{y}C{x}") }),
        Gesture::Diagonal => {
            let step = geometry.step_along(&placed.cells);
            let direction = DIRECTIONS.iter().find(|direction| direction.1 == step).map(|direction| direction.0);
            json!({ "cell": format!("R{y}C{x}"), "cells": cells, "direction": direction })
        }
        _ => json!({ "cells": cells }),
    };
    match (&placed.rule.0.numbers, &placed.rule.0.f_puzzles) {
        (Numbers::Digits, _) => entry["values"] = json!(placed.numbers),
        (_, FPuzzles::Bare(_)) => {}
        (numbers, _) if placed.numbers.is_empty() || numbers.are_default(&placed.numbers, geometry.side) => {}
        _ => entry["value"] = placed.numbers_text().into(),
    }
    entry
}
