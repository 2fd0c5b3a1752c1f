//! Reads Sudoku puzzles in the many text formats in which people keep them.
//!
//! `sites` reads the formats of other Sudoku sites. Any other text goes through four steps. `sections` takes out the
//! rules and regions. Each of the `layouts` tries to read the rest as grids, and the best fit is taken. `drawing` then
//! looks at how the cells were written, for example where the boxes are drawn. Last, `titles` looks for a variant that
//! only a title names.

mod any_size;
mod arrays;

mod candidates;
mod cells;
mod classic;
mod drawing;
mod json;
mod json_tree;
mod layouts;
mod line;
mod placed;
mod regions;
mod rules;
mod sections;
mod sheet;
pub(crate) mod sites;
mod solver_digits;
mod spaced;
mod symbols;
mod titles;

use super::account::{Account, LineStatus};
use super::evidence::{Evidence, LOOKED_AT};
use super::numbered;
use super::unparsed_lines::{lettered_words, states_rule};
use crate::error::Result;
use crate::sudoku::puzzle::Puzzle;
use crate::text::{counted, excerpt};
pub(super) use arrays::is_in_minizinc;
use sections::Sections;

pub(super) struct Collection {
    /// The puzzles of the file. There is at least one, and exactly one if the file places rules on cells.
    pub puzzles: Vec<Puzzle>,
    pub rule_lines: Vec<usize>,
}

pub(super) fn read_collection(text: &str, account: &mut Account) -> Result<Collection> {
    let sections = Sections::of(text, account)?;
    let (grids, entered) = solver_digits::left_out(&cells::with_plain_blanks(&sections.grids));
    if entered > 0 {
        account.warn(format!("a solver's own digits are left out, in {}", counted(entered, "cell")));
    }
    let of_stated_side = sections.side.and_then(|side| any_size::of_side(&grids, side));
    let attempt = of_stated_side.unwrap_or_else(|| layouts::best(&grids));
    let mut puzzles = attempt.puzzles.map_err(|error| sites::refusal(text).unwrap_or(error))?;
    for &row in &attempt.rows {
        account.mark(row, LineStatus::Used);
    }
    for warning in attempt.warnings {
        account.warn_of_line(warning);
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
    let rule_lines = sections.apply(&mut puzzles, account)?;
    account.mark_rest(text, line::status_of);
    titles::apply(&sections.grids, &mut puzzles, account)?;
    Ok(Collection { puzzles, rule_lines })
}

/// Warns if the text beside the cells on a line looks like a rule or a map of regions. Such text is never read, because
/// it is usually an id, a rating or source code.
fn warn_of_rules_beside_cells(text: &str, account: &mut Account) {
    for (number, line) in numbered(text) {
        if account.status(number) != LineStatus::Used || !line.bytes().any(|byte| byte.is_ascii_alphabetic()) {
            continue;
        }
        let code = line::without_comment(line);
        let is_map = |word: &str| word.len() == 81 && word.matches(|c| cells::cell(c, true).is_none()).count() > 40;
        if let Some(word) = lettered_words(code).find(|word| states_rule(word) || is_map(word)) {
            let rest = excerpt(&code[code.find(word).unwrap_or(0)..]);
            account.warn_of_line(format!("line {number} has more than cells, and only they are read: \"{rest}\""));
        }
    }
}

pub(super) fn evidence(text: &str) -> Option<Evidence> {
    if sites::is_in(text) {
        return Some(Evidence::Keywords);
    }
    if json::is_in(text) || is_in_minizinc(text) || sites::refusal(text).is_some() {
        return Some(Evidence::Grid);
    }
    let by_sections = Sections::are_in(text).then_some(Evidence::Grid);
    let Ok(sections) = Sections::of(first_lines(text, 10 * LOOKED_AT), &mut Account::default()) else {
        return by_sections.or(layouts::evidence(first_lines(text, 10 * LOOKED_AT)));
    };
    let (grids, _) = solver_digits::left_out(&cells::with_plain_blanks(&sections.grids));
    let has_stated_side = sections.side.is_some_and(|side| any_size::of_side(&grids, side).is_some());
    match if has_stated_side { Some(Evidence::Grid) } else { layouts::evidence(&grids) } {
        Some(Evidence::Grid) if sections.has_placed_rules() || has_stated_side => Some(Evidence::GridWithRules),
        by_layout => by_layout.max(by_sections),
    }
}

fn first_lines(text: &str, count: usize) -> &str {
    text.match_indices('\n').nth(count - 1).map_or(text, |(end, _)| &text[..end])
}
