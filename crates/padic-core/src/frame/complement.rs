//! The positive complement, which is an equivalent dataframe with no negative weights. A negative row forbids one value
//! of its linear form. It is replaced by a positive row for each of the other values.
//!
//! Let `S` be the set of values of the form. If they are distinct modulo p, the new rows sum to `|S| − 1` minus the
//! norm of the row that they replace. So on the domain the two losses differ by a constant. The prime may have to be
//! raised for that, and under the new prime the residuals of the original positive rows must still be zero or units.

use super::hypotheses::{Check, units};
use super::reach::{ascending, extended_sums};
use super::{Dataframe, Role, Row};
use crate::error::{Error, Result};
use crate::limits;
use crate::prime::Prime;
use crate::rational::Rational;

/// A dataframe with only positive rows, which ranks the points of the domain in the same order as a signed one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Complement {
    /// The dataframe of positive rows.
    pub frame: Dataframe,
    /// The complement's loss minus the signed loss, anywhere on the domain.
    pub offset: Rational,
    /// The signed floor, plus the offset.
    pub floor: Option<Rational>,
}

impl Complement {
    /// Replaces each negative row by positive ones at its other residuals.
    ///
    /// # Errors
    /// If a coefficient has no domain, or the rows would be past a limit.
    pub fn of(signed: &Dataframe) -> Result<Self> {
        let coordinates = signed.coordinates();
        super::wells::require_domains(signed)?;
        let alphabet = ascending(coordinates.iter().flat_map(|coordinate| coordinate.domain.iter().cloned()));
        let mut frame = Dataframe::new(signed.prime, signed.names.clone());
        let mut value_sets: Vec<Vec<Rational>> = Vec::new();
        let mut offset = Rational::ZERO;
        for row in signed.rows() {
            let line = row.line().unwrap_or(0) as u32;
            let mut push = |role, target: &Rational| {
                frame
                    .push(role, row.terms().iter().cloned(), target.clone(), row.weight().abs(), line)
                    .map_err(too_large)
            };
            if !row.weight().is_negative() {
                push(row.role(), row.uniform_target())?;
                continue;
            }
            let values = attainable(row, &alphabet).map_err(too_large)?;
            for value in values.iter().filter(|&value| value != row.uniform_target()) {
                push(Role::Complement, value)?;
            }
            offset += &(&row.weight().abs() * &Rational::from(values.len() as i64 - 1));
            if value_sets.last() != Some(&values) {
                value_sets.push(values);
            }
        }
        let most = value_sets.iter().map(Vec::len).max().unwrap_or(0);
        value_sets.extend(coordinates.iter().map(|coordinate| coordinate.domain.clone()));
        value_sets.dedup();
        let has_equations = signed.rows().any(|row| row.is_interaction() && row.weight().is_positive());
        let keeps_units = |prime: Prime| {
            frame.prime = prime;
            !has_equations || !matches!(units(&frame), Check::Fails(_))
        };
        frame.prime = separating_prime(signed.prime.max(Prime::above(most)), &value_sets, keeps_units)?;
        let floor = signed.floor().map(|floor| &floor + &offset);
        Ok(Self { frame, offset, floor })
    }
}

fn too_large(error: Error) -> Error {
    Error::new(format!("the positive complement has {error}"))
}

/// Returns the values that the row's form can take, together with its target. As in the paper, the variables of a
/// difference range over `alphabet`, the union of all the domains.
fn attainable(row: Row, alphabet: &[Rational]) -> Result<Vec<Rational>> {
    let mut sums = vec![Rational::ZERO];
    let mut work = 0usize;
    for term in row.terms() {
        let own = &row.frame.coordinates()[term.variable as usize].domain;
        let values = if row.difference().is_some() { alphabet } else { own };
        work = work.saturating_add(sums.len().saturating_mul(values.len()));
        limits::ROWS.check(work)?;
        sums = extended_sums(&sums, &term.coefficient, values);
    }
    Ok(ascending(sums.into_iter().chain([row.uniform_target().clone()])))
}

/// Finds a prime, from `least` up, modulo which the values of each set are distinct, and which `keeps_units` accepts.
fn separating_prime(
    least: Prime,
    value_sets: &[Vec<Rational>],
    mut keeps_units: impl FnMut(Prime) -> bool,
) -> Result<Prime> {
    // Each try doubles the prime, so this many reach the limit of 2³¹ from any start.
    const TRIES: usize = 32;
    // Doubling reaches a prime that separates scattered values far sooner than stepping would.
    let mut primes =
        std::iter::successors(Some(least), |prime| Some(Prime::above(2 * prime.get() as usize))).take(TRIES);
    let separates = |prime: Prime, values: &Vec<Rational>| {
        ascending(values.iter().map(|value| i64::from(prime.residue(value)).into())).len() == values.len()
    };
    primes
        .find(|&prime| value_sets.iter().all(|values| separates(prime, values)) && keeps_units(prime))
        .ok_or_else(|| Error::new("no prime was found that keeps the values of the positive complement distinct"))
}
