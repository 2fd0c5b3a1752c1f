//! Records which rows are hard constraints, which are soft, and which stand for an objective or define a helper (an
//! auxiliary variable). The compiler records this because the weights alone do not show it.

use std::ops::Range;

use itertools::Itertools;

use super::{Dataframe, Row};
use crate::rational::Rational;

/// The part that each row plays in the problem. The default describes a problem whose constraints are all hard, such as
/// a Sudoku.
#[derive(Clone, Debug, Default)]
pub struct Priorities {
    /// Whether some constraints may be given up, at the cost of their weights.
    pub has_soft: bool,
    /// The weight of the constraints that the author marked as required, if there are any.
    pub required_weight: Option<Rational>,
    pub objective: Option<ObjectiveRows>,
    /// The rows that fix the values of helpers, in ascending order.
    pub definitions: Vec<Range<usize>>,
}

/// The rows that encode a linear objective. The weights of those that are violated add up to the objective's distance
/// from `ideal`.
#[derive(Clone, Debug)]
pub struct ObjectiveRows {
    pub rows: Range<usize>,
    /// The objective's value with every variable at its best, whatever the constraints say.
    pub ideal: Rational,
    pub is_maximum: bool,
}

impl ObjectiveRows {
    pub fn value_at(&self, shortfall: &Rational) -> Rational {
        if self.is_maximum { &self.ideal - shortfall } else { &self.ideal + shortfall }
    }
}

impl Dataframe {
    /// Whether some of its constraints are soft, which means that they may be given up at the cost of their weights.
    ///
    /// Rows that were given as numbers do not say which are hard. They count as soft unless the dataframe has a floor,
    /// each coefficient's allowed values cost the same, and all the other rows have weights of one size.
    pub fn has_soft_constraints(&self) -> bool {
        if let Some(priorities) = &self.priorities {
            return priorities.has_soft;
        }
        let mut weights = self.rows().filter(|row| row.is_interaction()).map(|row| row.weight().abs());
        !(self.hypotheses().hold() && self.wells().shortfalls.is_empty() && weights.all_equal())
    }

    /// Whether some of its rows stand for a model's `maximize` or `minimize`.
    pub fn has_objective(&self) -> bool {
        self.objective().is_some()
    }

    pub(crate) fn objective(&self) -> Option<&ObjectiveRows> {
        self.priorities.as_ref()?.objective.as_ref()
    }

    pub(crate) fn required_weight(&self) -> Option<&Rational> {
        self.priorities.as_ref()?.required_weight.as_ref()
    }
}

impl Row<'_> {
    /// Whether it is one of the rows that an objective became. Such a row has a cost, and is no constraint.
    #[inline]
    pub fn is_objective(self) -> bool {
        self.frame.objective().is_some_and(|objective| objective.rows.contains(&self.index))
    }

    /// Whether it stands for a constraint, and the point violates it.
    ///
    /// # Panics
    /// If the point is too short.
    pub fn is_broken(self, state: &[Rational]) -> bool {
        !self.is_objective() && self.is_violated(state)
    }

    /// Whether the row only defines the value of a helper. Such rows can always be satisfied, so they are never blamed
    /// for a conflict.
    pub(crate) fn defines_helper(self) -> bool {
        let Some(Priorities { definitions, .. }) = &self.frame.priorities else { return false };
        let next = definitions.partition_point(|rows| rows.end <= self.index);
        definitions.get(next).is_some_and(|rows| rows.contains(&self.index))
    }

    /// Whether it must hold even in a problem that has soft constraints.
    pub(crate) fn is_required(self) -> bool {
        self.frame.required_weight().is_some_and(|required| self.weight().abs() >= *required) || self.defines_helper()
    }
}
