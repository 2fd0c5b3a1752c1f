//! Who must hear when a variable loses a value.

use super::Mask;
use super::planes::Layout;
use crate::lists::Lists;

pub struct Wiring {
    pub differences: Differences,
    pub related: Lists<Relation>,
    /// The tables of the relations, end to end.
    pub supports: Vec<Mask>,
    /// For each variable, the propagators to wake, as the words of a bit set.
    pub watchers: Lists<(u32, u64)>,
}

/// The variables that each must differ from.
pub enum Differences {
    /// For few variables. The houses are then here too, and are not among the propagators.
    Sets(Box<Layout>),
    Lists(Lists<u16>),
}

/// What one variable's value rules out for another.
#[derive(Clone, Copy, Default)]
pub struct Relation {
    pub other: u16,
    /// Where its table begins, which has the values that the other may take for each value of this one.
    pub table: u32,
}
