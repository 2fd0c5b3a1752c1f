//! Reads the model language, which has domains, linear constraints, loops, conditions and an objective.
//!
//! `statements` and `expressions` parse the text into the tree that `syntax` defines. Two passes then run over the
//! tree: `declarations` finds the variables and their domains, and `constraints` adds the constraints and the objective
//! to a [`System`].

mod ambiguities;
mod arithmetic;
mod blocks;
mod comments;
mod conditions;
mod constraints;
mod cryptarithm;
mod declarations;
mod domains;
mod expressions;
mod labels;
mod loops;
mod order;
mod prescan;
mod scope;
mod statements;
mod syntax;
mod value;
mod warnings;

use itertools::Itertools;

use super::account::Account;
use super::cursor::{Cursor, statements as lines_of};
use super::evidence::{Evidence, LOOKED_AT, attempts};
use super::is_name;
use super::names::case_warning;
use super::remarks::mark_statements;
use super::unparsed_lines::words;
use crate::constraints::builder::{Strength, SystemBuilder};
use crate::constraints::system::System;
use crate::error::{Error, Result};
use crate::rational::Rational;
use crate::write::system::computes_with_names;
use constraints::Reader;
use scope::Scope;
use statements::Script;
use warnings::Warnings;

const ALLDIFFERENT: &[&str] = &["alldifferent", "all_different", "all-different", "alldiff"];
const DIFFERS: &[&str] = &["!=", "≠", "<>"];
const IN: &[&str] = &["in", "∈"];

pub fn read(text: &str, account: &mut Account) -> Result<System> {
    let (mut system, warnings) = read_lines(lines_of(text), account)?;
    for warning in warnings.0.iter().sorted_by_key(|warning| warning.line()).map(Error::to_string).unique() {
        account.warn_of_line(warning);
    }
    if system.names.is_empty() {
        return Err(Error::new("found no variables; declare some with a line such as \"a, b in 1..4\""));
    }
    if system.source.is_some() {
        system.source = Some(text.to_owned());
    }
    mark_statements(text, account);
    account.warn_of_all(case_warning(&system.values).or_else(|| case_warning(&system.names)));
    Ok(system)
}

/// Reads one line of constraints on the variables `names`, which each range from 1 to `most` as a Sudoku's cells do. It
/// returns the system, and a warning if the line is ambiguous.
pub fn read_line(line: &str, names: &[String], most: usize) -> Result<(System, Option<Error>)> {
    let domains = format!("{} in 1..{most}", names.join(", "));
    let lines = [Cursor::new(0, &domains), Cursor::new(1, line)];
    let (system, warnings) = read_lines(lines.into_iter(), &mut Account::default())?;
    if system.names.len() > names.len() || system.goal.is_some() {
        return Err(Error::at(1, 1, "a constraint on a grid names only its cells, and has no objective"));
    }
    Ok((system, warnings.0.into_iter().next()))
}

fn read_lines<'a>(
    lines: impl Iterator<Item = Cursor<'a>> + Clone,
    account: &mut Account,
) -> Result<(System, Warnings)> {
    let declared = prescan::declared_names(lines.clone())?;
    comments::check(lines.clone(), &declared, account)?;
    lines.clone().for_each(|line| prescan::check_commas(&line, account));
    let (script, mut warnings) = statements::parse(lines, declared)?;
    let (mut system, mut scope) = run(&script, false)?;
    warnings.0.append(&mut scope.warnings.0);
    ambiguities::check(&script.statements, &scope, &mut warnings);
    if scope.orders_names && scope.domains.names_as_listed() != scope.domains.names_by_first_use() {
        system = run(&script, true)?.0;
    }
    // The writer cannot express constraints on the numbers that stand for named values, so the system must keep its
    // source text. The empty string asks `read` to store that text.
    if scope.orders_names || computes_with_names(&system) {
        system.source = Some(String::new());
    }
    Ok((system, warnings))
}

