//! Exact signed p-adic regression, after Greg Baker's paper *Signed p-adic Residual Encodings of
//! Finite-Domain All-Different Systems with a Sudoku Case Study*.
//!
//! A [`Problem`] is read from text and compiled to a [`Dataframe`]: positive rows pin each coefficient to
//! its allowed values, and negative rows reward satisfied constraints. The loss reaches the dataframe's
//! floor exactly at the solutions, and a [`Search`] looks for one.
//!
//! ```
//! use padic_core::{Options, Problem, Search, Settings, Status};
//!
//! let source = "a, b, c in {red, green, blue}\nalldifferent(a, b, c)";
//! let problem = &Problem::read(source, None)?[0];
//! let frame = problem.compile(&Options::default())?;
//! assert_eq!(frame.floor(), Some(15.into()));
//!
//! // The loss is exact anywhere, not only on the domain.
//! let point = [1.into(), 6.into(), "7/5".parse()?];
//! assert_eq!(frame.loss(&point)?.to_string(), "237/5");
//!
//! let mut search = Search::new(frame, &Settings::default())?;
//! while !search.is_finished() {
//!     search.advance(1_000);
//! }
//! let outcome = search.outcome();
//! assert_eq!(outcome.status, Status::Floor);
//! assert_ne!(problem.value_name(&outcome.x[0]), problem.value_name(&outcome.x[1]));
//! # Ok::<(), padic_core::Error>(())
//! ```
//!
//! A search has no clock, and on a problem with no solution [`Method::Reweight`] never finishes. Bound it
//! with [`Settings::max_steps`], or stop calling [`Search::advance`].
//!
//! What is documented here is the public interface, and later releases keep it working.

#![warn(missing_docs)]

mod error;
mod modular;
mod prime;
mod rational;

// These serve the command and the page. They are no part of the public interface.
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod frame;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod lists;
#[doc(hidden)]
pub mod paper;
#[doc(hidden)]
pub mod problem;
#[doc(hidden)]
pub mod random;
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod sudoku;
#[doc(hidden)]
pub mod text;

#[doc(inline)]
pub use compile::Options;
#[doc(inline)]
pub use compile::sudoku::Objective;
pub use error::Error;
#[doc(inline)]
pub use frame::Dataframe;
#[doc(inline)]
pub use frame::labels::Labels;
pub use prime::Prime;
#[doc(inline)]
pub use problem::{Kind, Problem};
pub use rational::Rational;
#[doc(inline)]
pub use search::Search;
#[doc(inline)]
pub use search::fewest::Fewest;
#[doc(inline)]
pub use search::prove::explain::{Explainer, Explanation, Item};
#[doc(inline)]
pub use search::settings::{Method, Outcome, Settings, Status};
