//! The kernel for offset differences, equations and other rows whose numbers fit machine integers.
//!
//! Invariant: `scores` holds, for each variable and value, the working cost of the variable's rows if it alone
//! took that value. `totals` holds the value of each form.

use std::sync::Arc;

use super::scores::{HELD, Scores};
use super::sum_rows::{Offset, Place, Requirement, Rows, STEEPEST, steepness};
use super::{Kernel, Tally};
use crate::lists::Lists;
use crate::search::cost_model::CostModel;

#[derive(Clone)]
pub struct SumKernel {
    rows: Arc<Rows>,
    scores: Scores,
    state: Vec<u32>,
    totals: Vec<i64>,
    /// The working weights, indexed by slot. Several rows of one form may share a slot.
    weights: Vec<i32>,
    tally: Tally,
}

impl SumKernel {
    fn of_rows(model: &Arc<CostModel>, domains: &Lists<u32>, rows: Rows) -> Self {
        Self {
            rows: Arc::new(rows),
            scores: Scores::new(model.alphabet.len(), domains),
            state: Vec::new(),
            totals: Vec::new(),
            weights: Vec::new(),
            tally: Tally::new(model),
        }
    }

    /// Adds `sign` times the weight of each offset constraint on the variable to the score of the value that it forbids
    /// the neighbour. Calls `clash` for each whose neighbour holds that value.
    #[inline]
    fn spread_offsets(&mut self, variable: usize, value: u32, sign: i32, clash: impl Fn(&mut Tally, usize)) {
        self.scores.add(variable, value as usize, sign * HELD);
        for &Offset { other, row, shift } in &self.rows.offsets[variable] {
            let barred = value.wrapping_add_signed(shift);
            if (barred as usize) < self.rows.numbers.len() {
                self.scores.add(other as usize, barred as usize, sign * self.weights[row as usize]);
                if self.state[other as usize] == barred {
                    clash(&mut self.tally, row as usize);
                }
            }
        }
    }

    /// Adds `sign` times a form's rows to the scores of its variables, other than `skipped`.
    #[inline]
    fn spread_form(&mut self, form: usize, sign: i32, skipped: usize) {
        let Rows { numbers, forms, has_slopes, .. } = &*self.rows;
        for &(variable, coefficient) in forms[form].terms.iter().filter(|term| term.0 != skipped) {
            let rest = self.totals[form] - coefficient * numbers[self.state[variable] as usize];
            let scores = self.scores.cells[variable * self.scores.stride..].iter_mut().zip(numbers);
            match &forms[form].requirement {
                &Requirement::Equation { row, target } => {
                    let weight = sign * self.weights[row as usize];
                    let steepest = if *has_slopes { STEEPEST } else { 1 };
                    scores.for_each(|(score, number)| {
                        *score += weight * steepness(rest + coefficient * number - target).min(steepest)
                    });
                }
                &Requirement::Avoid { row, target } => {
                    if (target - rest) % coefficient == 0
                        && let Ok(root) = numbers.binary_search(&((target - rest) / coefficient))
                    {
                        self.scores.add(variable, root, sign * self.weights[row as usize]);
                    }
                }
                Requirement::Table(table) => {
                    for (score, number) in scores {
                        if let Some(entry) = table.at(rest + coefficient * number) {
                            *score += sign * self.weights[entry.slot as usize] * entry.slope;
                        }
                    }
                }
            }
        }
    }

    fn slot(&self, constraint: usize) -> usize {
        match self.rows.places[constraint] {
            Place::Offset { .. } => constraint,
            Place::Form { slot, .. } => slot as usize,
        }
    }
}

impl Kernel for SumKernel {
    const MOST_WEIGHT: i32 = (1 << 28) / STEEPEST;

    fn new(model: &Arc<CostModel>, domains: Lists<u32>) -> Self {
        Self::of_rows(model, &domains, Rows::of(model, false))
    }

    fn with_slopes(model: &Arc<CostModel>, domains: Lists<u32>) -> Self {
        Self::of_rows(model, &domains, Rows::of(model, true))
    }

