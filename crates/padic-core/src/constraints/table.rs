//! Encodes a table constraint on several linear forms as a constraint on a single form.
//!
//! The forms become the digits of one mixed-radix number, whose bases are large enough that no digit carries into the
//! next. Each combination of their values is then one value of the combined form, so one negative row can forbid it.

use itertools::Itertools;

use super::form::{Form, too_large};
use super::values::{Run, Values};
use crate::error::Result;

pub struct TableConstraint {
    pub form: Form,
    pub allowed: Values,
}

impl TableConstraint {
    /// Builds the table. For each combination of values of `others`, `allowed` gives the values that `first` may take.
    /// Every combination is enumerated, so callers must bound how many there are.
    pub fn new(
        first: &Form,
        others: &[Form],
        range_of: &dyn Fn(usize) -> Run,
        allowed: impl Fn(&[i64]) -> Values,
    ) -> Result<Self> {
        let first_range = first.range(range_of);
        let ranges: Vec<Run> = others.iter().map(|other| other.range(range_of)).collect();
        let mut form = first.clone();
        let mut bases = Vec::new();
        let mut base = base_above(first_range)?;
        for (other, &range) in others.iter().zip(&ranges) {
            form = form.plus(base, other)?;
            bases.push(base);
            base = base.checked_mul(base_above(range)?).ok_or_else(too_large)?;
        }

        let mut forbidden = Vec::new();
        for values in ranges.iter().map(|&(least, most)| least..=most).multi_cartesian_product() {
            let shift: i64 = values.iter().zip(&bases).map(|(value, base)| value * base).sum();
            let own = allowed(&values).complement().within(first_range);
            forbidden.extend(own.runs().iter().map(|&(least, most)| (least + shift, most + shift)));
        }
        Ok(Self { form, allowed: Values::of_runs(forbidden).complement() })
    }
}

/// Returns the base for a digit with this range. The range is widened to include 0, so that Sudoku digits from 1 to 9
/// get the base 10 and a person can read them off a row's target.
fn base_above((least, most): Run) -> Result<i64> {
    most.max(0).checked_sub(least.min(0)).and_then(|spread| spread.checked_add(1)).ok_or_else(too_large)
}
