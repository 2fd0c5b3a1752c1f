//! Writes a Sudoku as a link to the f-puzzles site, which carries the puzzle as compressed JSON.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::constraints::options::Options;
use crate::error::{Error, Result};
use crate::problem;
use crate::read::sudoku::sites;
use crate::sudoku::geometry::STATED_SIDES;
use crate::sudoku::rules::constraints::Constraints;
use crate::sudoku::rules::f_puzzles::{FPuzzles, write_usual};
use crate::sudoku::{Geometry, NO_REGION, Placed, Puzzle};

impl Puzzle {
    /// Returns a link that opens this puzzle at f-puzzles, and that [`Problem::read`](crate::Problem::read) reads too.
    ///
    /// # Errors
    /// If the f-puzzles format cannot express the whole puzzle. The message names what would be lost.
    pub fn to_f_puzzles_link(&self) -> Result<String, Error> {
        let geometry = &self.geometry;
        if !STATED_SIDES.contains(&geometry.side) {
            return Err(cannot_say("a grid of this size"));
        }
        if let Some(dispute) = Constraints::of(geometry)?.dispute {
            return Err(cannot_say(dispute));
        }
        let mut json = json!({ "size": geometry.side });
        for (key, text) in
            [("title", &self.about.title), ("author", &self.about.setter), ("ruleset", &self.about.rules)]
        {
            if !text.is_empty() {
                json[key] = text.as_str().into();
            }
        }
        let cells: Vec<Value> = (0..self.cells.len()).map(|cell| self.cell_json(cell)).collect();
        json["grid"] = cells.chunks(geometry.side).collect();
        for placed in geometry.whole_rules().chain(geometry.placed.iter().cloned()) {
            add_rule(&placed, geometry, &mut json)?;
        }

        // In f-puzzles one rule can change the meaning of another: a dot exempts its pair of cells from
        // `nonconsecutive`. The JSON is therefore read back, and must compile to the same rows as this puzzle.
        let text = json.to_string();
        if rows(&sites::f_puzzles::read(&text)?.puzzle)? != rows(self)? {
            return Err(cannot_say("these rules together, with the meaning that they have here"));
        }
        Ok(format!("https://www.f-puzzles.com/?load={}", lz_str::compress_to_base64(&text)))
    }

    fn cell_json(&self, cell: usize) -> Value {
        let marks = self.cells[cell];
        let mut json = match marks.clue() {
            Some(clue) => json!({ "value": clue, "given": true }),
            None if marks.is_blank() => json!({}),
            None => json!({ "givenPencilMarks": marks.digits().collect::<Value>() }),
        };
        match self.geometry.regions.as_ref().map(|regions| regions[cell]) {
            Some(NO_REGION) => json["region"] = Value::Null,
            Some(region) => json["region"] = region.into(),
            None => {}
        }
        json
    }
}

fn cannot_say(what: &str) -> Error {
    Error::new(format!("an f-puzzles link cannot say {what}"))
}

fn add_rule(placed: &Placed, geometry: &Geometry, json: &mut Value) -> Result<()> {
    let definition = placed.rule.0;
    let is_usual = placed.numbers == placed.rule.usual_numbers(geometry.side);
    let (key, entry) = match definition.f_puzzles {
        FPuzzles::Flag(key) => {
            json[key] = true.into();
            return Ok(());
        }
        FPuzzles::As(others) => {
            return others(placed, geometry)?.iter().try_for_each(|other| add_rule(other, geometry, json));
        }
        FPuzzles::Negative(word) => ("negative", word.into()),
        FPuzzles::List(key) => (key, write_usual(placed, geometry)),
        FPuzzles::Bare(key) if is_usual => (key, write_usual(placed, geometry)),
        FPuzzles::Own { key, write, .. } => (key, write(placed, geometry)),
        FPuzzles::Bare(_) | FPuzzles::None => return Err(cannot_say(&placed.describe(geometry))),
    };
    match json[key].as_array_mut() {
        Some(entries) => entries.push(entry),
        None => json[key] = json!([entry]),
    }
    Ok(())
}

/// Compiles the puzzle, and returns its rows in a form that does not depend on the order of the rules. Each row is
/// given by whether its weight is negative, its linear form and its target.
fn rows(puzzle: &Puzzle) -> Result<BTreeSet<(bool, String, String)>> {
    let mut sorted = puzzle.clone();
    sorted.geometry.placed.sort_by_key(|placed| placed.rule);
    let frame = problem::sudoku::compile(&sorted, &Options::default())?;
    let form = |terms| crate::frame::linear_form(terms, |variable| format!("x{variable}"));
    Ok(frame
        .rows()
        .map(|row| (row.weight().is_negative(), form(row.terms()), row.uniform_target().to_string()))
        .collect())
}