fn run<'a>(script: &Script<'a>, orders_names: bool) -> Result<(System, Scope<'a>)> {
    let statements = &script.statements;
    let mut scope = Scope::default();
    let declared = declarations::declare(statements, &mut scope)?;
    let as_listed = scope.domains.names_as_listed();
    let names = if orders_names { as_listed } else { scope.domains.names_by_first_use() };
    scope.builder = Some(SystemBuilder::new(scope.domains.numbered(&names)));

    let usual_strength =
        if constraints::has_objective(statements) { Strength::Required } else { Strength::Soft(Rational::ONE) };
    let mut reader = Reader { scope: &mut scope, declared: &declared, usual_strength, guard: None };
    reader.define_the_rest(statements)?;
    reader.scope.tally.iterations = 0;
    reader.scope.bound_loops(statements)?;
    reader.read(statements)?;

    let mut system = scope.builder.take().unwrap_or_default().finish(scope.has_arithmetic);
    let letters = |word: &&str| {
        word.matches(char::is_alphabetic).filter_map(|letter| scope.domains.variables.find(letter)).collect()
    };
    system.words = script.words.iter().map(letters).collect();
    Ok((system, scope))
}

pub fn evidence(text: &str) -> Option<Evidence> {
    let lines = lines_of(text).take(LOOKED_AT);
    // Without a domain, `!=` counts as evidence of a model only on the first line. Further down it is more likely a
    // mistake in a file of logic.
    let names_a_domain = |line: &str| line.contains("..") || line.chars().all(|c| is_name(c) || ", ".contains(c));
    let has_domain =
        lines.clone().any(|line| names_a_domain(line.rest()) && words(line.rest()).any(|word| word == "in"));
    let is_model = |line: Cursor| {
        is_domain(line.rest())
            || (line.rest().contains('=') && cryptarithm::opens(&mut line.clone()))
            || (has_domain && statements::opens_with_keyword(&line))
    };
    if lines.clone().next().is_some_and(is_difference) || lines.clone().any(is_model) {
        return Some(Evidence::Declaration);
    }
    attempts(lines.filter(|line| has_arithmetic(line.rest()) || words(line.rest()).any(|word| word == "in")).count())
}

/// Whether the line starts with a call of `alldifferent`, perhaps after MiniZinc's keyword `constraint`.
fn opens_alldifferent(line: &Cursor) -> bool {
    let mut ahead = line.clone();
    ahead.eat(&["constraint"]);
    ahead.eat(ALLDIFFERENT) && ahead.starts_with('(')
}

fn is_difference(mut line: Cursor) -> bool {
    opens_alldifferent(&line) || (line.name("").is_ok() && line.eat(DIFFERS))
}

pub fn is_domain(line: &str) -> bool {
    let mut line = Cursor::new(0, line);
    while line.name("").is_ok() {
        line.take_while(|c| ('₀'..='₉').contains(&c));
        while line.eat(&["["]) {
            line.take_while(|c| c != ']');
            line.eat(&["]"]);
        }
        if !line.eat(&[",", ";"]) {
            break;
        }
    }
    let starts_range =
        |line: &mut Cursor| !line.take_while(|c| c.is_ascii_digit() || c == '-').is_empty() && line.eat(&["..", "…"]);
    line.eat(IN) && (line.eat(&["{", "["]) || starts_range(&mut line))
}

/// Whether the line has an inequality, or an equation with a number other than 0 and 1. Logic has neither.
pub fn has_arithmetic(line: &str) -> bool {
    let line = ["<->", "<=>", "->", "=>"].iter().fold(line.to_owned(), |line, arrow| line.replace(arrow, " "));
    let has_number =
        words(&line).any(|word| word.starts_with(|c: char| c.is_ascii_digit()) && word != "0" && word != "1");
    let is_markup = line.starts_with('<');
    !is_markup
        && (line.contains(['<', '>', '≤', '≥', '≠']) || line.contains("!=") || (line.contains('=') && has_number))
}
