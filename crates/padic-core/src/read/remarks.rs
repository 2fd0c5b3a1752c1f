//! Finds comments that may have been meant as arithmetic. In logic and in models, `%` and `//` start a comment, but
//! many programming languages use them for the remainder and for integer division.

use super::account::{Account, LineStatus};
use super::cursor::Cursor;
use super::unparsed_lines::{is_listed, words};
use super::{Names, is_name};
use crate::text::excerpt;

/// A comment that starts with `%` or `//` directly after an operand, so that its sign could be meant as an operator.
pub struct Remark<'a> {
    /// The position of the comment's sign.
    pub at: Cursor<'a>,
    pub sign: &'static str,
    /// The text after the sign, up to any `#`.
    pub text: &'a str,
}

impl<'a> Remark<'a> {
    pub fn in_line(line: &Cursor<'a>) -> Option<Self> {
        let code = line.rest();
        let start = start_of_comment(code)?;
        let sign = if code[start..].starts_with('%') { "%" } else { "//" };
        if !code[..start].trim_end().ends_with(|c: char| is_name(c) || c.is_numeric() || ")]|`".contains(c)) {
            return None;
        }
        let mut at = line.clone();
        at.take(start);
        let text = code[start + sign.len()..].split('#').next().unwrap_or_default().trim();
        Some(Self { at, sign, text })
    }

    /// Whether the comment looks like code, because it has no words other than numbers, variables and keywords.
    pub fn is_code(&self, variables: &Names) -> bool {
        let is_operand = |word: &str| {
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            name.is_empty() || variables.find(name).is_some()
        };
        let is_keyword = |word: &str| is_listed("and or not xor implies iff in weight required", word);
        let mut parts = self.text.split(|c| !is_name(c)).filter(|word| !word.is_empty());
        parts.next().is_some_and(|first| is_operand(first) || first == "not")
            && parts.all(|word| is_operand(word) || is_keyword(word))
    }

    /// Whether the comment starts as a divisor could, as in `x % n` or `x % 3 (the remainder)`.
    pub fn may_be_divisor(&self) -> bool {
        let Some(first) = words(self.text).next() else { return false };
        first.parse::<u64>().is_ok() || words(self.text).all(|word| word.chars().count() == 1)
    }

    pub fn warning(&self) -> String {
        let comment = excerpt(&format!("{} {}", self.sign, self.text));
        format!("line {}: \"{comment}\" is taken as a comment; start it with # if it is one", self.at.number)
    }
}

/// Returns the byte offset of the first `%` or `//` that is outside quotes and before any `#`.
fn start_of_comment(code: &str) -> Option<usize> {
    let mut open_quote = None;
    for (index, byte) in code.bytes().enumerate() {
        match (open_quote, byte) {
            (Some(quote), _) if byte == quote => open_quote = None,
            (Some(_), _) => {}
            (None, b'"' | b'`') => open_quote = Some(byte),
            (None, b'#') => return None,
            (None, b'%') => return Some(index),
            (None, b'/') if code[index..].starts_with("//") => return Some(index),
            (None, _) => {}
        }
    }
    None
}

/// Marks every line of a logic file or a model as a comment or as used. These readers never skip a line, because a line
/// that they cannot parse is an error.
pub fn mark_statements(text: &str, account: &mut Account) {
    account.mark_rest(text, |line| if Cursor::new(0, line).is_done() { LineStatus::Comment } else { LineStatus::Used });
}
