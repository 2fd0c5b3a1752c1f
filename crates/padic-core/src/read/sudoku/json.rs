//! Finds Sudoku grids in JSON, under whatever keys they have. A field that is not a grid is ignored if it is metadata,
//! gets a warning if it could hold a rule, and is refused if it clearly holds one.

use itertools::Itertools;

use super::arrays::grids;
use super::drawing::settle_zeros;
use super::json_tree::{Node, parse};
use super::layouts::{Attempt, LayoutMatch};
use super::titles::names_variant;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::unparsed_lines::{could_hold_data, is_listed, states_rule};
use crate::sudoku::puzzle::Puzzle;
use crate::text::excerpt;

// Each of these lists has substrings that are looked for in a key.
const ANSWER_KEYS: &str = "solution solved answer complete";
const REGION_KEYS: &str = "region jigsaw boxes";
/// A grid under such a key holds flags or notes about the puzzle, and is skipped.
const SKIPPED_KEYS: &str = "mask color colour note pencil candidate fixed state current";
const UNREAD_KEYS: &str = "cage killer thermo arrow kropki sandwich whisper renban diagonal";
const RULE_KEYS: &str = "rule variant constraint";
const METADATA_KEYS: &str = "id size dimension date time rating difficult level tag technique author title name \
    source url version valid unique success status ok symmetr count seed";

pub fn is_in(text: &str) -> bool {
    let start = text.trim_start().trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '\'']))
}

pub fn attempt(text: &str) -> Option<Attempt> {
    if !is_in(text) {
        return None;
    }
    Some(match read(text) {
        Ok(Gatherer { puzzles, warnings }) => Attempt {
            fit: LayoutMatch::Syntax,
            puzzles: Ok(puzzles),
            rows: (1..=text.lines().count()).collect(),
            warnings,
        },
        Err(error) => Attempt::failed(LayoutMatch::Syntax, error),
    })
}

fn read(text: &str) -> Result<Gatherer> {
    let mut gatherer = Gatherer::default();
    for value in parse(text)? {
        gatherer.field("", &value)?;
    }
    if gatherer.puzzles.is_empty() {
        return Err(Error::new(
            "found no Sudoku in the JSON; expected rows of numbers, or a string of 81 cells. \
             A graph is read from a list of edges, and not from JSON or an adjacency list",
        ));
    }
    Ok(gatherer)
}

#[derive(Default)]
struct Gatherer {
    puzzles: Vec<Puzzle>,
    warnings: Vec<String>,
}

impl Gatherer {
    /// Reads one field and the fields nested in it, and returns whether any of them held a grid.
    fn field(&mut self, key: &str, value: &Node) -> Result<bool> {
        let mut words = Vec::new();
        let mut fields = Vec::new();
        flatten(value, &mut words, &mut fields);
        let has_cells = fields.iter().any(|(key, _)| has_part(key, "cell sum total"));
        let has_total = fields.iter().any(|(key, value)| is_listed("sum total", key) && is_set(value));
        let is_list_of_cages =
            matches!(value, Node::List(_)) && has_total && fields.iter().any(|(_, value)| is_list(value));
        let is_unread = has_part(key, UNREAD_KEYS) && is_set(value) && !has_part(key, "symmetr");
        if (is_list_of_cages && !key.is_empty()) || (is_unread && (fields.is_empty() || has_cells)) {
            return Err(not_read(key));
        }
        let grids = grids(&words);
        let is_grid = !grids.is_empty();
        for mut grid in grids {
            if words.len() == grid.cells.len() && !has_part(key, REGION_KEYS) {
                self.warn(settle_zeros(&words, &mut grid));
            }
            self.grid(key, grid)?;
        }
        let earlier_warnings = self.warnings.len();
        let mut holds_grid = is_grid;
        for (key, value) in &fields {
            holds_grid |= self.field(key, value)?;
        }
        if holds_grid || key.is_empty() {
            return Ok(holds_grid);
        }
        if is_unread {
            return Err(not_read(key));
        }
        // One warning about the whole field replaces the warnings about its parts.
        let has_warning_within = self.warnings.len() > earlier_warnings;
        self.warnings.truncate(earlier_warnings);
        if has_warning_within || could_hold_rule(key, value, &words) {
            let mut quoted = String::new();
            quote(value, &mut quoted);
            let key = excerpt(key);
            let quoted = excerpt(&quoted);
            self.warn(Some(format!("the field \"{key}\" is skipped, and could hold a rule or data: {quoted}")));
        }
        Ok(false)
    }

