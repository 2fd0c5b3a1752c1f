//! Parses a point (a value for each variable) as a person types it: a list of rationals, or names with their values.

use std::collections::HashMap;

use itertools::Itertools;

use super::decode::normalise;
use super::names::composed;
use super::numbers::{Decimal, spelled};
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::frame::evaluate::check_length;
use crate::rational::Rational;
use crate::text::{counted, excerpt};

/// Removes the comment lines, so that a saved answer can be read back although it begins with its verdict in comments.
fn without_comments(text: &str) -> String {
    normalise(text).lines().filter(|line| !line.trim_start().starts_with("# ")).join("\n")
}

/// Whether the text gives values by name, as in `a=10, b=red`.
pub fn is_named(text: &str) -> bool {
    without_comments(text).contains('=')
}

/// Parses a list with one value for each variable of `frame`. Values are separated by commas or spaces, or by
/// semicolons if they have decimal commas.
pub fn read(text: &str, frame: &Dataframe) -> Result<Vec<Rational>> {
    read_listed(text, frame, frame.names.len())
}

/// Parses a list as [`read`] does, but the list may stop after the first `own` values. Those belong to the user's own
/// variables, and the rest to the helper variables that the encoding added.
pub fn read_listed(text: &str, frame: &Dataframe, own: usize) -> Result<Vec<Rational>> {
    let text = without_comments(text);
    let list = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']', ',', ';']);
    let decimal = if list.contains(';') { Decimal::Comma } else { Decimal::Point };
    let words: Vec<&str> = match [';', ','].into_iter().find(|&separator| list.contains(separator)) {
        Some(separator) => list.split(separator).collect(),
        None => list.split_whitespace().collect(),
    };
    if words.len() != own && words.len() != frame.names.len() && own < frame.names.len() {
        let [found, expected] = [counted(words.len(), "value"), counted(own, "variable")];
        return Err(Error::new(format!("the point has {found}, but the problem has {expected}")));
    }
    if words.len() != own {
        check_length(frame, words.len())?;
    }
    let value = |(word, name): (&&str, &String)| spelled(word.trim(), decimal).map_err(|error| of(name, &error));
    words.iter().zip(&frame.names).map(value).collect()
}

fn of(name: &str, error: &Error) -> Error {
    Error::new(format!("the value of {}: {error}", excerpt(name)))
}

/// Parses a text such as `a=10, b=red`, and returns for each of `names` its value, or `None` if the text leaves it out.
/// `value_of` converts a written value to a number, given the index of the variable.
pub fn read_named(
    text: &str,
    names: &[String],
    value_of: impl Fn(usize, &str) -> Result<Rational>,
) -> Result<Vec<Option<Rational>>> {
    let text = without_comments(text);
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
        point[place] = Some(value_of(place, word).map_err(|error| of(name, &error))?);
    }
    Ok(point)
}

/// Parses a list of false labels, which are rationals separated by commas, semicolons or spaces.
pub fn read_labels(text: &str) -> Result<Vec<Rational>> {
    normalise(text).split([',', ';', ' ']).filter(|word| !word.is_empty()).map(str::parse).collect()
}
