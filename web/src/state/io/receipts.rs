//! A tab's latest line of a draft, under a key that no other tab writes.
//!
//! Two tabs that save at once can each write the shared draft without the other's line. A lock would not do: a page
//! that is being left cannot wait for one. So each tab also leaves a receipt, from which a lost line is taken back in.

use crate::browser::fresh_seed;
use crate::browser::storage::Store;
use crate::state::document::page::Page;
use crate::state::formats::draft;

/// By this age every tab has seen a receipt, so none can still be writing without its line.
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
    /// The latest comes first.
    pub fn all(page: Page) -> Vec<Self> {
        let mut keys = Store::Shared.keys_starting(&prefix(page));
        keys.sort_unstable_by(|a, b| b.cmp(a));
        keys.into_iter().filter_map(|key| Some(Self { line: Store::Shared.get(&key)?, key })).collect()
    }

    /// Where there is no room for it, the shared draft alone has the line.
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

/// The shared draft with each receipt's line that it has lost, after its first.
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
