//! [`Placed`] is one instance of a rule on a grid, with its numbers and its cells. This file checks it, writes it and
//! describes it.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::Rule;
use super::gesture::Gesture;
use super::kinds::{sandwich, typed};
use super::numbers::Presence;
use super::pen::{Drawing, Pen};
use crate::error::{Error, Result};
use crate::sudoku::geometry::Geometry;
use crate::text::excerpt;

/// A rule on a grid: one thermometer, one cage, one dot.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Placed {
    pub(crate) rule: Rule,
    pub(crate) numbers: Vec<i64>,
    pub(crate) cells: Vec<usize>,
    /// The source text of a [`Gesture::Typed`] constraint. It is empty for any other rule.
    pub(crate) text: String,
}

impl Placed {
    /// Places a rule. Numbers that have a default may be left out.
    ///
    /// # Errors
    /// If the numbers or the cells do not suit the rule.
    pub fn new(rule: Rule, numbers: &[i64], cells: &[usize], geometry: &Geometry) -> Result<Self, Error> {
        let mut placed = Self { rule, numbers: numbers.to_vec(), cells: cells.to_vec(), text: String::new() };
        if numbers.is_empty() && rule.0.numbers.need() == Presence::HasDefault {
            placed.numbers = rule.usual_numbers(geometry.side);
        }
        if rule.gesture().is_unordered() {
            placed.cells.sort_unstable();
        }
        placed.check(geometry)?;
        Ok(placed)
    }

    /// Places a constraint that is written in the model language on the cells' names, such as `r2c2 + r2c3 > r9c9`.
    ///
    /// # Errors
    /// If it is no such constraint.
    pub fn typed(text: &str, geometry: &Geometry) -> Result<Self, Error> {
        typed::read(text, geometry)
    }

    pub(crate) fn whole(rule: Rule) -> Self {
        Self { rule, numbers: Vec::new(), cells: Vec::new(), text: String::new() }
    }

    /// Returns the same rule with other numbers, which are parsed from text.
    ///
    /// # Errors
    /// If they do not suit the rule.
    pub fn with_numbers(&self, text: &str, geometry: &Geometry) -> Result<Self, Error> {
        Self::with_written_numbers(self.rule, text, &self.cells, geometry)
    }

    pub(crate) fn with_written_numbers(rule: Rule, text: &str, cells: &[usize], geometry: &Geometry) -> Result<Self> {
        match rule.0.numbers.read(text, geometry.side) {
            Some(numbers) => Self::new(rule, &numbers, cells, geometry),
            None => Err(Error::new(format!("found \"{}\", expected a whole number", excerpt(text.trim())))),
        }
    }

    pub(crate) fn check(&self, geometry: &Geometry) -> Result<()> {
        let named = |error: Error| Error::new(format!("\"{}\" {error}", self.rule));
        if self.rule.gesture() == Gesture::Typed {
            return typed::read(&self.text, geometry).map(drop);
        }
        self.rule.0.numbers.check(&self.numbers, geometry.side).map_err(named)?;
        self.rule.gesture().check(&self.cells, geometry).map_err(named)
    }

    /// The kind of rule that this is.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Its total, its digits, or whatever else its kind takes.
    pub fn numbers(&self) -> &[i64] {
        &self.numbers
    }

    /// Its cells, counted from 0, in the order that its [`Gesture`] gives them.
    pub fn cells(&self) -> &[usize] {
        &self.cells
    }

    /// Whether this is a path that has too few cells to constrain anything.
    pub fn is_unfinished(&self) -> bool {
        matches!(self.rule.gesture(), Gesture::Path { least } if self.cells.len() < least)
    }

    /// Whether this is a clue of 0 outside the grid, which no digits could satisfy. A sandwich is the exception, as its
    /// total can really be 0.
    pub(crate) fn is_void_clue(&self) -> bool {
        self.rule.gesture().is_outside() && self.numbers == [0] && self.rule != Rule(&sandwich::RULE)
    }

    /// Returns the rule's first number. It panics if there is none, so it is only for kinds that always have one.
    pub(crate) fn number(&self) -> i64 {
        self.numbers[0]
    }

    /// Returns each pair of successive cells.
    pub(crate) fn steps(&self) -> impl Iterator<Item = (usize, usize)> {
        self.cells.iter().copied().tuple_windows()
    }

    /// Its cells, each once.
    pub(crate) fn distinct_cells(&self) -> Vec<usize> {
        self.cells.iter().copied().unique().collect()
    }

    /// Its numbers as a person writes them.
    pub fn numbers_text(&self) -> String {
        self.rule.0.numbers.written(&self.numbers)
    }

    /// Its line of the text form: `whisper 4: r7c1 r8c1 r9c1`.
    pub fn to_text(&self, geometry: &Geometry) -> String {
        if self.rule.gesture() == Gesture::Typed {
            return if typed::stands_alone(&self.text) {
                self.text.clone()
            } else {
                format!("{}: {}", self.rule, self.text)
            };
        }
        let cells = self.cells.iter().map(|&cell| geometry.cell_name(cell)).join(" ");
        if self.numbers.is_empty() || self.rule.0.numbers.are_default(&self.numbers, geometry.side) {
            format!("{}: {cells}", self.rule)
        } else {
            format!("{} {}: {cells}", self.rule, self.numbers_text())
        }
    }

    /// A short name for the rule that leaves out its position: `cage of 15`.
    pub fn title(&self, geometry: &Geometry) -> String {
        if self.rule.gesture() == Gesture::Typed {
            return format!("constraint {}", excerpt(&self.text));
        }
        let noun = self.rule.noun();
        let is_telling =
            (1..=4).contains(&self.numbers.len()) && !self.rule.0.numbers.are_default(&self.numbers, geometry.side);
        if is_telling { format!("{noun} of {}", self.numbers_text()) } else { noun }
    }

    /// Its title and where it begins: `the cage of 15 at r1c3`.
    pub fn describe(&self, geometry: &Geometry) -> String {
        match self.cells.first() {
            Some(&first) if self.rule.gesture() != Gesture::Typed => {
                format!("the {} at {}", self.title(geometry), geometry.cell_name(first))
            }
            _ => format!("the {}", self.title(geometry)),
        }
    }

    /// The shapes that draw the rule in the style that Sudoku players know.
    pub fn drawing(&self, geometry: &Geometry) -> Drawing {
        let mut pen = Pen::new(geometry, self);
        (self.rule.0.draw)(self, &mut pen);
        pen.finish()
    }
}
