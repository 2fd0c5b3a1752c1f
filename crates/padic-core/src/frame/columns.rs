//! What the writer and the reader of a dataframe's CSV agree on.

use super::Dataframe;

/// The headings that do not name a coefficient.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The row's label.
    Row,
    /// The whole form in one cell, in place of a column for each coefficient.
    Terms,
    /// The target, `b`.
    Target,
    /// The signed weight.
    Weight,
    /// What the row is for.
    Role,
    /// The prime.
    Prime,
}

impl Column {
    /// The column with this heading, in any case. `None` means that it names a coefficient.
    pub fn named(heading: &str) -> Option<Self> {
        Some(match heading.trim().to_ascii_lowercase().as_str() {
            "row" | "#" => Self::Row,
            "terms" => Self::Terms,
            "target" => Self::Target,
            "weight" | "signed weight" | "signed_weight" => Self::Weight,
            "role" => Self::Role,
            "prime" => Self::Prime,
            _ => return None,
        })
    }
}

/// The order of coefficients that a `terms` column implies: those written with a 0, then by their wells, then by first use.
pub(crate) fn implied_order(frame: &Dataframe, declared: &[usize]) -> Vec<usize> {
    let pinned = frame.rows().filter_map(|row| row.pinned_variable());
    let mentions = declared.iter().copied().chain(pinned).chain(frame.rows().flat_map(|row| row.variables()));
    let mut seen = vec![false; frame.names.len()];
    mentions.filter(|&variable| !std::mem::replace(&mut seen[variable], true)).collect()
}
