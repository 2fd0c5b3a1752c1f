//! Reads the lines that place a rule on cells of a Sudoku: a named rule such as `thermo: r1c3 r1c4`, a typed constraint
//! such as `r1c3 > r2c4`, or a total with its cells, which is a cage or a sum.

use super::sections::without_remark;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::account::{Account, LineStatus};
use crate::read::column_of;
use crate::read::unparsed_lines::{is_listed, names_cell, words};
use crate::sudoku::geometry::Geometry;
use crate::sudoku::rules::kinds::{cage, pill, sum, typed};
use crate::sudoku::rules::unknown;
use crate::sudoku::{Gesture, Placed, Rule};

/// A line that places a rule, split into its parts. Its cells are resolved later, once the side of the grid is known.
pub struct RuleLine<'a> {
    pub number: usize,
    line: &'a str,
    rule: Rule,
    numbers: &'a str,
    /// The names of the cells, or else the text of a typed constraint.
    body: Vec<&'a str>,
    /// Whether the line can only be a rule. A mistake in such a line is an error, while any other line is skipped with
    /// a warning.
    pub is_certain: bool,
}

pub fn is_cages_heading(line: &str) -> bool {
    let words: Vec<&str> = words(without_remark(line)).take(3).collect();
    match words[..] {
        [noun] => is_listed("cages sums", noun),
        [adjective, noun] => is_listed("killer the", adjective) && is_listed("cages sums", noun),
        _ => false,
    }
}

fn placeable() -> impl Iterator<Item = Rule> {
    Rule::ALL.iter().copied().filter(|rule| !rule.is_whole())
}

fn is_cell(word: &str) -> bool {
    names_cell(word) && word.chars().all(|c| c.is_ascii_digit() || "rcRC".contains(c))
}

/// Parses a name such as `r3` or `c3`, and returns whether it is a row, and its number.
fn row_or_column(word: &str) -> Option<(bool, usize)> {
    Some((word.starts_with(['r', 'R']), word.strip_prefix(['r', 'R', 'c', 'C'])?.parse().ok()?))
}

impl<'a> RuleLine<'a> {
    /// Parses a line as a rule, or returns `None` if it is not one. A line with the form of a rule and an unknown name
    /// is an error.
    pub fn of(number: usize, line: &'a str, is_under_cages: bool) -> Result<Option<Self>> {
        let text = without_remark(line).trim_end_matches([',', ';', '\t', ' ']);
        if !text.bytes().any(|byte| b"rRcC".contains(&byte)) {
            return Ok(None);
        }
        if let Some(named) = Self::named(number, line, text) {
            return Ok(Some(named));
        }
        if let Some(total) = Self::total_and_cells(number, line, text, is_under_cages) {
            return Ok(Some(total));
        }
        if typed::stands_alone(text) {
            return Ok(Some(Self {
                number,
                line,
                rule: Rule(&typed::RULE),
                numbers: "",
                body: vec![text],
                is_certain: true,
            }));
        }
        match parts(text) {
            Some((name, _, rest)) if words(name).count() <= 3 && !rest.is_empty() && listed(rest).all(is_cell) => {
                Err(unknown(name, placeable()).placed(number, column_of(line, name)))
            }
            _ => Ok(None),
        }
    }

    /// Parses a line that has the name of a rule, any numbers, a colon and cells.
    pub fn named(number: usize, line: &'a str, text: &'a str) -> Option<Self> {
        let (name, numbers, rest) = parts(text)?;
        let rule = placeable().find(|rule| rule.is_called(name))?;
        let has_cells = words(rest).any(|word| names_cell(word) || row_or_column(word).is_some());
        // A line with no cells, such as `even: 40` or `total: 81`, is metadata about the file.
        if !has_cells && !name.eq_ignore_ascii_case("cage") {
            return None;
        }
        let body = if rule.gesture() == Gesture::Typed { vec![rest] } else { listed(rest).collect() };
        Some(Self { number, line, rule, numbers, body, is_certain: true })
    }

    /// Parses a cage or a sum that is written as one total and some cells, such as `r1c1 + r1c2 = 9`.
    fn total_and_cells(number: usize, line: &'a str, text: &'a str, is_under_cages: bool) -> Option<Self> {
        let mut totals = Vec::new();
        let mut cells = Vec::new();
        let mut is_cage = is_under_cages;
        let mut is_sum = text.contains('+') && text.matches('=').count() == 1;
        for word in text.split(|c: char| c.is_whitespace() || ",;:+=()[]{}".contains(c)).filter(|word| !word.is_empty())
        {
            if is_cell(word) {
                cells.push(word);
            } else if word.parse::<u16>().is_ok() {
                totals.push(word);
            } else if is_listed("sum total", word) {
                is_sum = true;
            } else if is_listed("cage killer", word) {
                is_cage = true;
            } else {
                return None;
            }
        }
        let [total] = totals[..] else { return None };
        // The number is a total only if it is alone on its side of the `=`, which it is not in `r1c1 + 1 = r1c2`.
        let is_no_total = text.split_once('=').is_some_and(|(left, right)| {
            let has_cell = |side: &str| words(side).any(names_cell);
            let has_total = |side: &str| words(side).any(|word| word == total);
            has_cell(left) == has_cell(right) || has_cell(left) == has_total(left)
        });
        if cells.is_empty() || is_no_total || !(is_cage || is_sum) {
            return None;
        }
        let rule = Rule(if is_cage { &cage::RULE } else { &sum::RULE });
        Some(Self { number, line, rule, numbers: total, body: cells, is_certain: false })
    }

