//! Builds a stand-in for a dataframe whose norms on the domain are not all 0 or 1. The weighted count of the stand-in's
//! violated rows gives the true loss.
//!
//! A row's norm depends on the value of its form alone. So the row is kept as if its norm were 0 or 1, and each
//! value at which it is neither gets a further row for the difference. On the domain, the stand-in's count is then
//! the true loss less a constant, and every search and prover can minimise it.

use crate::frame::reach::extended_sums;
use crate::frame::{Dataframe, Role, Row, Term};
use crate::prime::Prime;
use crate::rational::Rational;

/// The most additions that may be spent on listing the values of forms. Past this limit there is no stand-in, so
/// searches count violated rows and prove nothing about the loss.
const WORK: usize = 3_000_000;
/// The most rows that a stand-in may add to those of the original dataframe.
const MOST_FURTHER_ROWS: usize = 200_000;

/// Builds the stand-in, or returns `None` if it would be too large.
pub fn stand_in(frame: &Dataframe) -> Option<Dataframe> {
    let mut work = WORK;
    let mut rows: Vec<(Vec<Term>, Rational, Rational)> = Vec::new();
    for row in frame.rows().filter(|row| row.is_interaction()) {
        let terms = labelled_terms(frame, row);
        let target = row.target();
        for value in attained(frame, &terms, &mut work)? {
            let norm = frame.prime().norm(&(&value - &target));
            if !norm.is_zero() && norm != Rational::ONE {
                rows.push((terms.clone(), value, row.weight() * &(&Rational::ONE - &norm)));
            }
        }
        rows.push((terms, target, row.weight().clone()));
        (rows.len() <= frame.row_count() + MOST_FURTHER_ROWS).then_some(())?;
    }
    rows.extend(uneven_wells(frame, &mut work)?);

    let mut stand_in = Dataframe::new(Prime::above(1 << 30), frame.names().to_vec());
    let depth: Rational = rows.iter().map(|(.., weight)| weight.abs()).chain([Rational::ONE]).sum();
    for (variable, coordinate) in frame.coordinates().iter().enumerate() {
        for value in &coordinate.domain {
            stand_in.push(Role::Well, [Term::new(variable, 1)], value.clone(), depth.clone(), 0).ok()?;
        }
    }
    for (terms, target, weight) in rows {
        stand_in.push(Role::Interaction, terms, target, weight, 0).ok()?;
    }
    Some(stand_in)
}

/// The row's terms with the labels multiplied into their coefficients, because a state holds 1 for false whatever the
/// label is.
fn labelled_terms(frame: &Dataframe, row: Row) -> Vec<Term> {
    let label = |term: &Term| frame.labelled(term.variable as usize, &Rational::ONE);
    row.terms()
        .iter()
        .map(|term| Term { variable: term.variable, coefficient: &term.coefficient * &label(term) })
        .collect()
}

fn attained(frame: &Dataframe, terms: &[Term], work: &mut usize) -> Option<Vec<Rational>> {
    let mut sums = vec![Rational::ZERO];
    for term in terms {
        let domain = &frame.coordinates()[term.variable as usize].domain;
        *work = work.checked_sub(sums.len().saturating_mul(domain.len()))?;
        sums = extended_sums(&sums, &term.coefficient, domain);
    }
    Some(sums)
}

/// Makes a negative row for each allowed value at which a coefficient's wells cost more than at its cheapest value.
fn uneven_wells(frame: &Dataframe, work: &mut usize) -> Option<Vec<(Vec<Term>, Rational, Rational)>> {
    let coordinates = frame.coordinates();
    let mut costs: Vec<Vec<Rational>> = coordinates.iter().map(|own| vec![Rational::ZERO; own.domain.len()]).collect();
    for (variable, row) in frame.rows().filter_map(|row| Some((row.pinned_variable()?, row))) {
        *work = work.checked_sub(costs[variable].len())?;
        for (cost, value) in costs[variable].iter_mut().zip(&coordinates[variable].domain) {
            *cost += &(row.weight() * &frame.prime().norm(&(value - &row.pinned_value())));
        }
    }
    let mut rows = Vec::new();
    for (variable, costs) in costs.iter().enumerate() {
        let least = costs.iter().min()?;
        let dearer = costs.iter().zip(&coordinates[variable].domain).filter(|(cost, _)| *cost > least);
        rows.extend(dearer.map(|(cost, value)| (vec![Term::new(variable, 1)], value.clone(), least - cost)));
    }
    Some(rows)
}
