//! Sudoku puzzles in the many shapes that people keep them.
//!
//! `sections` takes out the rules, regions and cages. Each of the `layouts` tries the rest, and the one that fits
//! best is taken. `drawing` then looks at how the cells were written, and `titles` for a variant that is only named.

mod any_size;
mod arrays;
mod cages;
mod candidates;
mod cells;
mod classic;
mod drawing;
mod json;
mod json_tree;
mod layouts;
mod line;
mod regions;
mod rules;
mod sections;
mod sheet;
mod spaced;
mod symbols;
mod titles;

use super::account::{Account, Fate};
use super::evidence::{Evidence, LOOKED_AT};
use super::leftovers::{lettered_words, states_rule};
use super::numbered;
use crate::error::Result;
use crate::sudoku::puzzle::Puzzle;
use crate::text::excerpt;
pub(super) use arrays::is_in_minizinc;
use sections::Sections;

pub(super) struct Collection {
    /// There is at least one, and only one if there are cages.
    pub puzzles: Vec<Puzzle>,
    pub cage_lines: Vec<usize>,
}

pub(super) fn read_collection(text: &str, account: &mut Account) -> Result<Collection> {
    let sections = Sections::of(text, account)?;
    let grids = cells::with_plain_blanks(&sections.grids);
    let attempt = layouts::best(&grids);
    let mut puzzles = attempt.puzzles.map_err(|error| titles::packed_link(text).unwrap_or(error))?;
    for &row in &attempt.rows {
        account.mark(row, Fate::Used);
    }
    for doubt in attempt.doubts {
        account.doubt(doubt);
    }
    if !json::is_in(&grids) {
        warn_of_rules_beside_cells(&grids, account);
        drawing::apply(&grids, &attempt.rows, &mut puzzles, account);
    }
    // Some collections put a full grid of region numbers under the clues, with no heading.
    if let [clues, map] = puzzles.as_slice()
        && let Some(jigsaw) = clues.with_region_map(map)
    {
        account.warn("the second grid is read as the first one's regions");
        puzzles = vec![jigsaw];
    }
    let cage_lines = sections.apply(&mut puzzles, account)?;
    account.mark_rest(text, line::fate_of);
    titles::apply(&sections.grids, &mut puzzles, account)?;
    Ok(Collection { puzzles, cage_lines })
}

/// A puzzle may have an id or a rating beside it, and a row may have source code around it. Neither is read.
fn warn_of_rules_beside_cells(text: &str, account: &mut Account) {
    for (number, line) in numbered(text) {
        if account.fate(number) != Fate::Used || !line.bytes().any(|byte| byte.is_ascii_alphabetic()) {
            continue;
        }
        let code = line::without_comment(line);
        let is_map = |word: &str| word.len() == 81 && word.matches(|c| cells::cell(c, true).is_none()).count() > 40;
        if let Some(word) = lettered_words(code).find(|word| states_rule(word) || is_map(word)) {
            let rest = excerpt(&code[code.find(word).unwrap_or(0)..]);
            account.doubt(format!("line {number} has more than cells, and only they are read: \"{rest}\""));
        }
    }
}

pub(super) fn evidence(text: &str) -> Option<Evidence> {
    if Sections::are_in(text) || json::is_in(text) || is_in_minizinc(text) || titles::packed_link(text).is_some() {
        return Some(Evidence::Grid);
    }
    let sections = Sections::of(first_lines(text, 10 * LOOKED_AT), &mut Account::default()).ok()?;
    layouts::evidence(&cells::with_plain_blanks(&sections.grids))
}

fn first_lines(text: &str, count: usize) -> &str {
    text.match_indices('\n').nth(count - 1).map_or(text, |(end, _)| &text[..end])
}
