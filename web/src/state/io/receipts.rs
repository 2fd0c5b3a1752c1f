//! Guards a saved draft against a race between tabs. A receipt is a copy of a tab's latest draft line, stored under a
//! key that no other tab writes.
//!
//! Two tabs that save at once can each write the shared draft without the other's line. A lock would not do, because a
//! page that is being closed cannot wait for one. So each tab also leaves a receipt, from which a lost line is
//! restored.

use crate::browser::fresh_seed;
use crate::browser::storage::Store;
use crate::state::document::page::Page;
use crate::state::formats::draft;

/// A receipt of this age may be removed. Every tab has seen it by then, so none can still be writing a draft that lacks
/// its line.
const MILLISECONDS_TO_SETTLE: u64 = 60_000;

pub struct Receipt {
    key: String,
    pub line: String,
}

fn prefix(page: Page) -> String {
    format!("{}.receipt.", draft::key(page))
}

fn now() -> u64 {
    js_sys::Date::now() as u64
}

impl Receipt {
    /// Returns all the page's receipts, latest first.
    pub fn all(page: Page) -> Vec<Self> {
        let mut keys = Store::Shared.keys_starting(&prefix(page));
        keys.sort_unstable_by(|a, b| b.cmp(a));
        keys.into_iter().filter_map(|key| Some(Self { line: Store::Shared.get(&key)?, key })).collect()
    }

    /// Stores a receipt for the line. If there is no room for it, only the shared draft has the line.
    pub fn leave(page: Page, line: &str) {
        Store::Shared.set(&format!("{}{}.{}", prefix(page), now(), fresh_seed()), line);
    }

    pub fn is_settled(&self) -> bool {
        let written = self.key.rsplit('.').nth(1).and_then(|time| time.parse::<u64>().ok());
        written.is_none_or(|written| written.abs_diff(now()) > MILLISECONDS_TO_SETTLE)
    }

    pub fn remove(&self) {
        Store::Shared.remove(&self.key);
    }
}

/// Returns the shared draft, with any lines that survive only in receipts inserted after its first line.
pub fn shared_draft(page: Page, receipts: &[Receipt]) -> Option<String> {
    let stored = Store::Shared.get(&draft::key(page))?;
    let mut lines: Vec<&str> = stored.lines().collect();
    for receipt in receipts.iter().rev() {
        if !lines.is_empty() && !lines.contains(&receipt.line.as_str()) {
            lines.insert(1, &receipt.line);
        }
    }
    Some(lines.join("\n"))
}
