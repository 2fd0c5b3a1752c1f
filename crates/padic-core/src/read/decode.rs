//! Decodes the bytes of a file into text. Encodings, line ends and binary files are handled here and nowhere else.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::unpack::unpack;
use crate::error::{Error, Result};
use crate::limits;

/// A file is taken as binary if more than one in this many characters is unprintable. Two strays are always allowed.
const BINARY_RATIO: usize = 12;

/// The code point of a full-width character is this much above that of its ASCII form.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// The magic numbers of files that are not text, each with its offset and a description for the error.
const SIGNATURES: [(usize, &[u8], &str); 13] = [
    (0, b"PK\x03\x04", "a zip archive or an Office document; unpack it, or save it as CSV or text"),
    (0, b"PK\x05\x06", "an empty zip archive"),
    (0, b"\x1f\x8b", "a gzip archive within another; unpack it first"),
    (0, b"\x1f\x9d", "a compress (.Z) archive; unpack it first"),
    (4, b"1AY&SY", "a bzip2 archive; unpack it first"),
    (0, b"\xfd7zXZ", "an xz archive within another; unpack it first"),
    (0, b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "a zstd archive; unpack it first"),
    (257, b"ustar", "a tar archive; unpack it first"),
    (0, b"\xd0\xcf\x11\xe0", "an older Office document; save it as CSV or text"),
    (0, b"%PDF-", "a PDF document; copy the text out of it"),
    (0, b"\x89PNG", "a PNG image; type or paste the problem instead"),
    (0, b"\xff\xd8\xff", "a JPEG image; type or paste the problem instead"),
];

/// The encoding, and whether a file is binary, are guessed from this many bytes or characters at its start.
const SNIFFED: usize = 4096;

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252 into text with `\n` line ends. The bytes may be compressed with gzip
/// or xz.
pub fn decode(bytes: &[u8]) -> Result<String> {
    limits::check_input_size(bytes.len() as u64)?;
    let bytes = &*unpack(bytes)?;
    refuse_other_formats(bytes)?;
    as_text(&characters(bytes))
}

fn refuse_other_formats(bytes: &[u8]) -> Result<()> {
    let signed = |(offset, signature, _): &&(usize, &[u8], &str)| {
        bytes.get(*offset..).is_some_and(|rest| rest.starts_with(signature))
    };
    if let Some((.., what)) = SIGNATURES.iter().find(signed).filter(|(offset, ..)| *offset == 0 || bytes.contains(&0)) {
        return Err(Error::new(format!("this is not text, but {what}")));
    }
    Ok(())
}

fn as_text(text: &str) -> Result<String> {
    let start = text.chars().take(SNIFFED);
    let unprintable = start.clone().filter(|&c| (c.is_control() && !c.is_whitespace()) || c == '\u{fffd}').count();
    if unprintable > 2 && unprintable * BINARY_RATIO > start.count() {
        return Err(Error::new("this is not text, but a binary file"));
    }
    Ok(normalise(text).into_owned())
}

fn characters(bytes: &[u8]) -> Cow<'_, str> {
    let zeros = |parity: usize| bytes.iter().take(SNIFFED).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly_zero =
        |parity: usize| zeros(parity) * 8 > bytes.len().min(SNIFFED) && zeros(parity) > 4 * zeros(1 - parity);
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] => utf16(bytes, UTF_16LE),
        [0xfe, 0xff, ..] => utf16(bytes, UTF_16BE),
        [0xef, 0xbb, 0xbf, ..] => String::from_utf8_lossy(bytes),
        _ if mostly_zero(1) => utf16(bytes, UTF_16LE),
        _ if mostly_zero(0) => utf16(bytes, UTF_16BE),
        _ => std::str::from_utf8(bytes).map_or_else(|_| mixed(bytes), Cow::Borrowed),
    }
}

/// Decodes the valid UTF-8 as UTF-8 and the other bytes as Windows-1252, so that one stray byte does not garble the
/// rest.
fn mixed(bytes: &[u8]) -> Cow<'static, str> {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &decoded(chunk.invalid(), WINDOWS_1252);
    }
    text.into()
}

/// Returns a warning if the text seems to have been saved in a legacy code page other than Windows-1252. Such a file is
/// decoded as Windows-1252 all the same, and its words come out as runs of accented letters and signs.
pub(crate) fn code_page_warning(text: &str) -> Option<String> {
    let is_upper_half = |c: char| ('\u{a1}'..='\u{ff}').contains(&c) && c != '¬' && c != '·';
    let has_run = || text.split(|c| !is_upper_half(c)).any(|run| run.chars().count() >= 4);
    // In Shift JIS, the first byte of a letter decodes to one of these signs. The second byte often decodes to ASCII,
    // so no long run appears.
    let has_rare_signs = || text.lines().any(|line| line.matches(['ƒ', '‚', '‡', 'ˆ', '‰', '‹', '˜']).count() >= 2);
    let is_garbled = !text.is_ascii() && (has_run() || has_rare_signs());
    if is_garbled {
        Some("some text looks garbled; if its names are wrong, save the file as UTF-8".to_owned())
    } else {
        None
    }
}

/// Decodes UTF-16. An odd last byte, such as a line end that some tool added, is dropped.
fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Cow<'static, str> {
    decoded(&bytes[..bytes.len() / 2 * 2], encoding)
}

fn decoded(bytes: &[u8], encoding: &'static Encoding) -> Cow<'static, str> {
    encoding.decode_without_bom_handling(bytes).0.into_owned().into()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)).unwrap_or('\u{fffd}')).collect()
}

/// Converts line ends to `\n`, removes invisible characters, and replaces full-width characters, special spaces and the
/// Unicode minus sign with their ASCII forms.
pub fn normalise(text: &str) -> Cow<'_, str> {
    let text = text.trim_end_matches(['\0', '\x1a']);
    // Text copied from Markdown may still be in its code fence. The opening line is emptied and not removed, so that
    // line numbers stay the same.
    let fenced = text.trim_end().strip_suffix("```").and_then(|rest| rest.strip_prefix("```"));
    let text = fenced.map_or(text, |inner| inner.trim_start_matches(|c: char| c.is_ascii_alphanumeric()));
    if text.is_ascii() && !text.contains('\r') {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\r' => plain.push('\n'),
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{ad}' => {}
            '\u{a0}' | '\u{2002}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => plain.push(' '),
            '−' => plain.push('-'),
            '！'..='～' => plain.push(char::from((character as u32 - FULL_WIDTH_OFFSET) as u8)),
            other => plain.push(other),
        }
    }
    plain.into()
}
