//! What stands around a grid: its `rules:`, `regions:` and `cage` lines, and the sections of an `.sdk` file.

use std::collections::BTreeSet;

use super::cells::{is_bar, is_rule};
use crate::error::{Error, Result};
use crate::read::{column_of, numbered};
use crate::sudoku::geometry::{Cage, Geometry, Rule};
use crate::sudoku::puzzle::Puzzle;
use crate::text::{counted, excerpt};

const MOST_CAGES: usize = 2_000;
/// These are skipped even in a file with no `[Puzzle]` section.
const KNOWN_SECTIONS: [&str; 7] =
    ["state", "pencilmarks", "colours", "colors", "solution", "candidates", "cellcolours"];

#[derive(Default)]
pub struct Sections<'a> {
    /// The text with every other line emptied, so that line numbers hold.
    pub grids: String,
    rules: BTreeSet<Rule>,
    regions: Option<Regions<'a>>,
    /// Each with its line's number, the whole line, and what follows the word.
    cages: Vec<(usize, &'a str, &'a str)>,
}

struct Regions<'a> {
    line: usize,
    may_be_uneven: bool,
    rows: Vec<(usize, &'a str)>,
}

/// What follows a word at the start of a line.
fn after<'a>(line: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = line.trim_start().split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

fn cage_text(line: &str) -> Option<&str> {
    after(line, "cage").filter(|rest| rest.contains(':') && !rest.starts_with(char::is_alphabetic))
}

fn rules_text(line: &str) -> Option<&str> {
    after(line, "rules:").or_else(|| after(line, "rule:"))
}

fn section_name(line: &str) -> Option<String> {
    let name = line.trim().strip_prefix('[')?.strip_suffix(']')?;
    let is_name =
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || " _".contains(c));
    (is_name && name.matches(char::is_alphabetic).count() > 3)
        .then(|| name.to_ascii_lowercase().replace([' ', '_'], ""))
}

fn without_remark(text: &str) -> &str {
    text.split('#').next().unwrap_or_default().trim_end()
}

impl<'a> Sections<'a> {
    pub fn are_in(text: &str) -> bool {
        text.lines().take(200).any(|line| rules_text(line).or(cage_text(line)).or(after(line, "regions:")).is_some())
    }

    pub fn of(text: &'a str, warnings: &mut Vec<String>) -> Result<Self> {
        let has_puzzle_section =
            text.lines().take(200).any(|line| section_name(line).is_some_and(|name| name == "puzzle"));
        let mut sections = Self::default();
        let (mut is_skipping, mut is_in_regions) = (false, false);
        let mut skipped = BTreeSet::new();
        for (number, line) in numbered(text) {
            let mut kept = "";
            if let Some(name) = section_name(line) {
                is_skipping = name != "puzzle" && (has_puzzle_section || KNOWN_SECTIONS.contains(&name.as_str()));
                skipped.extend((is_skipping && skipped.len() < 8).then(|| excerpt(line.trim())));
                kept = if is_skipping { "" } else { line };
            } else if is_skipping {
            } else if let Some(names) = rules_text(line) {
                is_in_regions = false;
                sections.add_rules(number, line, names)?;
            } else if let Some(rest) = cage_text(line) {
                is_in_regions = false;
                sections.cages.push((number, line, rest));
            } else if let Some(rest) = after(line, "regions:").or(after(line, "uneven regions:")) {
                if sections.regions.is_some() {
                    return Err(Error::line_that(number, "starts a second \"regions:\"; a file holds one such puzzle"));
                }
                is_in_regions = true;
                let may_be_uneven = after(line, "uneven").is_some();
                sections.regions = Some(Regions { line: number, may_be_uneven, rows: vec![(number, rest)] });
            } else if let Some(regions) = sections.regions.as_mut().filter(|_| is_in_regions) {
                regions.rows.push((number, line));
            } else {
                kept = line;
            }
            sections.grids.extend([kept, "\n"]);
        }
        if !skipped.is_empty() {
            warnings.push(format!("skipped: {}", Vec::from_iter(skipped).join(", ")));
        }
        Ok(sections)
    }

    pub fn cage_lines(&self) -> Vec<usize> {
        self.cages.iter().map(|cage| cage.0).collect()
    }