    fn grid(&mut self, key: &str, grid: Puzzle) -> Result<()> {
        limits::PUZZLES.check(self.puzzles.len())?;
        let skipped = || Some(format!("the grid under \"{}\" is skipped", excerpt(key)));
        match self.puzzles.last_mut() {
            Some(last) if has_part(key, REGION_KEYS) => *last = with_regions(last, &grid, key)?,
            _ if has_part(key, ANSWER_KEYS) || has_part(key, SKIPPED_KEYS) => self.warn(skipped()),
            Some(last) if last.is_completed_by(&grid) => self.warn(skipped()),
            Some(last) if grid.is_completed_by(last) => *last = grid,
            _ => self.puzzles.push(grid),
        }
        Ok(())
    }

    /// Adds a warning unless it repeats a recent one, as it would for each puzzle of a list with the same fields.
    fn warn(&mut self, warning: Option<String>) {
        const RECENT: usize = 20;
        self.warnings
            .extend(warning.filter(|warning| !self.warnings.iter().rev().take(RECENT).any(|known| known == warning)));
    }
}

/// Flattens the nested lists of a value, collecting their scalars in `words` and the fields of their objects in
/// `fields`.
fn flatten<'a>(node: &'a Node, words: &mut Vec<&'a str>, fields: &mut Vec<&'a (String, Node)>) {
    match node {
        Node::Word(word) => words.push(word),
        Node::List(items) => items.iter().for_each(|item| flatten(item, words, fields)),
        Node::Object(own) => fields.extend(own),
    }
}

fn has_part(key: &str, parts: &str) -> bool {
    let key = key.to_ascii_lowercase();
    // A short part must be the whole key, or `id` would match `grid`.
    parts.split(' ').any(|part| if part.len() < 3 { key == part } else { key.contains(part) })
}

fn is_list(node: &Node) -> bool {
    matches!(node, Node::List(_))
}

fn is_set(node: &Node) -> bool {
    match node {
        Node::Word(word) => !word.is_empty() && !is_listed("false null none 0", word),
        Node::List(items) => items.iter().any(is_set),
        Node::Object(fields) => fields.iter().any(|(_, value)| is_set(value)),
    }
}

fn could_hold_rule(key: &str, value: &Node, words: &[&str]) -> bool {
    if !is_set(value) {
        return false;
    }
    let text = words.iter().take(100).copied().join(" ");
    if words.len() == 1 && text.len() < 40 && names_variant(&format!("{key} {text}")) {
        return false;
    }
    if has_part(key, RULE_KEYS) {
        return !is_listed("classic standard normal sudoku", &text);
    }
    if has_part(key, METADATA_KEYS) {
        return states_rule(&text);
    }
    let is_switch = text.eq_ignore_ascii_case("true");
    let is_list_of_objects = is_list(value) && words.is_empty();
    is_switch || is_list_of_objects || states_rule(key) || could_hold_data(&text)
}

/// Appends the start of a value to `text`, enough of it for an excerpt in a warning.
fn quote(node: &Node, text: &mut String) {
    const ENOUGH: usize = 20;
    match node {
        _ if text.len() > 10 * ENOUGH => {}
        Node::Word(word) => *text += word,
        Node::List(items) => {
            text.push('[');
            for (index, item) in items.iter().take(ENOUGH).enumerate() {
                *text += if index > 0 { ", " } else { "" };
                quote(item, text);
            }
            text.push(']');
        }
        Node::Object(fields) => {
            text.push('{');
            for (index, (key, value)) in fields.iter().take(ENOUGH).enumerate() {
                *text += &format!("{}{key}: ", if index > 0 { ", " } else { "" });
                quote(value, text);
            }
            text.push('}');
        }
    }
}

fn not_read(key: &str) -> Error {
    Error::new(format!("\"{}\" is not read from JSON; write the puzzle as a grid with rules and cages", excerpt(key)))
}

fn with_regions(clues: &Puzzle, map: &Puzzle, key: &str) -> Result<Puzzle> {
    let not_regions =
        || Error::new(format!("the grid under \"{}\" does not divide the puzzle into regions", excerpt(key)));
    clues.with_region_map(map).ok_or_else(not_regions)
}
