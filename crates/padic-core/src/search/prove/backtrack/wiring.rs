//! The watch lists of the backtracker, which say what must be propagated when a variable loses a value.

use super::Mask;
use super::planes::Layout;
use crate::lists::Lists;

pub struct Wiring {
    pub differences: Differences,
    pub related: Lists<Relation>,
    /// The support tables of all the relations, concatenated.
    pub supports: Vec<Mask>,
    /// For each variable, the propagators to wake, as the words of a bit set.
    pub watchers: Lists<(u32, u64)>,
}

/// For each variable, the variables that it must differ from.
pub enum Differences {
    /// Bit sets, which are used when there are few variables. The houses in the layout need no propagators of their
    /// own.
    Sets(Box<Layout>),
    Lists(Lists<u16>),
}

/// A binary constraint as seen from one of its variables, whose domain restricts that of `other`.
#[derive(Clone, Copy, Default)]
pub struct Relation {
    pub other: u16,
    /// The offset of its table in `Wiring::supports`. The table has the values that `other` may take for each value of
    /// this variable.
    pub table: u32,
}
