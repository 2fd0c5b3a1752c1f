//! Reads a puzzle in the JSON format of f-puzzles. An unknown key that is not empty is refused, because ignoring a rule
//! would give a different puzzle.

use serde_json::{Map, Value};

use super::{Shared, decorations, metadata};
use crate::error::{Error, Result};
use crate::limits;
use crate::read::unparsed_lines::is_listed;
use crate::sudoku::geometry::STATED_SIDES;
use crate::sudoku::rules::f_puzzles::{Entry, FPuzzles, expected, list, number};
use crate::sudoku::{Geometry, Marks, NO_REGION, Placed, Puzzle, Rule, SIDES};
use crate::text::{counted, excerpt};

/// A text with more bytes than this is not taken for f-puzzles JSON.
const LONGEST: usize = 8 << 20;
const OTHER_KEYS: &str = "size grid negative title author ruleset solution disabledlogic truecandidatesoptions \
                          highlightConflicts successMessage metadata";
const FOG_KEYS: &str = "fogofwar foglight triggereffect";
const CELL_KEYS: &str = "value given givenPencilMarks centerPencilMarks cornerPencilMarks region c cArray highlight";

/// Whether the text is f-puzzles JSON, which has a `size` and an object for each cell of its `grid`.
pub fn is_in(text: &str) -> bool {
    let Some((_, grid)) = text.split_once("\"grid\"") else { return false };
    let opens_objects = grid.chars().filter(|c| !c.is_whitespace()).take(4).eq(":[[{".chars());
    text.len() <= LONGEST && text.trim_start().starts_with('{') && opens_objects && text.contains("\"size\"")
}

pub fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => true,
        Value::String(text) => text.is_empty(),
        Value::Array(items) => items.is_empty(),
        Value::Object(fields) => fields.is_empty(),
        Value::Bool(true) | Value::Number(_) => false,
    }
}

fn within(place: &str) -> impl Fn(Error) -> Error {
    move |error| Error::new(format!("in {place}, {error}"))
}

pub fn read(text: &str) -> Result<Shared> {
    let json: Value =
        serde_json::from_str(text).map_err(|error| Error::new(format!("this f-puzzles JSON is malformed: {error}")))?;
    let fields = json.as_object().ok_or_else(|| expected(&json, "an f-puzzles puzzle"))?;
    let mut warnings = Vec::new();
    check_keys(fields, &mut warnings)?;

    let mut puzzle = Puzzle::empty(Geometry::plain(side_of(&json["size"]).map_err(within("\"size\""))?));
    read_grid(&json["grid"], &mut puzzle, &mut warnings)?;
    for &rule in Rule::ALL {
        read_rule(rule, &json, &mut puzzle.geometry, &mut warnings)?;
    }
    puzzle.about = metadata::about(&json);
    warnings.extend(metadata::warnings(&json));
    warnings.extend(decorations::warning(&json, &puzzle));

    let solution = solution_of(&metadata::solution(&json), puzzle.cells.len());
    Ok(Shared { puzzle, solution, warnings })
}

fn check_keys(fields: &Map<String, Value>, warnings: &mut Vec<String>) -> Result<()> {
    for (key, _) in fields.iter().filter(|(_, value)| !is_empty(value)) {
        let is_rule = Rule::ALL.iter().any(|rule| rule.0.f_puzzles.key() == Some(key));
        if is_listed(FOG_KEYS, key) {
            warnings.push("the fog is lifted, so every clue is shown".to_owned());
        } else if !is_rule && !OTHER_KEYS.split_whitespace().chain(decorations::KEYS).any(|known| known == key) {
            return Err(not_known(&format!("the f-puzzles key \"{}\"", excerpt(key))));
        }
    }
    let Some(negative) = fields.get("negative").filter(|negative| !is_empty(negative)) else { return Ok(()) };
    let is_known = |word: &&Value| {
        Rule::ALL.iter().any(|rule| matches!(rule.0.f_puzzles, FPuzzles::Negative(own) if *word == own))
    };
    match list(negative).map_err(within("\"negative\""))?.iter().find(|word| !is_known(word)) {
        Some(word) => Err(not_known(&format!("the negative constraint {}", excerpt(&word.to_string())))),
        None => Ok(()),
    }
}

pub fn not_known(what: &str) -> Error {
    Error::new(format!("{what} is not known, and without it this would be another puzzle"))
}

fn side_of(size: &Value) -> Result<usize> {
    let side = usize::try_from(number(size)?).ok().filter(|side| STATED_SIDES.contains(side) || SIDES.contains(side));
    side.ok_or_else(|| expected(size, "a size from 3 to 16"))
}

