//! Exact signed p-adic regression, after Greg Baker's paper *Signed p-adic Residual Encodings of
//! Finite-Domain All-Different Systems with a Sudoku Case Study*.
//!
//! Every use of the crate takes the same steps: [`read`] a problem, [`compile`] it to a [`frame`] of signed rows, and
//! [`search`] for the least loss. [`compare`] runs methods over many seeds.
//!
//! A *row* is one term `weight · |u·x − target|ₚ` of the loss. As in any regression, the unknowns `x` are called
//! *coefficients*: they are the problem's variables. A *well* is a positive row that allows one coefficient one value.
//! The *floor* is the loss at which every constraint holds.
//!
//! # Build rows
//!
//! Positive rows pin each coefficient to its allowed values, and negative rows reward satisfied constraints.
//!
//! ```
//! use padic_core::frame::Builder;
//!
//! let mut builder = Builder::new(5.try_into()?, ["a", "b"])?;
//! for coefficient in 0..2 {
//!     builder.well(coefficient, 1, 3)?.well(coefficient, 2, 3)?;
//! }
//! builder.row(&[(0, 1), (1, -1)], 0, -1)?; // a ≠ b
//! let frame = builder.build();
//!
//! // The theorem applies, so the loss has a floor, which it reaches exactly at the solutions.
//! assert!(frame.hypotheses().hold());
//! assert_eq!(frame.floor(), Some(5.into()));
//! assert_eq!(frame.loss(&[1.into(), 2.into()])?, 5.into());
//!
//! // The loss is exact anywhere, not only on the domain.
//! let point = [6.into(), "7/5".parse()?];
//! for (row, at) in frame.rows().zip(frame.evaluations(&point)?) {
//!     println!("{}: {} × |{}| = {}", row.name(), row.weight(), at.residual, at.contribution);
//! }
//! assert_eq!(frame.loss(&point)?.to_string(), "143/5");
//! # Ok::<(), padic_core::Error>(())
//! ```
//!
//! # Read, search and explain
//!
//! ```
//! use padic_core::{Explainer, Item, Method, Options, Problem, Search, Settings, Status};
//!
//! let source = "a, b, c in {red, green}\na != b\nb != c\nc != a";
//! let problem = &Problem::read(source, None)?[0];
//! let frame = problem.compile(&Options::default())?;
//!
//! let mut search = Search::new(frame, &Settings::new(Method::Auto, 0))?;
//! let outcome = search.run(|so_far| so_far.steps < 1_000_000);
//! assert_eq!(outcome.status, Status::Minimum);
//! println!("a = {}", problem.value_name(&outcome.x[0]));
//!
//! let mut explainer = Explainer::new(problem, &Options::default())?;
//! while !explainer.is_finished() {
//!     explainer.advance();
//! }
//! assert_eq!(explainer.explanation().conflict, [2, 3, 4].map(Item::Line));
//! # Ok::<(), padic_core::Error>(())
//! ```
//!
//! A search has no clock, and on a problem with no solution [`Method::Reweight`] never finishes. Bound it with
//! [`Settings::max_steps`], or stop it from [`Search::run`].
//!
//! What is documented here is the public interface, and later releases keep it working.

#![warn(missing_docs)]

mod chance;
pub mod compare;
pub mod compile;
mod constraints;
mod error;
pub mod frame;
mod modular;
mod prime;
mod problem;
mod rational;
pub mod read;
pub mod search;

pub mod fit;
pub mod limits;
mod lists;
pub mod random;
pub mod sudoku;
pub mod text;
mod write;

pub use compile::{Labels, Objective, Options};
pub use error::Error;
pub use frame::Dataframe;
pub use prime::Prime;
pub use rational::Rational;
pub use read::{Kind, Problem};
pub use search::{
    Conclusion, Count, Counter, Explainer, Explanation, Fewest, Item, Method, Outcome, Search, Settings, Status,
    Verdict,
};
