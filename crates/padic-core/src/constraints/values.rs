//! Sets of integers, stored as sorted lists of intervals, which are called runs.
//!
//! Invariant: the runs ascend, and no two overlap or are adjacent. An end of `i64::MIN` or `i64::MAX` means that the
//! run is unbounded on that side.

use itertools::Itertools;

/// The least and the greatest number of a run.
pub type Run = (i64, i64);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values(Vec<Run>);

impl Values {
    pub const NONE: Self = Self(Vec::new());

    pub fn only(value: i64) -> Self {
        Self::between(value, value)
    }

    pub fn between(least: i64, most: i64) -> Self {
        Self::of_runs([(least, most)])
    }

    pub fn at_least(least: i64) -> Self {
        Self::between(least, i64::MAX)
    }

    pub fn at_most(most: i64) -> Self {
        Self::between(i64::MIN, most)
    }

    /// Creates the union of the runs, which may overlap, be empty, and come in any order.
    pub fn of_runs(runs: impl IntoIterator<Item = Run>) -> Self {
        let mut runs: Vec<Run> = runs.into_iter().filter(|(least, most)| least <= most).collect();
        runs.sort_unstable();
        runs.dedup_by(|later, kept| {
            let touches = later.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(later.1);
            }
            touches
        });
        Self(runs)
    }

    pub fn runs(&self) -> &[Run] {
        &self.0
    }

    pub fn contains(&self, value: i64) -> bool {
        let place = self.0.partition_point(|&(_, most)| most < value);
        self.0.get(place).is_some_and(|&(least, _)| least <= value)
    }

    /// Returns the set's only member, if it has exactly one.
    pub fn single(&self) -> Option<i64> {
        match self.0[..] {
            [(least, most)] if least == most => Some(least),
            _ => None,
        }
    }

    /// Returns the only integer missing from the set, if exactly one is missing.
    pub fn single_gap(&self) -> Option<i64> {
        match self.0[..] {
            [(i64::MIN, below), (above, i64::MAX)] if below + 2 == above => Some(below + 1),
            _ => None,
        }
    }

    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut next = i64::MIN;
        for &(least, most) in &self.0 {
            if least > next {
                gaps.push((next, least - 1));
            }
            if most == i64::MAX {
                return Self(gaps);
            }
            next = most + 1;
        }
        gaps.push((next, i64::MAX));
        Self(gaps)
    }

    pub fn within(&self, (low, high): Run) -> Self {
        Self::of_runs(self.0.iter().map(|&(least, most)| (least.max(low), most.min(high))))
    }

    pub fn shifted(&self, by: i64) -> Self {
        let shift = |end: i64| if end == i64::MIN || end == i64::MAX { end } else { end.saturating_add(by) };
        Self::of_runs(self.0.iter().map(|&(least, most)| (shift(least), shift(most))))
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::of_runs(self.0.iter().chain(&other.0).copied())
    }

    /// Returns the integers `n` for which `n × factor` is in the set. The factor must not be 0.
    pub fn divided(&self, factor: i64) -> Self {
        let size = i128::from(factor).abs();
        let sign = i128::from(factor.signum());
        let divide = |&(least, most): &Run| {
            let low = if least == i64::MIN { i128::MIN / 2 } else { -(-i128::from(least)).div_euclid(size) };
            let high = if most == i64::MAX { i128::MAX / 2 } else { i128::from(most).div_euclid(size) };
            let ends = if sign > 0 { [low, high] } else { [-high, -low] };
            ends.map(|end| end.clamp(i64::MIN.into(), i64::MAX.into()) as i64).into()
        };
        Self::of_runs(self.0.iter().map(divide))
    }

    /// Writes the set as the model language does: `{1, 4..6}`.
    pub fn in_braces(&self) -> String {
        let written = |&(least, most): &Run| if least == most { least.to_string() } else { format!("{least}..{most}") };
        format!("{{{}}}", self.0.iter().map(written).join(", "))
    }
}

impl FromIterator<i64> for Values {
    fn from_iter<Numbers: IntoIterator<Item = i64>>(numbers: Numbers) -> Self {
        Self::of_runs(numbers.into_iter().map(|number| (number, number)))
    }
}
