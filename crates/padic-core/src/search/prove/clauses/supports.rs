//! The support encoding of linear forms on two or three variables. Its clauses say which values of one variable are
//! compatible with given values of the others.
//!
//! It propagates as well as a table constraint would. But it encodes all the rows of a form together, so no single row
//! can be relaxed.

use itertools::Itertools;
use rustsat::types::Lit;

use super::solver::Solver;
use crate::search::cost_model::forms::FormRows;
use crate::search::cost_model::{Constraint, CostModel, Shape};

/// The most combinations of values that a form may have, since the encoding lists them all.
const LARGEST_TABLE: usize = 4_096;
/// Asking whether a form allows one combination of values costs this much, in about nanoseconds.
const WORK_FOR_A_COMBINATION: u64 = 5;

fn is_small(model: &CostModel, variables: impl ExactSizeIterator<Item = usize>) -> bool {
    let is_narrow = (2..=3).contains(&variables.len());
    let combinations = || variables.map(|variable| model.domains[variable].len()).fold(1, usize::saturating_mul);
    is_narrow && model.shape == Shape::General && combinations() <= LARGEST_TABLE && model.has_small_numbers()
}

/// Whether [`add`] encodes the constraint, so that it needs no other encoding.
pub fn covers(model: &CostModel, constraint: &Constraint) -> bool {
    let variables = model.row(constraint).terms().iter().map(|term| term.variable as usize);
    constraint.unequal_pair().is_none() && is_small(model, variables)
}

/// Adds the support clauses of the form. It adds nothing unless the form has two or three variables and a small table.
pub fn add(solver: &mut Solver, model: &CostModel, form: &FormRows, has: impl Fn(usize, u32) -> Lit) {
    if !is_small(model, form.terms.iter().map(|term| term.0)) {
        return;
    }
    let wants_zero = |&(_, constraint): &(i64, u32)| model.constraints[constraint as usize].wants_zero;
    let (required, forbidden): (Vec<&(i64, u32)>, Vec<_>) = form.rows.iter().partition(|row| wants_zero(row));
    let allows = |total: i64| {
        required.iter().all(|row| row.0 == total) && forbidden.binary_search_by_key(&total, |row| row.0).is_err()
    };
    let choices = |&(variable, coefficient): &(usize, i64)| -> Vec<(Lit, i64)> {
        let share = |value: u32| coefficient * model.alphabet[value as usize].to_i64().unwrap_or(0);
        model.domains[variable].iter().map(|&value| (has(variable, value), share(value))).collect()
    };
    let mut choices: Vec<Vec<(Lit, i64)>> = form.terms.iter().map(choices).collect();
    for _ in 0..choices.len() {
        choices.rotate_left(1);
        for others in choices[1..].iter().multi_cartesian_product() {
            let rest: i64 = others.iter().map(|other| other.1).sum();
            let supports: Vec<Lit> = choices[0].iter().filter(|own| allows(rest + own.1)).map(|own| own.0).collect();
            solver.add_work(WORK_FOR_A_COMBINATION * choices[0].len() as u64);
            let premises = others.iter().map(|other| !other.0);
            match choices[0].len() - supports.len() {
                0 => {}
                1 => solver
                    .add(premises.chain(choices[0].iter().filter(|own| !supports.contains(&own.0)).map(|own| !own.0))),
                _ => solver.add(premises.chain(supports)),
            }
        }
    }
}
