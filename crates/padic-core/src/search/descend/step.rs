//! One step of `descend`: the best value of one coefficient, and what moving there would change.
//!
//! A coefficient can be in millions of rows, so a step handles one row at a time and can stop between any two.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::line::{Root, Tree};
use crate::frame::Dataframe;
use crate::rational::Rational;

/// An occurrence of the coefficient in one row. Its factor there is `power × unit`, where `power` is a power of p and
/// `unit` is coprime to p.
#[derive(Clone)]
pub struct Occurrence {
    pub row: usize,
    factor: Rational,
    power: BigInt,
    unit: BigInt,
    /// The row's weight times the factor's norm, in a unit that all of this coefficient's rows share.
    weight: BigInt,
}

/// The inputs of a step, which must not change until the step is over.
pub struct Position<'a> {
    pub frame: &'a Dataframe,
    /// The rows that the coefficient is in, each with the index of its term in that row.
    pub places: &'a [(u32, u32)],
    pub value: &'a Rational,
    pub residuals: &'a [Rational],
}

#[derive(Clone)]
pub struct Step {
    /// The coefficient's occurrences. The first step on a coefficient lists them, and later steps reuse the list.
    pub line: Arc<Vec<Occurrence>>,
    phase: Phase,
    /// The best value of the coefficient. `moved` has the residuals of its rows at that value, and `change` is the
    /// change of loss. All three are valid only once the step is over.
    pub to: Rational,
    pub moved: Vec<Rational>,
    pub change: Rational,
}

#[derive(Clone)]
enum Phase {
    /// The common denominator of the rows' weights is being found.
    Scaling {
        done: usize,
        scale: BigInt,
    },
    Listing {
        scale: BigInt,
    },
    Rooting {
        done: usize,
        tree: Box<Tree>,
    },
    Pricing {
        shift: Rational,
    },
}

/// Estimates the nanoseconds that one row takes if its numbers have `bits` bits. The square is there because reducing a
/// long fraction takes quadratic time, and the factors are tuned values.
fn row_work(bits: u64) -> u64 {
    500 + 10 * bits + bits * bits / 32
}

pub fn bits_of(number: &Rational) -> u64 {
    match number.to_i64() {
        Some(small) => (u64::BITS - small.unsigned_abs().leading_zeros()).into(),
        None => number.big().numer().bits().max(number.big().denom().bits()),
    }
}

impl Position<'_> {
    /// Returns the row of an occurrence, the coefficient's factor in it, and the row's weight times that factor's norm.
    fn weighted_factor(&self, occurrence: usize) -> Option<(usize, &Rational, Rational)> {
        let &(row, place) = self.places.get(occurrence)?;
        let row = self.frame.row(row as usize);
        let factor = &row.terms()[place as usize].coefficient;
        Some((row.index, factor, row.weight() * &self.frame.prime().norm(factor)))
    }

    /// The value of the coefficient at which the row's residual is zero. Returns `None` if that is not a p-adic
    /// integer, in which case the row's norm does not depend on the coefficient.
    fn root(&self, occurrence: &Occurrence) -> Option<Root> {
        let value = self.value.big();
        let residual = self.residuals[occurrence.row].big();
        let numerator =
            value.numer() * residual.denom() * &occurrence.unit * &occurrence.power - residual.numer() * value.denom();
        let (numerator, remainder) = numerator.div_rem(&occurrence.power);
        let denominator = value.denom() * residual.denom() * &occurrence.unit;
        remainder.is_zero().then(|| Root { numerator, denominator, weight: occurrence.weight.clone() })
    }
}

impl Step {
    /// Begins a step. `line` has the occurrences that an earlier step on this coefficient listed, if there was one.
    pub fn new(frame: &Dataframe, line: Option<Arc<Vec<Occurrence>>>) -> Self {
        let phase = match line {
            Some(_) => Phase::Rooting { done: 0, tree: Box::new(Tree::new(frame.prime())) },
            None => Phase::Scaling { done: 0, scale: BigInt::one() },
        };
        Self { line: line.unwrap_or_default(), phase, to: Rational::ZERO, moved: Vec::new(), change: Rational::ZERO }
    }

    /// Does about `work` nanoseconds of work, and returns whether the step is over.
    pub fn advance(&mut self, position: &Position, work: u64) -> bool {
        let mut spent = 0;
        while spent < work {
            let Some(bits) = self.handle_row(position) else { return true };
            spent += row_work(bits);
        }
        false
    }

    /// Handles one row in the current phase. Returns the length in bits of the numbers that it worked on, or `None`
    /// once the step is over.
    fn handle_row(&mut self, position: &Position) -> Option<u64> {
        let prime = position.frame.prime();
        self.phase = match &mut self.phase {
            Phase::Scaling { done, scale } => {
                if let Some((.., weight)) = position.weighted_factor(*done) {
                    if !weight.is_integer() {
                        *scale = scale.lcm(weight.big().denom());
                    }
                    *done += 1;
                    return Some(scale.bits());
                }
                Phase::Listing { scale: std::mem::take(scale) }
            }
            Phase::Listing { scale } => {
                if let Some((row, factor, weight)) = position.weighted_factor(self.line.len()) {
                    let power = prime.norm(factor).big().denom().clone();
                    let weight = weight.big().numer() * (&*scale / weight.big().denom());
                    let unit = factor.big().numer() / &power;
                    Arc::make_mut(&mut self.line).push(Occurrence { row, factor: factor.clone(), power, unit, weight });
                    return Some(scale.bits().max(bits_of(factor)));
                }
                Phase::Rooting { done: 0, tree: Box::new(Tree::new(prime)) }
            }
            Phase::Rooting { done, tree } => {
                if let Some(occurrence) = self.line.get(*done) {
                    *done += 1;
                    let Some(root) = position.root(occurrence) else { return Some(0) };
                    let bits = root.numerator.bits();
                    tree.add(root);
                    return Some(bits);
                }
                if let Some(bits) = tree.advance() {
                    return Some(bits);
                }
                self.to = tree.least();
                Phase::Pricing { shift: &self.to - position.value }
            }
            Phase::Pricing { shift } => {
                let occurrence = self.line.get(self.moved.len())?;
                let before = &position.residuals[occurrence.row];
                let after = before + &(&occurrence.factor * shift);
                if prime.valuation(&after) != prime.valuation(before) {
                    let weight = position.frame.row(occurrence.row).weight();
                    self.change += &(weight * &(&prime.norm(&after) - &prime.norm(before)));
                }
                let bits = bits_of(&after).max(bits_of(&self.change));
                self.moved.push(after);
                return Some(bits);
            }
        };
        Some(0)
    }
}
