//! The three hypotheses of the compiler theorem, checked on any dataframe.

use super::complement::extended_sums;
use super::{Dataframe, Row};
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::{excerpt, grouped};

/// How many partial sums the check of residuals may form before it says "not checked".
const WORK: usize = 2_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Check {
    Holds,
    Fails(String),
    NotChecked(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hypotheses {
    /// Each coefficient has a domain, whose values are distinct modulo p.
    pub distinct: Check,
    /// Each pinning weight exceeds the weight incident on its coefficient.
    pub domination: Check,
    /// On the domain each residual is zero or a unit.
    pub units: Check,
}

impl Hypotheses {
    pub(super) fn check(frame: &Dataframe) -> Self {
        Self { distinct: distinct(frame), domination: domination(frame), units: units(frame) }
    }

    pub fn hold(&self) -> bool {
        self.doubts().next().is_none()
    }

    /// Whether the loss on the domain is a constant plus the violated weight.
    pub fn loss_counts_violations(&self) -> bool {
        self.distinct == Check::Holds && self.units == Check::Holds
    }

    pub fn doubts(&self) -> impl Iterator<Item = &String> {
        [&self.distinct, &self.domination, &self.units].into_iter().filter_map(|check| match check {
            Check::Holds => None,
            Check::Fails(reason) | Check::NotChecked(reason) => Some(reason),
        })
    }
}

fn short(number: &Rational) -> String {
    excerpt(&grouped(number))
}

fn by_residue(prime: Prime, values: impl Iterator<Item = Rational>) -> Vec<(u32, Rational)> {
    let mut sorted: Vec<(u32, Rational)> = values.map(|value| (prime.residue(&value), value)).collect();
    sorted.sort_unstable();
    sorted
}

fn distinct(frame: &Dataframe) -> Check {
    if let Err(error) = super::wells::require_domains(frame) {
        return Check::Fails(error.to_string());
    }
    let prime = frame.prime;
    for (coordinate, name) in frame.wells().coordinates.iter().zip(&frame.names) {
        let values = coordinate.domain.iter().chain(&coordinate.outweighed).cloned();
        if let Some(pair) = by_residue(prime, values).windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let (name, a, b) = (excerpt(name), short(&pair[0].1), short(&pair[1].1));
            return Check::Fails(format!(
                "the wells of {name} are not distinct modulo {prime}: {a} and {b} are congruent"
            ));
        }
    }
    Check::Holds
}

fn domination(frame: &Dataframe) -> Check {
    let coordinates = frame.wells().coordinates.iter().zip(&frame.names);
    let mut weak = coordinates.filter(|(coordinate, _)| coordinate.pinning_weight <= coordinate.incident_weight);
    let Some((coordinate, name)) = weak.next() else { return Check::Holds };
    let others = match weak.count() {
        0 => String::new(),
        count => format!(" and {} more", grouped(count)),
    };
    Check::Fails(format!(
        "domination fails on {}{others}: the pinning weight {} is not above the incident weight {}",
        excerpt(name),
        short(&coordinate.pinning_weight),
        short(&coordinate.incident_weight),
    ))
}

fn units(frame: &Dataframe) -> Check {
    if frame.wells().coordinates.iter().any(|coordinate| coordinate.domain.is_empty()) {
        return Check::NotChecked("residuals were not checked, as there is no finite domain".to_owned());
    }
    let prime = Rational::from(i64::from(frame.prime.get()));
    let (mut work, mut skipped) = (WORK, None);
    for row in frame.rows().filter(|row| row.is_interaction()) {
        let (least, most) = residual_range(row);
        if least.abs() < prime && most.abs() < prime {
            continue;
        }
        match multiple_of_prime(row, &mut work) {
            Ok(None) => {}
            Ok(Some(residual)) => {
                let (name, residual) = (excerpt(&row.name()), short(&residual));
                return Check::Fails(format!(
                    "row {name} can have the residual {residual} on the domain, which is neither zero nor a {prime}-adic unit, so a search counts violated rows and may miss the least loss"
                ));
            }
            Err(OutOfWork) => skipped = skipped.or(Some(row)),
        }
    }
    skipped.map_or(Check::Holds, |row| {
        Check::NotChecked(format!(
            "row {} was not checked: it takes too many values on the domain",
            excerpt(&row.name())
        ))
    })
}

/// The least and the greatest residual on the domain, which must not be empty.
pub(crate) fn residual_range(row: Row) -> (Rational, Rational) {
    let coordinates = &row.frame.wells().coordinates;
    let (mut least, mut most) = (-row.uniform_target(), -row.uniform_target());
    for term in row.terms() {
        let domain = &coordinates[term.variable as usize].domain;
        let (first, last) = (&term.coefficient * &domain[0], &term.coefficient * &domain[domain.len() - 1]);
        let (low, high) = if first <= last { (first, last) } else { (last, first) };
        least += &low;
        most += &high;
    }
    (least, most)
}

struct OutOfWork;

/// A nonzero residual that the prime divides. Two partial sums from each residue class are enough to
/// find one: whatever is added to both, at most one of them ends at zero.
fn multiple_of_prime(row: Row, work: &mut usize) -> Result<Option<Rational>, OutOfWork> {
    let (prime, coordinates) = (row.frame.prime, &row.frame.wells().coordinates);
    let mut sums = vec![-row.uniform_target()];
    for term in row.terms() {
        let domain = &coordinates[term.variable as usize].domain;
        *work = work.checked_sub(sums.len().saturating_mul(domain.len())).ok_or(OutOfWork)?;
        let mut classes = by_residue(prime, extended_sums(&sums, &term.coefficient, domain).into_iter());
        sums = classes
            .chunk_by_mut(|a, b| a.0 == b.0)
            .flat_map(|class| class.iter_mut().take(2))
            .map(|sum| std::mem::take(&mut sum.1))
            .collect();
    }
    Ok(sums.into_iter().find(|sum| !sum.is_zero() && prime.residue(sum) == 0))
}
