//! A problem's text, and its packed form for links and drafts.

use std::cell::OnceCell;
use std::rc::Rc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use padic_core::limits::INPUT_BYTES;

const LONGEST_LINE_SHOWN: usize = 200;

/// Cheap to clone. What is slow to work out from a long text is worked out once.
#[derive(Clone, Debug)]
pub struct Source(Rc<Text>);

#[derive(Debug)]
struct Text {
    text: Rc<str>,
    packed: OnceCell<String>,
    line_starts: OnceCell<Vec<usize>>,
}

impl Source {
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn shared_text(&self) -> Rc<str> {
        self.0.text.clone()
    }

    pub fn packed(&self) -> &str {
        self.0.packed.get_or_init(|| {
            let level = if self.text().len() < 100_000 { 6 } else { 1 };
            URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(self.text().as_bytes(), level))
        })
    }

    /// An error continues the sentence "This link cannot be opened:".
    pub fn unpack(packed: &str) -> Result<Self, String> {
        const DAMAGED: &str = "its problem is cut short or altered";
        let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| DAMAGED)?;
        let text = decompress_to_vec_zlib_with_limit(&bytes, INPUT_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => "its problem is too large: the limit is 64 MB",
            _ => DAMAGED,
        })?;
        Ok(String::from_utf8(text).map_err(|_| DAMAGED)?.into())
    }

    fn line_starts(&self) -> &[usize] {
        self.0.line_starts.get_or_init(|| {
            let after_breaks = self.text().match_indices('\n').map(|(index, _)| index + 1);
            std::iter::once(0).chain(after_breaks).collect()
        })
    }

    pub fn line_count(&self) -> usize {
        self.line_starts().len()
    }

    /// The start of a line, counted from 1.
    pub fn line(&self, line: usize) -> String {
        let rest = self.line_starts().get(line.wrapping_sub(1)).map_or("", |&start| &self.text()[start..]);
        rest.chars().take_while(|&c| c != '\n').take(LONGEST_LINE_SHOWN).collect()
    }
}

impl<T: Into<String>> From<T> for Source {
    fn from(text: T) -> Self {
        Self(Rc::new(Text { text: text.into().into(), packed: OnceCell::new(), line_starts: OnceCell::new() }))
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.text() == other.text()
    }
}
