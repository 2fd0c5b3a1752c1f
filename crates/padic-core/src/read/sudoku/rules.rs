//! A `rules:` line.

use super::sections::without_remark;
use crate::error::{Error, Result};
use crate::read::column_of;
use crate::read::leftovers::is_listed;
use crate::sudoku::geometry::Rule;
use crate::text::excerpt;

/// `names` is the part of the line after the colon.
pub fn read(number: usize, line: &str, names: &str) -> Result<Vec<Rule>> {
    let mut rules = Vec::new();
    for name in without_remark(names).split([',', ';']).map(str::trim) {
        if let Some(rule) = named(name) {
            rules.push(rule);
            continue;
        }
        for word in name.split_whitespace().filter(|word| !asks_for_nothing(word)) {
            rules.push(named(word).ok_or_else(|| unknown(number, line, name))?);
        }
    }
    Ok(rules)
}

fn letters(name: &str) -> String {
    name.to_ascii_lowercase().matches(char::is_alphanumeric).collect()
}

fn asks_for_nothing(word: &str) -> bool {
    is_listed("none classic standard normal", &letters(word))
}

fn named(name: &str) -> Option<Rule> {
    match letters(name).as_str() {
        "diagonal" | "x" | "sudokux" => Some(Rule::Diagonals),
        "hyper" => Some(Rule::Windoku),
        other => Rule::ALL.iter().copied().find(|rule| letters(rule.name()) == other),
    }
}

fn unknown(number: usize, line: &str, name: &str) -> Error {
    let known: Vec<&str> = Rule::ALL.iter().map(|rule| rule.name()).collect();
    let message = format!("the rule \"{}\" is not known; choose from {}", excerpt(name), known.join(", "));
    Error::at(number, column_of(line, name), &message)
}
