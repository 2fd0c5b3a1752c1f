//! Reads a `rules:` line, which names the rules that apply to the whole grid, such as anti-knight.

use super::sections::without_remark;
use crate::error::{Error, Result};
use crate::read::column_of;
use crate::read::unparsed_lines::is_listed;
use crate::sudoku::Rule;
use crate::sudoku::rules::{letters, unknown};

/// Parses the rules in `names`, which is the part of `line` after the colon.
pub fn read(number: usize, line: &str, names: &str) -> Result<Vec<Rule>> {
    let mut rules = Vec::new();
    for name in without_remark(names).split([',', ';']).map(str::trim) {
        if let Some(rule) = named(name) {
            rules.push(rule);
            continue;
        }
        for word in name.split_whitespace().filter(|word| !asks_for_nothing(word)) {
            rules.push(named(word).ok_or_else(|| not_whole(name).placed(number, column_of(line, name)))?);
        }
    }
    Ok(rules)
}

fn asks_for_nothing(word: &str) -> bool {
    is_listed("none classic standard normal", &letters(word).collect::<String>())
}

fn whole_rules() -> impl Iterator<Item = Rule> {
    Rule::ALL.iter().copied().filter(|rule| rule.is_whole())
}

fn named(name: &str) -> Option<Rule> {
    whole_rules().find(|rule| rule.is_called(name))
}

fn not_whole(name: &str) -> Error {
    match name.parse::<Rule>() {
        Ok(rule) => Error::new(format!(
            "the rule \"{rule}\" is placed on cells; give each one a line under the grid, as in \"thermo: r1c1 r1c2\""
        )),
        Err(_) => unknown(name, whole_rules()),
    }
}
