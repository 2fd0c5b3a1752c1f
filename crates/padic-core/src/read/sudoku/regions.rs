//! Reads the map of regions of a jigsaw Sudoku, which has a label for each cell. The map stands under the heading
//! `regions:`, or is recognised by its shape below or beside the grid.

use super::cells::{is_bar, is_rule};
use super::sections::without_remark;
use crate::error::{Error, Result};
use crate::sudoku::geometry::{Geometry, NO_REGION, SIDES};
use crate::text::{counted, excerpt};

pub struct Regions<'a> {
    pub line: usize,
    pub may_be_uneven: bool,
    /// The number of each line of the map, and the part of that line from its first label to its end.
    pub rows: Vec<(usize, &'a str)>,
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || is_bar(character) || is_rule(character) || ",;".contains(character)
}

/// The labels at the end of a line.
struct Labels<'a> {
    number: usize,
    text: &'a str,
    labels: Vec<&'a str>,
}

/// Finds a map with no heading, as lines that end in the labels of connected regions of equal size. Clues cannot be
/// mistaken for one, because neighbouring clues differ.
pub fn find<'a>(lines: &[(usize, &'a str)]) -> Option<Regions<'a>> {
    let lines: Vec<(usize, &str)> =
        lines.iter().copied().filter(|(_, line)| line.contains(char::is_alphanumeric)).collect();
    SIDES.into_iter().rev().find_map(|side| find_rows(&lines, side, side).or_else(|| find_rows(&lines, side, 1)))
}

fn find_rows<'a>(lines: &[(usize, &'a str)], side: usize, height: usize) -> Option<Regions<'a>> {
    let ends: Vec<Option<Labels>> =
        lines.iter().map(|&(number, line)| last_labels(number, line, side * side / height)).collect();
    ends.windows(height).find_map(|window| {
        let rows: Vec<&Labels> = window.iter().map(Option::as_ref).collect::<Option<_>>()?;
        let labels: Vec<&str> = rows.iter().flat_map(|row| row.labels.iter().copied()).collect();
        if !is_map(&labels, side) {
            return None;
        }
        let rows: Vec<(usize, &str)> = rows.iter().map(|row| (row.number, row.text)).collect();
        Some(Regions { line: rows[0].0, may_be_uneven: false, rows })
    })
}

fn last_labels(number: usize, line: &str, count: usize) -> Option<Labels<'_>> {
    let words: Vec<&str> = line.rsplit(is_gap).filter(|word| !word.is_empty()).take(count + 1).collect();
    let mut labels: Vec<&str> = Vec::new();
    let mut taken = 0;
    while labels.len() < count {
        let word = words.get(taken)?;
        if word.len() > count || !word.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return None;
        }
        labels.extend(word.rmatches(char::is_alphanumeric));
        taken += 1;
    }
    // Digits that fill the whole line are left to be read as a second grid, and short groups of digits are pencil
    // marks.
    let are_digits = labels.iter().all(|label| label.parse::<u8>().is_ok());
    if labels.len() > count || (are_digits && (taken == words.len() || (taken != 1 && taken != count))) {
        return None;
    }
    labels.reverse();
    let start = words[taken - 1].as_ptr() as usize - line.as_ptr() as usize;
    Some(Labels { number, text: &line[start..], labels })
}

fn is_map(labels: &[&str], side: usize) -> bool {
    let regions: Vec<u8> = labels.iter().map(|label| label.as_bytes()[0]).collect();
    let geometry = Geometry::plain(side);
    let is_whole = |cell: usize| {
        regions.iter().filter(|&&region| region == regions[cell]).count() == side
            && geometry.connected_cells(&regions, cell) == side
    };
    (0..regions.len()).all(is_whole)
}

impl Regions<'_> {
    pub fn apply(&self, geometry: &mut Geometry) -> Result<()> {
        let side = geometry.side;
        let mut cells: Vec<&str> = Vec::new();
        for &(number, line) in &self.rows {
            let line = without_remark(line);
            let mut row: Vec<&str> = line.split(is_gap).filter(|word| !word.is_empty()).take(side * side + 1).collect();
            if !row.len().is_multiple_of(side) {
                row = line.matches(|c| !is_gap(c)).take(side * side + 1).collect();
            }
            if ![0, side, side * side].contains(&row.len()) || cells.len() + row.len() > side * side {
                let expected =
                    if cells.len() == side * side { "no more rows of regions".to_owned() } else { side.to_string() };
                return Err(Error::line_that(
                    number,
                    &format!("has {}; expected {expected}", counted(row.len(), "region label")),
                ));
            }
            cells.extend(row);
        }
        let fail = |predicate: String| Err(Error::line_that(self.line, &predicate));
        if cells.len() != side * side {
            return fail(format!("starts {} of regions; expected {side}", counted(cells.len() / side, "row")));
        }
        let mut labels = cells.to_vec();
        labels.sort_unstable();
        labels.dedup();
        // In an uneven map, a dot marks a cell that is in no region.
        labels.retain(|&label| label != "." || !self.may_be_uneven);
        if labels.len() > side || (labels.len() < side && !self.may_be_uneven) {
            return fail(format!("starts a map of {}; expected {side}", counted(labels.len(), "region")));
        }
        geometry.regions = Some(
            cells.iter().map(|label| labels.binary_search(label).map_or(NO_REGION, |place| place as u8)).collect(),
        );
        match geometry.uneven_region() {
            Some((region, size)) if !self.may_be_uneven => fail(format!(
                "starts a map whose region \"{}\" has {}; expected {side}",
                excerpt(labels[region]),
                counted(size, "cell")
            )),
            _ => Ok(()),
        }
    }
}
