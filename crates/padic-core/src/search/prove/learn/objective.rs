//! States the cost as one linear objective, and adds redundant cuts that combine it with single constraints.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::conditions::{Condition, LARGEST_SUM, Program};
use crate::constraints::values::Values;
use crate::search::cost_model::{Cost, CostModel};

/// The most cuts added to a program, as each is one more long sum to propagate.
const MOST_CUTS: usize = 20;
/// The most candidate multipliers that are tried for one cut.
const MOST_PRICES: usize = 200;
/// Each candidate price, or Lagrange multiplier, is tried on every term. An objective of many terms gets fewer prices,
/// so that all its cuts take a few hundredths of a second.
const MOST_PRICED_TERMS: usize = 400_000;

#[derive(Default)]
pub struct Objective {
    terms: BTreeMap<usize, i64>,
    constant: i64,
}

impl Objective {
    /// Builds the objective from the soft conditions, which are those that cost less than `required`. Conditions whose
    /// cost is linear in one variable are replaced by a term, and the others get relaxation variables. Returns `None`
    /// if the costs are too large.
    pub fn take(program: &mut Program, model: &CostModel, required: Cost) -> Option<Self> {
        let cost_of = |condition: &Condition| model.constraints[condition.constraint].cost;
        let (hard, soft): (Vec<_>, Vec<_>) =
            std::mem::take(&mut program.conditions).into_iter().partition(|condition| cost_of(condition) >= required);
        program.conditions = hard;
        let mut objective = Self::default();
        let mut by_variable: BTreeMap<Option<usize>, Vec<(Condition, i64)>> = BTreeMap::new();
        for condition in soft {
            let cost = i64::try_from(cost_of(&condition)).ok().filter(|&cost| cost < LARGEST_SUM)?;
            by_variable
                .entry(condition.terms.iter().exactly_one().ok().map(|term| term.0))
                .or_default()
                .push((condition, cost));
        }
        for (variable, conditions) in by_variable {
            if let Some(variable) = variable
                && let Some((slope, constant)) = straight_line(&program.domains[variable], &conditions)
            {
                objective.terms.extend((slope != 0).then_some((variable, slope)));
                objective.constant = objective.constant.checked_add(constant)?;
                continue;
            }
            for (condition, cost) in conditions {
                program.conditions.push(condition);
                objective.terms.insert(program.make_optional(program.conditions.len() - 1), cost);
            }
        }
        Some(objective)
    }

    /// Adds a variable that is constrained to be at least the cost, and returns it. Returns `None` if the numbers are
    /// too large.
    pub fn bounded_by_a_variable(&self, program: &mut Program) -> Option<usize> {
        let (least, most) = program.range(&self.terms.clone().into_iter().collect_vec())?;
        let total = program.add_variable(least + self.constant, most + self.constant);
        let shared =
            |condition: &Condition| condition.terms.iter().filter(|term| self.terms.contains_key(&term.0)).count();
        let capacities =
            program.conditions.iter().filter(|condition| condition.relaxation.is_none() && shared(condition) > 2);
        let cuts: Vec<(i64, Self)> = capacities
            .flat_map(|condition| limits_of(condition, program))
            .take(MOST_CUTS)
            .filter_map(|limit| self.best_cut(&limit, program))
            .collect();
        self.push_below(1, total, program)?;
        for (scale, cut) in cuts {
            // A cut is redundant, so one whose numbers are too large can be left out.
            let _ = cut.push_below(scale, total, program);
        }
        Some(total)
    }

    /// Adds the condition that this form is at most `scale` times the variable.
    fn push_below(&self, scale: i64, variable: usize, program: &mut Program) -> Option<()> {
        let terms: Vec<(usize, i64)> =
            self.terms.clone().into_iter().filter(|term| term.1 != 0).chain([(variable, -scale)]).collect();
        program.range(&terms)?;
        program.push(terms, Values::at_least(1 - self.constant), 0);
        Some(())
    }

