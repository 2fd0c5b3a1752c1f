//! Exact rationals that cost no allocation while they are machine integers.
//!
//! Invariant: a value that fits `i64` is always `Small`, and a `Big` is in lowest terms, so equal
//! numbers have equal representations.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::limits;
use crate::text::excerpt;

/// An exact rational number of any size.
///
/// It parses from `7`, `-3/25`, `2.5` or `1e-3`, and prints as an integer or a fraction in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigRational>),
}

impl Rational {
    /// Zero.
    pub const ZERO: Self = Self(Repr::Small(0));
    /// One.
    pub const ONE: Self = Self(Repr::Small(1));

    /// The value, if it is an integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    /// An approximation as a float. It is meant for display, and not for exact work.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(value) => *value as f64,
            Repr::Big(value) => {
                // Dropping the same low bits from both parts keeps each inside the range of a float.
                let spare = value.numer().bits().min(value.denom().bits()).saturating_sub(64);
                let float = |part: &BigInt| (part >> spare).to_f64().unwrap_or(f64::NAN);
                float(value.numer()) / float(value.denom())
            }
        }
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_) => true,
            Repr::Big(value) => value.is_integer(),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(value) => *value < 0,
            Repr::Big(value) => value.numer().is_negative(),
        }
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// The ordinary absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The quotient, unless `divisor` is 0.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let whole = |a: i64, b: i64| (a.checked_rem(b)? == 0).then(|| a / b);
        Some(self.combine(divisor, whole, |a, b| Self::fraction(a.numer() * b.denom(), a.denom() * b.numer())))
    }

    /// Adds `a × b` to this number. It is most of the evaluator's work, so it has a fast path for machine integers.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Repr::Small(sum), Repr::Small(a), Repr::Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(result) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = result;
        } else {
            self.add_big_product(a, b);
        }
    }

    #[cold]
    fn add_big_product(&mut self, a: &Self, b: &Self) {
        *self += &(a * b);
    }

    pub(crate) fn integer(value: impl Into<BigInt>) -> Self {
        Self::reduced(BigRational::from_integer(value.into()))
    }

    pub(crate) fn fraction(numerator: BigInt, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return Self::integer(numerator);
        }
        // One step of Euclid's algorithm comes first, because the library's binary gcd is very slow on numbers of very
        // different sizes.
        let common = denominator.gcd(&(&numerator % &denominator)) * denominator.signum();
        Self::reduced(BigRational::new_raw(numerator / &common, denominator / common))
    }

    fn reduced(value: BigRational) -> Self {
        if value.is_integer()
            && let Some(small) = value.numer().to_i64()
        {
            return Self(Repr::Small(small));
        }
        Self(Repr::Big(Box::new(value)))
    }

    pub(crate) fn big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Repr::Small(value) => Cow::Owned(BigRational::from_integer((*value).into())),
            Repr::Big(value) => Cow::Borrowed(value),
        }
    }

    #[inline]
    fn combine(
        &self,
        other: &Self,
        small: impl Fn(i64, i64) -> Option<i64>,
        big: fn(&BigRational, &BigRational) -> Self,
    ) -> Self {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
            && let Some(result) = small(*a, *b)
        {
            return Self(Repr::Small(result));
        }
        self.combine_big(other, big)
    }

    #[cold]
    fn combine_big(&self, other: &Self, big: fn(&BigRational, &BigRational) -> Self) -> Self {
        big(&self.big(), &other.big())
    }

    /// The number as a decimal if it has a short exact one, and otherwise as a fraction.
    pub fn to_decimal_or_fraction(&self) -> String {
        // A decimal with this many places or more is written as a fraction, as is one that never ends.
        const DECIMAL_PLACES_TRIED: usize = 30;
        let ten = Self::from(10);
        let mut shifted = self.abs();
        for places in 0..DECIMAL_PLACES_TRIED {
            if shifted.is_integer() {
                let digits = format!("{:0>width$}", shifted.to_string(), width = places + 1);
                let (whole, decimals) = digits.split_at(digits.len() - places);
                let sign = if self.is_negative() { "-" } else { "" };
                let point = if places > 0 { "." } else { "" };
                return format!("{sign}{whole}{point}{decimals}");
            }
            shifted = &shifted * &ten;
        }
        self.to_string()
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $small:expr, $big:expr) => {
        impl $trait for &Rational {
            type Output = Rational;

            #[inline]
            fn $method(self, other: &Rational) -> Rational {
                self.combine(other, $small, $big)
            }
        }
    };
}

operator!(Add, add, i64::checked_add, |a, b| {
    Rational::fraction(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
});
operator!(Sub, sub, i64::checked_sub, |a, b| {
    Rational::fraction(a.numer() * b.denom() - b.numer() * a.denom(), a.denom() * b.denom())
});
operator!(Mul, mul, i64::checked_mul, |a, b| Rational::fraction(a.numer() * b.numer(), a.denom() * b.denom()));

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        &Rational::ZERO - self
    }
}

impl AddAssign<&Rational> for Rational {
    #[inline]
    fn add_assign(&mut self, other: &Rational) {
        *self = &*self + other;
    }
}

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        // Integers are summed separately, so that one fraction does not force every later addition into big-number
        // arithmetic.
        let mut integers = Self::ZERO;
        let mut fractions = Self::ZERO;
        numbers.for_each(|number| *(if number.is_integer() { &mut integers } else { &mut fractions }) += &number);
        &integers + &fractions
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Self {
        Self(Repr::Small(value))
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0) {
            return a.cmp(b);
        }
        let a = self.big();
        let b = other.big();
        (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(value) => value.fmt(formatter),
            Repr::Big(value) if value.is_integer() => value.numer().fmt(formatter),
            Repr::Big(value) => formatter.pad(&format!("{}/{}", value.numer(), value.denom())),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if let Ok(small) = text.parse::<i64>() {
            return Ok(small.into());
        }
        limits::check_number_length(text)?;
        parse(&text.replace('−', "-"))
            .ok_or_else(|| Error::new(format!("found \"{}\", expected a number such as 3, -2.5 or 7/5", excerpt(text))))
    }
}

fn parse(text: &str) -> Option<Rational> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        return parse_decimal(numerator.trim())?.checked_div(&parse_decimal(denominator.trim())?);
    }
    parse_decimal(text)
}

fn parse_decimal(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() as usize <= limits::FRACTION_DIGITS)?;
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, decimals].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let digits = digits.parse::<BigInt>().ok()? * if mantissa.starts_with('-') { -1 } else { 1 };
    let shift = exponent - decimals.len() as i32;
    let power = BigInt::from(10).pow(shift.unsigned_abs());
    Some(if shift < 0 { Rational::fraction(digits, power) } else { Rational::integer(digits * power) })
}

/// How a number is serialised in a binary format. A machine integer is stored directly, which keeps points with many
/// coefficients quick to send.
#[derive(Serialize, Deserialize)]
enum Binary {
    Small(i64),
    Printed(String),
}

/// Text formats get the printed form, so that no digit is lost to a float.
impl Serialize for Rational {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return serializer.collect_str(self);
        }
        self.to_i64().map_or_else(|| Binary::Printed(self.to_string()), Binary::Small).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = if deserializer.is_human_readable() {
            Binary::Printed(String::deserialize(deserializer)?)
        } else {
            Binary::deserialize(deserializer)?
        };
        match stored {
            Binary::Small(value) => Ok(value.into()),
            // This bypasses `FromStr`, because a computed loss can be longer than the limit on numbers that users type.
            Binary::Printed(text) => parse(&text).ok_or_else(|| serde::de::Error::custom("not a rational number")),
        }
    }
}
