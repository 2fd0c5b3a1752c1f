//! Converts rational weights to integer costs, which a search can add quickly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::error::{Error, Result};
use crate::rational::Rational;

pub type Cost = u128;

/// The total of all costs must fit in this many bits, which leaves room in a `Cost` for sums of totals.
const MOST_BITS: u32 = 120;
/// The common denominator of the weights may have this many bits. The limit keeps the conversion quick.
const MOST_BITS_IN_A_UNIT: u64 = 4_000;

pub fn weight_of(cost: Cost, unit: &Rational) -> Rational {
    &i64::try_from(cost).map_or_else(|_| Rational::integer(cost), Rational::from) * unit
}

/// Returns the absolute values of the weights as integer multiples of one unit, and that unit. It is an error if their
/// total could overflow a `Cost`.
pub fn integer_weights<'a>(weights: impl Iterator<Item = &'a Rational> + Clone) -> Result<(Vec<Cost>, Rational)> {
    let mut denominator = BigInt::one();
    for weight in weights.clone().filter(|weight| !weight.is_integer()) {
        denominator = denominator.lcm(weight.big().denom());
        if denominator.bits() > MOST_BITS_IN_A_UNIT {
            return Err(too_far_apart());
        }
    }
    let scale = Rational::integer(denominator.clone());
    let mut costs = Vec::with_capacity(weights.size_hint().0);
    let mut total: Cost = 0;
    for weight in weights {
        let scaled = weight * &scale;
        let cost = match scaled.to_i64() {
            Some(small) => Cost::from(small.unsigned_abs()),
            None => scaled.big().numer().magnitude().to_u128().ok_or_else(too_far_apart)?,
        };
        total = total.saturating_add(cost);
        costs.push(cost);
    }
    if total >> MOST_BITS != 0 {
        return Err(too_far_apart());
    }
    Ok((costs, Rational::fraction(BigInt::one(), denominator)))
}

fn too_far_apart() -> Error {
    Error::new(format!(
        "the weights are too far apart to search: in a common unit their total must be under 2^{MOST_BITS}"
    ))
}
