//! Every public item of the release at commit 42df898, at the type that it had. The list was written out from that
//! commit's rustdoc JSON. The check is that it compiles, so nothing here is called, and no line may be edited.

#![allow(dead_code, clippy::type_complexity, reason = "these are signatures to be compiled, and not code to be run")]

/// Compiles only if the type has the traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn has_traits<T: $($bounds)+>() {}
            has_traits::<$type>()
        };
    };
}

mod frame;
mod others;
mod paper;
mod problems;
mod search;
mod sudoku;
