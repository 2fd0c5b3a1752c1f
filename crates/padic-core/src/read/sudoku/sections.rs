//! What stands around a grid: its rules, regions and cages, block comments, and the sections of an `.sdk` file.

use std::collections::BTreeSet;

use super::cages::{self, CageLine};
use super::regions::{self, Regions};
use super::rules;
use crate::error::{Error, Result};
use crate::read::account::{Account, Fate};
use crate::read::evidence::LOOKED_AT;
use crate::read::leftovers::{is_listed, words};
use crate::read::numbered;
use crate::sudoku::geometry::Rule;
use crate::sudoku::puzzle::Puzzle;
use crate::text::excerpt;

/// These are skipped even in a file with no `[Puzzle]` section.
const KNOWN_SECTIONS: &str = "state pencilmarks colours colors solution candidates cellcolours";
const MOST_SECTIONS_NAMED: usize = 8;

#[derive(Default)]
pub struct Sections<'a> {
    /// The text with every other line emptied, so that line numbers hold.
    pub grids: String,
    rules: BTreeSet<Rule>,
    regions: Option<Regions<'a>>,
    cages: Vec<CageLine<'a>>,
}

/// What the lines below a heading are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Grids,
    Regions,
    Cages,
    Skipped,
}

/// A line that opens a part or stands by itself, with the text after its keyword.
enum Keyword<'a> {
    Section(String),
    Rules(&'a str),
    Regions { rest: &'a str, may_be_uneven: bool },
    Cages,
    Cage(&'a str),
}

impl<'a> Keyword<'a> {
    fn of(line: &'a str) -> Option<Self> {
        if !line.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '[') {
            return None;
        }
        if cages::is_heading(line) {
            return Some(Self::Cages);
        }
        if let Some(rest) = after(line, "regions:").or(after(line, "uneven regions:")) {
            return Some(Self::Regions { rest, may_be_uneven: after(line, "uneven").is_some() });
        }
        if let Some(rest) = after(line, "rules:").or(after(line, "rule:")) {
            return Some(Self::Rules(rest));
        }
        match after(line, "cage") {
            Some(rest) if rest.contains(':') && !rest.starts_with(char::is_alphabetic) => Some(Self::Cage(rest)),
            _ => section_name(line).map(Self::Section),
        }
    }
}

/// What follows a word at the start of a line.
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

/// Goes down a file, and sorts its lines.
struct Sorter<'a> {
    sections: Sections<'a>,
    part: Part,
    has_puzzle_section: bool,
    is_in_comment: bool,
    skipped_sections: BTreeSet<String>,
}

impl<'a> Sorter<'a> {
    /// [`Fate::Unread`] leaves the line for the layouts.
    fn sort(&mut self, number: usize, line: &'a str) -> Result<Fate> {
        if self.is_block_comment(line.trim()) {
            return Ok(Fate::Comment);
        }
        let keyword = Keyword::of(line);
        if self.part == Part::Skipped && section_name(line).is_none() {
            return Ok(Fate::SetAside);
        }
        let sections = &mut self.sections;
        match keyword {
            Some(Keyword::Section(name)) => return Ok(self.open_section(&name, line)),
            Some(Keyword::Cages) => self.part = Part::Cages,
            Some(Keyword::Rules(names)) => {
                sections.rules.extend(rules::read(number, line, names)?);
                self.part = Part::Grids;
            }
            Some(Keyword::Cage(rest)) => {
                sections.cages.push(CageLine::in_own_form(number, line, rest));
                self.part = Part::Grids;
            }
            Some(Keyword::Regions { .. }) if sections.regions.is_some() => {
                return Err(Error::line_that(number, "starts a second \"regions:\"; a file holds one such puzzle"));
            }
            Some(Keyword::Regions { rest, may_be_uneven }) => {
                sections.regions = Some(Regions { line: number, may_be_uneven, rows: vec![(number, rest)] });
                self.part = Part::Regions;
            }
            None => return Ok(self.sort_plain(number, line)),
        }
        Ok(Fate::Used)
    }

    fn sort_plain(&mut self, number: usize, line: &'a str) -> Fate {
        if let Some(cage) = CageLine::in_other_form(number, line, self.part == Part::Cages) {
            self.sections.cages.push(cage);
            return Fate::Used;
        }
        if let (Part::Regions, Some(regions)) = (self.part, &mut self.sections.regions) {
            regions.rows.push((number, line));
            return Fate::Used;
        }
        // Any other heading ends a list of cages.
        if !without_remark(line).trim().is_empty() {
            self.part = Part::Grids;
        }
        Fate::Unread
    }

    fn is_block_comment(&mut self, line: &str) -> bool {
        let is_comment =
            self.is_in_comment || (line.starts_with("/*") && (line.ends_with("*/") || !line.contains("*/")));
        self.is_in_comment = is_comment && !line.contains("*/");
        is_comment
    }

    fn open_section(&mut self, name: &str, line: &str) -> Fate {
        let is_read =
            is_listed("puzzle regions", name) || !(self.has_puzzle_section || is_listed(KNOWN_SECTIONS, name));
        if is_read {
            self.part = Part::Grids;
            return Fate::Unread;
        }
        self.part = Part::Skipped;
        if self.skipped_sections.len() < MOST_SECTIONS_NAMED {
            self.skipped_sections.insert(excerpt(line.trim()));
        }
        Fate::SetAside
    }
}

impl<'a> Sections<'a> {
    pub fn are_in(text: &str) -> bool {
        let is_own = |keyword| matches!(keyword, Keyword::Rules(_) | Keyword::Regions { .. } | Keyword::Cage(_));
        text.lines().take(LOOKED_AT).filter_map(Keyword::of).any(is_own)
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
            if account.fate(number) == Fate::Unread {
                sections.grids += &line[..line.len() - labels.len()];
            }
            if !labels.is_empty() {
                account.mark(number, Fate::Used);
            }
            sections.grids.push('\n');
        }
        sections.regions = sections.regions.or(map);
        Ok(sections)
    }

    /// Gives the line of each cage.
    pub fn apply(&self, puzzles: &mut [Puzzle], account: &mut Account) -> Result<Vec<usize>> {
        let first_cage = self.cages.iter().find(|cage| cage.is_in_own_form()).map(|cage| cage.number);
        let first_line = self.regions.as_ref().map(|regions| regions.line).or(first_cage);
        if let (Some(line), 2..) = (first_line, puzzles.len()) {
            let predicate = "gives regions or a cage, so the file must hold one grid, and it holds more";
            return Err(Error::line_that(line, predicate));
        }
        for Puzzle { geometry, .. } in puzzles.iter_mut() {
            geometry.rules.extend(&self.rules);
            if let Some(regions) = &self.regions {
                regions.apply(geometry)?;
            }
        }
        if let [puzzle] = puzzles {
            return cages::apply(&self.cages, &mut puzzle.geometry, account);
        }
        for cage in &self.cages {
            account.mark(cage.number, Fate::Unread);
        }
        Ok(Vec::new())
    }
}

/// Looked for only in a file short enough to hold one puzzle. A word or two above the map are its heading.
fn unheaded_regions<'a>(text: &'a str, account: &mut Account) -> Option<Regions<'a>> {
    let is_left = |&(number, line): &(usize, &str)| {
        account.fate(number) == Fate::Unread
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
        account.mark(number, Fate::Used);
    }
    Some(map)
}
