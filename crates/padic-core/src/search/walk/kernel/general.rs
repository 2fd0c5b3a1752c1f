//! The plain kernel, for positive and negative rows with any integer coefficients.
//!
//! Invariant: `residuals` holds each constraint's exact residual at the state.

use std::sync::Arc;

use itertools::Itertools;

use super::{Kernel, Tally};
use crate::lists::Lists;
use crate::rational::Rational;
use crate::search::cost_model::{CostModel, MOST_VALUES_TRIED};

#[derive(Clone)]
pub struct GeneralKernel {
    model: Arc<CostModel>,
    domains: Lists<u32>,
    /// For each variable, its constraints, each with the index of the variable's term in the row.
    occurrences: Lists<(u32, u32)>,
    state: Vec<u32>,
    residuals: Vec<Rational>,
    weights: Vec<i32>,
    tally: Tally,
}

impl GeneralKernel {
    fn is_violated(&self, constraint: usize, residual: &Rational) -> bool {
        residual.is_zero() != self.model.constraints[constraint].wants_zero
    }

    fn shift(&self, variable: usize, value: u32) -> Rational {
        &self.model.alphabet[value as usize] - &self.model.alphabet[self.state[variable] as usize]
    }

    fn shifted(&self, (constraint, place): (u32, u32), shift: &Rational) -> Rational {
        let terms = self.model.row(&self.model.constraints[constraint as usize]).terms();
        &self.residuals[constraint as usize] + &(&terms[place as usize].coefficient * shift)
    }

    /// Returns 1 if the new residual would make the constraint violated, −1 if it would make it hold, and otherwise 0.
    fn violation_change(&self, constraint: usize, residual: &Rational) -> i32 {
        i32::from(self.is_violated(constraint, residual))
            - i32::from(self.is_violated(constraint, &self.residuals[constraint]))
    }

    /// The change of working weight for each value of the variable's domain, other than the one that it holds.
    ///
    /// A row's residual is zero at one value at most, so solving for that value takes time in rows plus values, instead
    /// of rows times values.
    fn changes_by_roots(&self, variable: usize) -> Vec<i32> {
        let alphabet = &self.model.alphabet;
        let domain = &self.domains[variable];
        let mut at_roots = vec![0; domain.len()];
        let mut elsewhere = 0;
        for &(constraint, place) in &self.occurrences[variable] {
            let constraint = constraint as usize;
            let term = &self.model.row(&self.model.constraints[constraint]).terms()[place as usize];
            let Some(excess) = self.residuals[constraint].checked_div(&term.coefficient) else { continue };
            let root = &alphabet[self.state[variable] as usize] - &excess;
            let off_root = self.weights[constraint] * self.violation_change(constraint, &Rational::ONE);
            elsewhere += off_root;
            if let Ok(place) = domain.binary_search_by(|&value| alphabet[value as usize].cmp(&root)) {
                at_roots[place] +=
                    self.weights[constraint] * self.violation_change(constraint, &Rational::ZERO) - off_root;
            }
        }
        at_roots.into_iter().map(|extra| elsewhere + extra).collect()
    }
}

impl Kernel for GeneralKernel {
    fn new(model: &Arc<CostModel>, domains: Lists<u32>) -> Self {
        let occurrences = (0..).zip(&model.constraints).flat_map(|(index, constraint)| {
            (0..).zip(model.row(constraint).variables()).map(move |(place, variable)| (variable, (index, place)))
        });
        let occurrences = Lists::grouped(domains.len(), occurrences);
        let tally = Tally::new(model);
        Self {
            model: model.clone(),
            domains,
            occurrences,
            state: Vec::new(),
            residuals: Vec::new(),
            weights: Vec::new(),
            tally,
        }
    }

    fn load(&mut self, state: &[u32], weights: &[i32]) {
        self.state = state.to_vec();
        self.weights = weights.to_vec();
        let point = self.model.values(state);
        self.residuals = self
            .model
            .constraints
            .iter()
            .map(|constraint| self.model.row(constraint).uniform_residual(&point))
            .collect();
        self.tally.clear();
        for constraint in 0..self.residuals.len() {
            if self.is_violated(constraint, &self.residuals[constraint]) {
                self.tally.insert(constraint);
            }
        }
    }

    fn state(&self) -> &[u32] {
        &self.state
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    fn weight(&self, constraint: usize) -> i32 {
        self.weights[constraint]
    }

    fn add_weight(&mut self, constraint: usize, extra: i32) {
        self.weights[constraint] += extra;
    }

    fn set(&mut self, variable: usize, value: u32) {
        let shift = self.shift(variable, value);
        for &occurrence in &self.occurrences[variable] {
            let constraint = occurrence.0 as usize;
            let residual = self.shifted(occurrence, &shift);
            match self.violation_change(constraint, &residual) {
                1 => self.tally.insert(constraint),
                -1 => self.tally.remove(constraint),
                _ => {}
            }
            self.residuals[constraint] = residual;
        }
        self.state[variable] = value;
    }

    fn variables(&self, constraint: usize) -> impl Iterator<Item = usize> {
        self.model.row(&self.model.constraints[constraint]).variables()
    }

    /// Violated rows share many of their variables, so duplicates are removed before the variables are priced.
    fn least_key(&self, constraints: &[u32], key: impl Fn(usize) -> i64) -> i64 {
        let variables = constraints.iter().flat_map(|&constraint| self.variables(constraint as usize));
        variables.sorted_unstable().dedup().map(key).fold(i64::MAX, i64::min)
    }

    fn moves(&self, variable: usize, most: i32, mut visit: impl FnMut(u32, i32)) {
        if !self.model.is_plain && self.domains[variable].len() > MOST_VALUES_TRIED {
            let changes = self.domains[variable].iter().copied().zip(self.changes_by_roots(variable));
            let moves = changes.filter(|&(value, change)| value != self.state[variable] && change <= most);
            return moves.for_each(|(value, change)| visit(value, change));
        }
        for &value in self.domains[variable].iter().filter(|&&value| value != self.state[variable]) {
            let shift = self.shift(variable, value);
            let change = |&occurrence: &(u32, u32)| {
                let constraint = occurrence.0 as usize;
                self.weights[constraint] * self.violation_change(constraint, &self.shifted(occurrence, &shift))
            };
            let change: i32 = self.occurrences[variable].iter().map(change).sum();
            if change <= most {
                visit(value, change);
            }
        }
    }
}
