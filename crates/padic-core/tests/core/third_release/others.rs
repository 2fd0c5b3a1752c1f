//! The items of the other modules of `padic_core`.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::Sum;
use std::str::FromStr;
use std::sync::Arc;

use padic_core::compare::{Estimate, Trial};
use padic_core::fit::{Digit, Fit, Request, Samples};
use padic_core::random::{PythonRandom, Random};
use padic_core::{Dataframe, Error, Method, Prime, Rational, Settings, Status};
use serde::Serialize;
use serde::de::DeserializeOwned;

fn fit_fit(samples: &Samples, request: &Request, progress: impl FnMut(usize, usize)) -> Result<Fit, Error> {
    padic_core::fit::fit(samples, request, progress)
}
const _: fn(Prime, usize, &Rational) -> Rational = padic_core::fit::nearest_to_zero;
const _: usize = padic_core::limits::INPUT_BYTES;
const _: fn(u64) -> Result<(), Error> = padic_core::limits::check_input_size;
const _: fn(&str) -> Cow<'_, str> = padic_core::text::as_text;
fn text_counted(count: impl Display, noun: &str) -> String {
    padic_core::text::counted(count, noun)
}
fn text_csv_line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    padic_core::text::csv_line(cells)
}
const _: fn(&str) -> String = padic_core::text::excerpt;
fn text_grouped(number: impl Display) -> String {
    padic_core::text::grouped(number)
}
const _: fn(&str, usize) -> String = padic_core::text::shortened;

implements!(Error: Clone + Debug + Display + Eq + PartialEq + Send + Sync + std::error::Error);
const _: fn(&Error) -> Option<usize> = Error::line;
const _: fn(&Error) -> Option<usize> = Error::column;
fn error_new(message: impl Into<String>) -> Error {
    Error::new(message)
}

implements!(Prime: Clone + Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Ord + PartialEq + PartialOrd + Send + Serialize + Sync + TryFrom<u32>);
const _: fn(Prime) -> u32 = Prime::get;
const _: fn(Prime, &Rational) -> Option<i64> = Prime::valuation;
const _: fn(Prime, &Rational) -> Rational = Prime::norm;
const _: fn(Prime, &Rational, usize) -> Option<Vec<u32>> = Prime::digits;

implements!(Rational: Clone + Debug + Default + DeserializeOwned + Display + Eq + From<i64> + FromStr + Hash + Ord + PartialEq + PartialOrd + Send + Serialize + Sum + Sync + std::ops::AddAssign<&'static Rational>);
const _: Rational = Rational::ZERO;
const _: Rational = Rational::ONE;
const _: fn(&Rational) -> Option<i64> = Rational::to_i64;
const _: fn(&Rational) -> f64 = Rational::to_f64;
const _: fn(&Rational) -> bool = Rational::is_integer;
const _: fn(&Rational) -> bool = Rational::is_zero;
const _: fn(&Rational) -> bool = Rational::is_negative;
const _: fn(&Rational) -> bool = Rational::is_positive;
const _: fn(&Rational) -> Rational = Rational::abs;
const _: fn(&Rational, &Rational) -> Option<Rational> = Rational::checked_div;
const _: fn(&Rational) -> String = Rational::to_decimal_or_fraction;
implements!(&'static Rational: std::ops::Add);
implements!(&'static Rational: std::ops::Sub);
implements!(&'static Rational: std::ops::Mul);
implements!(&'static Rational: std::ops::Neg);

implements!(Estimate: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: fn(f64, f64, f64) -> Estimate = |value, low, high| Estimate { value, low, high };

implements!(padic_core::compare::Summary: Clone + Debug + PartialEq + Send + Sync);
const _: fn(padic_core::compare::Summary) = |own| {
    let _: Method = own.method;
    let _: usize = own.runs;
    let _: usize = own.proved;
    let _: Vec<f64> = own.steps;
    let _: Vec<f64> = own.seconds;
    let _: Option<Vec<f64>> = own.evaluated_moves;
};
const _: fn(&[Trial]) -> Vec<padic_core::compare::Summary> = padic_core::compare::Summary::of;
const _: fn(&padic_core::compare::Summary) -> usize = padic_core::compare::Summary::solved;
const _: fn(&padic_core::compare::Summary) -> usize = padic_core::compare::Summary::cut_off;
const _: fn(&padic_core::compare::Summary) -> Estimate = padic_core::compare::Summary::share;
const _: fn(&padic_core::compare::Summary) -> Estimate = padic_core::compare::Summary::median_steps;
const _: fn(&padic_core::compare::Summary) -> Estimate = padic_core::compare::Summary::median_seconds;
const _: fn(&padic_core::compare::Summary) -> Option<Estimate> = padic_core::compare::Summary::median_evaluated_moves;
fn summary_written(own: &padic_core::compare::Summary, estimate: Estimate, show: impl Fn(f64) -> String) -> String {
    padic_core::compare::Summary::written(own, estimate, show)
}

implements!(Trial: Clone + Copy + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(Trial) = |own| {
    let _: Method = own.method;
    let _: u64 = own.seed;
    let _: Status = own.status;
    let _: u64 = own.steps;
    let _: u64 = own.restart;
    let _: u64 = own.steps_in_restart;
    let _: f64 = own.seconds;
    let _: Option<u64> = own.evaluated_moves;
};
fn trial_run(
    frame: &Arc<Dataframe>,
    settings: &Settings,
    time_limit: f64,
    clock: impl FnMut() -> f64,
) -> Result<Trial, Error> {
    Trial::run(frame, settings, time_limit, clock)
}
const _: fn(&Settings) -> Trial = Trial::abandoned;

implements!(Digit: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Digit) = |own| {
    let _: Vec<u32> = own.values;
    let _: Vec<Rational> = own.coefficients;
    let _: usize = own.samples;
    let _: usize = own.inliers;
    let _: u64 = own.trials;
};

implements!(Fit: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Fit) = |own| {
    let _: Vec<String> = own.names;
    let _: Vec<Digit> = own.digits;
    let _: Option<String> = own.failure;
};

implements!(Request: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Request) = |own| {
    let _: Prime = own.prime;
    let _: usize = own.precision;
    let _: u64 = own.trials;
    let _: u64 = own.seed;
    let _: bool = own.has_intercept;
};
const _: fn(Prime, usize) -> Request = Request::new;

implements!(Samples: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(&str) -> Result<Samples, Error> = Samples::read;

implements!(PythonRandom: Clone + Send + Sync);
const _: fn(u64) -> PythonRandom = PythonRandom::new;
const _: fn(&mut PythonRandom, usize) -> usize = PythonRandom::below;
fn python_random_shuffle<T>(own: &mut PythonRandom, items: &mut [T]) {
    PythonRandom::shuffle(own, items)
}
const _: fn(&mut PythonRandom) -> [u8; 9] = PythonRandom::shuffled_nine;
fn python_random_sample<T: Copy, const K: usize>(own: &mut PythonRandom, pool: &mut [T]) -> [T; K] {
    PythonRandom::sample(own, pool)
}
const _: fn(&mut PythonRandom) -> f64 = PythonRandom::unit;

implements!(Random: Clone + Send + Sync);
const _: fn(u64) -> Random = Random::new;
const _: fn(&mut Random) -> u64 = Random::bits;
const _: fn(&mut Random, usize) -> usize = Random::below;
const _: fn(&mut Random) -> f64 = Random::unit;
fn random_pick<T: Copy>(own: &mut Random, items: &[T]) -> T {
    Random::pick(own, items)
}
fn random_shuffle<T>(own: &mut Random, items: &mut [T]) {
    Random::shuffle(own, items)
}
