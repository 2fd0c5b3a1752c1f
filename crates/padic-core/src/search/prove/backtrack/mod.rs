//! A backtracker that propagates differences and sums over small domains, each kept as a bit mask.
//!
//! It asks only whether every constraint can hold at once. It is an independent check, not a p-adic method.
//!
//! A *house* is a set of variables that all differ and have as many values as variables, like a Sudoku's row. The
//! *peers* of a variable are those that it must differ from.

mod backtracker;
mod board;
mod bounds;
mod guard;
mod implied;
mod network;
mod planes;
mod sum;
mod tables;
mod value_sets;
mod wiring;

pub use backtracker::{Backtracker, Order, Step};
pub use network::Network;

/// A set of values. Bit `b` stands for the `b`th value above the least of any domain.
pub type Mask = u64;

/// The error that propagation returns when the constraints cannot hold within the current domains.
pub struct Conflict;

type Outcome = Result<(), Conflict>;

fn bits(mut mask: Mask) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros());
        mask &= mask.wrapping_sub(1);
        bit
    })
}

/// Whether a mask has at most one value.
#[inline]
fn is_settled(mask: Mask) -> bool {
    mask & mask.wrapping_sub(1) == 0
}
