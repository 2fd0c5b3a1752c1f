//! Defines `Parts`, the page-specific pieces that each solving page supplies to the shared layout.

use yew::Html;

pub struct Parts {
    pub title: &'static str,
    /// The menus that stand beside the title.
    pub menus: Html,
    /// The problem and its editor.
    pub problem: Html,
    /// The detail panel under the map of the rows.
    pub focus: Html,
    /// Further entries of the Share menu.
    pub sends: Html,
    /// The figures that can be saved, apart from the map and the curve: each one's title and selector.
    pub figures: &'static [(&'static str, &'static str)],
    /// The page's own sections below the dataframe table.
    pub below: Html,
}

pub const PRICES: (&str, &str) = ("Costs of values", ".pricing");
