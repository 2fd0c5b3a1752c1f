//! Recovers each coefficient's domain from the wells of a dataframe, and snaps points onto those domains.
//!
//! A well is a row that is a positive multiple of `|x − a|ₚ`, so it costs nothing at `x = a`. Wells with the same
//! target add up. A coefficient's *incident weight* is the total weight of the other rows on it.
//!
//! The wells of one coefficient may have unequal weights, and then the heaviest marks the cheapest value. A well that
//! is lighter than the heaviest by more than the incident weight can hold no minimiser, because moving to the heaviest
//! gains more than the other rows can lose. The targets of the remaining wells are the domain.

use super::{Dataframe, Role, Row};
use crate::error::{Error, Result};
use crate::lists::Lists;
use crate::rational::Rational;
use crate::text::excerpt;

#[derive(Clone, Debug)]
pub struct Wells {
    pub coordinates: Vec<Coordinate>,
    /// The loss on the domain when no row is violated, provided that every norm there is 0 or 1.
    pub base: Rational,
    /// For each allowed value whose well is lighter than the heaviest: the index of a row of that well, and the
    /// difference in weight.
    pub(crate) shortfalls: Vec<(usize, Rational)>,
}

/// The domain of one coefficient, and the weights of the rows on it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Coordinate {
    /// The allowed values, ascending. Empty when the coefficient has no well.
    pub domain: Vec<Rational>,
    /// The least that the wells' cost falls when the coefficient is snapped onto its domain, for each unit of p-adic
    /// distance moved.
    pub pinning_weight: Rational,
    /// The total weight of the other rows on this coefficient.
    pub incident_weight: Rational,
    /// The target of the heaviest well, which is the cheapest value.
    pub heaviest: Rational,
    /// What the wells cost at `heaviest`.
    pub least_cost: Rational,
    /// Targets of wells too light to belong to the domain.
    pub(crate) outweighed: Vec<Rational>,
}

impl Coordinate {
    /// Whether the value is in the domain.
    pub fn allows(&self, value: &Rational) -> bool {
        self.domain.binary_search(value).is_ok()
    }

    /// Whether the coefficient has a domain, and the value is off it.
    pub fn is_stray(&self, value: &Rational) -> bool {
        !self.domain.is_empty() && !self.allows(value)
    }
}

impl Row<'_> {
    /// The variable that this row pins, if it is a well.
    #[inline]
    pub fn pinned_variable(self) -> Option<usize> {
        matches!(self.role(), Role::Well | Role::Clue).then(|| self.terms()[0].variable as usize)
    }

    /// The value at which a well vanishes.
    pub fn pinned_value(self) -> Rational {
        &self.terms()[0].coefficient * self.uniform_target()
    }

    /// Whether this is what the theorem calls an interaction row: one that is not a well, and whose weight is not 0.
    #[inline]
    pub fn is_interaction(self) -> bool {
        self.pinned_variable().is_none() && !self.weight().is_zero()
    }
}

impl Dataframe {
    /// The domain and the weights of each coefficient, in order.
    pub fn coordinates(&self) -> &[Coordinate] {
        &self.wells().coordinates
    }

    /// Finds the paper's snapping step for the first coefficient that is off its domain. It returns the coefficient's
    /// index and its new value. That is the allowed value congruent to the present one or, if there is none, the
    /// cheapest. Under the theorem's hypotheses the step strictly lowers the loss.
    pub fn snap(&self, point: &[Rational]) -> Option<(usize, Rational)> {
        let mut pairs = self.coordinates().iter().zip(point);
        let variable = pairs.position(|(coordinate, value)| coordinate.is_stray(value))?;
        let coordinate = &self.coordinates()[variable];
        let is_congruent = |allowed: &&Rational| self.prime.valuation(&(&point[variable] - allowed)) > Some(0);
        Some((variable, coordinate.domain.iter().find(is_congruent).unwrap_or(&coordinate.heaviest).clone()))
    }

    /// The binary logarithm of the number of points in the domain.
    pub fn domain_bits(&self) -> f64 {
        self.domains().map(|domain| libm::log2(domain.len().max(1) as f64)).sum()
    }

