//! Infers which symbols a grid uses for its values (numbers, letters or both), and converts a written cell to its
//! digits.

use super::cells::{cell, is_blank};
use crate::sudoku::puzzle::Marks;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbols {
    Numbers,
    /// The values are 1 to 9 and then letters, as in `1-9A-G`.
    DigitsThenLetters,
    /// The values are 0 to 9 and then letters, as in `0-9A-F`, so 0 is not a blank.
    Hexadecimal,
    /// The values are letters alone, as in `A-P`.
    Letters,
}

impl Symbols {
    pub fn of<'a>(words: impl Iterator<Item = &'a str> + Clone, side: usize) -> Self {
        let has =
            |is_wanted: &dyn Fn(char) -> bool| words.clone().any(|word| word.len() == 1 && word.contains(is_wanted));
        let highest = char::from_digit(side as u32, 36).unwrap_or('z');
        if side <= 9 || !has(&|c| c.is_ascii_alphabetic() && !c.eq_ignore_ascii_case(&'x')) {
            Self::Numbers
        } else if !has(&|c| ('1'..='9').contains(&c)) {
            Self::Letters
        } else if has(&|c| c == '0')
            && has(&|c| c != '0' && cell(c, true) == Some(0))
            && !has(&|c| c.eq_ignore_ascii_case(&highest))
        {
            Self::Hexadecimal
        } else {
            Self::DigitsThenLetters
        }
    }

    pub fn marks(self, word: &str, side: usize) -> Option<Marks> {
        let word = as_whole_number(word);
        let is_letter_x = self == Self::Letters && side == 25 && word.eq_ignore_ascii_case("x");
        if !is_letter_x && (is_blank(word) || (word.bytes().all(|byte| byte == b'0') && self != Self::Hexadecimal)) {
            return Some(Marks::BLANK);
        }
        let value = |part: &str| {
            let in_base_36 = || if part.len() == 1 { u8::from_str_radix(part, 36).ok() } else { None };
            let value = match self {
                Self::Numbers => part.parse().ok(),
                Self::DigitsThenLetters => in_base_36(),
                Self::Hexadecimal => in_base_36().map(|value| value + 1),
                Self::Letters => in_base_36()?.checked_sub(9),
            };
            value.filter(|value| (1..=side as u8).contains(value))
        };
        let parts: Vec<&str> = if side <= 9 { word.matches(|c| c != '/').collect() } else { word.split('/').collect() };
        let marks: Marks = parts.iter().copied().map(value).collect::<Option<_>>()?;
        if marks.digits().count() == parts.len() { Some(marks) } else { None }
    }

    pub fn expected(self, side: usize) -> String {
        match self {
            Self::Numbers => format!("a number from 1 to {side}, or . for a blank"),
            _ => format!("one of the grid's {side} symbols, or . for a blank"),
        }
    }
}

/// Removes a zero fraction or exponent, because a spreadsheet may write 2 as `2.0` or `2.00E+00`.
fn as_whole_number(word: &str) -> &str {
    let mantissa = word.strip_suffix("E+00").or(word.strip_suffix("e+00")).unwrap_or(word);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let is_whole = whole.parse::<u8>().is_ok() && !fraction.is_empty() && fraction.bytes().all(|byte| byte == b'0');
    if is_whole { whole } else { word }
}
