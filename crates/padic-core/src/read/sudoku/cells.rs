//! Classifies the characters of a grid as digits, blanks, separators or ruled lines, and builds the errors that the
//! grid readers share.

use std::borrow::Cow;

use crate::error::Error;
use crate::text::counted;

/// Returns the digit that a character stands for, with 0 for a blank, or `None` if the character is not a cell.
pub fn cell(character: char, dash_is_blank: bool) -> Option<u8> {
    match character {
        '0'..='9' => Some(character as u8 - b'0'),
        '.' | '_' | '*' | 'x' | 'X' | '?' | '·' | '•' | '□' => Some(0),
        '-' if dash_is_blank => Some(0),
        _ => None,
    }
}

pub fn is_bar(character: char) -> bool {
    matches!(character, '|' | '!' | '¦' | '│' | '┃' | '║' | '┆' | '┊' | '╎')
}

pub fn is_rule(character: char) -> bool {
    matches!(character, '-' | '=' | '+' | '~' | '–' | '—' | '\u{2500}'..='\u{257f}') && !is_bar(character)
}

/// Whether the character may stand between two cells.
pub fn is_gap(character: char) -> bool {
    character.is_whitespace() || is_bar(character) || ",;:&\"'`[]{}()".contains(character)
}

/// Whether the word stands for a blank cell. `0` does not count, because it is a value in some grids.
pub fn is_blank(word: &str) -> bool {
    word.chars().all(|c| c != '0' && cell(c, true) == Some(0)) || is_null(word)
}

/// Whether the word is one that programs write for a missing value, such as `null`.
pub fn is_null(word: &str) -> bool {
    ["null", "none", "nil", "nan", "na", "n/a"].iter().any(|null| word.eq_ignore_ascii_case(null))
}

/// Replaces each `-1` with the blank 0, and removes the `+` that HoDoKu puts before a digit that was placed.
pub fn with_plain_blanks(text: &str) -> Cow<'_, str> {
    if !text.contains("-1") && !text.contains('+') {
        return text.into();
    }
    let is_edge = |c: char| c.is_whitespace() || is_bar(c) || ",;&[]{}()\"'".contains(c);
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let is_library_line = line.starts_with(':') && line.matches(':').count() >= 4;
        for piece in line.split_inclusive(is_edge) {
            let word = piece.trim_end_matches(is_edge);
            match word {
                "-1" | "-1.0" | "-1." => plain.extend([&"    0"[5 - word.len()..], &piece[word.len()..]]),
                _ if is_library_line => plain += &piece.replace('+', ""),
                _ => plain += piece,
            }
        }
    }
    plain.into()
}

pub fn wrong_length(line: usize, cells: usize) -> Error {
    let expected = if cells > 40 { "81 for a puzzle" } else { "9 for a row" };
    Error::line_that(line, &format!("has {}; expected {expected}", counted(cells, "cell")))
}

pub fn stray(line: usize, column: usize, found: &str) -> Error {
    Error::expected(line, column, found, "a digit from 1 to 9, or one of . 0 _ * x for a blank")
}
