//! Scans the lines of a model before they are parsed. It collects the declared names, so that the parser can tell them
//! from keywords, and warns of commas inside numbers.

use super::comments::code_of;
use super::is_domain;
use crate::error::Result;
use crate::read::account::Account;
use crate::read::cursor::Cursor;
use crate::read::{Names, is_name};
use crate::text::excerpt;

/// Returns the names of variables, constants and loop indices, as far as they can be found without parsing.
pub fn declared_names<'a>(lines: impl Iterator<Item = Cursor<'a>>) -> Result<Names> {
    let mut names = Names::default();
    for line in lines {
        let code = code_of(&line);
        let words: Vec<&str> = code.split(|c| !is_name(c) && c != '∈').filter(|word| !word.is_empty()).collect();
        let is_in = |word: &&str| word.eq_ignore_ascii_case("in") || *word == "∈";
        let before_in = if is_domain(code) { words.iter().position(is_in).unwrap_or(0) } else { 0 };
        let bound = words
            .windows(2)
            .filter_map(|pair| if pair[0] == "let" { Some(pair[1]) } else { is_in(&pair[1]).then_some(pair[0]) });
        for name in words[..before_in].iter().copied().chain(bound) {
            names.number(name).map_err(|error| line.place(error))?;
        }
    }
    Ok(names)
}

/// Warns of sets such as `{1,000, 2,500}` or `{1,5; 2,5}`. A comma in a set always separates two values, but these look
/// like thousands separators or decimal commas.
pub fn check_commas(line: &Cursor, account: &mut Account) {
    let Some((_, rest)) = line.rest().split('#').next().unwrap_or_default().split_once('{') else { return };
    let set = rest.split('}').next().unwrap_or_default();
    let has_other_separator = set.contains(", ") || set.contains(';');
    for item in set.split([' ', ';']).map(|item| item.trim_matches(',')) {
        let Some((first, others)) = item.trim_start_matches('-').split_once(',') else { continue };
        let is_digits = |group: &str| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit());
        if !is_digits(first) || !others.split(',').all(is_digits) {
            continue;
        }
        let has_groups = first.len() <= 3 && !first.starts_with('0') && others.split(',').all(|group| group.len() == 3);
        let has_padded_group = others.split(',').any(|group| group.starts_with('0'));
        if set.contains(';') || (has_groups && (has_other_separator || has_padded_group)) {
            let item = excerpt(item);
            return account.warn_of_line(format!(
                "line {}: {item} is read as separate values; write a whole number with no comma in it",
                line.number
            ));
        }
    }
}
