//! A model as clauses.
//!
//! Invariant: every state extends to a solution in which exactly its violated constraints are waived, and in
//! every solution each violated constraint is waived.

use std::collections::BTreeMap;

use rustsat::types::Lit;

use super::implied;
use super::solver::Solver;
use crate::compile::alldiff::pairs_of;
use crate::error::{Error, Result};
use crate::frame::Row;
use crate::frame::complement::extended_sums;
use crate::lists::Lists;
use crate::rational::Rational;
use crate::search::model::{Constraint, Cost, Model, Shape};
use crate::text::{excerpt, grouped};

const MOST_CLAUSES: usize = 20_000_000;
const CLAUSES_IN_A_CALL: usize = 100_000;
const MOST_PARTIAL_SUMS: usize = 1_000_000;
const LARGEST_PAIRWISE_DOMAIN: usize = 12;

pub struct Encoding {
    pub solver: Solver,
    /// For each variable, a literal for each value of its domain.
    choices: Lists<Lit>,
    /// For each constraint, the literal that waives it.
    pub waivers: Vec<Lit>,
    may_waive: bool,
}

pub fn check_size(model: &Model) -> Result<()> {
    let (mut clauses, mut sums_left) = (0, MOST_PARTIAL_SUMS);
    for constraint in model.constraints.iter().filter(|_| model.shape != Shape::Clauses) {
        let row = model.row(constraint);
        if let Some((a, _)) = model.unequal_pair(constraint) {
            clauses += model.domains[a].len();
        } else if model.falsifying_values(constraint).is_none() && spend_on_sums(model, row, &mut sums_left).is_none() {
            let (name, most) = (excerpt(&row.name()), grouped(MOST_PARTIAL_SUMS));
            return Err(Error::new(format!(
                "row {name} takes too many values for exact: the limit is {most} partial sums; try exhaustive or reweight"
            )));
        }
        if clauses > MOST_CLAUSES {
            return Err(Error::new(format!(
                "the problem is too large for exact: the limit is {} clauses; try reweight",
                grouped(MOST_CLAUSES)
            )));
        }
    }
    Ok(())
}

/// Takes from `budget` a step for each partial sum of the row and each value that can follow it.
fn spend_on_sums(model: &Model, row: Row, budget: &mut usize) -> Option<()> {
    let mut sums = vec![Rational::ZERO];
    for term in row.terms() {
        let domain = &model.frame.wells().coordinates[term.variable as usize].domain;
        *budget = budget.checked_sub(sums.len().checked_mul(domain.len())?)?;
        sums = extended_sums(&sums, &term.coefficient, domain);
    }
    Some(())
}

impl Encoding {
    pub fn new(may_waive: bool) -> Self {
        Self { solver: Solver::new(), choices: Lists::default(), waivers: Vec::new(), may_waive }
    }

    /// Adds the next part of the model, and says whether that was the last. Parts keep each call short.
    pub fn extend(&mut self, model: &Model) -> bool {
        let goal = self.solver.clauses() + CLAUSES_IN_A_CALL;
        while self.solver.clauses() < goal {
            if self.choices.len() < model.domains.len() {
                self.add_variable(model.domains[self.choices.len()].len());
            } else if let Some(constraint) = model.constraints.get(self.waivers.len()) {
                let waiver = if self.may_waive { self.solver.fresh() } else { !self.solver.truth };
                self.waivers.push(waiver);
                self.add_constraint(model, constraint, waiver);
            } else {
                implied::add(self, model);
                return true;
            }
        }
        false
    }

    /// The waivers that may be used, with their costs.
    pub fn priced_waivers(&self, model: &Model) -> Vec<(Lit, Cost)> {
        let priced = self.waivers.iter().zip(&model.constraints).map(|(&waiver, constraint)| (waiver, constraint.cost));
        priced.filter(|_| self.may_waive).collect()
    }

    /// The literal that says the variable has this value.
    pub fn has(&self, model: &Model, variable: usize, value: u32) -> Lit {
        model.domains[variable].binary_search(&value).map_or(!self.solver.truth, |place| self.choices[variable][place])
    }

    pub fn state(&self, model: &Model) -> Vec<u32> {
        let chosen = |(choices, domain): (&[Lit], &[u32])| {
            domain[choices.iter().position(|&choice| self.solver.holds(choice)).unwrap_or(0)]
        };
        self.choices.iter().zip(model.domains.iter()).map(chosen).collect()
    }

    fn add_variable(&mut self, size: usize) {
        let solver = &mut self.solver;
        let first = if size == 1 { solver.truth } else { solver.fresh() };
        if size <= 2 {
            return self.choices.push([first, !first].into_iter().take(size));
        }
        let choices: Vec<Lit> = [first].into_iter().chain((1..size).map(|_| solver.fresh())).collect();
        solver.add(choices.iter().copied());
        if size <= LARGEST_PAIRWISE_DOMAIN {
            pairs_of(&choices).for_each(|(a, b)| solver.add([!a, !b]));
        } else {
            choices[1..].iter().fold(first, |earlier, &choice| {
                let so_far = solver.fresh();
                [[!earlier, !choice], [!earlier, so_far], [!choice, so_far]]
                    .into_iter()
                    .for_each(|clause| solver.add(clause));
                so_far
            });
        }
        self.choices.push(choices);
    }

    fn add_constraint(&mut self, model: &Model, constraint: &Constraint, waiver: Lit) {
        if let Some((a, b)) = model.unequal_pair(constraint) {
            for &value in &model.domains[a] {
                self.solver.add([!self.has(model, a, value), !self.has(model, b, value), waiver]);
            }
        } else if let Some(failing) = model.falsifying_values(constraint) {
            let clause: Vec<Lit> =
                failing.map(|(variable, value)| !self.has(model, variable, value)).chain([waiver]).collect();
            self.solver.add(clause);
        } else {
            self.add_linear(model, constraint, waiver);
        }
    }

    /// A literal for each partial sum, forced by the sum before it and the next variable's value.
    fn add_linear(&mut self, model: &Model, constraint: &Constraint, waiver: Lit) {
        let row = model.row(constraint);
        let mut reached = BTreeMap::from([(-row.uniform_target(), self.solver.truth)]);
        for term in row.terms() {
            let (variable, mut next) = (term.variable as usize, BTreeMap::new());
            for (&value, &choice) in model.domains[variable].iter().zip(&self.choices[variable]) {
                let part = &term.coefficient * &model.alphabet[value as usize];
                for (sum, &before) in &reached {
                    let after = *next.entry(sum + &part).or_insert_with(|| self.solver.fresh());
                    self.solver.add([!before, !choice, after]);
                }
            }
            reached = next;
        }
        for (_, end) in reached.into_iter().filter(|(residual, _)| residual.is_zero() != constraint.wants_zero) {
            self.solver.add([!end, waiver]);
        }
    }
}
