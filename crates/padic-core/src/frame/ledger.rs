//! Breaks the loss down for display. A `Derivation` shows how the floor is made up. A `Ledger` splits the loss at a
//! point into three totals (wells, equations and rewards), and its `Gap` splits the excess over the floor by cause.
//!
//! Invariant: the three totals of a `Ledger` add up to the evaluator's loss, and the parts of its `Gap` add up to that
//! loss less the total of the `Derivation`.

use serde::{Deserialize, Serialize};

use super::labels;
use super::{Dataframe, Row};
use crate::rational::Rational;

/// What the rows cost at best: with each coefficient in its heaviest well, and every constraint met.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Derivation {
    /// What the wells cost at best.
    pub wells: Rational,
    /// The cost of the wells written as a sum of products, with the product that covers the most coefficients first.
    pub products: Vec<Product>,
    /// How many positive rows are not wells. They cost nothing when they hold.
    pub equations: usize,
    /// How many negative rows there are.
    pub reward_rows: usize,
    /// The weight of a negative row, if they all have the same.
    pub reward_weight: Option<Rational>,
    /// What the negative rows add to the loss when all of them are satisfied.
    pub rewards: Rational,
}

/// One product in the cost of the wells: `coefficients × missed × weight`. A coefficient sits in one of its wells, and
/// pays for each of the others, which it is said to miss.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Product {
    /// How many coefficients.
    pub coefficients: usize,
    /// How many wells each misses.
    pub missed: usize,
    /// The weight of such a well.
    pub weight: Rational,
}

/// What the rows cost at one point.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ledger {
    /// What the wells cost.
    pub wells: Rational,
    /// What the other positive rows cost.
    pub equations: Rational,
    /// What the negative rows add.
    pub rewards: Rational,
    /// Why the loss is not the floor.
    pub gap: Gap,
    /// The violated rows that are not wells, in order.
    pub violated: Vec<u32>,
}

/// The loss less the floor, by cause.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gap {
    /// The coefficients that are off their domains, and the extra cost of their wells.
    pub strays: Part,
    /// The rows, other than wells, that name an off-domain coefficient and are not at their least cost.
    pub beside_strays: Part,
    /// Violated rows whose coefficients are all on their domains.
    pub broken: Part,
    /// Coefficients at an allowed value that is not their cheapest.
    pub lighter_wells: Part,
    /// Rewards that are only partly earned, as the prime divides their residuals.
    pub partial: Part,
}

/// One cause of a [`Gap`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// How many rows or coefficients.
    pub count: usize,
    /// What they cost together.
    pub cost: Rational,
}

impl Part {
    fn add(&mut self, cost: &Rational) {
        self.count += 1;
        self.cost += cost;
    }
}

impl Derivation {
    /// The derivation of a dataframe's floor.
    pub fn of(frame: &Dataframe) -> Self {
        let mut derivation = Self { products: products(frame), ..Self::default() };
        derivation.wells = frame.coordinates().iter().map(|coordinate| coordinate.least_cost.clone()).sum();
        for row in frame.rows().filter(|row| row.is_interaction()) {
            if row.weight().is_positive() {
                derivation.equations += 1;
                continue;
            }
            if derivation.reward_rows == 0 {
                derivation.reward_weight = Some(row.weight().clone());
            } else if derivation.reward_weight.as_ref() != Some(row.weight()) {
                derivation.reward_weight = None;
            }
            derivation.reward_rows += 1;
            derivation.rewards += row.weight();
        }
        derivation
    }

    /// The floor, where the theorem's hypotheses hold.
    pub fn total(&self) -> Rational {
        &self.wells + &self.rewards
    }
}

fn products(frame: &Dataframe) -> Vec<Product> {
    let coordinates = frame.coordinates();
    let mut missed_wells: Vec<(usize, &Rational)> = Vec::new();
    for row in frame.rows() {
        if let Some(variable) = row.pinned_variable()
            && row.pinned_value() != coordinates[variable].heaviest
        {
            missed_wells.push((variable, row.weight()));
        }
    }
    missed_wells.sort_unstable();
    let mut shapes: Vec<(usize, &Rational)> =
        missed_wells.chunk_by(|a, b| a == b).map(|same| (same.len(), same[0].1)).collect();
    shapes.sort_unstable();
    let mut products: Vec<Product> = shapes
        .chunk_by(|a, b| a == b)
        .map(|same| Product { coefficients: same.len(), missed: same[0].0, weight: same[0].1.clone() })
        .collect();
    products.sort_by_key(|product| std::cmp::Reverse(product.coefficients));
    products
}

impl Ledger {
    /// Breaks down the loss at a state, which is a point whose false values are all written as 1.
    pub fn at(frame: &Dataframe, state: &[Rational]) -> Self {
        let coordinates = frame.coordinates();
        let is_stray: Vec<bool> =
            coordinates.iter().zip(state).map(|(coordinate, value)| coordinate.is_stray(value)).collect();
        let are_norms_plain = frame.hypotheses().loss_counts_violations() && !is_stray.contains(&true);
        let needs_labels = frame.is_labelled() && !are_norms_plain && labels::are_cheap(frame);
        let residual = |row: Row| if needs_labels { row.labelled_residual(state) } else { row.uniform_residual(state) };

        let mut ledger = Self::default();
        let mut well_costs = vec![Rational::ZERO; coordinates.len()];
        for row in frame.rows() {
            let norm = frame.prime.norm(&residual(row));
            match row.pinned_variable() {
                Some(variable) => well_costs[variable].add_product(row.weight(), &norm),
                None => ledger.enter(row, &norm, &is_stray),
            }
        }
        for ((cost, coordinate), is_stray) in well_costs.iter().zip(coordinates).zip(is_stray) {
            let excess = cost - &coordinate.least_cost;
            if is_stray {
                ledger.gap.strays.add(&excess);
            } else if !excess.is_zero() {
                ledger.gap.lighter_wells.add(&excess);
            }
        }
        ledger.wells = well_costs.into_iter().sum();
        ledger
    }

    fn enter(&mut self, row: Row, norm: &Rational, is_stray: &[bool]) {
        let is_reward = row.weight().is_negative();
        let (account, best_norm) =
            if is_reward { (&mut self.rewards, Rational::ONE) } else { (&mut self.equations, Rational::ZERO) };
        account.add_product(row.weight(), norm);
        if *norm == best_norm || row.weight().is_zero() {
            return;
        }
        let is_violated = norm.is_zero() == is_reward;
        if is_violated {
            self.violated.push(row.index as u32);
        }
        let part = if row.variables().any(|variable| is_stray[variable]) {
            &mut self.gap.beside_strays
        } else if is_violated {
            &mut self.gap.broken
        } else {
            &mut self.gap.partial
        };
        part.add(&(row.weight() * &(norm - &best_norm)));
    }

    /// The total of the positive rows.
    pub fn positive(&self) -> Rational {
        &self.wells + &self.equations
    }

    /// The sum over all rows.
    pub fn loss(&self) -> Rational {
        &self.positive() + &self.rewards
    }
}
