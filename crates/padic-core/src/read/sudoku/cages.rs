//! Cages: `cage 15: r1c3 r1c4`, any total and cells under the heading `cages:`, and `r1c3 + r1c4 = 15`.

use std::collections::BTreeSet;

use super::sections::without_remark;
use crate::error::{Error, Result};
use crate::lists::pairs_of;
use crate::read::account::{Account, Fate};
use crate::read::column_of;
use crate::read::leftovers::{is_listed, names_cell, words};
use crate::sudoku::geometry::{Cage, Geometry};
use crate::text::counted;

const MOST_CAGES: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Own,
    /// Under the heading, or after the word.
    Called,
    /// A sum, which does not say that its cells differ.
    Sum,
}

/// The words of a cage, which wait for the grid's side to be known.
pub struct CageLine<'a> {
    pub number: usize,
    line: &'a str,
    form: Form,
    total: &'a str,
    cells: Vec<&'a str>,
}

pub fn is_heading(line: &str) -> bool {
    let words: Vec<&str> = words(without_remark(line)).take(3).collect();
    match words[..] {
        [noun] => is_listed("cages sums", noun),
        [adjective, noun] => is_listed("killer the", adjective) && is_listed("cages sums", noun),
        _ => false,
    }
}

impl<'a> CageLine<'a> {
    /// `rest` follows the word `cage`, and has a colon.
    pub fn in_own_form(number: usize, line: &'a str, rest: &'a str) -> Self {
        let (total, names) = rest.split_once(':').unwrap_or((rest, ""));
        let cells = without_remark(names).split([' ', '\t', ',', ';']).filter(|name| !name.is_empty()).collect();
        Self { number, line, form: Form::Own, total: total.trim(), cells }
    }

    /// One number and some cells, with nothing else but signs that join them.
    pub fn in_other_form(number: usize, line: &'a str, is_under_heading: bool) -> Option<Self> {
        if !line.bytes().any(|byte| byte == b'c' || byte == b'C') {
            return None;
        }
        let text = without_remark(line);
        let mut totals = Vec::new();
        let mut cells = Vec::new();
        let mut is_called = is_under_heading;
        let mut is_sum = text.contains('+') && text.matches('=').count() == 1;
        for word in text.split(|c: char| c.is_whitespace() || ",;:+=()[]{}".contains(c)).filter(|word| !word.is_empty())
        {
            if names_cell(word) && word.chars().all(|c| c.is_ascii_digit() || "rcRC".contains(c)) {
                cells.push(word);
            } else if word.parse::<u16>().is_ok() {
                totals.push(word);
            } else if is_listed("sum total", word) {
                is_sum = true;
            } else if is_listed("cage killer", word) {
                is_called = true;
            } else {
                return None;
            }
        }
        let [total] = totals[..] else { return None };
        // In `r1c1 + 1 = r1c2` the number is no total.
        let has_cells_on_both_sides = text.split_once('=').is_some_and(|(left, right)| {
            let has_cell = |side: &str| words(side).any(names_cell);
            let has_total = |side: &str| words(side).any(|word| word == total);
            has_cell(left) == has_cell(right) || has_cell(left) == has_total(left)
        });
        if cells.is_empty() || has_cells_on_both_sides || !(is_called || is_sum) {
            return None;
        }
        Some(Self { number, line, form: if is_called { Form::Called } else { Form::Sum }, total, cells })
    }

    pub fn is_in_own_form(&self) -> bool {
        self.form == Form::Own
    }

    fn expected(&self, word: &str, expected: &str) -> Error {
        Error::expected(self.number, column_of(self.line, word), word, expected)
    }

    fn cage(&self, side: usize) -> Result<Cage> {
        let no_total = |_| self.expected(self.total, "the cage's total, as in \"cage 15: r1c3 r1c4\"");
        let total: u16 = self.total.parse().map_err(no_total)?;
        let mut cells = BTreeSet::new();
        for name in &self.cells {
            let no_cell = || self.expected(name, &format!("a cell from r1c1 to r{side}c{side}"));
            for cell in cells_named(name, side).ok_or_else(no_cell)? {
                if !cells.insert(cell) {
                    return Err(self.expected(name, "a cell that is not in this cage already"));
                }
            }
        }
        if cells.is_empty() || cells.len() > side {
            let predicate = format!("has a cage of {}; expected 1 to {side}", counted(cells.len(), "cell"));
            return Err(Error::line_that(self.number, &predicate));
        }
        Ok(Cage { total: total.into(), cells: cells.into_iter().collect() })
    }
}

/// `r1c3`, or several run together as in `r1c3r1c4`.
fn cells_named(names: &str, side: usize) -> Option<Vec<usize>> {
    let place = |text: &str| text.parse::<usize>().ok().filter(|place| (1..=side).contains(place));
    let cell = |name: &str| {
        let (row, column) = name.split_once(['c', 'C'])?;
        Some((place(row)? - 1) * side + place(column)? - 1)
    };
    names.strip_prefix(['r', 'R'])?.split(['r', 'R']).map(cell).collect()
}

/// Gives the line of each cage. A line in another form that makes no cage is left unread, and so is warned of.
pub fn apply(lines: &[CageLine], geometry: &mut Geometry, account: &mut Account) -> Result<Vec<usize>> {
    if let Some(line) = lines.get(MOST_CAGES) {
        let predicate = format!("is one cage too many: the limit is {}", counted(MOST_CAGES, "cage"));
        return Err(Error::line_that(line.number, &predicate));
    }
    let peers = if lines.iter().any(|line| line.form == Form::Sum) { geometry.peer_pairs() } else { Vec::new() };
    let mut numbers = Vec::new();
    for line in lines {
        let cage = match line.cage(geometry.side) {
            Ok(cage) => cage,
            Err(error) if line.is_in_own_form() => return Err(error),
            Err(_) => {
                account.mark(line.number, Fate::Unread);
                continue;
            }
        };
        if line.form == Form::Sum && pairs_of(&cage.cells).any(|pair| peers.binary_search(&pair).is_err()) {
            account.doubt(format!("the sum on line {} is read as a cage, so its cells must differ too", line.number));
        }
        geometry.cages.push(cage);
        numbers.push(line.number);
    }
    Ok(numbers)
}
