//! The all-different text format: domains, scopes, and linear constraints with weights.

mod constraints;
mod domains;
mod forms;

use super::cursor::Cursor;
use super::numbered;
use crate::compile::alldiff::System;
use crate::error::{Error, Result};
use domains::Domains;

pub(super) const SCOPE: &[&str] = &["alldifferent", "all_different", "all-different", "alldiff"];
pub(super) const DIFFERS: &[&str] = &["!=", "≠", "<>"];
pub(super) const IN: &[&str] = &["in", "∈"];

pub fn read(text: &str) -> Result<System> {
    let lines = numbered(text).map(|(number, line)| Cursor::new(number, line)).filter(|line| !line.is_done());
    // Domains are read first, so a constraint may stand above the variables that it names.
    let mut domains = Domains::default();
    lines.clone().filter(is_declaration).try_for_each(|line| domains.read(line))?;
    let mut reader = constraints::Reader::new(domains);
    lines.filter(|line| !is_declaration(line)).try_for_each(|line| reader.read(line))?;
    let system = reader.finish();
    if system.names.is_empty() {
        return Err(Error::new("found no variables; declare some with a line such as \"a, b in 1..4\""));
    }
    Ok(system)
}

/// Whether the line is an attempt at giving names a domain.
fn is_declaration(line: &Cursor) -> bool {
    let mut ahead = line.clone();
    if constraints::opens_scope(&mut line.clone()) || ahead.name("").is_err() {
        return false;
    }
    let is_constraint = line.clone().eat(&["constraint"]) && !ahead.clone().eat(IN) && !ahead.starts_with(',');
    !is_constraint && !ahead.eat(&["not", "∉", "=", "!=", "≠", "<", ">", "≤", "≥", "+", "-", "*", "×"])
}

/// Whether the line could belong to no other format.
pub(super) fn is_constraint(line: &Cursor) -> bool {
    let mut pair = line.clone();
    constraints::opens_scope(&mut line.clone()) || (pair.name("").is_ok() && pair.eat(DIFFERS))
}