    pub fn is_typed(&self) -> bool {
        self.rule.gesture() == Gesture::Typed
    }

    fn place(&self, geometry: &Geometry) -> Result<Vec<Placed>> {
        if self.is_typed() {
            // The constraint is padded with spaces to its place in the line, so that an error has the right column.
            let text = format!("{}{}", " ".repeat(column_of(self.line, self.body[0]) - 1), self.body[0]);
            return Ok(vec![Placed::typed(&text, geometry).map_err(|error| error.moved_to(self.number))?]);
        }
        let side = geometry.side;
        let mut cells = Vec::new();
        for name in &self.body {
            let expected = format!("a cell from r1c1 to r{side}c{side}");
            let no_cell = || Error::expected(self.number, column_of(self.line, name), name, &expected);
            cells.extend(cells_named(name, geometry).ok_or_else(no_cell)?);
        }
        let place = |cells: &[usize]| {
            let placed = Placed::with_written_numbers(self.rule, self.numbers, cells, geometry);
            placed.map_err(|error| error.placed(self.number, column_of(self.line, self.numbers)))
        };
        if self.rule.gesture() == Gesture::Cell {
            cells.chunks(1).map(place).collect()
        } else {
            Ok(vec![place(&cells)?])
        }
    }
}

/// Splits a line such as `cage 15: r1c3 r1c4` into the name, the numbers, and what follows the colon.
fn parts(text: &str) -> Option<(&str, &str, &str)> {
    const LONGEST_NAME: usize = 40;
    let (head, rest) = text.trim_start().split_once(':')?;
    let (name, numbers) =
        head.split_at(head.find(|c: char| !c.is_alphabetic() && !" -_\t".contains(c)).unwrap_or(head.len()));
    let name = if numbers.is_empty() { name.trim_end() } else { name.trim_end_matches('-') };
    let is_name = name.starts_with(char::is_alphabetic) && name.len() <= LONGEST_NAME;
    is_name.then(|| (name.trim_end(), &head[name.len()..], rest.trim()))
}

fn listed(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '\t', ',', ';']).filter(|name| !name.is_empty())
}

/// Returns the cells that a word names: one cell as in `r1c3`, several as in `r1c3r1c4`, or a whole row or column.
fn cells_named(names: &str, geometry: &Geometry) -> Option<Vec<usize>> {
    let side = geometry.side;
    let index = |place: usize| place.checked_sub(1).filter(|&index| index < side);
    match row_or_column(names) {
        Some((true, row)) => return Some(geometry.ray(index(row)? * side, (0, 1))),
        Some((false, column)) => return Some(geometry.ray(index(column)?, (1, 0))),
        None => {}
    }
    let cell = |name: &str| {
        let (row, column) = name.split_once(['c', 'C'])?;
        Some(index(row.parse().ok()?)? * side + index(column.parse().ok()?)?)
    };
    names.strip_prefix(['r', 'R'])?.split(['r', 'R']).map(cell).collect()
}

/// Adds the rules to the geometry, and returns the line number of each. A line that fails and is not certainly a rule
/// is marked as unread, so that it gets a warning.
pub fn apply(lines: &[RuleLine], geometry: &mut Geometry, account: &mut Account) -> Result<Vec<usize>> {
    let mut numbers = Vec::new();
    for line in lines {
        let placed = match line.place(geometry) {
            Ok(placed) => placed,
            Err(error) if line.is_certain => return Err(error),
            Err(_) => {
                account.mark(line.number, LineStatus::Unread);
                continue;
            }
        };
        if placed.iter().any(Placed::is_unfinished) {
            account.warn_of_line(format!("line {} has too few cells for its rule to ask anything", line.number));
        }
        if let Some(warning) = placed.iter().find_map(|placed| pill::order_warning(placed, geometry)) {
            account.warn_of_line(format!("line {}: {warning}", line.number));
        }
        if let Some(warning) = placed.iter().find_map(|placed| typed::warning(placed, geometry)) {
            account.warn_of_line(warning.moved_to(line.number).to_string());
        }
        geometry.placed.extend(placed);
        numbers.resize(geometry.placed.len(), line.number);
        limits::PLACED_RULES.check(numbers.len()).map_err(|error| error.placed(line.number, 1))?;
    }
    Ok(numbers)
}
