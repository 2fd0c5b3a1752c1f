//! Finds the Sudoku variants that a title or a link names, so that none is silently solved as a classic puzzle. A rule
//! on the whole grid, such as anti-knight, is applied. A variant whose cages, lines or regions are missing gets a
//! warning, or an error if it is in a link.

use std::sync::LazyLock;

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::read::account::{Account, LineStatus};
use crate::read::numbered;
use crate::read::unparsed_lines::{is_listed, lettered_words, names_cell, words};
use crate::sudoku::{Geometry, Puzzle, Rule};
use crate::text::excerpt;

/// The names of variants that need a map of regions. The names of other variants come from the `titles` of their rules.
const IRREGULAR: [&str; 3] = ["jigsaw", "squiggly", "irregular"];
const NOT_READ: [&str; 4] = ["samurai", "kenken", "futoshiki", "colour sudoku"];

/// When one of these words follows an X, the two name a solving technique such as X-Wing, and not Sudoku X.
const TECHNIQUES: &str = "wing wings chain chains cycle cycles loop loops colors colours coloring colouring ray";
const DENIALS_BEFORE: &str = "no not without";
const DENIALS_AFTER: &str = "false no off null none";

fn drawn_variants() -> impl Iterator<Item = &'static str> {
    let placed = Rule::ALL.iter().filter(|rule| !rule.is_whole()).flat_map(|rule| rule.0.titles);
    placed.chain(&IRREGULAR).chain(&NOT_READ).copied()
}

/// Whether the words mention the variant `name`, with or without its spaces. A mention does not count if it is negated,
/// as in "no diagonals", or is part of the name of a solving technique.
fn names(words: &[&str], name: &str) -> bool {
    let joined = name.replace(' ', "");
    let with_sudoku = format!("{joined}sudoku");
    let parts: Vec<&str> = name.split(' ').collect();
    let word_at = |place: usize| words.get(place).copied().unwrap_or("-");
    let has_form = |form: &[&str]| {
        (0..words.len()).any(|start| {
            let end = start + form.len();
            let before = if start == 0 { "-" } else { words[start - 1] };
            if !form.iter().zip(start..).all(|(part, place)| word_at(place).eq_ignore_ascii_case(part)) {
                return false;
            }
            let is_denied = is_listed(DENIALS_BEFORE, before) || is_denied_by(word_at(end), word_at(end + 1));
            let is_technique = name.ends_with('x') && is_listed(TECHNIQUES, word_at(end));
            !is_denied && !is_technique
        })
    };
    has_form(&parts) || has_form(&[&joined]) || has_form(&[&with_sudoku])
}

/// Whether the two words after a variant's name negate it. `"antiKnight": false` does, but `Anti-Knight no. 3` does
/// not.
fn is_denied_by(next: &str, after_that: &str) -> bool {
    let is_numbered = next.eq_ignore_ascii_case("no") && after_that.starts_with(|c: char| c.is_ascii_digit());
    is_listed(DENIALS_AFTER, next) && !is_numbered
}

fn rules_named(words: &[&str]) -> Vec<Rule> {
    let is_named = |rule: &Rule| rule.is_whole() && rule.0.titles.iter().any(|name| names(words, name));
    Rule::ALL.iter().copied().filter(is_named).collect()
}

/// Whether the text names a variant, so that [`apply`] would act on it.
pub fn names_variant(text: &str) -> bool {
    if !may_name_variant(text) {
        return false;
    }
    let words: Vec<&str> = words(text).collect();
    !rules_named(&words).is_empty() || drawn_variants().any(|name| names(&words, name))
}

pub fn apply(text: &str, puzzles: &mut [Puzzle], account: &mut Account) -> Result<()> {
    const LONGEST_TITLE: usize = 8;
    let mut namings: Vec<(usize, Rule)> = Vec::new();
    for (number, line) in numbered(text).filter(|(_, line)| may_name_variant(line)) {
        let words: Vec<&str> = words(line).collect();
        let rules = rules_named(&words);
        let is_only_a_title = words.len() <= LONGEST_TITLE && !words.iter().any(|word| names_cell(word));
        if !rules.is_empty() && is_only_a_title && account.status(number) == LineStatus::Unread {
            account.mark(number, LineStatus::Used);
        }
        let geometry = &puzzles[0].geometry;
        namings.extend(rules.into_iter().filter(|rule| !geometry.rules.contains(rule)).map(|rule| (number, rule)));
        let Some(variant) = drawn_variants().find(|name| names(&words, name) && !has_drawing(geometry, name)) else {
            continue;
        };
        if line.contains("://") {
            let predicate = format!("is a link to a {variant} puzzle, and only its clues can be read");
            return Err(Error::line_that(number, &predicate));
        }
        if account.status(number) == LineStatus::Unread {
            account.mark(number, LineStatus::SetAside);
        }
        let lack = lack_of(variant);
        let line = excerpt(line.trim());
        account.warn_of_line(format!("line {number} says \"{variant}\", but {lack}, so none is applied: \"{line}\""));
    }
    for &rule in Rule::ALL {
        let lines: Vec<usize> = namings.iter().filter(|naming| naming.1 == rule).map(|naming| naming.0).collect();
        let Some(&line) = lines.first() else { continue };
        if lines.len() < puzzles.len() {
            let advice = format!("put \"rules: {rule}\" above the puzzles if it holds for all, or split the file");
            return Err(Error::line_that(line, &format!("names a variant; {advice}")));
        }
        account.warn(format!("the rule \"{rule}\" is applied, as line {line} names it"));
        for puzzle in puzzles.iter_mut() {
            puzzle.geometry.rules.insert(rule);
        }
    }
    Ok(())
}

/// A quick filter, needed because a file may have a million titles. It tests whether any word starts with the same four
/// letters as a word that identifies a variant.
fn may_name_variant(line: &str) -> bool {
    static STARTS: LazyLock<Vec<String>> = LazyLock::new(|| {
        let titles = Rule::ALL.iter().flat_map(|rule| rule.0.titles.iter().copied()).chain(drawn_variants());
        let telling_words = |title: &str| {
            let longest = title.split(' ').max_by_key(|word| word.len()).unwrap_or_default();
            [longest.to_owned(), title.replace(' ', "")]
        };
        titles.flat_map(telling_words).map(|word| word.chars().take(4).collect()).unique().collect()
    });
    let has_known_start =
        |word: &str| STARTS.iter().any(|start| start.eq_ignore_ascii_case(word.get(..4).unwrap_or(word)));
    line.bytes().any(|byte| byte.is_ascii_alphabetic()) && lettered_words(line).any(has_known_start)
}

fn lack_of(variant: &str) -> &'static str {
    match variant {
        "killer" => "no cages were found",
        _ if IRREGULAR.contains(&variant) => "no regions were found",
        _ => "the file has no such rule",
    }
}

fn has_drawing(geometry: &Geometry, variant: &str) -> bool {
    let is_placed = geometry.placed.iter().any(|placed| placed.rule.0.titles.contains(&variant));
    is_placed || (IRREGULAR.contains(&variant) && geometry.regions.is_some())
}
