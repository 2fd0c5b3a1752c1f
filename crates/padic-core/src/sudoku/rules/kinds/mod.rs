//! The registry. Its order is that of the menu, and of the rows of rules on the whole grid.

use super::Rule;

macro_rules! registry {
    ($($kind:ident,)+) => {
        $(pub mod $kind;)+

        pub const REGISTRY: &[Rule] = &[$(Rule(&$kind::RULE)),+];
    };
}

registry! {
    cage,
    thermo,
    arrow,
    white_dot,
    black_dot,
    whisper,
    renban,
    sandwich,
    x,
    v,
    greater,
    odd,
    even,
    little_killer,
    palindrome,
    region_sum,
    between,
    quadruple,
    x_sum,
    skyscraper,
    extra_region,
    sum,
    pill,
    slow_thermo,
    maximum,
    minimum,
    clone,
    entropic,
    modular,
    zipper,
    double_arrow,
    lockout,
    nabner,
    column_index,
    row_index,
    box_index,
    table,
    table_on_all,
    typed,
    diagonals,
    windoku,
    anti_knight,
    anti_king,
    non_consecutive,
    all_white_dots,
    all_black_dots,
    all_xv,
    disjoint_groups,
    rising_diagonal,
    falling_diagonal,
}

/// What a rule's file is written with.
mod prelude {
    pub use itertools::Itertools;
    pub use serde_json::{Value, json};

    pub(crate) use crate::constraints::form::Form;
    pub(crate) use crate::constraints::values::Values;
    pub(crate) use crate::error::Result;
    pub(crate) use crate::lists::pairs_of;
    pub(crate) use crate::sudoku::geometry::Geometry;
    pub(crate) use crate::sudoku::rules::constraints::Constraints;
    pub(crate) use crate::sudoku::rules::f_puzzles::{self, Entry, FPuzzles, names, write_usual};
    pub(crate) use crate::sudoku::rules::gesture::Gesture;
    pub(crate) use crate::sudoku::rules::iss::{self, Arguments, Iss};
    pub(crate) use crate::sudoku::rules::numbers::{LARGEST, Numbers, Presence, middling};
    pub(crate) use crate::sudoku::rules::pen::{BROAD, Ink, Pen, THIN, chevron, towards};
    pub(crate) use crate::sudoku::rules::placed::Placed;
    pub(crate) use crate::sudoku::rules::{Definition, Rule};
}
