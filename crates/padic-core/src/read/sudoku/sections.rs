//! Separates the grids of a Sudoku file from what stands around them: a title, a size, rules, regions, block comments,
//! and the sections of an `.sdk` file.

use std::collections::BTreeSet;

use super::placed::{self, RuleLine};
use super::regions::{self, Regions};
use super::rules;
use crate::error::{Error, Result};
use crate::read::account::{Account, LineStatus};
use crate::read::evidence::LOOKED_AT;
use crate::read::numbered;
use crate::read::unparsed_lines::{is_listed, words};
use crate::sudoku::geometry::{SIDES, STATED_SIDES};
use crate::sudoku::{About, Puzzle, Rule};
use crate::text::excerpt;

/// These sections of an `.sdk` file are skipped even if the file has no `[Puzzle]` section.
const KNOWN_SECTIONS: &str = "state pencilmarks colours colors solution candidates cellcolours";
const MOST_SECTIONS_NAMED: usize = 8;

#[derive(Default)]
pub struct Sections<'a> {
    /// The text that is left for the layouts. Lines that were taken out are left empty, so that line numbers stay the
    /// same.
    pub grids: String,
    rules: BTreeSet<Rule>,
    regions: Option<Regions<'a>>,
    placed: Vec<RuleLine<'a>>,
    /// The side from a `size:` line, if it is one that the layouts would not infer from the shape of the grid.
    pub side: Option<usize>,
    /// The lines of the title, the setter and the rules in prose.
    about: [Vec<&'a str>; 3],
}

/// The part of the file that a line belongs to, which the last heading above it decides.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Grids,
    Regions,
    Cages,
    Skipped,
}

/// A line that starts with a keyword, with the text after the keyword. It opens a part of the file or stands by itself.
enum Keyword<'a> {
    Section(String),
    Rules(&'a str),
    Regions { rest: &'a str, may_be_uneven: bool },
    Cages,
    Size(usize),
    About(usize, &'a str),
}

impl<'a> Keyword<'a> {
    fn of(line: &'a str) -> Option<Self> {
        if !line.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '[') {
            return None;
        }
        if placed::is_cages_heading(line) {
            return Some(Self::Cages);
        }
        if let Some(rest) = after(line, "regions:").or(after(line, "uneven regions:")) {
            return Some(Self::Regions { rest, may_be_uneven: after(line, "uneven").is_some() });
        }
        if let Some(rest) = after(line, "rules:").or(after(line, "rule:")) {
            return Some(Self::Rules(rest));
        }
        let about = ["puzzle title:", "puzzle setter:", "puzzle rules:"].into_iter().enumerate();
        if let Some((part, text)) = about.filter_map(|(part, key)| Some((part, after(line, key)?))).next() {
            return Some(Self::About(part, text));
        }
        match after(line, "size:").and_then(|side| without_remark(side).trim().parse().ok()) {
            Some(side) if STATED_SIDES.contains(&side) && !SIDES.contains(&side) => Some(Self::Size(side)),
            _ => section_name(line).map(Self::Section),
        }
    }
}

/// Returns the rest of the line if it starts with `word`, in upper or lower case.
fn after<'a>(line: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = line.trim_start().split_at_checked(word.len())?;
    if start.eq_ignore_ascii_case(word) { Some(rest) } else { None }
}

fn section_name(line: &str) -> Option<String> {
    let name = line.trim().strip_prefix('[')?.strip_suffix(']')?;
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || " _".contains(c))
        && name.matches(char::is_alphabetic).count() > 3;
    if is_name { Some(name.to_ascii_lowercase().replace([' ', '_'], "")) } else { None }
}

pub fn without_remark(text: &str) -> &str {
    text.split('#').next().unwrap_or_default().trim_end()
}

/// The state of a pass that goes down a file and assigns each line to its part.
struct Sorter<'a> {
    sections: Sections<'a>,
    part: Part,
    has_puzzle_section: bool,
    is_in_comment: bool,
    skipped_sections: BTreeSet<String>,
}

impl<'a> Sorter<'a> {
    /// Assigns one line to its part, and returns its status. [`LineStatus::Unread`] leaves the line for the layouts.
    fn sort(&mut self, number: usize, line: &'a str) -> Result<LineStatus> {
        if self.is_block_comment(line.trim()) {
            return Ok(LineStatus::Comment);
        }
        let keyword = Keyword::of(line);
        if self.part == Part::Skipped && section_name(line).is_none() {
            return Ok(LineStatus::SetAside);
        }
        let sections = &mut self.sections;
        match keyword {
            Some(Keyword::Section(name)) => return Ok(self.open_section(&name, line)),
            Some(Keyword::Cages) => self.part = Part::Cages,
            Some(Keyword::Rules(names)) => {
                sections.rules.extend(rules::read(number, line, names)?);
                self.part = Part::Grids;
            }
            Some(Keyword::Size(side)) => sections.side = Some(side),
            Some(Keyword::About(part, text)) => sections.about[part].push(text),
            Some(Keyword::Regions { .. }) if sections.regions.is_some() => {
                return Err(Error::line_that(number, "starts a second \"regions:\"; a file holds one such puzzle"));
            }
            Some(Keyword::Regions { rest, may_be_uneven }) => {
                sections.regions = Some(Regions { line: number, may_be_uneven, rows: vec![(number, rest)] });
                self.part = Part::Regions;
            }
            None => return self.sort_plain(number, line),
        }
        Ok(LineStatus::Used)
    }

