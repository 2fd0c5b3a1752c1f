//! The all-different text format: domains, scopes and weighted pairs.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::cursor::Cursor;
use super::numbers::positive_weight;
use super::{Names, is_name, numbered};
use crate::compile::alldiff::{Pair, System, pairs_of};
use crate::error::{Error, Result};
use crate::limits;
use crate::lists::Lists;
use crate::rational::Rational;
use crate::text::excerpt;

pub(super) const SCOPE: &[&str] = &["alldifferent", "all_different", "all-different", "alldiff"];
pub(super) const DIFFERS: &[&str] = &["!=", "≠", "<>"];
pub(super) const IN: &[&str] = &["in", "∈"];

pub fn read(text: &str) -> Result<System> {
    let lines = numbered(text).map(|(number, line)| Cursor::new(number, line)).filter(|line| !line.is_done());
    let mut reader = Reader::default();
    // Domains are read first, so a constraint may stand above the variables that it names.
    lines.clone().filter(|line| !is_constraint(line)).try_for_each(|line| reader.domain(line))?;
    lines.filter(is_constraint).try_for_each(|line| reader.constraint(line))?;
    if reader.variables.list.is_empty() {
        return Err(Error::new("found no variables; declare some with a line such as \"a, b in 1..4\""));
    }
    Ok(reader.finish())
}

pub(super) fn is_constraint(line: &Cursor) -> bool {
    let (mut scope, mut pair) = (line.clone(), line.clone());
    (scope.eat(SCOPE) && scope.eat(&["("])) || (pair.name("").is_ok() && pair.eat(DIFFERS))
}

#[derive(Default)]
struct Reader {
    system: System,
    variables: Names,
    values: Names,
    pair_places: HashMap<(u32, u32), usize>,
    pairs_stated: u64,
}

impl Reader {
    fn domain(&mut self, mut line: Cursor) -> Result<()> {
        let (start, declared) = (line.clone(), self.variables.list.len());
        loop {
            let at = line.clone();
            let name = line.name("a name or \"alldifferent(\"")?;
            if self.variables.find(&name).is_some() {
                return Err(at.error(&format!("\"{}\" already has a domain", excerpt(&name))));
            }
            self.variables.number(&name).map_err(|error| at.place(error))?;
            if line.is_done() || !line.eat(&[",", ";"]) {
                break;
            }
        }
        if !line.eat(IN) {
            return Err(line.expected("\"in\" and a domain, or \"!=\" and a name"));
        }
        let (opening, mut domain) = (line.clone(), Vec::new());
        if line.eat(&["{"]) {
            line.list(&opening, "}", |line| self.value_or_range(line, &mut domain))?;
        } else {
            let mut ahead = line.clone();
            if integer(&mut ahead).is_none() || !ahead.eat(&["..", "…"]) {
                return Err(line.expected("a domain such as {red, green} or 1..4"));
            }
            self.value_or_range(&mut line, &mut domain)?;
        }
        line.finish("the end of the line")?;
        domain.sort_unstable();
        domain.dedup();
        let count = self.variables.list.len() - declared;
        let rows = domain.len().saturating_mul(count).saturating_add(self.system.domains.total());
        limits::ROWS.check(rows).map_err(|error| start.place(error))?;
        for _ in 0..count {
            self.system.domains.push(domain.iter().copied());
            self.system.domain_lines.push(line.number as u32);
        }
        Ok(())
    }

    fn value_or_range(&mut self, line: &mut Cursor, domain: &mut Vec<u32>) -> Result<()> {
        let start = line.clone();
        let mut add = |value: &str, to_come: u64| {
            limits::ROWS.check(to_come.saturating_add(domain.len() as u64))?;
            limits::VALUES
                .check(to_come.max(self.values.list.len() as u64 + u64::from(self.values.find(value).is_none())))?;
            domain.push(self.values.number(value)? as u32 + 1);
            Ok(())
        };
        let added: Result<()> = match integer(line) {
            Some(first) if line.eat(&["...", "..", "…"]) => {
                let last = integer(line).ok_or_else(|| line.expected("a whole number to end the range"))?;
                if last < first {
                    return Err(start.error(&format!("the range {first}..{last} is empty")));
                }
                (first..=last).try_for_each(|value| add(&value.to_string(), last.abs_diff(value).saturating_add(1)))
            }
            Some(value) => add(&value.to_string(), 1),
            None if line.eat(&["\""]) => {
                let value = line.take_while(|c| c != '"').trim_end();
                if line.eat(&["\""]) { add(value, 1) } else { Err(start.error("a quote is not closed")) }
            }
            None => match line.take_while(is_name) {
                "" => add(&line.name("a value")?, 1),
                word => add(word, 1),
            },
        };
        added.map_err(|error| start.place(error))
    }

