//! The positive complement: each negative row becomes positive rows at the other values of its form.
//!
//! With the values `S` distinct modulo p, those rows sum to `|S| − 1` minus the norm of the row that they
//! replace, so on the domain the two objectives differ by a constant. The positive rows must stay zero or units too.

use super::hypotheses::{Check, units};
use super::reach::{ascending, extended_sums};
use super::{Dataframe, Role, Row};
use crate::error::{Error, Result};
use crate::limits;
use crate::prime::Prime;
use crate::rational::Rational;

/// A dataframe with positive rows alone, that ranks the domain's points as a signed one does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Complement {
    /// Its rows.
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

/// The values of the row's form, and its target. As in the paper, a difference ranges over the whole alphabet.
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

fn separating_prime(
    least: Prime,
    value_sets: &[Vec<Rational>],
    mut keeps_units: impl FnMut(Prime) -> bool,
) -> Result<Prime> {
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
