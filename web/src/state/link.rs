//! Links: a page, its settings and its problem in the fragment of an address. `docs/formats.md` has the format.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use padic_core::limits::INPUT_BYTES;
use padic_core::read;
use padic_core::text::excerpt;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::document::{Document, FIELDS, Page};

const VERSION: &str = "1";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b',').remove(b'/');

#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    Page(Page),
    Problem(Document),
    /// Settings with no problem, in a link written by hand. The document's source is empty.
    Settings(Document),
    Paper {
        section: String,
    },
}

pub fn encode(document: &Document) -> String {
    let mut link = format!("#{}?v={VERSION}", document.page.name());
    for (field, key, _) in FIELDS.into_iter().filter(|(field, ..)| !document.get(*field).is_empty()) {
        link += &format!("&{key}={}", utf8_percent_encode(document.get(field), ESCAPED));
    }
    // The problem comes last, so that a link cut short anywhere is seen to be.
    match document.page {
        // A message or a mail program would take a final dot for the end of a sentence.
        Page::Sudoku => format!("{link}&puzzle={}", document.source.text().replace('.', "0")),
        _ => format!("{link}&z={}", document.source.packed()),
    }
}

pub fn pack(text: &str) -> String {
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), if text.len() < 100_000 { 6 } else { 1 }))
}

fn unpack(packed: &str) -> Result<String, String> {
    const DAMAGED: &str = "its problem is cut short or altered";
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| DAMAGED)?;
    let text = decompress_to_vec_zlib_with_limit(&bytes, INPUT_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => "its problem is too large: the limit is 64 MB",
        _ => DAMAGED,
    })?;
    Ok(String::from_utf8(text).map_err(|_| DAMAGED)?)
}

/// The solving page that a fragment names, whatever the state of the rest.
pub fn page_of(fragment: &str) -> Option<Page> {
    Page::ALL.into_iter().find(|page| page.name().eq_ignore_ascii_case(split(fragment).0))
}

fn split(fragment: &str) -> (&str, &str) {
    let fragment = fragment.trim().trim_start_matches(['#', '/']);
    fragment.split_once('?').unwrap_or((fragment, ""))
}

/// An error continues the sentence "This link cannot be opened:".
pub fn decode(fragment: &str) -> Result<Link, String> {
    let (name, query) = split(fragment);
    let pairs = query.split('&').filter(|pair| !pair.is_empty()).map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    let value = |wanted: &str| {
        let found =
            pairs.clone().find(|(key, _)| *key == wanted).map(|(_, value)| percent_decode_str(value).decode_utf8());
        found.transpose().map_err(|_| format!("the value of \"{wanted}\" is not valid text"))
    };
    if name.eq_ignore_ascii_case("paper") {
        return Ok(Link::Paper { section: value("section")?.unwrap_or_default().into_owned() });
    }
    let page = page_of(fragment).or(name.is_empty().then_some(Page::Sudoku));
    let page = page.ok_or_else(|| format!("there is no page \"{}\"", excerpt(name)))?;
    if query.is_empty() {
        return Ok(Link::Page(page));
    }
    let version = value("v")?;
    if let Some(version) = version.as_ref().filter(|version| *version != VERSION) {
        return Err(format!("it has format version \"{}\", and this page reads version {VERSION}", excerpt(version)));
    }
    let mut document = Document::new(page, "");
    for (field, key, _) in FIELDS {
        let (value, choices) = (value(key)?.unwrap_or_default(), field.choices());
        if !value.is_empty() && !choices.is_empty() && !choices.contains(&value.as_ref()) {
            return Err(format!("its {key} is \"{}\"; expected one of {}", excerpt(&value), choices.join(", ")));
        }
        document = document.with(field, &value);
    }
    let text = match (value("z")?, value("puzzle")?.or(value("text")?)) {
        (Some(packed), _) => unpack(&packed)?,
        (None, Some(text)) => text.into_owned(),
        (None, None) if version.is_none() && document != Document::new(page, "") => {
            return Ok(Link::Settings(document));
        }
        (None, None) => return Err("it holds no problem, and may have been cut short".to_owned()),
    };
    document.source = match page {
        Page::Sudoku => {
            read::sudoku::read(&text).map_err(|error| format!("in its puzzle, {error}"))?[0].to_string().into()
        }
        _ => text.into(),
    };
    Ok(Link::Problem(document))
}
