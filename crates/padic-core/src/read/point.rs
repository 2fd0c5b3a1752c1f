//! A point typed as a list of rationals.

use super::decode::normalise;
use super::numbers::{Decimal, spelled};
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::frame::evaluate::check_length;
use crate::rational::Rational;
use crate::text::excerpt;

/// Values are separated by commas or spaces, or by semicolons where they have decimal commas.
pub fn read(text: &str, frame: &Dataframe) -> Result<Vec<Rational>> {
    let text = normalise(text);
    let list = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']', ',', ';']);
    let (words, decimal): (Vec<&str>, _) = match (list.contains(';'), list.contains(',')) {
        (true, _) => (list.split(';').collect(), Decimal::Comma),
        (false, true) => (list.split(',').collect(), Decimal::Point),
        (false, false) => (list.split_whitespace().collect(), Decimal::Point),
    };
    check_length(frame, words.len())?;
    let value = |(word, name): (&&str, &String)| {
        spelled(word.trim(), decimal).map_err(|error| Error::new(format!("the value of {}: {error}", excerpt(name))))
    };
    words.iter().zip(&frame.names).map(value).collect()
}
