//! What an edit did to the rows and the floor, in words.

use std::collections::HashSet;

use padic_core::frame::Role;
use padic_core::text::{counted, grouped};
use padic_core::{Dataframe, Rational};

use crate::state::run::compiled::Compiled;

/// `None` if the edit changed nothing that can be counted.
pub fn describe(before: &Compiled, after: &Compiled) -> Option<String> {
    if let (Some(old), Some(new)) = (before.puzzle(), after.puzzle())
        && old.geometry.side != new.geometry.side
    {
        return None;
    }
    let mut sentences: Vec<String> = Vec::new();
    sentences.extend(changed_cell(before, after).or_else(|| changed_rows(&before.frame, &after.frame)));
    if before.frame.prime() != after.frame.prime() {
        sentences.push(format!("The prime went from {} to {}.", before.frame.prime(), after.frame.prime()));
    }
    if let (Some(old), Some(new)) = (before.pinning_weight(), after.pinning_weight())
        && old != new
    {
        sentences.push(format!("The pinning weight went from {} to {}.", grouped(old), grouped(new)));
    }
    let old_floor = before.frame.floor();
    let new_floor = after.frame.floor();
    if sentences.is_empty() && old_floor == new_floor {
        return None;
    }
    sentences.push(changed_floor(old_floor, new_floor));
    Some(sentences.join(" "))
}

/// The rows of constraints that an edit added. It is empty where comparing them all would be felt.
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
        (_, None) => "The theorem now promises no floor.".to_owned(),
    }
}

/// For an edit to one cell of a Sudoku.
fn changed_cell(before: &Compiled, after: &Compiled) -> Option<String> {
    let old = before.puzzle()?;
    let new = after.puzzle()?;
    let changed: Vec<usize> = (0..old.cells.len())
        .filter(|&cell| old.geometry == new.geometry && old.cells[cell] != new.cells[cell])
        .collect();
    let &[cell] = changed.as_slice() else { return None };
    let name = &after.frame.names()[cell];
    if let (Some(was), Some(is)) = (old.cells[cell].clue(), new.cells[cell].clue()) {
        return Some(format!("{name}: its clue row now asks for {is}, not {was}."));
    }
    Some(format!("{name}: {} became {}.", pins(before, cell), pins(after, cell)))
}

/// "nine wells", "one clue row", or both.
fn pins(compiled: &Compiled, cell: usize) -> String {
    let roles = compiled.frame.rows_on(cell).iter().map(|&row| compiled.frame.row(row as usize).role());
    let count = |wanted: Role| roles.clone().filter(|&role| role == wanted).count();
    let parts = [(count(Role::Well), "well"), (count(Role::Clue), "clue row")];
    let named: Vec<String> =
        parts.into_iter().filter(|part| part.0 > 0).map(|(count, noun)| spelled(count, noun)).collect();
    named.join(" and ")
}

fn spelled(count: usize, noun: &str) -> String {
    const WORDS: [&str; 10] = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    match WORDS.get(count) {
        Some(word) => format!("{word} {noun}{}", if count == 1 { "" } else { "s" }),
        None => counted(count, noun),
    }
}

fn changed_rows(before: &Dataframe, after: &Dataframe) -> Option<String> {
    let mut arrived = Vec::new();
    let mut left = Vec::new();
    for &role in Role::ALL {
        let count = |frame: &Dataframe| frame.rows().filter(|row| row.role() == role).count();
        let old = count(before);
        let new = count(after);
        let noun = if role == Role::Well { "well".to_owned() } else { format!("{role} row") };
        if new > old {
            arrived.push(counted(new - old, &noun));
        } else if new < old {
            left.push(counted(old - new, &noun));
        }
    }
    match (left.is_empty(), arrived.is_empty()) {
        (true, true) => None,
        (true, false) => Some(format!("{} arrived.", arrived.join(" and "))),
        (false, true) => Some(format!("{} went.", left.join(" and "))),
        (false, false) => Some(format!("{} became {}.", left.join(" and "), arrived.join(" and "))),
    }
}
