//! Grids in JSON or in a MiniZinc array, whatever the layout and whatever stands around them.
//!
//! This is no JSON parser. It gathers the values under each key, and takes those that add up to a grid.

use super::any_size::Symbols;
use crate::error::{Error, Result};
use crate::limits;
use crate::sudoku::geometry::{Geometry, SIDES};
use crate::sudoku::puzzle::Puzzle;
use crate::text::excerpt;

const ANSWER_KEYS: [&str; 4] = ["solution", "solved", "answer", "complete"];
const REGION_KEYS: [&str; 3] = ["region", "jigsaw", "boxes"];
/// Grids of flags and notes beside the puzzle.
const SKIPPED_KEYS: [&str; 9] = ["mask", "color", "colour", "note", "pencil", "candidate", "fixed", "state", "current"];
const UNREAD_KEYS: [&str; 9] =
    ["cage", "killer", "thermo", "arrow", "kropki", "sandwich", "whisper", "renban", "diagonal"];

pub fn is_minizinc(text: &str) -> bool {
    text.contains("[|") && text.contains("|]")
}

pub fn is_json(text: &str) -> bool {
    let start = text.trim_start().trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '\'']))
}

/// The words that stand under one key, in order.
struct Run<'a> {
    key: String,
    words: Vec<&'a str>,
}

/// `None` if the text is neither JSON nor holds a MiniZinc array.
pub fn read(text: &str, warnings: &mut Vec<String>) -> Option<Result<Vec<Puzzle>>> {
    let runs = match text.split_once("[|").and_then(|(_, rest)| rest.split_once("|]")) {
        Some((array, _)) => {
            let words = array.split([',', '|']).map(str::trim).filter(|word| !word.is_empty());
            vec![Run { key: String::new(), words: words.collect() }]
        }
        None if is_json(text) => runs(text),
        None => return None,
    };
    Some(puzzles(&runs, warnings))
}

fn runs(text: &str) -> Vec<Run<'_>> {
    let mut runs = vec![Run { key: String::new(), words: Vec::new() }];
    let is_punctuation = |c: char| c.is_whitespace() || "[]{},:".contains(c);
    let mut rest = text.trim_start_matches(is_punctuation);
    while let Some(first) = rest.chars().next() {
        let (word, after) = match first {
            '"' | '\'' => rest[1..].split_once(first).unwrap_or((&rest[1..], "")),
            _ => rest.split_at(rest.find(is_punctuation).unwrap_or(rest.len())),
        };
        if after.trim_start().starts_with(':') {
            runs.push(Run { key: word.to_ascii_lowercase(), words: Vec::new() });
        } else if let Some(run) = runs.last_mut() {
            run.words.push(word);
        }
        rest = after.trim_start_matches(is_punctuation);
    }
    runs
}

fn puzzles(runs: &[Run], warnings: &mut Vec<String>) -> Result<Vec<Puzzle>> {
    let mut puzzles: Vec<Puzzle> = Vec::new();
    let mut skipped: Option<&str> = None;
    for (place, run) in runs.iter().enumerate() {
        let has = |parts: &[&str]| parts.iter().any(|part| run.key.contains(part));
        // A key that opens a list of objects has no words of its own.
        let is_used = match run.words.as_slice() {
            [] => runs.get(place + 1).is_some_and(|next| {
                ["cell", "sum", "line", "total", "value"].iter().any(|part| next.key.contains(part))
            }),
            words => !["false", "null", "0", ""].contains(&words[0]),
        };
        if has(&UNREAD_KEYS) && is_used {
            let key = excerpt(&run.key);
            return Err(Error::new(format!(
                "\"{key}\" is not read from JSON; write the puzzle as a grid with rules and cages"
            )));
        }
        for grid in grids(&run.words) {
            limits::PUZZLES.check(puzzles.len())?;
            match puzzles.last_mut() {
                Some(last) if has(&REGION_KEYS) => *last = with_regions(last, &grid, &run.key)?,
                _ if has(&ANSWER_KEYS) || has(&SKIPPED_KEYS) => skipped = skipped.or(Some(&run.key)),
                Some(last) if last.is_completed_by(&grid) => skipped = skipped.or(Some(&run.key)),
                Some(last) if grid.is_completed_by(last) => *last = grid,
                _ => puzzles.push(grid),
            }
        }
    }
    warnings.extend(skipped.map(|key| format!("the grid under \"{}\" is skipped", excerpt(key))));
    if puzzles.is_empty() {
        return Err(Error::new(
            "found no Sudoku in the array or JSON; expected rows of numbers, or a string of 81 cells",
        ));
    }
    Ok(puzzles)
}

fn with_regions(clues: &Puzzle, map: &Puzzle, key: &str) -> Result<Puzzle> {
    let not_regions =
        || Error::new(format!("the grid under \"{}\" does not divide the puzzle into regions", excerpt(key)));
    clues.with_region_map(map).ok_or_else(not_regions)
}

/// The words may be cells, rows or whole puzzles.
fn grids(words: &[&str]) -> Vec<Puzzle> {
    let is_packed = words.iter().all(|word| word.len() >= 4 && !word.eq_ignore_ascii_case("null"));
    let cells: Vec<&str> = match is_packed {
        true => {
            words.iter().flat_map(|word| word.matches(|c: char| !c.is_whitespace() && !",|\\n".contains(c))).collect()
        }
        false => words.to_vec(),
    };
    let is_exact = |side: &usize| {
        side * side == cells.len()
            && (*side >= 9 || words.len() > 1 || cells.iter().any(|cell| [".", "0"].contains(cell)))
    };
    let Some(side) = SIDES.into_iter().find(is_exact).or(cells.len().is_multiple_of(81).then_some(9)) else {
        return Vec::new();
    };
    let grid = |cells: &[&str]| {
        let symbols = Symbols::of(cells.iter().copied(), side);
        let marks =
            |word: &&str| symbols.marks(if *word == "-1" { "" } else { word.strip_suffix(".0").unwrap_or(word) }, side);
        Some(Puzzle { geometry: Geometry::plain(side), cells: cells.iter().map(marks).collect::<Option<_>>()? })
    };
    cells.chunks(side * side).map(grid).collect::<Option<_>>().unwrap_or_default()
}