    /// Finds the strongest Lagrangian cut from `limit`, and returns it with its scale. Since `limit` is at most 0,
    /// `scale × self + price × limit` is at most `scale` times the cost. The best price gives the bound of the
    /// fractional knapsack, and lets propagation rule out items that are far from worth their size.
    fn best_cut(&self, limit: &Self, program: &Program) -> Option<(i64, Self)> {
        let rates = limit
            .terms
            .iter()
            .filter_map(|(variable, &size)| Some((size, -*self.terms.get(variable)?)))
            .filter(|&(size, gain)| size.signum() == gain.signum());
        let rates: Vec<(i64, i64)> = rates
            .map(|(size, gain)| (size.abs(), gain.abs()))
            .sorted_by(|a, b| (a.1 * b.0).cmp(&(b.1 * a.0)))
            .collect();
        let factor_in = |form: &Self, variable: usize| form.terms.get(&variable).copied().unwrap_or(0);
        let variables = self.terms.keys().merge(limit.terms.keys()).dedup();
        let factors: Vec<(usize, i64, i64)> =
            variables.map(|&variable| (variable, factor_in(self, variable), factor_in(limit, variable))).collect();
        let terms_at = |scale: i64, price: i64| {
            factors.iter().map(|&(variable, own, size)| (variable, scale * own + price * size)).collect_vec()
        };
        let prices = (MOST_PRICED_TERMS / factors.len()).clamp(1, MOST_PRICES);
        let cuts = rates.iter().step_by(rates.len() / prices + 1).filter_map(|&(scale, price)| {
            let constant = self.constant.checked_mul(scale)?.checked_add(limit.constant * price)?;
            let least = program.range(&terms_at(scale, price))?.0 + constant;
            Some((i128::from(least), scale, price, constant))
        });
        let (_, scale, price, constant) = cuts.max_by(|a, b| (a.0 * i128::from(b.1)).cmp(&(b.0 * i128::from(a.1))))?;
        Some((scale, Self { terms: terms_at(scale, price).into_iter().collect(), constant }))
    }
}

/// Restates the condition's upper and lower bounds as forms that are at most 0 wherever the condition holds.
fn limits_of(condition: &Condition, program: &Program) -> Vec<Objective> {
    let Some(range) = program.range(&condition.terms) else { return Vec::new() };
    let allowed = condition.forbidden.complement().within(range);
    let (Some(&(least, _)), Some(&(_, most))) = (allowed.runs().first(), allowed.runs().last()) else {
        return Vec::new();
    };
    let limit = |sign: i64, end: i64| Objective {
        terms: condition.terms.iter().map(|&(variable, factor)| (variable, sign * factor)).collect(),
        constant: -sign * end,
    };
    (most < range.1).then(|| limit(1, most)).into_iter().chain((least > range.0).then(|| limit(-1, least))).collect()
}

/// If the total cost of the conditions on one variable is linear in that variable, returns its slope and its constant.
fn straight_line(domain: &Values, conditions: &[(Condition, i64)]) -> Option<(i64, i64)> {
    let mut costs: BTreeMap<i64, i64> =
        domain.runs().iter().flat_map(|&(least, most)| least..=most).map(|value| (value, 0)).collect();
    for (condition, cost) in conditions {
        for &(least, most) in condition.forbidden.divided(condition.terms[0].1).runs() {
            costs.range_mut(least..=most).for_each(|(_, own)| *own += cost);
        }
    }
    let ((&first, &first_cost), (&last, &last_cost)) = costs.first_key_value().zip(costs.last_key_value())?;
    let slope = (last_cost - first_cost).checked_div(last - first).unwrap_or(0);
    let constant = first_cost.checked_sub(slope.checked_mul(first)?)?;
    costs.iter().all(|(value, &cost)| cost == first_cost + slope * (value - first)).then_some((slope, constant))
}
