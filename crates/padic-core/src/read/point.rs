//! A point as a person types it: a list of rationals, or names with their values.

use std::collections::HashMap;

use super::decode::normalise;
use super::names::composed;
use super::numbers::{Decimal, spelled};
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::frame::evaluate::check_length;
use crate::rational::Rational;
use crate::text::excerpt;

/// Whether the text gives values by name, as in `a=10, b=red`.
pub fn is_named(text: &str) -> bool {
    text.contains('=')
}

/// Values are separated by commas or spaces, or by semicolons where they have decimal commas.
pub fn read(text: &str, frame: &Dataframe) -> Result<Vec<Rational>> {
    let text = normalise(text);
    let list = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']', ',', ';']);
    let decimal = if list.contains(';') { Decimal::Comma } else { Decimal::Point };
    let words: Vec<&str> = match [';', ','].into_iter().find(|&separator| list.contains(separator)) {
        Some(separator) => list.split(separator).collect(),
        None => list.split_whitespace().collect(),
    };
    check_length(frame, words.len())?;
    let value = |(word, name): (&&str, &String)| spelled(word.trim(), decimal).map_err(|error| of(name, &error));
    words.iter().zip(&frame.names).map(value).collect()
}

fn of(name: &str, error: &Error) -> Error {
    Error::new(format!("the value of {}: {error}", excerpt(name)))
}

/// `value_of` gives the coefficient for one of the user's own words.
pub fn read_named(text: &str, names: &[String], value_of: impl Fn(&str) -> Result<Rational>) -> Result<Vec<Rational>> {
    let text = normalise(text);
    let list = text.trim().trim_start_matches(['(', '[', '{']).trim_end_matches([')', ']', '}']);
    let is_spaced = !list.contains([',', ';', '\n']) && list.split_whitespace().all(is_named);
    let places: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
    let mut point = vec![None; names.len()];
    for item in list.split(|c| ",;\n".contains(c) || (is_spaced && c == ' ')).filter(|item| !item.trim().is_empty()) {
        let (name, word) = item.rsplit_once('=').ok_or_else(|| {
            Error::new(format!("found \"{}\", expected a name, \"=\" and a value", excerpt(item.trim())))
        })?;
        let [name, word] = [name, word].map(|text| text.trim().trim_matches(['"', '`']));
        let place = *places
            .get(&*composed(name))
            .ok_or_else(|| Error::new(format!("there is no variable \"{}\"", excerpt(name))))?;
        if point[place].is_some() {
            return Err(Error::new(format!("{} is given two values", excerpt(name))));
        }
        point[place] = Some(value_of(word).map_err(|error| of(name, &error))?);
    }
    let given = |(value, name): (Option<Rational>, &String)| {
        value.ok_or_else(|| Error::new(format!("{} is given no value", excerpt(name))))
    };
    point.into_iter().zip(names).map(given).collect()
}

/// A list of false labels.
pub fn read_labels(text: &str) -> Result<Vec<Rational>> {
    normalise(text).split([',', ';', ' ']).filter(|word| !word.is_empty()).map(str::parse).collect()
}