    /// The coefficients that sit in a well lighter than their heaviest, each with what that costs.
    pub fn lighter_wells(&self, point: &[Rational]) -> Vec<(usize, Rational)> {
        let taken = |(row, shortfall): &(usize, Rational)| {
            let row = self.row(*row);
            row.pinned_variable()
                .filter(|&variable| point[variable] == row.pinned_value())
                .map(|variable| (variable, shortfall.clone()))
        };
        self.wells().shortfalls.iter().filter_map(taken).collect()
    }
}

#[derive(Clone)]
struct Well {
    value: Rational,
    weight: Rational,
    row: usize,
}

impl Wells {
    pub(super) fn recognise(frame: &Dataframe) -> Self {
        let coordinates = vec![Coordinate::default(); frame.names.len()];
        let mut wells = Self { coordinates, base: Rational::ZERO, shortfalls: Vec::new() };
        for row in frame.rows().filter(|row| row.is_interaction()) {
            let size = row.weight().abs();
            row.variables().for_each(|variable| wells.coordinates[variable].incident_weight += &size);
            if row.weight().is_negative() {
                wells.base += row.weight();
            }
        }
        let pinned = frame.rows().filter_map(|row| Some((row.pinned_variable()?, row.index)));
        for (variable, rows) in Lists::grouped(frame.names.len(), pinned).iter().enumerate() {
            let is_clue = rows.iter().any(|&row| frame.row(row).role() == Role::Clue);
            wells.derive_domain(variable, merged(frame, rows), is_clue);
        }
        wells
    }

    /// Works out one coefficient's domain and pinning weight from its wells, which have distinct targets in ascending
    /// order.
    fn derive_domain(&mut self, variable: usize, wells: Vec<Well>, is_clue: bool) {
        let coordinate = &mut self.coordinates[variable];
        let Some(heaviest) = wells.iter().rev().max_by(|a, b| a.weight.cmp(&b.weight)) else { return };
        let most = heaviest.weight.clone();
        coordinate.heaviest = heaviest.value.clone();
        coordinate.pinning_weight = most.clone();
        coordinate.least_cost = &wells.iter().map(|well| well.weight.clone()).sum::<Rational>() - &most;
        self.base += &coordinate.least_cost;
        for Well { value, weight, row } in wells {
            let shortfall = &most - &weight;
            // A clue stays the only allowed value even when its weight is too low, which the checks then report.
            if shortfall.is_zero() || (!is_clue && shortfall <= coordinate.incident_weight) {
                coordinate.domain.push(value);
                coordinate.pinning_weight = weight.min(coordinate.pinning_weight.clone());
                if !shortfall.is_zero() {
                    self.shortfalls.push((row, shortfall));
                }
            } else {
                coordinate.outweighed.push(value);
                coordinate.pinning_weight = shortfall.min(coordinate.pinning_weight.clone());
            }
        }
    }
}

/// Returns the wells that these rows make, sorted by target. Rows with the same target are added together.
fn merged(frame: &Dataframe, rows: &[usize]) -> Vec<Well> {
    let well = |row: Row| Well { value: row.pinned_value(), weight: row.weight().clone(), row: row.index };
    let mut wells: Vec<Well> = rows.iter().map(|&row| well(frame.row(row))).collect();
    wells.sort_by(|a, b| a.value.cmp(&b.value));
    wells.dedup_by(|later, kept| {
        let same = later.value == kept.value;
        if same {
            kept.weight += &later.weight;
        }
        same
    });
    wells
}

pub(crate) fn require_domains(frame: &Dataframe) -> Result<()> {
    let Some(variable) = frame.coordinates().iter().position(|coordinate| coordinate.domain.is_empty()) else {
        return Ok(());
    };
    let name = excerpt(&frame.names[variable]);
    let other_cause =
        if frame.row_names.is_empty() { ", or head its column \"row\" if it only names rows" } else { "" };
    Err(Error::new(format!(
        "{name} has no well, so it has no finite domain; add a positive row on {name} alone{other_cause}, or use the method descend"
    )))
}
