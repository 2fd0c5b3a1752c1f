//! Warns of the lines, shapes and colours that an f-puzzles file only draws. They add no constraint here, but the
//! setter may mean a rule by them.

use itertools::Itertools;
use serde_json::Value;

use super::f_puzzles::is_empty;
use super::metadata::is_note;
use crate::sudoku::rules::f_puzzles::cell_of;
use crate::sudoku::rules::letters;
use crate::sudoku::{Puzzle, Rule};
use crate::text::{counted, excerpt};

pub const KEYS: [&str; 5] = ["line", "circle", "rectangle", "text", "cage"];
const DUTCH: &str = "dutchwhisper";

pub fn warning(json: &Value, puzzle: &Puzzle) -> Option<String> {
    let mut parts = Vec::new();
    for key in KEYS {
        let drawings = json[key].as_array().map_or(&[][..], Vec::as_slice);
        let strays: Vec<&Value> =
            drawings.iter().filter(|drawing| !is_note(drawing) && !is_copy(drawing, json, puzzle)).collect();
        if !strays.is_empty() {
            let tags = strays.iter().filter_map(|drawing| drawing["fromConstraint"].as_str()).unique().take(3);
            let tags: String = tags.map(|tag| format!(" (\"{}\")", excerpt(tag))).collect();
            parts.push(counted(strays.len(), &format!("drawn {key}")) + &tags);
        }
    }
    let cells = json["grid"].as_array()?.iter().filter_map(Value::as_array).flatten();
    match cells.filter(|cell| !is_empty(&cell["c"]) || !is_empty(&cell["cArray"])).count() {
        0 => {}
        coloured => parts.push(counted(coloured, "coloured cell")),
    }
    if parts.is_empty() {
        return None;
    }
    let advice = if puzzle.about.rules.is_empty() { "" } else { ", so read the setter's rules" };
    Some(format!("left out as decoration: {}. It may stand for a rule that is not applied{advice}", parts.join(", ")))
}

/// Whether the drawing is tagged as the picture of a rule that the puzzle has, in which case it needs no warning.
fn is_copy(drawing: &Value, json: &Value, puzzle: &Puzzle) -> bool {
    if let Some(tag) = drawing["fromConstraint"].as_str() {
        if letters(tag).take(DUTCH.len()).eq(DUTCH.chars()) {
            return is_whisper_with_own_gap(drawing, json);
        }
        let is_present = |rule: &Rule| {
            let key = rule.0.f_puzzles.key().filter(|&key| !is_empty(&json[key]));
            key.is_some_and(|key| rule.is_called(tag) || letters(key).eq(letters(tag)))
        };
        return Rule::ALL.iter().any(is_present);
    }
    if is_empty(&drawing["isNewConstraint"]) && is_empty(&drawing["isLLConstraint"]) {
        return false;
    }
    // These tags do not say which rule is drawn, so every cell of the drawing must be covered by some rule.
    let lists = drawing["lines"].as_array().into_iter().flatten().chain([&drawing["cells"]]);
    let cells: Vec<usize> = lists
        .filter_map(Value::as_array)
        .flatten()
        .filter_map(|name| cell_of(name, &puzzle.geometry).ok())
        .unique()
        .collect();
    let is_covered = |cell: &usize| puzzle.geometry.placed.iter().any(|placed| placed.cells.contains(cell));
    cells.iter().all(is_covered) && !puzzle.geometry.placed.is_empty()
}

/// Whether the drawing of a Dutch whisper matches a whisper rule that states its minimum difference. A whisper that
/// states none is read as a German whisper, which is a different rule.
fn is_whisper_with_own_gap(drawing: &Value, json: &Value) -> bool {
    let mut whispers = json["whispers"].as_array().into_iter().flatten();
    whispers.any(|whisper| whisper["lines"] == drawing["lines"] && !is_empty(&whisper["value"]))
}
