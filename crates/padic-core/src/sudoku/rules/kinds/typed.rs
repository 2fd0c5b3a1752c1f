//! A constraint that the user types in the model language, with the cells' names as its variables.

use super::prelude::*;
use crate::constraints::linear::Linear;
use crate::constraints::system::System;
use crate::error::Error;
use crate::rational::Rational;
use crate::read::model::read_line;
use crate::read::unparsed_lines::{is_listed, names_cell};
use crate::text::grouped;

pub static RULE: Definition = Definition {
    names: &["constraint"],
    titles: &[],
    label: "Constraint",
    sentence: "It holds as it is written.",
    becomes: "An equation is one positive row. Anything else is a reward for avoiding each value that it forbids.",
    gesture: Gesture::Typed,
    numbers: Numbers::None,
    f_puzzles: FPuzzles::None,
    iss: &[],
    constrain,
    draw,
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let Ok(system) = system(&placed.text, rows.geometry) else { return };
    for pair in &system.pairs {
        let (a, b) = (pair.left as usize, pair.right as usize);
        if pair.weight == Rational::ONE {
            rows.differ(a, b);
        } else {
            let unequal = Linear::new(&Form::difference(a, b), &Values::only(0).complement());
            rows.post(Linear { weight: pair.weight.clone(), ..unequal });
        }
    }
    for linear in system.linear {
        rows.post(linear);
    }
}

fn draw(placed: &Placed, pen: &mut Pen) {
    for &cell in &placed.cells {
        pen.polygon(cell, &[[-0.5, 0.26], [-0.26, 0.5], [-0.5, 0.5]], Ink::Slate, None);
    }
}

const LONGEST: usize = 4_000;

fn system_and_warning(text: &str, geometry: &Geometry) -> Result<(System, Option<Error>)> {
    let names: Vec<String> = (0..geometry.cell_count()).map(|cell| geometry.cell_name(cell)).collect();
    read_line(text, &names, geometry.side)
}

/// Returns a warning if the rule is a typed constraint that is ambiguous. Such a constraint is not refused, because a
/// saved puzzle must still open.
pub fn warning(placed: &Placed, geometry: &Geometry) -> Option<Error> {
    (placed.rule == Rule(&RULE)).then(|| system_and_warning(&placed.text, geometry).ok()?.1)?
}

fn system(text: &str, geometry: &Geometry) -> Result<System> {
    let (system, _) = system_and_warning(text, geometry)?;
    if !system.helpers.is_empty() || system.required.is_some() {
        return Err(Error::at(
            1,
            1,
            "this needs further unknowns or a required weight, which a grid has not; split it, or write the whole puzzle as a model",
        ));
    }
    Ok(system)
}

pub fn read(text: &str, geometry: &Geometry) -> Result<Placed> {
    if text.len() > LONGEST || text.contains(['\n', '\r']) {
        return Err(Error::new(format!("a constraint is one line of at most {} characters", grouped(LONGEST))));
    }
    let text = text.split('#').next().unwrap_or_default().to_ascii_lowercase();
    let system = system(&text, geometry)?;
    let in_pairs = system.pairs.iter().flat_map(|pair| [pair.left as usize, pair.right as usize]);
    let in_forms = system.linear.iter().flat_map(|linear| linear.terms.iter().map(|term| term.0));
    let cells = in_pairs.chain(in_forms).sorted().dedup().collect();
    Ok(Placed { rule: Rule(&RULE), numbers: Vec::new(), cells, text: text.trim().to_owned() })
}

/// Whether a line of a puzzle is read as a constraint even without `constraint:` before it. It must have a relation, a
/// cell and no unknown word, so that prose that mentions a cell is not mistaken for one.
pub fn stands_alone(line: &str) -> bool {
    const RELATIONS: &str = "alldifferent alldiff different in";
    const OTHER_WORDS: &str = "all abs and or not implies weight required";
    let words =
        line.split(|c: char| !c.is_alphanumeric()).map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
    let mut words = words.filter(|word| !word.is_empty());
    let has_relation =
        line.contains(['=', '<', '>', '≠', '≤', '≥', '∈', '∉']) || words.clone().any(|word| is_listed(RELATIONS, word));
    let is_known = |word: &str| names_cell(word) || is_listed(RELATIONS, word) || is_listed(OTHER_WORDS, word);
    has_relation && !line.contains(':') && words.clone().any(names_cell) && words.all(is_known)
}
