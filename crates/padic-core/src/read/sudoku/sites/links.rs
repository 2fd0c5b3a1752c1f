//! Extracts the puzzle from a link that contains one, and explains in an error why any other link cannot be read.

use percent_encoding::percent_decode_str;

use super::iss;
use crate::error::Error;
use crate::read::evidence::LOOKED_AT;

/// Every JSON object begins with these characters once lz-string has compressed it to base 64.
const PACKED_OBJECT: &str = "N4I";
/// Compressed JSON with no link around it must be this long, so that a word starting with `N4I` is not taken for it.
const SHORTEST_BARE_PAYLOAD: usize = 40;

pub enum Link {
    /// The link holds f-puzzles JSON, compressed by lz-string.
    Packed(String),
    /// The link holds text in the format of Interactive Sudoku Solver.
    Text(String),
}

pub fn percent_decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn is_payload(character: char) -> bool {
    character.is_ascii_alphanumeric() || "+/=% ".contains(character)
}

fn payload_at(text: &str) -> Link {
    let end = text.find(|c| !is_payload(c)).unwrap_or(text.len());
    Link::Packed(percent_decoded(text[..end].trim_end()))
}

impl Link {
    pub fn in_line(line: &str) -> Option<Self> {
        let line = line.trim().trim_matches(['"', '\'']);
        if line.starts_with('#') {
            return None;
        }
        if line.starts_with(PACKED_OBJECT) && line.len() >= SHORTEST_BARE_PAYLOAD {
            return Some(payload_at(line));
        }
        // `fpuz` is a prefix of `fpuzzles`, so the longer mark is tried first.
        for mark in ["fpuzzles", "fpuz", "?load=", "&load="] {
            let after_mark = line.match_indices(mark).map(|(start, _)| &line[start + mark.len()..]);
            if let Some(payload) = after_mark.into_iter().find(|rest| rest.starts_with(PACKED_OBJECT)) {
                return Some(payload_at(payload));
            }
        }
        let (_, query) = line.split_once("?q=").or_else(|| line.split_once("&q="))?;
        let query = query.split(['&', '#', '"', '>', '\t']).next().unwrap_or_default();
        let text = percent_decoded(&query.replace('+', " "));
        iss::is_in(&text).then_some(Self::Text(text))
    }
}

pub fn is_in(text: &str) -> bool {
    text.lines().take(LOOKED_AT).any(|line| Link::in_line(line).is_some())
}

pub fn continues_payload(line: &str) -> bool {
    let line = line.trim();
    !line.is_empty() && line.chars().all(|c| is_payload(c) && c != ' ') && Link::in_line(line).is_none()
}

const ON_A_SERVER: &str = "a server holds its puzzle, and nothing is ever fetched";
const LONG_LINK: &str = "Open it, and paste the long link that it leads to if that has \"?load=\" or \"/fpuzzles\" in \
                         it. Otherwise draw the puzzle by hand, or write it as text";
/// The advice for a short link of SudokuPad. It differs from `LONG_LINK` because SudokuPad never expands its address.
const VIA_F_PUZZLES: &str = "For some puzzles SudokuPad offers \"Open in f-puzzle\", and the link that this leads to is \
                             read. Otherwise draw the puzzle by hand, or write it as text";
const AS_TEXT: &str = "paste an f-puzzles link, or the grid as text, instead";

/// Returns the line without its comment, since any kind of file may cite a link in a comment. Links contain `#`, `%`
/// and `//` too, so these start a comment only at the start of a word.
fn before_comment(line: &str) -> &str {
    let line = line.trim();
    if line.starts_with("c ") {
        return "";
    }
    let signs = ["#", "%", "//"].into_iter().flat_map(|sign| line.match_indices(sign));
    let starts_word = |&start: &usize| start == 0 || line[..start].ends_with(char::is_whitespace);
    &line[..signs.map(|(start, _)| start).filter(starts_word).min().unwrap_or(line.len())]
}

/// Returns an error that names the site, if the text is a link that cannot be read.
pub fn refusal(text: &str) -> Option<Error> {
    const OTHER_SITES: [(&str, &str); 4] = [
        ("penpa", "Penpa"),
        ("sudokumaker", "Sudoku Maker"),
        ("sudoku.coach", "Sudoku Coach"),
        ("bd=s9b", "SudokuWiki"),
    ];
    const SHORTENERS: [&str; 4] = ["tinyurl.com/", "bit.ly/", "git.io/", "is.gd/"];

    let first_line = text.lines().take(LOOKED_AT).map(before_comment).find(|line| !line.is_empty())?;
    if !first_line.contains('/') {
        return None;
    }
    let link = first_line.to_ascii_lowercase();
    let has_any = |marks: &[&str]| marks.iter().any(|mark| link.contains(mark));
    let is_sudokupad = has_any(&["sudokupad", "crackingthecryptic", "cracking-the-cryptic"]);
    let message = if let Some((_, site)) = OTHER_SITES.iter().find(|(mark, _)| link.contains(mark)) {
        format!("this is a packed link of {site}, which is not read; {AS_TEXT}")
    } else if has_any(&["?load=", "/fpuz"]) {
        "this f-puzzles link is cut short or altered; copy the whole of it".to_owned()
    } else if is_sudokupad && has_any(&["/scl", "/ctc", "=scl", "=ctc"]) {
        format!(
            "this SudokuPad link (scl or ctc) holds only a drawing, and not the rules that it stands for; {AS_TEXT}"
        )
    } else if is_sudokupad && has_any(&["/scf", "=scf"]) {
        format!("this SudokuPad link (scf) holds a classic grid in a packed form, which is not read; {AS_TEXT}")
    } else if is_sudokupad {
        format!("this is a short link of SudokuPad: {ON_A_SERVER}. {VIA_F_PUZZLES}")
    } else if link.contains("f-puzzles") {
        format!("this is a short link of f-puzzles: {ON_A_SERVER}. {LONG_LINK}")
    } else if has_any(&SHORTENERS) {
        format!("this is a short link: {ON_A_SERVER}. {LONG_LINK}")
    } else if link.starts_with("http://") || link.starts_with("https://") {
        format!("this link does not hold a puzzle's 81 cells; {AS_TEXT}")
    } else {
        return None;
    };
    Some(Error::new(message))
}
