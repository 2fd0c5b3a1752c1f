//! The all-different text format: domains, scopes, and linear constraints with weights.

mod constraints;
mod domains;
mod doubts;
mod forms;

use super::account::Account;
use super::cursor::{Cursor, statements};
use super::evidence::{Evidence, LOOKED_AT, attempts};
use super::leftovers::words;
use super::names::case_warning;
use super::remarks::mark_statements;
use crate::compile::alldiff::System;
use crate::error::{Error, Result};
use domains::Domains;

const SCOPE: &[&str] = &["alldifferent", "all_different", "all-different", "alldiff"];
const DIFFERS: &[&str] = &["!=", "≠", "<>"];
const IN: &[&str] = &["in", "∈"];

pub fn read(text: &str, account: &mut Account) -> Result<System> {
    let lines = statements(text);
    // Domains are read first, so a constraint may stand above the variables that it names.
    let mut domains = Domains::default();
    lines.clone().filter(is_declaration).try_for_each(|line| domains.read(line))?;
    for line in lines.clone() {
        doubts::check_remark(&line, is_declaration(&line), &domains.variables, account)?;
        doubts::check_commas(&line, account);
    }
    let mut reader = constraints::Reader::new(domains);
    lines.filter(|line| !is_declaration(line)).try_for_each(|line| reader.read(line))?;
    let system = reader.finish();
    if system.names.is_empty() {
        return Err(Error::new("found no variables; declare some with a line such as \"a, b in 1..4\""));
    }
    mark_statements(text, account);
    account.warn_of_all(case_warning(&system.values).or_else(|| case_warning(&system.names)));
    Ok(system)
}

/// One line of constraints on variables that each run from 1 to `most`, as a Sudoku's cells do.
pub fn read_line(line: &str, names: &[String], most: usize) -> Result<System> {
    let mut domains = Domains::default();
    domains.read(Cursor::new(0, &format!("{} in 1..{most}", names.join(", "))))?;
    let line = Cursor::new(1, line);
    doubts::check_remark(&line, false, &domains.variables, &mut Account::default())?;
    let mut reader = constraints::Reader::new(domains);
    reader.read(line)?;
    Ok(reader.finish())
}

/// Whether the line is an attempt at giving names a domain.
fn is_declaration(line: &Cursor) -> bool {
    let mut ahead = line.clone();
    if constraints::opens_scope(&mut line.clone()) || ahead.name("").is_err() {
        return false;
    }
    let is_constraint = line.clone().eat(&["constraint"]) && !ahead.clone().eat(IN) && !ahead.starts_with(',');
    !is_constraint && !ahead.eat(&["%", "//", "not", "∉", "=", "!=", "≠", "<", ">", "≤", "≥", "+", "-", "*", "×"])
}

pub fn evidence(text: &str) -> Option<Evidence> {
    let lines = statements(text).take(LOOKED_AT);
    // A `!=` further down, with no domain in sight, is more likely a slip in logic lines.
    if lines.clone().next().is_some_and(is_difference) || lines.clone().any(|line| is_domain(line.rest())) {
        return Some(Evidence::Declaration);
    }
    attempts(lines.filter(|line| has_arithmetic(line.rest()) || words(line.rest()).any(|word| word == "in")).count())
}

fn is_difference(mut line: Cursor) -> bool {
    constraints::opens_scope(&mut line) || (line.name("").is_ok() && line.eat(DIFFERS))
}

pub fn is_domain(line: &str) -> bool {
    let mut line = Cursor::new(0, line);
    while line.name("").is_ok() && line.eat(&[",", ";"]) {}
    let starts_range =
        |line: &mut Cursor| !line.take_while(|c| c.is_ascii_digit() || c == '-').is_empty() && line.eat(&["..", "…"]);
    line.eat(IN) && (line.eat(&["{", "["]) || starts_range(&mut line))
}

/// An order, or an equation with a number that is no truth value.
pub fn has_arithmetic(line: &str) -> bool {
    let line = ["<->", "<=>", "->", "=>"].iter().fold(line.to_owned(), |line, arrow| line.replace(arrow, " "));
    let has_number =
        words(&line).any(|word| word.starts_with(|c: char| c.is_ascii_digit()) && word != "0" && word != "1");
    let is_markup = line.starts_with('<');
    !is_markup
        && (line.contains(['<', '>', '≤', '≥', '≠']) || line.contains("!=") || (line.contains('=') && has_number))
}
