//! Helpers that format numbers, and quote users' text, for error messages and CSV exports.

use std::borrow::Cow;
use std::fmt::Display;

/// A number with its thousands separated: `7758` becomes `7,758`. Both halves of a fraction are grouped.
pub fn grouped(number: impl Display) -> String {
    group_digits(&number.to_string())
}

fn group_digits(plain: &str) -> String {
    if let Some((numerator, denominator)) = plain.split_once('/') {
        return format!("{}/{}", group_digits(numerator), group_digits(denominator));
    }
    let whole = plain.find('.').unwrap_or(plain.len());
    let mut text = String::new();
    for (index, character) in plain.char_indices() {
        text.push(character);
        if character.is_ascii_digit() && index + 1 < whole && (whole - index - 1).is_multiple_of(3) {
            text.push(',');
        }
    }
    text
}

/// Writes a count with its noun, in the singular or the plural: "1 row", "1,299 rows".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The start of a user's text, short and printable enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    shortened(text, 40)
}

/// Cuts a text to `longest` characters, marks any cut with an ellipsis, and replaces control characters.
pub fn shortened(text: &str, longest: usize) -> String {
    let mut short: String = text.chars().take(longest).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
    if text.chars().nth(longest).is_some() {
        short.push('…');
    }
    short
}

/// Escapes the text of a CSV cell. It gets a leading apostrophe if a spreadsheet would run it as a formula, or if this
/// crate's reader would skip or trim it. The reader removes the apostrophe.
pub fn as_text(text: &str) -> Cow<'_, str> {
    if text.starts_with(['=', '+', '-', '@', '\'', '\t', '\r', '\n', ' ', '#', '/']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// Joins cells into one line of CSV. A cell is quoted if it holds any character that a reader might take for the
/// separator.
pub fn csv_line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let mut line = String::new();
    for (index, cell) in cells.into_iter().enumerate() {
        let cell = cell.as_ref();
        line += if index > 0 { "," } else { "" };
        if cell.contains([',', ';', '\t', '|', '"', '\n', '\r']) {
            line += &format!("\"{}\"", cell.replace('"', "\"\""));
        } else {
            line += cell;
        }
    }
    line + "\n"
}

pub(crate) fn is_name_start(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

pub(crate) fn is_name(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

/// Gives a fieldless enum the names that commands, links and JSON use for it.
macro_rules! named {
    ($type:ident, $what:literal, { $($variant:ident => $name:literal),+ $(,)? }) => {
        impl $type {
            /// Every value, in the order of the documentation.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name in commands, links and JSON.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> std::result::Result<Self, $crate::Error> {
                Self::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
                    let found = $crate::text::excerpt(text);
let choices = [$($name),+].join(", ");
                    $crate::Error::new(format!("\"{found}\" is not {}; choose from {choices}", $what))
                })
            }
        }
    };
}
pub(crate) use named;
