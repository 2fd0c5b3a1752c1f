//! Reads the title, author, prose rules and solution from f-puzzles JSON. They may stand under keys of their own, under
//! `metadata`, or in a cage that has no cells.

use serde_json::Value;

use super::f_puzzles::is_empty;
use crate::read::unparsed_lines::is_listed;
use crate::sudoku::{About, Rule};
use crate::text::excerpt;

const HARMLESS_NOTES: &str = "title author rules ruleset solution source msgcorrect msgincorrect msgvalid msginvalid";

/// Returns the key and the text of a cage whose value is a note, such as `rules: Normal rules apply.`
fn note_in(cage: &Value) -> Option<(&str, &str)> {
    let (key, text) = cage["value"].as_str()?.split_once(':')?;
    is_listed(HARMLESS_NOTES, key.trim()).then_some((key.trim(), text.trim()))
}

/// Whether the cage only holds a note about the puzzle, and draws nothing.
pub fn is_note(cage: &Value) -> bool {
    is_empty(&cage["cells"]) && note_in(cage).is_some()
}

/// Returns every text that is stored under one of `keys`, whether at the top level, under `metadata` or in a cage.
fn texts<'a>(json: &'a Value, keys: &str) -> Vec<&'a str> {
    let fields = keys.split(' ').flat_map(|key| [&json[key], &json["metadata"][key]]);
    let lines = fields.flat_map(|field| field.as_array().map_or(std::slice::from_ref(field), Vec::as_slice));
    let notes = json["cage"].as_array().into_iter().flatten().filter_map(note_in);
    let notes = notes.filter(|(key, _)| is_listed(keys, key)).map(|(_, text)| text);
    lines.filter_map(Value::as_str).chain(notes).filter(|text| !text.is_empty()).collect()
}

pub fn about(json: &Value) -> About {
    let first = |key: &str| texts(json, key).first().copied().unwrap_or_default();
    let mut rules = texts(json, "ruleset rules");
    rules.dedup();
    About::tidied(first("title"), first("author"), &rules.join("\n"))
}

/// The solution that comes with the puzzle, as a list or as a text. It is null if there is none.
pub fn solution(json: &Value) -> Value {
    let listed = [&json["solution"], &json["metadata"]["solution"]].into_iter().find(|field| !is_empty(field));
    listed.cloned().unwrap_or_else(|| texts(json, "solution").first().copied().into())
}

/// Warns of rules that only `metadata` names. SudokuPad checks some such rules, but they are not applied here.
pub fn warnings(json: &Value) -> impl Iterator<Item = String> {
    let fields = json["metadata"].as_object().into_iter().flatten().filter(|(_, value)| !is_empty(value));
    let is_rule =
        |key: &str| key == "norowcol" || (Rule::ALL.iter().any(|rule| rule.is_called(key)) && is_empty(&json[key]));
    fields
        .filter(move |(key, _)| is_rule(key))
        .map(|(key, _)| format!("the metadata \"{}\" may stand for a rule that is not applied", excerpt(key)))
}
