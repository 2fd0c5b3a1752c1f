//! Encodes and decodes a draft, which is a page's work as it is saved in the browser's storage.
//!
//! The first line is a link to the present document. The other lines are links to the documents that it replaced,
//! latest first.

use super::link::{self, Link};
use crate::state::document::Document;
use crate::state::document::history::History;
use crate::state::document::page::Page;

const MOST_DISPLACED: usize = 8;
/// A longer source is not saved: no browser stores this much, and packing it would stall the page.
pub const LONGEST_SOURCE: usize = 16 << 20;

pub fn key(page: Page) -> String {
    format!("padic-workbench.draft.{}", page.name())
}

/// Returns the lines to save, or `None` if the present source is too long. If storage is short, the caller should drop
/// lines from the end.
pub fn lines(history: &History) -> Option<Vec<String>> {
    let is_storable = |document: &&Document| document.source.text().len() <= LONGEST_SOURCE;
    let present = Some(&history.present).filter(is_storable)?;
    Some(
        [present]
            .into_iter()
            .chain(history.displaced().filter(is_storable).take(MOST_DISPLACED))
            .map(link::encode)
            .collect(),
    )
}

pub fn restore(page: Page, saved: &str) -> Result<History, String> {
    let mut documents = saved.lines().map(|line| match link::decode(line)? {
        Link::Problem(document) if document.page == page => Ok(document),
        _ => Err("it holds no problem for this page".to_owned()),
    });
    let present = documents.next().unwrap_or(Err("it is empty".to_owned()))?;
    Ok(History::new(present, documents.rev().flatten().collect()))
}

/// Whether a line has a format version that this release reads. Any other line is kept for the release that wrote it.
pub fn is_known_version(line: &str) -> bool {
    link::VERSIONS.iter().any(|version| line.contains(&format!("?v={version}&")))
}
