//! A condition on several forms, as a condition on one.
//!
//! The forms become the digits of one number, in bases so large that no digit carries into the next. So each
//! combination of their values is one value of the whole, and one negative row can forbid it.

use itertools::Itertools;

use super::form::{Form, too_large};
use super::values::{Run, Values};
use crate::error::Result;

pub struct TableConstraint {
    pub form: Form,
    pub allowed: Values,
}

impl TableConstraint {
    /// `allowed` says what `first` may be, for each combination of values of the others. Callers bound how many
    /// combinations there are.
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

/// It spans 0 too, so that digits from 1 to 9 have the base 10, and a row can be read off.
fn base_above((least, most): Run) -> Result<i64> {
    most.max(0).checked_sub(least.min(0)).and_then(|spread| spread.checked_add(1)).ok_or_else(too_large)
}