    fn sort_plain(&mut self, number: usize, line: &'a str) -> Result<LineStatus> {
        if let Some(rule) = RuleLine::of(number, line, self.part == Part::Cages)? {
            if rule.is_certain {
                self.part = Part::Grids;
            }
            self.sections.placed.push(rule);
            return Ok(LineStatus::Used);
        }
        if let (Part::Regions, Some(regions)) = (self.part, &mut self.sections.regions) {
            regions.rows.push((number, line));
            return Ok(LineStatus::Used);
        }
        // Any line that is not a cage, a comment or blank ends a list of cages.
        if !without_remark(line).trim().is_empty() {
            self.part = Part::Grids;
        }
        Ok(LineStatus::Unread)
    }

    fn is_block_comment(&mut self, line: &str) -> bool {
        let is_comment =
            self.is_in_comment || (line.starts_with("/*") && (line.ends_with("*/") || !line.contains("*/")));
        self.is_in_comment = is_comment && !line.contains("*/");
        is_comment
    }

    fn open_section(&mut self, name: &str, line: &str) -> LineStatus {
        let is_read =
            is_listed("puzzle regions", name) || !(self.has_puzzle_section || is_listed(KNOWN_SECTIONS, name));
        if is_read {
            self.part = Part::Grids;
            return LineStatus::Unread;
        }
        self.part = Part::Skipped;
        if self.skipped_sections.len() < MOST_SECTIONS_NAMED {
            self.skipped_sections.insert(excerpt(line.trim()));
        }
        LineStatus::SetAside
    }
}

impl<'a> Sections<'a> {
    pub fn are_in(text: &str) -> bool {
        let is_own = |line: &str| {
            matches!(Keyword::of(line), Some(Keyword::Rules(_) | Keyword::Regions { .. } | Keyword::About(..)))
                || RuleLine::named(0, line, line).is_some()
        };
        text.lines().take(LOOKED_AT).any(is_own)
    }

    pub fn has_placed_rules(&self) -> bool {
        !self.placed.is_empty()
    }

    pub fn of(text: &'a str, account: &mut Account) -> Result<Self> {
        let mut sorter = Sorter {
            sections: Self::default(),
            part: Part::Grids,
            has_puzzle_section: text.lines().take(LOOKED_AT).filter_map(section_name).any(|name| name == "puzzle"),
            is_in_comment: false,
            skipped_sections: BTreeSet::new(),
        };
        for (number, line) in numbered(text) {
            account.mark(number, sorter.sort(number, line)?);
        }
        if !sorter.skipped_sections.is_empty() {
            account.warn(format!("skipped: {}", Vec::from_iter(sorter.skipped_sections).join(", ")));
        }
        let mut sections = sorter.sections;
        let map = if sections.regions.is_none() { unheaded_regions(text, account) } else { None };
        for (number, line) in numbered(text) {
            let labels = map.iter().flat_map(|map| &map.rows).find(|row| row.0 == number).map_or("", |row| row.1);
            if account.status(number) == LineStatus::Unread {
                sections.grids += &line[..line.len() - labels.len()];
            }
            if !labels.is_empty() {
                account.mark(number, LineStatus::Used);
            }
            sections.grids.push('\n');
        }
        sections.regions = sections.regions.or(map);
        Ok(sections)
    }

    /// Adds the title, rules and regions to the puzzles, and returns the line number of each rule that is placed on
    /// cells.
    pub fn apply(&self, puzzles: &mut [Puzzle], account: &mut Account) -> Result<Vec<usize>> {
        let is_named = |rule: &&RuleLine| rule.is_certain && !rule.is_typed();
        let first_rule = self.placed.iter().find(is_named).map(|rule| rule.number);
        let first_line = self.regions.as_ref().map(|regions| regions.line).or(first_rule);
        if let (Some(line), 2..) = (first_line, puzzles.len()) {
            let predicate = "gives regions or places a rule, so the file must hold one grid, and it holds more";
            return Err(Error::line_that(line, predicate));
        }
        let [title, setter, prose] = self.about.each_ref().map(|lines| lines.join("\n"));
        puzzles[0].about = About::tidied(&title, &setter, &prose);
        for Puzzle { geometry, .. } in puzzles.iter_mut() {
            geometry.rules.extend(&self.rules);
            if let Some(regions) = &self.regions {
                regions.apply(geometry)?;
            }
        }
        if let [puzzle] = puzzles {
            return placed::apply(&self.placed, &mut puzzle.geometry, account);
        }
        for rule in &self.placed {
            account.mark(rule.number, LineStatus::Unread);
        }
        Ok(Vec::new())
    }
}

/// Finds a map of regions that has no `regions:` line, but only in a file short enough to hold a single puzzle. A short
/// line above the map that mentions regions is marked as its heading.
fn unheaded_regions<'a>(text: &'a str, account: &mut Account) -> Option<Regions<'a>> {
    let is_left = |&(number, line): &(usize, &str)| {
        account.status(number) == LineStatus::Unread
            && !line.trim().is_empty()
            && !line.trim_start().starts_with(['#', '%', '/'])
    };
    let lines: Vec<(usize, &str)> = numbered(text).filter(is_left).take(LOOKED_AT + 1).collect();
    if lines.len() > LOOKED_AT {
        return None;
    }
    let map = regions::find(&lines)?;
    if let Some(&(number, heading)) = lines.iter().rfind(|line| line.0 < map.line)
        && words(heading).count() <= 3
        && words(heading).any(|word| is_listed("region regions", word))
    {
        account.mark(number, LineStatus::Used);
    }
    Some(map)
}
