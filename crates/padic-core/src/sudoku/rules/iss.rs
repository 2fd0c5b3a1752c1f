//! Reads single rules in the text format of Interactive Sudoku Solver (ISS), which writes a constraint as
//! `.Type~argument~argument`.

use itertools::Itertools;

use super::Rule;
use super::gesture::Gesture;
use super::placed::Placed;
use crate::error::{Error, Result};
use crate::limits;
use crate::lists::pairs_of;
use crate::sudoku::geometry::Geometry;
use crate::text::excerpt;

/// An ISS constraint type that gives a rule, and the function that reads its arguments. Several rules may share a type,
/// and then each of them reads all the arguments.
pub struct Iss {
    pub name: &'static str,
    pub read: fn(&mut Arguments) -> Result<()>,
}

impl Iss {
    /// Declares a type whose arguments have the standard shape for the rule's gesture and numbers.
    pub const fn usual(name: &'static str) -> Self {
        Self { name, read: read_usual }
    }
}

/// The state of reading one constraint: the arguments that remain, and the rules read so far.
pub struct Arguments<'a> {
    pub rule: Rule,
    pub words: &'a [&'a str],
    pub geometry: &'a Geometry,
    pub placed: Vec<Placed>,
    /// A warning about anything that was left out, worded as the end of a sentence.
    pub warning: Option<String>,
}

pub fn expected(found: &str, expected: &str) -> Error {
    let found = if found.is_empty() { "nothing".to_owned() } else { format!("\"{}\"", excerpt(found)) };
    Error::new(format!("found {found}, expected {expected}"))
}

pub fn number_of(word: &str) -> Result<i64> {
    word.parse::<i32>().map(i64::from).map_err(|_| expected(word, "a whole number"))
}

/// Reads the number of a row or a column, and returns it counted from 0. ISS writes it as one character, with letters
/// for those past 9.
fn line_of(character: char, side: usize) -> Option<usize> {
    (character.to_digit(36)? as usize).checked_sub(1).filter(|&line| line < side)
}

pub fn cell_of(word: &str, side: usize) -> Result<usize> {
    let cell = match word.chars().take(5).collect::<Vec<char>>()[..] {
        ['R' | 'r', row, 'C' | 'c', column] => line_of(row, side).zip(line_of(column, side)),
        _ => None,
    };
    cell.map(|(row, column)| row * side + column).ok_or_else(|| expected(word, "a cell of the grid, such as R1C1"))
}

/// Writes a cell's name in the form that [`cell_of`] reads.
pub fn name_of(cell: usize, side: usize) -> String {
    let line = |index: usize| char::from_digit(index as u32 + 1, 36).unwrap_or('?');
    format!("R{}C{}", line(cell / side), line(cell % side))
}

impl<'a> Arguments<'a> {
    /// Takes the next argument, or the empty string if none is left.
    pub fn word(&mut self) -> &'a str {
        self.words.split_off_first().copied().unwrap_or_default()
    }

    pub fn number(&mut self) -> Result<i64> {
        number_of(self.word())
    }

    pub fn cell(&mut self) -> Result<usize> {
        cell_of(self.word(), self.geometry.side)
    }

    /// Takes all the remaining arguments as cells. There must be at least one.
    pub fn cells(&mut self) -> Result<Vec<usize>> {
        (0..self.words.len().max(1)).map(|_| self.cell()).collect()
    }

    /// Takes the remaining arguments as lists of cells. An argument that `is_between` accepts separates one list from
    /// the next.
    pub fn groups(&mut self, is_between: fn(&str) -> bool) -> Result<Vec<Vec<usize>>> {
        let groups = std::mem::take(&mut self.words).split(|word| is_between(word)).filter(|group| !group.is_empty());
        groups.map(|group| group.iter().map(|word| cell_of(word, self.geometry.side)).collect()).collect()
    }

    /// Takes an argument such as `R3` or `C3`, and returns the cells of that row from the left, or of that column from
    /// the top.
    pub fn row_or_column(&mut self) -> Result<Vec<usize>> {
        let word = self.word();
        let side = self.geometry.side;
        let cells = match word.chars().take(3).collect::<Vec<char>>()[..] {
            ['R' | 'r', row] => line_of(row, side).map(|row| self.geometry.ray(row * side, (0, 1))),
            ['C' | 'c', column] => line_of(column, side).map(|column| self.geometry.ray(column, (1, 0))),
            _ => None,
        };
        cells.ok_or_else(|| expected(word, "a row or a column, such as R3 or C3"))
    }

    pub fn place(&mut self, numbers: &[i64], cells: &[usize]) -> Result<()> {
        self.placed.push(Placed::new(self.rule, numbers, cells, self.geometry)?);
        limits::PLACED_RULES.check(self.placed.len())
    }

    /// Takes the next argument, which says which of the rules that share a type is meant, and returns whether it is
    /// `own`. If it is another of the `known` words, the remaining arguments are skipped. Any other word is an error.
    pub fn is_for(&mut self, own: &str, known: &[&str]) -> Result<bool> {
        let word = self.word();
        if !known.contains(&word) {
            return Err(expected(word, &known.join(" or ")));
        }
        if word != own {
            self.words = &[];
        }
        Ok(word == own)
    }
}

fn read_usual(arguments: &mut Arguments) -> Result<()> {
    match arguments.rule.gesture() {
        Gesture::Whole => arguments.place(&[], &[]),
        Gesture::Edge => read_edges(arguments),
        Gesture::Beside => read_both_ends(arguments),
        _ => {
            let numbers = if arguments.rule.has_one_number() { vec![arguments.number()?] } else { Vec::new() };
            let cells = arguments.cells()?;
            arguments.place(&numbers, &cells)
        }
    }
}

/// Reads a rule that lies on edges. ISS applies it to every two listed cells that share an edge, and not only to
/// successive ones.
fn read_edges(arguments: &mut Arguments) -> Result<()> {
    let geometry = arguments.geometry;
    let cells = arguments.cells()?;
    if cells.len() > 4 * geometry.cell_count() {
        return Err(Error::new("it lists far more cells than the grid has"));
    }
    let is_alone = |&&cell: &&usize| !geometry.neighbours(cell).any(|other| cells.contains(&other));
    let alone = cells.iter().filter(is_alone).map(|&cell| name_of(cell, geometry.side)).unique().join(", ");
    if !alone.is_empty() {
        arguments.warning =
            Some(format!("there is no mark on {}, as a mark joins only cells that share an edge", excerpt(&alone)));
    }
    for (a, b) in pairs_of(&cells).filter(|&(a, b)| geometry.neighbours(a).any(|other| other == b)) {
        arguments.place(&[], &[a, b])?;
    }
    Ok(())
}

fn read_both_ends(arguments: &mut Arguments) -> Result<()> {
    let mut cells = arguments.row_or_column()?;
    for _ in 0..2 {
        let clue = arguments.word();
        if !clue.is_empty() {
            arguments.place(&[number_of(clue)?], &cells)?;
        }
        cells.reverse();
    }
    Ok(())
}
