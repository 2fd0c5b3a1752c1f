//! Holds a problem's text, and packs it (zlib, then URL-safe Base64) for links and saved drafts.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use padic_core::limits::INPUT_BYTES;
use padic_core::sudoku::{Grid, Puzzle};
use padic_core::{Kind, Problem};

use crate::shared::Shared;

const LONGEST_LINE_SHOWN: usize = 200;

/// A problem's text, which is cheap to clone. Whatever is slow to compute from a long text is computed once and cached.
#[derive(Clone, Debug)]
pub struct Source(Rc<Text>);

#[derive(Debug)]
struct Text {
    text: Rc<str>,
    packed: OnceCell<String>,
    puzzle: OnceCell<Puzzle>,
    /// The problem that was parsed when a file was opened. It is kept until the first compilation, so that the file is
    /// not parsed twice.
    reading: RefCell<Option<Shared<Problem>>>,
    line_starts: OnceCell<Vec<usize>>,
}

impl Source {
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn shared_text(&self) -> Rc<str> {
        self.0.text.clone()
    }

    /// Returns the text parsed as a Sudoku. This is meant for the Sudoku page, whose source is always a valid puzzle,
    /// because all input to that page goes through the parser first.
    pub fn puzzle(&self) -> &Puzzle {
        self.0.puzzle.get_or_init(|| first_puzzle(self.text()).unwrap_or_else(|_| Grid::EMPTY.into()))
    }

    pub fn keep_reading(&self, problem: Shared<Problem>) {
        self.0.reading.replace(Some(problem));
    }

    pub fn take_reading(&self) -> Option<Shared<Problem>> {
        self.0.reading.take()
    }

    pub fn packed(&self) -> &str {
        self.0.packed.get_or_init(|| {
            let level = if self.text().len() < 100_000 { 6 } else { 1 };
            URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(self.text().as_bytes(), level))
        })
    }

    /// Reverses [`Source::packed`]. An error is worded to continue the sentence "This link cannot be opened:".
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

    /// Returns the whole of a line. Lines are counted from 1.
    pub fn whole_line(&self, line: usize) -> &str {
        let rest = self.line_starts().get(line.wrapping_sub(1)).map_or("", |&start| &self.text()[start..]);
        rest.split('\n').next().unwrap_or_default()
    }

    /// Returns a line, counted from 1, cut to the length that the page displays.
    pub fn line(&self, line: usize) -> String {
        self.whole_line(line).chars().take(LONGEST_LINE_SHOWN).collect()
    }
}

pub fn first_puzzle(text: &str) -> Result<Puzzle, padic_core::Error> {
    let problems = Problem::read_text(text, Kind::Sudoku)?;
    Ok(problems[0].puzzle().cloned().unwrap_or_else(|| Grid::EMPTY.into()))
}

impl From<&str> for Source {
    fn from(text: &str) -> Self {
        let text = text.into();
        Self(Rc::new(Text {
            text,
            packed: OnceCell::new(),
            puzzle: OnceCell::new(),
            reading: RefCell::new(None),
            line_starts: OnceCell::new(),
        }))
    }
}

impl From<String> for Source {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<Puzzle> for Source {
    fn from(puzzle: Puzzle) -> Self {
        let source = Self::from(puzzle.to_string());
        source.0.puzzle.get_or_init(|| puzzle);
        source
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.text() == other.text()
    }
}
