//! Writes the note that tells the user what an edit did to the dataframe's rows and to the floor (the lower bound on
//! the loss).

use std::collections::HashSet;

use padic_core::Rational;
use padic_core::frame::Role;
use padic_core::text::{counted, grouped};

use crate::state::run::compiled::Compiled;

/// Describes an edit in words. Returns `None` if the edit changed nothing that the note reports.
pub fn describe(before: &Compiled, after: &Compiled) -> Option<String> {
    if let (Some(old), Some(new)) = (before.puzzle(), after.puzzle())
        && old.geometry.side != new.geometry.side
    {
        return None;
    }
    let mut sentences: Vec<String> = Vec::new();
    sentences.extend(changed_cell(before, after));
    if before.frame.prime() != after.frame.prime() {
        sentences.push(format!("The prime is now {}.", after.frame.prime()));
    }
    if let (Some(old), Some(new)) = (before.pinning_weight(), after.pinning_weight())
        && old != new
    {
        sentences.push(format!("The pinning weight is now {}.", grouped(new)));
    }
    let old_floor = before.frame.floor();
    let new_floor = after.frame.floor();
    if sentences.is_empty() && old_floor == new_floor {
        return None;
    }
    sentences.push(changed_floor(old_floor, new_floor));
    Some(sentences.join(" "))
}

/// Returns the indices of the constraint rows that an edit added. It returns none for a problem so large that comparing
/// the rows would cause a delay.
pub fn arrivals(before: &Compiled, after: &Compiled) -> Vec<usize> {
    const MOST_COMPARED: usize = 12_000;
    let constraints = |compiled: &Compiled| compiled.derivation.reward_rows + compiled.derivation.equations;
    if constraints(after) <= constraints(before) || constraints(after) > MOST_COMPARED {
        return Vec::new();
    }
    let known: HashSet<_> =
        before.frame.rows().filter(|row| row.is_interaction()).map(|row| (row.terms(), row.uniform_target())).collect();
    let added =
        after.frame.rows().filter(|row| row.is_interaction() && !known.contains(&(row.terms(), row.uniform_target())));
    added.map(|row| row.index).collect()
}

fn changed_floor(before: Option<Rational>, after: Option<Rational>) -> String {
    match (before, after) {
        (Some(old), Some(new)) if new < old => format!("The floor fell by {}.", grouped(&old - &new)),
        (Some(old), Some(new)) if new > old => format!("The floor rose by {}.", grouped(&new - &old)),
        (Some(_), Some(_)) => "The floor is the same.".to_owned(),
        (None, Some(_)) => "There is a floor again.".to_owned(),
        (_, None) => "There is no floor now.".to_owned(),
    }
}

/// Describes the edit if it changed exactly one cell of a Sudoku.
fn changed_cell(before: &Compiled, after: &Compiled) -> Option<String> {
    let old = before.puzzle()?;
    let new = after.puzzle()?;
    let changed: Vec<usize> = (0..old.cells.len())
        .filter(|&cell| old.geometry == new.geometry && old.cells[cell] != new.cells[cell])
        .collect();
    let &[cell] = changed.as_slice() else { return None };
    let name = &after.frame.names()[cell];
    if let (Some(was), Some(is)) = (old.cells[cell].clue(), new.cells[cell].clue()) {
        return Some(format!("{name}: its well moved from {was} to {is}."));
    }
    Some(format!("{name}: {} became {}.", pins(before, cell), pins(after, cell)))
}

/// Counts a cell's wells, in words. A clue's row counts as a well.
fn pins(compiled: &Compiled, cell: usize) -> String {
    let rows = compiled.frame.rows_on(cell).iter().map(|&row| compiled.frame.row(row as usize));
    spelled(rows.filter(|row| matches!(row.role(), Role::Well | Role::Clue)).count(), "well")
}

fn spelled(count: usize, noun: &str) -> String {
    const WORDS: [&str; 10] = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    match WORDS.get(count) {
        Some(word) => format!("{word} {noun}{}", if count == 1 { "" } else { "s" }),
        None => counted(count, noun),
    }
}
