//! The variables of a system and their allowed values.

use super::IN;
use crate::error::Result;
use crate::limits;
use crate::lists::Lists;
use crate::read::cursor::Cursor;
use crate::read::{Names, is_name};
use crate::text::excerpt;

#[derive(Default)]
pub struct Domains {
    pub variables: Names,
    pub values: Names,
    /// Places in `values`.
    pub allowed: Lists<u32>,
    pub lines: Vec<u32>,
    /// For each variable, one of its values that is no number.
    pub named_values: Vec<Option<usize>>,
}

impl Domains {
    pub fn read(&mut self, mut line: Cursor) -> Result<()> {
        let start = line.clone();
        let declared = self.variables.list.len();
        let mut names = Vec::new();
        loop {
            names.push((line.clone(), line.name("a name or \"alldifferent(\"")?));
            limits::VARIABLES.check(declared + names.len()).map_err(|error| start.place(error))?;
            if line.is_done() || !line.eat(&[",", ";"]) {
                break;
            }
        }
        if !line.eat(IN) {
            return Err(line.expected("\"in\" and a domain, or a relation such as \"!=\", \"=\" or \"<\""));
        }
        for (at, name) in &names {
            if self.variables.find(name).is_some() {
                return Err(at.error(&format!("\"{}\" already has a domain", excerpt(name))));
            }
            self.variables.number(name)?;
        }
        let mut domain = Vec::new();
        each_value(&mut line, &mut |value| {
            limits::ROWS.check(domain.len() + 1)?;
            limits::VALUES.check(self.values.list.len() + usize::from(self.values.find(value).is_none()))?;
            domain.push(self.values.number(value)? as u32);
            Ok(())
        })?;
        line.finish("the end of the line")?;
        domain.sort_unstable();
        domain.dedup();
        let rows = domain.len().saturating_mul(names.len()).saturating_add(self.allowed.total());
        limits::ROWS.check(rows).map_err(|error| start.place(error))?;
        let named =
            domain.iter().map(|&value| value as usize).find(|&value| self.values.list[value].parse::<i64>().is_err());
        for _ in &names {
            self.named_values.push(named);
            self.allowed.push(domain.iter().copied());
            self.lines.push(line.number as u32);
        }
        Ok(())
    }
}

/// Reads a set in braces, or a range.
pub fn each_value(line: &mut Cursor, add: &mut dyn FnMut(&str) -> Result<()>) -> Result<()> {
    let opening = line.clone();
    if line.eat(&["{"]) {
        return line.list(&opening, "}", |line| value_or_range(line, add));
    }
    let mut ahead = line.clone();
    if integer(&mut ahead).is_none() || !ahead.eat(&["..", "…"]) {
        return Err(line.expected("a domain such as {red, green} or 1..4"));
    }
    value_or_range(line, add)
}

fn value_or_range(line: &mut Cursor, add: &mut dyn FnMut(&str) -> Result<()>) -> Result<()> {
    let start = line.clone();
    let added = match integer(line) {
        Some(first) if line.eat(&["...", "..", "…"]) => {
            let last = integer(line).ok_or_else(|| line.expected("a whole number to end the range"))?;
            if last < first {
                return Err(start.error(&format!("the range {first}..{last} is empty")));
            }
            let count = last.abs_diff(first).saturating_add(1);
            let is_small = limits::ROWS.check(count).and(limits::VALUES.check(count));
            is_small.and_then(|()| (first..=last).try_for_each(|value| add(&value.to_string())))
        }
        Some(value) => add(&value.to_string()),
        None => add(&word(line)?),
    };
    added.map_err(|error| start.place(error))
}

/// A value that is no number: in quotes, in backticks or bare.
pub fn word(line: &mut Cursor) -> Result<String> {
    let start = line.clone();
    if line.eat(&["\""]) {
        let value = line.take_while(|c| c != '"').trim_end();
        return if line.eat(&["\""]) { Ok(value.to_owned()) } else { Err(start.error("a quote is not closed")) };
    }
    match line.take_while(is_name) {
        "" => Ok(line.name("a value")?.into_owned()),
        word => Ok(word.to_owned()),
    }
}

fn integer(line: &mut Cursor) -> Option<i64> {
    let mut ahead = line.clone();
    let sign = if ahead.eat(&["-"]) { "-" } else { "" };
    let value = format!("{sign}{}", ahead.take_while(is_name)).parse().ok()?;
    *line = ahead;
    Some(value)
}
