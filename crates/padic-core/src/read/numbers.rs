//! Parses numbers as spreadsheets write them in different locales, with a decimal point or a decimal comma.

use crate::error::{Error, Result};
use crate::rational::Rational;
use crate::text::excerpt;

/// The decimal mark that a file's separators suggest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decimal {
    Point,
    Comma,
}

/// Parses a number with either decimal mark. A spelling such as `1,000` is a decimal in one locale and a thousand in
/// another, so it is accepted only if its mark is `decimal`, the file's own decimal mark.
pub fn spelled(text: &str, decimal: Decimal) -> Result<Rational> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    let text = text.trim_start_matches('\'').replace('–', "-");
    let foreign = if decimal == Decimal::Point { ',' } else { '.' };
    if let Some((whole, decimals)) = text.trim_start_matches(['+', '-']).split_once(foreign)
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && decimals.len() == 3
        && [whole, decimals].concat().bytes().all(|byte| byte.is_ascii_digit())
    {
        return Err(Error::new(format!(
            "\"{text}\" could be a decimal or thousands; write {whole}{decimals} or {whole}{foreign}{decimals}0"
        )));
    }
    let number = text.replace(',', ".").parse();
    if number.is_err() && text.contains(',') {
        return Err(Error::new(format!("found \"{}\", expected a number with no thousands separator", excerpt(&text))));
    }
    number
}

pub fn positive_weight(text: &str) -> Result<Rational> {
    let weight = spelled(text, Decimal::Point)?;
    if weight.is_positive() {
        Ok(weight)
    } else {
        Err(Error::new(format!("found \"{}\", expected a weight above 0", excerpt(text))))
    }
}