fn read_grid(grid: &Value, puzzle: &mut Puzzle, warnings: &mut Vec<String>) -> Result<()> {
    let side = puzzle.geometry.side;
    let is_full = |items: &&Vec<Value>| items.len() == side;
    let rows = grid
        .as_array()
        .filter(is_full)
        .and_then(|rows| rows.iter().map(|row| row.as_array().filter(is_full)).collect());
    let rows: Vec<&Vec<Value>> =
        rows.ok_or_else(|| Error::new(format!("\"grid\" is not {side} rows of {side} cells")))?;

    let boxes = puzzle.geometry.region_map();
    let mut regions = boxes.clone();
    let mut entries = 0;
    for (cell, fields) in rows.into_iter().flatten().enumerate() {
        let name = puzzle.geometry.cell_name(cell);
        puzzle.cells[cell] = marks_of(fields, side).map_err(within(&name))?;
        entries += usize::from(!is_empty(&fields["value"]) && is_empty(&fields["given"]));
        regions[cell] = match fields.get("region") {
            None => boxes[cell],
            Some(Value::Null) => NO_REGION,
            Some(region) => number_within(region, 0, side - 1).map_err(within(&format!("the region of {name}")))?,
        };
    }
    puzzle.geometry.regions = (regions != boxes).then_some(regions);
    if entries > 0 {
        warnings.push(format!("a solver's own digits are left out, in {}", counted(entries, "cell")));
    }
    Ok(())
}

fn number_within(value: &Value, least: usize, most: usize) -> Result<u8> {
    let number = number(value).ok().filter(|number| (least as i64..=most as i64).contains(number));
    number.map(|number| number as u8).ok_or_else(|| expected(value, &format!("a number from {least} to {most}")))
}

fn marks_of(cell: &Value, side: usize) -> Result<Marks> {
    let fields = cell.as_object().ok_or_else(|| expected(cell, "a cell"))?;
    if let Some((key, _)) = fields.iter().find(|(key, value)| !is_listed(CELL_KEYS, key) && !is_empty(value)) {
        return Err(not_known(&format!("the key \"{}\"", excerpt(key))));
    }
    let given_marks = &cell["givenPencilMarks"];
    let allowed = if is_empty(given_marks) { &[] } else { list(given_marks)? };
    let allowed: Marks = allowed.iter().map(|digit| number_within(digit, 1, side)).collect::<Result<_>>()?;
    if is_empty(&cell["given"]) || is_empty(&cell["value"]) {
        return Ok(if allowed.digits().count() == side { Marks::BLANK } else { allowed });
    }
    let clue = number_within(&cell["value"], 1, side)?;
    if !allowed.is_blank() && !allowed.has(clue) {
        return Err(expected(&cell["value"], "a clue that its given pencil marks allow"));
    }
    Ok(Marks::only(clue))
}

fn read_rule(rule: Rule, json: &Value, geometry: &mut Geometry, warnings: &mut Vec<String>) -> Result<()> {
    let read: fn(&mut Entry) -> Result<()> = match rule.0.f_puzzles {
        FPuzzles::Own { read, .. } => read,
        _ => |entry| entry.read_usual(),
    };
    if let FPuzzles::Negative(word) = rule.0.f_puzzles
        && json["negative"].as_array().is_some_and(|words| words.iter().any(|own| own == word))
    {
        geometry.add(Placed::whole(rule));
    }
    let Some(key) = rule.0.f_puzzles.key().filter(|&key| !is_empty(&json[key])) else { return Ok(()) };
    if rule.is_whole() && json[key] == true {
        geometry.add(Placed::whole(rule));
        return Ok(());
    }
    let entries = if rule.is_whole() { Err(expected(&json[key], "true or false")) } else { list(&json[key]) };
    for (index, fields) in entries.map_err(within(&format!("\"{key}\"")))?.iter().enumerate() {
        let mut entry = Entry { rule, fields, geometry, placed: Vec::new(), warning: None };
        let outcome = if fields.is_object() { read(&mut entry) } else { Err(expected(fields, "an object")) };
        outcome.map_err(within(&format!("entry {} of \"{key}\"", index + 1)))?;
        let Entry { placed, warning, .. } = entry;
        warnings.extend(warning);
        for placed in placed {
            if placed.is_void_clue() {
                warnings.push(format!("{} is left out, as 0 stands for no clue there", placed.describe(geometry)));
            } else {
                geometry.placed.push(placed);
            }
        }
        limits::PLACED_RULES.check(geometry.placed.len())?;
    }
    Ok(())
}

/// Parses a solution, and returns `None` unless it has a digit for every cell.
fn solution_of(solution: &Value, cells: usize) -> Option<Vec<i64>> {
    let digits: Vec<i64> = match solution {
        Value::String(packed) => {
            packed.chars().map(|digit| digit.to_digit(10).map(i64::from)).collect::<Option<_>>()?
        }
        _ => solution.as_array()?.iter().map(|digit| number(digit).ok()).collect::<Option<_>>()?,
    };
    (digits.len() == cells && !digits.contains(&0)).then_some(digits)
}
