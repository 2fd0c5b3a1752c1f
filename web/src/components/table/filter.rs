//! Filters the rows of the dataframe table by role, by variable, by name, or by whether they are violated.

use padic_core::frame::{Role, Row};
use padic_core::{Dataframe, Rational};

#[derive(Clone, Default, PartialEq)]
pub struct Filter {
    pub role: Option<Role>,
    pub violated_only: bool,
    pub variable: Option<usize>,
    /// The search text. It is matched against the whole name of a coefficient or a row, and failing that against part
    /// of a coefficient's name.
    pub text: String,
}

impl Filter {
    /// The rows kept, or `None` for all of them.
    pub fn rows(&self, frame: &Dataframe, point: &[Rational]) -> Option<Vec<usize>> {
        if *self == Self::default() {
            return None;
        }
        let text = self.text.trim().to_ascii_lowercase();
        let is_whole_name = frame.names().iter().any(|name| name.eq_ignore_ascii_case(&text));
        let is_named = |name: &String| {
            if is_whole_name { name.eq_ignore_ascii_case(&text) } else { name.to_ascii_lowercase().contains(&text) }
        };
        let named: Vec<bool> = if text.is_empty() { Vec::new() } else { frame.names().iter().map(is_named).collect() };
        let named_row = if text.is_empty() || is_whole_name {
            None
        } else {
            frame.rows().find(|row| row.given_name().is_some_and(|name| name.eq_ignore_ascii_case(&text)))
        };
        let is_found = |row: &Row| match named_row {
            Some(named) => named.index == row.index,
            None => text.is_empty() || row.variables().any(|variable| named[variable]),
        };
        let is_kept = |row: &Row| {
            self.role.is_none_or(|role| row.role() == role)
                && self.variable.is_none_or(|wanted| row.variables().any(|variable| variable == wanted))
                && is_found(row)
                && (!self.violated_only || row.is_broken(point))
        };
        Some(frame.rows().filter(is_kept).map(|row| row.index).collect())
    }
}
