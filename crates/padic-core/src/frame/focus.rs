//! Explains one coefficient's part in the loss at a point. It groups the rows on that coefficient by their status, and
//! works out what each of the coefficient's values would cost if the other coefficients stayed fixed.
//!
//! Invariant: two values' costs differ exactly as the evaluator's losses do when the coefficient alone changes.

use super::evaluate::{Evaluation, Metric};
use super::{Dataframe, Row};

use crate::rational::Rational;

/// The most allowed values whose cost is worked out. In a larger domain, those nearest the present value are chosen.
const MOST_VALUES: usize = 25;
/// Fewer values are priced if the number of rows times the number of values would exceed this, to bound the work.
const MOST_EVALUATIONS: usize = 60_000;

/// One coefficient's part in the loss, while the others stay where they are.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Focus {
    /// The coefficient's rows, grouped by their status at the point.
    pub groups: Vec<Group>,
    /// The cost of each value that was tried, in ascending order of value.
    pub prices: Vec<Price>,
}

/// The status of a row at a point. These cases are exhaustive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// A well at the coefficient's own value.
    WellHit,
    /// A well at a value congruent to the coefficient's, which costs only a fraction.
    WellNear,
    /// A well that costs its whole weight.
    WellMissed,
    /// A positive row that is not a well, and whose residual is not zero.
    EquationBroken,
    /// A positive row that is not a well, and whose residual is zero.
    EquationMet,
    /// A negative row whose residual is zero.
    RewardLost,
    /// A negative row whose residual is neither zero nor a unit, so that its norm scales the reward.
    RewardScaled,
    /// A negative row whose residual is a unit.
    RewardEarned,
}

/// Rows that have the same status and the same norm. The rows of an objective are never grouped with those of
/// constraints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Group {
    /// The status that the rows share.
    pub standing: Standing,
    /// The indices of the rows in the dataframe.
    pub rows: Vec<usize>,
    /// The norm that each of those rows has.
    pub norm: Rational,
    /// The sum of their weights.
    pub weight: Rational,
    /// What they add to the loss: that weight times that norm.
    pub total: Rational,
}

/// What a value costs beyond the best that the coefficient's rows could do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Price {
    /// The value tried.
    pub value: Rational,
    /// Whether it is in the domain.
    pub is_allowed: bool,
    /// The part of the price that the wells charge.
    pub in_wells: Rational,
    /// The part that the other rows charge.
    pub in_other_rows: Rational,
}

impl Price {
    /// Both parts together.
    pub fn total(&self) -> Rational {
        &self.in_wells + &self.in_other_rows
    }
}

impl Standing {
    fn of(row: Row, at: &Evaluation) -> Self {
        let is_well = row.pinned_variable().is_some();
        match (at.valuation, row.weight().is_negative()) {
            (None, _) if is_well => Self::WellHit,
            (Some(1..), _) if is_well => Self::WellNear,
            (Some(_), _) if is_well => Self::WellMissed,
            (None, false) => Self::EquationMet,
            (Some(_), false) => Self::EquationBroken,
            (None, true) => Self::RewardLost,
            (Some(0), true) => Self::RewardEarned,
            (Some(_), true) => Self::RewardScaled,
        }
    }
}

impl Focus {
    /// Analyses one coefficient at a point, which is written as a search gives it.
    pub fn of(frame: &Dataframe, state: &[Rational], variable: usize) -> Self {
        let rows = frame.rows_on(variable);
        let evaluated: Vec<(Row, Evaluation)> = rows
            .iter()
            .map(|&index| frame.row(index as usize))
            .filter(|row| !row.weight().is_zero())
            .map(|row| (row, row.evaluate_state(state, Metric::Padic)))
            .collect();
        let values = values_to_price(frame, variable, &state[variable], rows.len());
        let prices = values.into_iter().map(|value| price(frame, &evaluated, variable, &state[variable], value));
        Self { prices: prices.collect(), groups: groups(&evaluated) }
    }
}

fn groups(evaluated: &[(Row, Evaluation)]) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (row, at) in evaluated {
        let standing = Standing::of(*row, at);
        let is_alike = |group: &&mut Group| {
            let is_same_kind = row.frame.row(group.rows[0]).is_objective() == row.is_objective();
            group.standing == standing && group.norm == at.norm && is_same_kind
        };
        match groups.iter_mut().find(is_alike) {
            Some(group) => {
                group.rows.push(row.index);
                group.weight += row.weight();
                group.total += &at.contribution;
            }
            None => groups.push(Group {
                standing,
                rows: vec![row.index],
                norm: at.norm.clone(),
                weight: row.weight().clone(),
                total: at.contribution.clone(),
            }),
        }
    }
    groups.sort_by_key(|group| group.standing);
    groups
}

/// Chooses the values to price: the domain or a window of it, the integer on either side of the domain, the first
/// integer missing from the window, and the present value.
fn values_to_price(frame: &Dataframe, variable: usize, present: &Rational, rows: usize) -> Vec<Rational> {
    let domain = &frame.coordinates()[variable].domain;
    let count = (MOST_EVALUATIONS / rows.max(1)).clamp(2, MOST_VALUES).min(domain.len());
    let first = domain.partition_point(|value| value < present).saturating_sub(count / 2).min(domain.len() - count);
    let mut values = domain[first..first + count].to_vec();
    let after = |value: &Rational| value + &Rational::ONE;
    let hole = values.windows(2).find(|pair| after(&pair[0]) != pair[1]).map(|pair| after(&pair[0]));
    values.extend(hole);
    values.push(domain.first().unwrap_or(present) - &Rational::ONE);
    values.push(after(domain.last().unwrap_or(present)));
    values.push(present.clone());
    values.sort_unstable();
    values.dedup();
    values
}

fn price(frame: &Dataframe, rows: &[(Row, Evaluation)], variable: usize, from: &Rational, value: Rational) -> Price {
    let coordinate = &frame.coordinates()[variable];
    let shift = &frame.labelled(variable, &value) - &frame.labelled(variable, from);
    let mut in_wells = -&coordinate.least_cost;
    let mut in_other_rows = Rational::ZERO;
    for (row, at) in rows {
        let mut residual = at.residual.clone();
        if let Some(term) = row.terms().iter().find(|term| term.variable as usize == variable) {
            residual.add_product(&term.coefficient, &shift);
        }
        let norm = frame.prime.norm(&residual);
        if row.pinned_variable().is_some() {
            in_wells.add_product(row.weight(), &norm);
        } else if row.weight().is_negative() {
            in_other_rows.add_product(row.weight(), &(&norm - &Rational::ONE));
        } else {
            in_other_rows.add_product(row.weight(), &norm);
        }
    }
    Price { is_allowed: coordinate.allows(&value), value, in_wells, in_other_rows }
}
