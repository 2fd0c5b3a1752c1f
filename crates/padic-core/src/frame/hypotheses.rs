//! Checks the three hypotheses of the paper's compiler theorem on any dataframe.
//!
//! The hypotheses are that each domain's values are distinct modulo p, that each coefficient's wells outweigh the other
//! rows on it, and that on the domain every residual is zero or a p-adic unit. If they hold, every minimiser lies in
//! the domain, and the loss there is the floor plus the weight of the violated rows.

use super::reach::Reach;
use super::reach::extended_sums;
use super::{Dataframe, Row};
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::{excerpt, grouped};

/// How many partial sums the check of residuals may form before it says "not checked".
const WORK: usize = 2_000_000;
/// The corresponding budget for rows of small numbers, which are checked with a bit set. It counts operations on words.
const WORD_WORK: usize = 200_000_000;
/// What copying one value of a domain is charged against [`WORD_WORK`], so that many cheap rows also use it up.
const WORDS_PER_DOMAIN_VALUE: usize = 20;

/// The verdict on one hypothesis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Check {
    /// It was checked, and holds.
    Holds,
    /// It fails, for this reason.
    Fails(String),
    /// It was not checked, for this reason.
    NotChecked(String),
}

/// The hypotheses of the compiler theorem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hypotheses {
    /// Each coefficient has a domain, whose values are distinct modulo p.
    pub distinct: Check,
    /// Each coefficient's pinning weight exceeds its incident weight, which is the total weight of the other rows on
    /// it.
    pub domination: Check,
    /// On the domain each residual is zero or a unit.
    pub units: Check,
}

impl Hypotheses {
    pub(super) fn check(frame: &Dataframe) -> Self {
        Self { distinct: distinct(frame), domination: domination(frame), units: units(frame) }
    }

    /// Whether all three hold, so that there is a floor.
    pub fn hold(&self) -> bool {
        self.failures().next().is_none()
    }

    /// Whether every minimiser is known to lie in the domain. This does not need the hypothesis on units, which the
    /// theorem's proof uses only to show that the loss counts violations.
    pub fn confine_minima(&self) -> bool {
        self.distinct == Check::Holds && self.domination == Check::Holds
    }

    /// Whether the loss on the domain is a constant plus the violated weight.
    pub fn loss_counts_violations(&self) -> bool {
        self.distinct == Check::Holds && self.units == Check::Holds
    }

    pub(crate) fn failures(&self) -> impl Iterator<Item = &String> {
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
    for (coordinate, name) in frame.coordinates().iter().zip(&frame.names) {
        let domain = &coordinate.domain;
        let is_narrow = &domain[domain.len() - 1] - &domain[0] < i64::from(prime.get()).into();
        if is_narrow && coordinate.outweighed.is_empty() {
            continue;
        }
        let values = domain.iter().chain(&coordinate.outweighed).cloned();
        if let Some(pair) = by_residue(prime, values).windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let name = excerpt(name);
            let a = short(&pair[0].1);
            let b = short(&pair[1].1);
            return Check::Fails(format!(
                "the wells of {name} are not distinct modulo {prime}: {a} and {b} are congruent"
            ));
        }
    }
    Check::Holds
}

fn domination(frame: &Dataframe) -> Check {
    let coordinates = frame.coordinates().iter().zip(&frame.names);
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

pub(super) fn units(frame: &Dataframe) -> Check {
    if frame.coordinates().iter().any(|coordinate| coordinate.domain.is_empty()) {
        return Check::NotChecked("residuals were not checked, as there is no finite domain".to_owned());
    }
    let prime = Rational::from(i64::from(frame.prime.get()));
    let mut work = WORK;
    let mut word_work = WORD_WORK;
    let mut skipped = None;
    let mut last_form: Option<(Row, Option<Reach>)> = None;
    // Most rows are differences `a − b`. If all the domains together span less than the prime, each such residual is
    // zero or a unit, and those rows need no further check.
    let (lowest, highest) = value_range(frame);
    let are_differences_small = &highest - &lowest < prime;
    for row in frame.rows().filter(|row| row.is_interaction()) {
        if are_differences_small && row.uniform_target().is_zero() && row.offset().is_some() {
            continue;
        }
        // The rows of one constraint are consecutive and share a linear form, so the form's values are computed only
        // once.
        let known = last_form.take().filter(|(last, _)| last.terms() == row.terms());
        if known.is_none() {
            let (least, most) = residual_range(row);
            if least.abs() < prime && most.abs() < prime {
                continue;
            }
        }
        let (_, reach) = last_form.insert(known.unwrap_or_else(|| (row, exact_reach(row, &mut word_work))));
        let found = match (reach, row.uniform_target().to_i64()) {
            (Some(reach), Some(target)) => {
                let value = reach.multiple_away_from(target, frame.prime.get().into());
                Ok(value.map(|value| &Rational::from(value) - row.uniform_target()))
            }
            _ => multiple_of_prime(row, &mut work),
        };
        match found {
            Ok(None) => {}
            Ok(Some(residual)) => {
                let name = excerpt(&row.name());
                let residual = short(&residual);
                return Check::Fails(format!(
                    "row {name} can have the residual {residual} on the domain, which is neither zero nor a {prime}-adic unit"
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

fn value_range(frame: &Dataframe) -> (Rational, Rational) {
    let lowest = frame.domains().filter_map(<[Rational]>::first).min();
    let highest = frame.domains().filter_map(<[Rational]>::last).max();
    (lowest.cloned().unwrap_or_default(), highest.cloned().unwrap_or_default())
}

/// The least and the greatest residual on the domain, which must not be empty.
pub(crate) fn residual_range(row: Row) -> (Rational, Rational) {
    let coordinates = row.frame.coordinates();
    let mut least = -row.uniform_target();
    let mut most = -row.uniform_target();
    for term in row.terms() {
        let domain = &coordinates[term.variable as usize].domain;
        let first = &term.coefficient * &domain[0];
        let last = &term.coefficient * &domain[domain.len() - 1];
        let (low, high) = if first <= last { (first, last) } else { (last, first) };
        least += &low;
        most += &high;
    }
    (least, most)
}

/// The values of the row's form as a bit set, unless its numbers are too large for that.
fn exact_reach(row: Row, work: &mut usize) -> Option<Reach> {
    let coordinates = row.frame.coordinates();
    let numbers =
        |variable: usize| coordinates[variable].domain.iter().map(Rational::to_i64).collect::<Option<Vec<_>>>();
    *work = work.checked_sub(
        WORDS_PER_DOMAIN_VALUE * row.variables().map(|variable| coordinates[variable].domain.len()).sum::<usize>(),
    )?;
    let domains: Vec<Vec<i64>> = row.variables().map(numbers).collect::<Option<_>>()?;
    let terms = row.terms().iter().zip(&domains).map(|(term, domain)| Some((term.coefficient.to_i64()?, &domain[..])));
    Reach::of(&terms.collect::<Option<Vec<_>>>()?, work).filter(Reach::is_exact)
}

struct OutOfWork;

/// Looks for a nonzero residual on the domain that the prime divides. It is enough to keep two partial sums from each
/// residue class: whatever is added to both, at most one of them ends at zero.
fn multiple_of_prime(row: Row, work: &mut usize) -> Result<Option<Rational>, OutOfWork> {
    let prime = row.frame.prime;
    let coordinates = &row.frame.coordinates();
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
