//! The conventions that the writer and the reader of a dataframe's CSV share: the reserved column headings, and the
//! order of the coefficients.

use super::Dataframe;

/// A CSV column with a reserved heading. Every other column belongs to a coefficient.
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
    /// Returns the column with this heading, ignoring case. `None` means that the heading names a coefficient.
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

/// Returns the order of the coefficients that a CSV with a `terms` column implies. First come the `declared` ones,
/// which are written with a factor of 0. Then come those with wells, in the order of their wells, and then the rest in
/// order of first use.
pub(crate) fn implied_order(frame: &Dataframe, declared: &[usize]) -> Vec<usize> {
    let pinned = frame.rows().filter_map(|row| row.pinned_variable());
    let mentions = declared.iter().copied().chain(pinned).chain(frame.rows().flat_map(|row| row.variables()));
    let mut seen = vec![false; frame.names.len()];
    mentions.filter(|&variable| !std::mem::replace(&mut seen[variable], true)).collect()
}
