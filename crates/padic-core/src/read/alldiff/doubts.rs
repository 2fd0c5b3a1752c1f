//! Spellings that would be read as something else than was meant.

use super::{is_domain, opens_scope};
use crate::error::Result;
use crate::read::account::Account;
use crate::read::cursor::Cursor;
use crate::read::leftovers::{is_listed, words};
use crate::read::remarks::Remark;
use crate::read::{Names, is_name};
use crate::text::excerpt;

pub fn check_lines<'a>(lines: impl Iterator<Item = Cursor<'a>>, declared: &Names, account: &mut Account) -> Result<()> {
    for line in lines {
        check_remark(&line, is_domain(line.rest()), declared, account)?;
        check_commas(&line, account);
    }
    Ok(())
}

/// The names of variables, constants and indices, as far as they show without parsing.
pub fn declared_names<'a>(lines: impl Iterator<Item = Cursor<'a>>) -> Result<Names> {
    let mut names = Names::default();
    for line in lines {
        let code = Remark::in_line(&line)
            .map_or(line.rest(), |remark| &line.rest()[..line.rest().len() - remark.at.rest().len()]);
        let words: Vec<&str> = code
            .split('#')
            .next()
            .unwrap_or_default()
            .split(|c| !is_name(c) && c != '∈')
            .filter(|word| !word.is_empty())
            .collect();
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

/// Refuses `y = x % 3` and `y = x // 2`, and warns where the sign may as well start a comment.
fn check_remark(line: &Cursor, is_declaration: bool, variables: &Names, account: &mut Account) -> Result<()> {
    let Some(remark) = Remark::in_line(line) else { return Ok(()) };
    let code = &line.rest()[..line.rest().len() - remark.at.rest().len()];
    let has_relation = |text: &str| text.contains(['=', '<', '>', '≠', '≤', '≥']);
    let is_closed_scope = opens_scope(line) && code.matches('(').count() == code.matches(')').count();
    if is_closed_scope || !(remark.is_code(variables) || remark.may_be_divisor()) {
        return Ok(());
    }
    // After a whole constraint, a second one is more likely an earlier version of it.
    let may_be_comment =
        is_declaration || code.contains(" weight") || (has_relation(code) && has_relation(remark.text));
    // Only plain constraints have that benefit of the doubt.
    let is_keyword = |word: &str| is_listed("and or implies for let", word) && variables.find(word).is_none();
    let ends_range_by_name =
        code.rsplit_once("..").is_some_and(|(_, end)| end.contains(char::is_alphabetic) && !end.contains(['}', ',']));
    if (may_be_comment && !words(code).any(is_keyword) && !ends_range_by_name) || !remark.is_code(variables) {
        account.doubt(remark.warning());
        return Ok(());
    }
    let sign = remark.sign;
    Err(remark
        .at
        .error(&format!("\"{sign}\" is not linear, and only linear constraints have rows; \"mod\" and \"div\" work on constants, and # starts a comment")))
}

/// A comma in a set parts two values, even in `{1,000, 2,500}` or `{1,5; 2,5}`.
fn check_commas(line: &Cursor, account: &mut Account) {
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
            return account.doubt(format!(
                "line {}: {item} is read as separate values; write a whole number with no comma in it",
                line.number
            ));
        }
    }
}
