//! What each solving page brings to the stage.

use yew::Html;

pub struct Parts {
    pub title: &'static str,
    /// The menus that stand beside the title.
    pub menus: Html,
    /// The problem and its editor.
    pub problem: Html,
    /// What stands under the map.
    pub focus: Html,
    /// Further entries of the Share menu.
    pub sends: Html,
    /// The figures that can be saved, apart from the map and the curve: each one's title and selector.
    pub figures: &'static [(&'static str, &'static str)],
    /// What follows the table.
    pub below: Html,
}

pub const PRICES: (&str, &str) = ("Costs of values", ".pricing");
