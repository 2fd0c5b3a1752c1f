//! Variants that a title or a link names, so that none is solved as a classic puzzle without a word.

use crate::error::{Error, Result};
use crate::read::account::{Account, Fate};
use crate::read::leftovers::{is_listed, lettered_words, names_cell, words};
use crate::read::numbered;
use crate::sudoku::geometry::{Geometry, Rule};
use crate::sudoku::puzzle::Puzzle;
use crate::text::excerpt;

/// Each is matched as whole words, and also run together.
const NAMES: [(&str, Rule); 11] = [
    ("sudoku x", Rule::Diagonals),
    ("x sudoku", Rule::Diagonals),
    ("diagonal sudoku", Rule::Diagonals),
    ("sudoku diagonal", Rule::Diagonals),
    ("windoku", Rule::Windoku),
    ("hyper sudoku", Rule::Windoku),
    ("anti knight", Rule::AntiKnight),
    ("anti king", Rule::AntiKing),
    ("non consecutive", Rule::NonConsecutive),
    ("nonconsecutive sudoku", Rule::NonConsecutive),
    ("killer x", Rule::Diagonals),
];

/// These need more than a name.
const DRAWN: [&str; 16] = [
    "killer",
    "jigsaw",
    "squiggly",
    "irregular",
    "thermo",
    "thermometer",
    "kropki",
    "arrow",
    "sandwich",
    "samurai",
    "renban",
    "whispers",
    "kenken",
    "futoshiki",
    "greater than",
    "colour sudoku",
];

/// After an X, these make it the name of a way to solve, as in X-Wing.
const TECHNIQUES: &str = "wing wings chain chains cycle cycles loop loops colors colours coloring colouring ray";
const DENIALS_BEFORE: &str = "no not without";
const DENIALS_AFTER: &str = "false no off null none";

const PACKED_SITES: [(&str, &str); 7] = [
    ("f-puzzles", "f-puzzles"),
    ("sudokupad", "SudokuPad"),
    ("crackingthecryptic", "SudokuPad"),
    ("penpa", "Penpa"),
    ("sudokumaker", "Sudoku Maker"),
    ("sudoku.coach", "Sudoku Coach"),
    ("bd=s9b", "SudokuWiki"),
];

/// An error that names the site, if the text is a link that packs its puzzle in a way of its own.
pub fn packed_link(text: &str) -> Option<Error> {
    let link = text.trim_start().lines().next().filter(|line| line.contains('/'))?.to_ascii_lowercase();
    let site = PACKED_SITES.iter().find(|(mark, _)| link.contains(mark)).map(|&(_, site)| site);
    let cause = match site {
        Some(site) => format!("this is a packed link of {site}, which is not read"),
        None if link.starts_with("http://") || link.starts_with("https://") => {
            "this link does not hold a puzzle's 81 cells".to_owned()
        }
        None => return None,
    };
    Some(Error::new(format!("{cause}; paste the grid as text instead")))
}

/// Whether the words have the name, apart or run together, and neither deny it nor make it a technique.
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

/// `"antiKnight": false` is a denial, and `Anti-Knight no. 3` is none.
fn is_denied_by(next: &str, after_that: &str) -> bool {
    let is_numbered = next.eq_ignore_ascii_case("no") && after_that.starts_with(|c: char| c.is_ascii_digit());
    is_listed(DENIALS_AFTER, next) && !is_numbered
}

fn rules_named(words: &[&str]) -> Vec<Rule> {
    let is_named = |rule: &Rule| NAMES.iter().any(|(name, own)| own == rule && names(words, name));
    Rule::ALL.iter().copied().filter(is_named).collect()
}

/// Whether [`apply`] will act on this text.
pub fn names_variant(text: &str) -> bool {
    if !may_name_variant(text) {
        return false;
    }
    let words: Vec<&str> = words(text).collect();
    !rules_named(&words).is_empty() || DRAWN.iter().any(|name| names(&words, name))
}

pub fn apply(text: &str, puzzles: &mut [Puzzle], account: &mut Account) -> Result<()> {
    const LONGEST_TITLE: usize = 8;
    let mut namings: Vec<(usize, Rule)> = Vec::new();
    for (number, line) in numbered(text).filter(|(_, line)| may_name_variant(line)) {
        let words: Vec<&str> = words(line).collect();
        let rules = rules_named(&words);
        let is_only_a_title = words.len() <= LONGEST_TITLE && !words.iter().any(|word| names_cell(word));
        if !rules.is_empty() && is_only_a_title && account.fate(number) == Fate::Unread {
            account.mark(number, Fate::Used);
        }
        let geometry = &puzzles[0].geometry;
        namings.extend(rules.into_iter().filter(|rule| !geometry.rules.contains(rule)).map(|rule| (number, rule)));
        let Some(variant) = DRAWN.iter().find(|name| names(&words, name) && !has_drawing(geometry, name)) else {
            continue;
        };
        if line.contains("://") {
            let predicate = format!("is a link to a {variant} puzzle, and only its clues can be read");
            return Err(Error::line_that(number, &predicate));
        }
        if account.fate(number) == Fate::Unread {
            account.mark(number, Fate::SetAside);
        }
        let lack = lack_of(variant);
        let line = excerpt(line.trim());
        account.doubt(format!("line {number} says \"{variant}\", but {lack}, so none is applied: \"{line}\""));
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

/// A quick test, as a file may have a million titles: every name has a word that starts so.
fn may_name_variant(line: &str) -> bool {
    const STARTS: &[&str] = &[
        "anti", "arro", "colo", "diag", "futo", "grea", "hype", "irre", "jigs", "kenk", "kill", "krop", "non", "nonc",
        "renb", "samu", "sand", "squi", "sudo", "ther", "whis", "wind", "xsud",
    ];
    let has_known_start =
        |word: &str| STARTS.iter().any(|start| start.eq_ignore_ascii_case(word.get(..4).unwrap_or(word)));
    line.bytes().any(|byte| byte.is_ascii_alphabetic()) && lettered_words(line).any(has_known_start)
}

fn lack_of(variant: &str) -> &'static str {
    match variant {
        "killer" => "no cages were found",
        "jigsaw" | "squiggly" | "irregular" => "no regions were found",
        _ => "the file has no such rule",
    }
}

fn has_drawing(geometry: &Geometry, variant: &str) -> bool {
    match variant {
        "killer" => !geometry.cages.is_empty(),
        "jigsaw" | "squiggly" | "irregular" => geometry.regions.is_some(),
        _ => false,
    }
}