    fn add_rules(&mut self, number: usize, line: &str, names: &str) -> Result<()> {
        for name in without_remark(names).split([',', ';']).map(str::trim).filter(|name| !name.is_empty()) {
            match (rule_named(name), name.split_whitespace().map(rule_named).collect::<Option<Vec<_>>>()) {
                (Some(rule), _) => self.rules.extend(rule),
                (None, Some(rules)) => self.rules.extend(rules.into_iter().flatten()),
                (None, None) => {
                    let known: Vec<&str> = Rule::ALL.iter().map(|rule| rule.name()).collect();
                    let message =
                        format!("the rule \"{}\" is not known; choose from {}", excerpt(name), known.join(", "));
                    return Err(Error::at(number, column_of(line, name), &message));
                }
            }
        }
        Ok(())
    }

    pub fn apply(&self, puzzles: &mut [Puzzle]) -> Result<()> {
        let first_line = self.regions.as_ref().map(|regions| regions.line).or(self.cages.first().map(|cage| cage.0));
        if let Some(line) = first_line.filter(|_| puzzles.len() > 1) {
            return Err(Error::line_that(
                line,
                "gives regions or a cage, so the file must hold one grid, and it holds more",
            ));
        }
        if let Some((line, ..)) = self.cages.get(MOST_CAGES) {
            return Err(Error::line_that(
                *line,
                &format!("is one cage too many: the limit is {}", counted(MOST_CAGES, "cage")),
            ));
        }
        for Puzzle { geometry, .. } in puzzles {
            geometry.rules.extend(&self.rules);
            if let Some(regions) = &self.regions {
                regions.apply(geometry)?;
            }
            for &(number, line, rest) in &self.cages {
                geometry.cages.push(cage(number, line, rest, geometry.side)?);
            }
        }
        Ok(())
    }
}

/// The inner `None` is for a word that asks for no further rule.
fn rule_named(name: &str) -> Option<Option<Rule>> {
    let letters: String = name.to_ascii_lowercase().matches(char::is_alphanumeric).collect();
    Some(Some(match letters.as_str() {
        "diagonals" | "diagonal" | "x" | "sudokux" => Rule::Diagonals,
        "windoku" | "hyper" => Rule::Windoku,
        "antiknight" => Rule::AntiKnight,
        "antiking" => Rule::AntiKing,
        "nonconsecutive" => Rule::NonConsecutive,
        "none" | "classic" | "standard" | "normal" => return Some(None),
        _ => return None,
    }))
}

impl Regions<'_> {
    fn apply(&self, geometry: &mut Geometry) -> Result<()> {
        let side = geometry.side;
        let is_gap = |c: char| c.is_whitespace() || is_bar(c) || is_rule(c) || ",;".contains(c);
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
        if labels.len() > side || (labels.len() < side && !self.may_be_uneven) {
            return fail(format!("starts a map of {}; expected {side}", counted(labels.len(), "region")));
        }
        geometry.regions =
            Some(cells.iter().map(|label| labels.partition_point(|other| other < label) as u8).collect());
        match geometry.uneven_region().filter(|_| !self.may_be_uneven) {
            Some((region, size)) => fail(format!(
                "starts a map whose region \"{}\" has {}; expected {side}",
                excerpt(labels[region]),
                counted(size, "cell")
            )),
            None => Ok(()),
        }
    }
}

fn cage(number: usize, line: &str, rest: &str, side: usize) -> Result<Cage> {
    let expected = |word: &str, expected: &str| Error::expected(number, column_of(line, word), word, expected);
    let (total, names) = rest.split_once(':').unwrap_or((rest, ""));
    let total = total
        .trim()
        .parse::<u16>()
        .map_err(|_| expected(total.trim(), "the cage's total, as in \"cage 15: r1c3 r1c4\""))?;
    let mut cells = BTreeSet::new();
    for name in without_remark(names).split([' ', '\t', ',', ';']).filter(|name| !name.is_empty()) {
        let place = |text: &str| text.parse::<usize>().ok().filter(|place| (1..=side).contains(place));
        let parts = name.strip_prefix(['r', 'R']).and_then(|rest| rest.split_once(['c', 'C']));
        let Some((row, column)) = parts.and_then(|(row, column)| place(row).zip(place(column))) else {
            return Err(expected(name, &format!("a cell from r1c1 to r{side}c{side}")));
        };
        if !cells.insert((row - 1) * side + column - 1) {
            return Err(expected(name, "a cell that is not in this cage already"));
        }
    }
    if cells.is_empty() || cells.len() > side {
        return Err(Error::line_that(
            number,
            &format!("has a cage of {}; expected 1 to {side}", counted(cells.len(), "cell")),
        ));
    }
    Ok(Cage { total: total.into(), cells: cells.into_iter().collect() })
}