    fn load(&mut self, state: &[u32], weights: &[i32]) {
        self.state = state.to_vec();
        self.weights = weights.to_vec();
        self.scores.clear();
        self.tally.clear();
        let rows = self.rows.clone();
        let number = |variable: usize| rows.numbers[state[variable] as usize];
        let total =
            |terms: &[(usize, i64)]| terms.iter().map(|&(variable, coefficient)| coefficient * number(variable)).sum();
        self.totals = rows.forms.iter().map(|form| total(&form.terms)).collect();
        for (variable, &value) in state.iter().enumerate() {
            self.spread_offsets(variable, value, 1, |_, _| {});
        }
        for form in 0..rows.forms.len() {
            self.spread_form(form, 1, usize::MAX);
        }
        for (row, place) in (0..).zip(&rows.places) {
            let is_violated = match *place {
                Place::Offset { ends: [a, b], shift } => {
                    state[a as usize] == state[b as usize].wrapping_add_signed(shift)
                }
                Place::Form { form, .. } => {
                    rows.forms[form as usize].requirement.violated_at(self.totals[form as usize]) == Some(row)
                }
            };
            if is_violated {
                self.tally.insert(row as usize);
            }
        }
    }

    fn state(&self) -> &[u32] {
        &self.state
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    #[inline]
    fn weight(&self, constraint: usize) -> i32 {
        self.weights[self.slot(constraint)]
    }

    #[inline]
    fn add_weight(&mut self, constraint: usize, extra: i32) {
        match self.rows.places[constraint] {
            Place::Offset { ends, shift } => {
                self.weights[constraint] += extra;
                let [a, b] = ends.map(|end| end as usize);
                for (variable, barred) in
                    [(a, self.state[b].wrapping_add_signed(shift)), (b, self.state[a].wrapping_add_signed(-shift))]
                {
                    if (barred as usize) < self.rows.numbers.len() {
                        self.scores.add(variable, barred as usize, extra);
                    }
                }
            }
            Place::Form { form, slot, is_whole: true } => {
                // All of the form's rows share this slot, so one pass with `extra` in place of the weight updates the
                // scores.
                let weight = std::mem::replace(&mut self.weights[slot as usize], extra);
                self.spread_form(form as usize, 1, usize::MAX);
                self.weights[slot as usize] += weight;
            }
            Place::Form { form, slot, is_whole: false } => {
                self.spread_form(form as usize, -1, usize::MAX);
                self.weights[slot as usize] += extra;
                self.spread_form(form as usize, 1, usize::MAX);
            }
        }
    }

    #[inline]
    fn set(&mut self, variable: usize, value: u32) {
        let from = self.state[variable];
        self.spread_offsets(variable, from, -1, Tally::remove);
        self.spread_offsets(variable, value, 1, Tally::insert);
        let shift = self.rows.numbers[value as usize] - self.rows.numbers[from as usize];
        for place in 0..self.rows.forms_on[variable].len() {
            let (form, coefficient) = self.rows.forms_on[variable][place];
            let form = form as usize;
            let before = self.rows.forms[form].requirement.violated_at(self.totals[form]);
            self.spread_form(form, -1, variable);
            self.totals[form] += coefficient * shift;
            self.spread_form(form, 1, variable);
            let after = self.rows.forms[form].requirement.violated_at(self.totals[form]);
            if before != after {
                before.into_iter().for_each(|row| self.tally.remove(row as usize));
                after.into_iter().for_each(|row| self.tally.insert(row as usize));
            }
        }
        self.state[variable] = value;
    }

    #[inline]
    fn variables(&self, constraint: usize) -> impl Iterator<Item = usize> {
        self.rows.variables[self.rows.scope_of[constraint] as usize].iter().map(|&variable| variable as usize)
    }

    /// Violated rows share many of their variables, so their bit masks are merged and each variable is priced once.
    #[inline]
    fn least_key(&self, constraints: &[u32], key: impl Fn(usize) -> i64) -> i64 {
        if self.rows.masks.is_empty() {
            let variables = constraints.iter().flat_map(|&constraint| self.variables(constraint as usize));
            return variables.map(key).fold(i64::MAX, i64::min);
        }
        let mut least = i64::MAX;
        for word in 0..2 {
            let mut left = constraints.iter().fold(0, |all, &row| all | self.rows.masks[row as usize][word]);
            while left != 0 {
                least = least.min(key(64 * word + left.trailing_zeros() as usize));
                left &= left - 1;
            }
        }
        least
    }

    #[inline]
    fn least_change(&self, variable: usize) -> i32 {
        self.scores.least_change(variable, self.state[variable])
    }

    #[inline]
    fn moves(&self, variable: usize, most: i32, visit: impl FnMut(u32, i32)) {
        self.scores.moves(variable, self.state[variable], most, visit);
    }
}
