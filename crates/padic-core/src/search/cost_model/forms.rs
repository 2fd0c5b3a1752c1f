//! Groups the constraints by their linear form, which is a row's terms without its target. Constraints that only say
//! that two variables differ are left out.
//!
//! An inequality or a table is many rows on one form, and a search does better to treat them as one.

use foldhash::HashMap;

use super::CostModel;
use crate::frame::Term;

/// Coefficients and values must be smaller than this, so that sums of their products stay well inside an `i64`.
pub const LARGEST_NUMBER: u64 = 1 << 24;

pub struct FormRows {
    /// The variables of the form, ascending, with their coefficients. The first coefficient is positive.
    pub terms: Vec<(usize, i64)>,
    /// The target of each row on this form, ascending, with the row's index in `CostModel::constraints`.
    pub rows: Vec<(i64, u32)>,
}

/// Groups the constraints by form, or returns `None` if a coefficient or a target is too large.
pub fn gather(model: &CostModel) -> Option<Vec<FormRows>> {
    let mut forms: Vec<FormRows> = Vec::new();
    let mut places: HashMap<Vec<(usize, i64)>, usize> = HashMap::default();
    let mut last: Option<(&[Term], usize, i64)> = None;
    for (index, constraint) in
        (0..).zip(&model.constraints).filter(|(_, constraint)| constraint.unequal_pair().is_none())
    {
        let row = model.row(constraint);
        let (_, place, sign) = match last {
            Some(known) if known.0 == row.terms() => known,
            _ => {
                let (terms, sign) = normal_form(row.terms())?;
                let place = *places.entry(terms).or_insert_with_key(|terms| {
                    forms.push(FormRows { terms: terms.clone(), rows: Vec::new() });
                    forms.len() - 1
                });
                *last.insert((row.terms(), place, sign))
            }
        };
        let target = row.uniform_target().to_i64().filter(|target| target.unsigned_abs() < 1 << 60)?;
        forms[place].rows.push((sign * target, index));
    }
    for form in &mut forms {
        form.rows.sort_unstable();
    }
    Some(forms)
}

/// Sorts the terms and makes the first coefficient positive. Returns them with the sign that they were multiplied by.
fn normal_form(terms: &[Term]) -> Option<(Vec<(usize, i64)>, i64)> {
    let small = |term: &Term| {
        let coefficient = term.coefficient.to_i64().filter(|number| number.unsigned_abs() < LARGEST_NUMBER)?;
        Some((term.variable as usize, coefficient))
    };
    let mut terms: Vec<(usize, i64)> = terms.iter().map(small).collect::<Option<_>>()?;
    terms.sort_unstable();
    let sign = terms.first()?.1.signum();
    for term in &mut terms {
        term.1 *= sign;
    }
    Some((terms, sign))
}
