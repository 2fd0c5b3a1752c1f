//! The registry of every kind of rule. Its order is the order in which rules are listed for users, and in which the
//! rules on the whole grid add their rows.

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

/// The imports that every rule's file shares.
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