    fn constraint(&mut self, mut line: Cursor) -> Result<()> {
        let (start, mut scope) = (line.clone(), Vec::new());
        let mut members = HashSet::new();
        let mut member = |line: &mut Cursor| {
            let at = line.clone();
            let name = line.name("a name")?;
            let quoted = excerpt(&name);
            let variable = self.variables.find(&name).ok_or_else(|| {
                at.error(&format!("\"{quoted}\" has no domain; give it one with a line such as \"{quoted} in 1..4\""))
            })?;
            if !members.insert(variable) {
                return Err(at.error(&format!("\"{quoted}\" cannot differ from itself")));
            }
            scope.push(variable as u32);
            Ok(())
        };
        let mut ahead = line.clone();
        if ahead.eat(SCOPE) && ahead.starts_with('(') {
            line = ahead.clone();
            line.eat(&["("]);
            line.list(&ahead, ")", member)?;
        } else {
            member(&mut line)?;
            line.eat(DIFFERS);
            member(&mut line)?;
        }
        let weight = weight(&mut line)?;
        self.add_pairs(&scope, &weight, line.number as u32).map_err(|error| start.place(error))
    }

    fn add_pairs(&mut self, scope: &[u32], weight: &Rational, line: u32) -> Result<()> {
        let count = scope.len() as u64 * (scope.len() as u64 - 1) / 2;
        self.pairs_stated += count;
        limits::ROWS.check(count).and(limits::TERMS.check(2 * self.pairs_stated))?;
        let pairs = &mut self.system.pairs;
        for (left, right) in pairs_of(scope) {
            let pair = Pair { left, right, weight: weight.clone(), line };
            match self.pair_places.entry((left.min(right), left.max(right))) {
                Entry::Occupied(place) => {
                    let kept = &mut pairs[*place.get()];
                    let other = if kept.weight < *weight { std::mem::replace(kept, pair) } else { pair };
                    self.system.restated.push((*place.get(), other.line));
                }
                Entry::Vacant(place) => {
                    limits::ROWS.check(self.system.domains.total() + pairs.len() + 1)?;
                    place.insert(pairs.len());
                    pairs.push(pair);
                }
            }
        }
        Ok(())
    }

    /// Relabels the values 1 to q: numbers in ascending order, then names in order of first use.
    fn finish(mut self) -> System {
        let values = self.values.list;
        let mut order: Vec<usize> = (0..values.len()).collect();
        order.sort_unstable_by_key(|&value| values[value].parse::<i64>().map_err(|_| value));
        let mut labels = vec![0; values.len() + 1];
        (1..).zip(&order).for_each(|(label, &value)| labels[value + 1] = label);
        let mut domains = Lists::default();
        for domain in self.system.domains.iter() {
            let mut relabelled: Vec<u32> = domain.iter().map(|&value| labels[value as usize]).collect();
            relabelled.sort_unstable();
            domains.push(relabelled);
        }
        self.system.values = order.iter().map(|&value| values[value].clone()).collect();
        System { names: self.variables.list, domains, ..self.system }
    }
}

fn integer(line: &mut Cursor) -> Option<i64> {
    let mut ahead = line.clone();
    let sign = if ahead.eat(&["-"]) { "-" } else { "" };
    let value = format!("{sign}{}", ahead.take_while(is_name)).parse().ok()?;
    *line = ahead;
    Some(value)
}

fn weight(line: &mut Cursor) -> Result<Rational> {
    if !line.eat(&["weight"]) {
        return line.finish("\"weight\" or the end of the line").map(|()| Rational::ONE);
    }
    line.eat(&["=", ":"]);
    let at = line.clone();
    let number = line.take_while(|c| is_name(c) || ".,/+-".contains(c)).trim_end_matches(',');
    if number.is_empty() {
        return Err(at.expected("a weight above 0"));
    }
    let weight = positive_weight(number).map_err(|error| at.place(error))?;
    line.finish("the end of the line").map(|()| weight)
}
