//! The kernel for offset differences, equations and other rows whose numbers fit machine integers.
//!
//! Invariant: `scores` holds, for each variable and value, the working cost of the variable's rows if it alone
//! took that value. `residuals` holds that of each row that is not an offset.

use std::sync::Arc;

use super::scores::{HELD, Scores};
use super::{Kernel, Tally};
use crate::lists::Lists;
use crate::search::model::Model;

/// A slope is the number of binary digits in the residual, up to this.
const STEEPEST: u32 = 16;

#[derive(Clone)]
pub struct SumKernel {
    rows: Arc<Rows>,
    scores: Scores,
    /// Whether a violated equation costs more the further it is off, which the norm's 0 or 1 does not show.
    has_slopes: bool,
    state: Vec<u32>,
    residuals: Vec<i64>,
    weights: Vec<i32>,
    tally: Tally,
}

struct Rows {
    /// The model's values.
    numbers: Vec<i64>,
    terms: Lists<(u32, i64)>,
    targets: Vec<i64>,
    shapes: Vec<RowShape>,
    offsets: Lists<Offset>,
    /// For each variable, its other rows, each with the variable's coefficient.
    sums: Lists<(u32, i64)>,
    /// Each row's variables as bits. Empty if the model has too many.
    masks: Vec<[u64; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RowShape {
    /// The first variable's value may not be this many places after the second's.
    Offset(i32),
    Forbidden,
    Equation,
}

/// The other variable may not hold the value that is `shift` places after this one's.
#[derive(Clone, Copy, Default)]
struct Offset {
    other: u32,
    row: u32,
    shift: i32,
}

impl SumKernel {
    /// Adds `sign` times the variable's offsets to its neighbours' scores, and reports each that is violated.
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

    /// Adds `weight` times a row that is no offset to the scores of its variables, other than `skipped`.
    #[inline]
    fn spread_sum(&mut self, row: usize, weight: i32, skipped: usize) {
        let Rows { numbers, terms, shapes, .. } = &*self.rows;
        for &(variable, coefficient) in terms[row].iter().filter(|term| term.0 as usize != skipped) {
            let variable = variable as usize;
            let rest = self.residuals[row] - coefficient * numbers[self.state[variable] as usize];
            if shapes[row] == RowShape::Equation {
                let steepest = if self.has_slopes { STEEPEST } else { 1 };
                let scores = &mut self.scores.cells[variable * self.scores.stride..];
                for (score, number) in scores.iter_mut().zip(numbers) {
                    let distance = (rest + coefficient * number).unsigned_abs();
                    *score += weight * (u64::BITS - distance.leading_zeros()).min(steepest) as i32;
                }
            } else if rest % coefficient == 0
                && let Ok(root) = numbers.binary_search(&(-rest / coefficient))
            {
                self.scores.add(variable, root, weight);
            }
        }
    }

    fn is_violated(&self, row: usize) -> bool {
        (self.residuals[row] == 0) != (self.rows.shapes[row] == RowShape::Equation)
    }
}

impl Rows {
    fn of(model: &Model) -> Self {
        let numbers: Vec<i64> = model.alphabet.iter().filter_map(|value| value.to_i64()).collect();
        let is_run = numbers.windows(2).all(|pair| pair[1] == pair[0] + 1);
        let mut terms = Lists::default();
        let mut targets = Vec::new();
        let mut shapes = Vec::new();
        let mut offsets = Vec::new();
        let mut sums = Vec::new();
        for (index, constraint) in (0u32..).zip(&model.constraints) {
            let row = model.row(constraint);
            let target = row.uniform_target().to_i64().unwrap_or(0);
            let shift =
                i32::try_from(target).ok().filter(|shift| *shift == 0 || (is_run && shift.unsigned_abs() < 1 << 30));
            targets.push(target);
            if !constraint.wants_zero
                && let Some(((a, b), shift)) = row.offset().zip(shift)
            {
                terms.push([(a as u32, 1), (b as u32, -1)]);
                shapes.push(RowShape::Offset(shift));
                offsets.push((a, Offset { other: b as u32, row: index, shift: -shift }));
                offsets.push((b, Offset { other: a as u32, row: index, shift }));
            } else {
                terms.push(row.terms().iter().map(|term| (term.variable, term.coefficient.to_i64().unwrap_or(1))));
                shapes.push(if constraint.wants_zero { RowShape::Equation } else { RowShape::Forbidden });
                sums.extend(
                    terms[index as usize].iter().map(|&(variable, factor)| (variable as usize, (index, factor))),
                );
            }
        }
        let count = model.domains.len();
        let offsets = Lists::grouped(count, offsets.into_iter());
        let sums = Lists::grouped(count, sums.into_iter());
        let masks = if count <= 128 { terms.iter().map(mask_of).collect() } else { Vec::new() };
        Self { numbers, terms, targets, shapes, offsets, sums, masks }
    }
}

fn mask_of(terms: &[(u32, i64)]) -> [u64; 2] {
    let mut mask = [0; 2];
    for &(variable, _) in terms {
        mask[variable as usize / 64] |= 1 << (variable % 64);
    }
    mask
}

impl Kernel for SumKernel {
    const MOST_WEIGHT: i32 = (1 << 28) / STEEPEST as i32;

    fn new(model: &Arc<Model>, domains: Lists<u32>) -> Self {
        Self {
            rows: Arc::new(Rows::of(model)),
            scores: Scores::new(model.alphabet.len(), &domains),
            has_slopes: false,
            state: Vec::new(),
            residuals: Vec::new(),
            weights: Vec::new(),
            tally: Tally::new(model),
        }
    }

    fn with_slopes(self) -> Self {
        Self { has_slopes: true, ..self }
    }

    fn load(&mut self, state: &[u32], weights: &[i32]) {
        self.state = state.to_vec();
        self.weights = weights.to_vec();
        self.scores.clear();
        self.tally.clear();
        let rows = self.rows.clone();
        let term_at =
            |&(variable, coefficient): &(u32, i64)| coefficient * rows.numbers[state[variable as usize] as usize];
        let residual = |(terms, target): (&[(u32, i64)], &i64)| terms.iter().map(term_at).sum::<i64>() - target;
        self.residuals = rows.terms.iter().zip(&rows.targets).map(residual).collect();
        for (variable, &value) in state.iter().enumerate() {
            self.spread_offsets(variable, value, 1, |_, _| {});
        }
        for (row, shape) in rows.shapes.iter().enumerate() {
            if !matches!(shape, RowShape::Offset(_)) {
                self.spread_sum(row, weights[row], usize::MAX);
            }
            if self.is_violated(row) {
                self.tally.insert(row);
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
        self.weights[constraint]
    }

    #[inline]
    fn add_weight(&mut self, constraint: usize, extra: i32) {
        self.weights[constraint] += extra;
        let RowShape::Offset(shift) = self.rows.shapes[constraint] else {
            return self.spread_sum(constraint, extra, usize::MAX);
        };
        let ends = &self.rows.terms[constraint];
        let a = ends[0].0 as usize;
        let b = ends[1].0 as usize;
        for (variable, barred) in
            [(a, self.state[b].wrapping_add_signed(shift)), (b, self.state[a].wrapping_add_signed(-shift))]
        {
            if (barred as usize) < self.rows.numbers.len() {
                self.scores.add(variable, barred as usize, extra);
            }
        }
    }

    #[inline]
    fn set(&mut self, variable: usize, value: u32) {
        let from = self.state[variable];
        self.spread_offsets(variable, from, -1, Tally::remove);
        self.spread_offsets(variable, value, 1, Tally::insert);
        let shift = self.rows.numbers[value as usize] - self.rows.numbers[from as usize];
        for place in 0..self.rows.sums[variable].len() {
            let (row, coefficient) = self.rows.sums[variable][place];
            let was_violated = self.is_violated(row as usize);
            let row = row as usize;
            self.spread_sum(row, -self.weights[row], variable);
            self.residuals[row] += coefficient * shift;
            self.spread_sum(row, self.weights[row], variable);
            match (was_violated, self.is_violated(row)) {
                (false, true) => self.tally.insert(row),
                (true, false) => self.tally.remove(row),
                _ => {}
            }
        }
        self.state[variable] = value;
    }

    #[inline]
    fn variables(&self, constraint: usize) -> impl Iterator<Item = usize> {
        self.rows.terms[constraint].iter().map(|term| term.0 as usize)
    }

    /// Violated rows share many of their variables, and the masks let each be looked at once.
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
