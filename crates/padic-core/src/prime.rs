//! Primes, and the valuation and norm that each one defines.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::error::Error;
use crate::rational::Rational;
use crate::text::excerpt;

/// A prime under 2³¹.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "u32")]
pub struct Prime(u32);

const LIMIT: u32 = 1 << 31;

fn least_factor(number: u32) -> Option<u32> {
    (2..=number.isqrt()).find(|&factor| number.is_multiple_of(factor))
}

impl Prime {
    pub(crate) const FIVE: Self = Self(5);

    /// The prime as a number.
    pub fn get(self) -> u32 {
        self.0
    }

    /// The exponent of the prime in `number`. The valuation of 0 is infinite, and is returned as `None`.
    #[inline]
    pub fn valuation(self, number: &Rational) -> Option<i64> {
        let Some(mut rest) = number.to_i64() else {
            let number = number.big();
            let prime = BigInt::from(self.0);
            return Some(divide_out(number.numer().clone(), &prime).0 - divide_out(number.denom().clone(), &prime).0);
        };
        if rest == 0 {
            return None;
        }
        let prime = i64::from(self.0);
        let mut exponent = 0;
        while rest.unsigned_abs() >= prime as u64 && rest % prime == 0 {
            rest /= prime;
            exponent += 1;
        }
        Some(exponent)
    }

    /// The p-adic norm: the prime to the power of minus the valuation, and 0 for 0.
    #[inline]
    pub fn norm(self, number: &Rational) -> Rational {
        match self.valuation(number) {
            None => Rational::ZERO,
            Some(0) => Rational::ONE,
            Some(valuation) => self.power(-valuation),
        }
    }

    pub(crate) fn power(self, exponent: i64) -> Rational {
        let power = BigInt::from(self.0).pow(exponent.unsigned_abs() as u32);
        if exponent < 0 { Rational::fraction(BigInt::one(), power) } else { Rational::integer(power) }
    }

    /// Returns the least prime above `number`, or the largest prime allowed if there is none under the limit.
    pub(crate) fn above(number: usize) -> Self {
        let first = u32::try_from(number).unwrap_or(LIMIT).saturating_add(1).max(2);
        Self((first..LIMIT).find(|&candidate| least_factor(candidate).is_none()).unwrap_or(LIMIT - 1))
    }

    /// Returns the first `count` p-adic digits of a number, lowest first, or `None` if it is not a p-adic integer.
    pub fn digits(self, number: &Rational, count: usize) -> Option<Vec<u32>> {
        self.valuation(number).is_none_or(|valuation| valuation >= 0).then_some(())?;
        let mut rest = number.clone();
        let next = |_| {
            let [above, below] =
                [rest.big().numer(), rest.big().denom()].map(|part| self.residue(&Rational::integer(part.clone())));
            let digit = (u64::from(above) * u64::from(self.inverse(below)) % u64::from(self.0)) as u32;
            rest = &(&rest - &i64::from(digit).into()) * &self.power(-1);
            digit
        };
        Some((0..count).map(next).collect())
    }

    /// Returns the multiplicative inverse of a nonzero residue, modulo the prime.
    pub(crate) fn inverse(self, residue: u32) -> u32 {
        let modulus = i64::from(self.0);
        num_integer::Integer::extended_gcd(&i64::from(residue), &modulus).x.rem_euclid(modulus) as u32
    }

    /// Returns an integer modulo the prime, which is its lowest p-adic digit.
    pub(crate) fn residue(self, integer: &Rational) -> u32 {
        match integer.to_i64() {
            Some(small) => small.rem_euclid(self.0.into()) as u32,
            None => integer.big().numer().mod_floor(&self.0.into()).to_u32().unwrap_or(0),
        }
    }
}

/// Returns how many times `factor` divides a nonzero `number`, and the quotient that is left. It recurses on the square
/// of the factor, so a large exponent takes only logarithmically many divisions.
fn divide_out(number: BigInt, factor: &BigInt) -> (i64, BigInt) {
    if !(&number % factor).is_zero() {
        return (0, number);
    }
    let (pairs, rest) = divide_out(number, &(factor * factor));
    match rest.div_rem(factor) {
        (quotient, remainder) if remainder.is_zero() => (2 * pairs + 1, quotient),
        _ => (2 * pairs, rest),
    }
}

fn too_large() -> Error {
    Error::new("the prime is too large: the limit is under 2^31 (2,147,483,648)")
}

impl TryFrom<u32> for Prime {
    type Error = Error;

    fn try_from(number: u32) -> Result<Self, Error> {
        if number >= LIMIT {
            return Err(too_large());
        }
        if number < 2 || least_factor(number).is_some() {
            let next = Self::above(number as usize);
            return Err(Error::new(format!("{number} is not a prime; the next one is {next}")));
        }
        Ok(Self(number))
    }
}

impl FromStr for Prime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let number = text.parse::<Rational>().ok().filter(|number| number.is_integer() && !number.is_negative());
        let number = number.ok_or_else(|| Error::new(format!("found \"{}\", expected a prime", excerpt(text))))?;
        number.to_i64().and_then(|small| u32::try_from(small).ok()).ok_or_else(too_large)?.try_into()
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
