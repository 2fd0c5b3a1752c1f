//! The paper's worked examples as source text, and the small computations around them.

use crate::compile::Options;
use crate::error::Result;
use crate::frame::evaluate::{Metric, total};
use crate::frame::{Dataframe, Role, Term};
use crate::prime::Prime;
use crate::rational::Rational;
use crate::read::kind::Kind;
use crate::read::problem::Problem;
use crate::search::exhaustive::points;

pub const LIST_COLOURING: &str = "x1 in {1, 2}\nx2 in {2, 3}\nx3 in {1, 3}\nx1 != x2\nx2 != x3\n";
pub const TWO_CLAUSES: &str = "z1\nnot z1 or z2\n";
pub const TRIANGLE: &str = "a, b, c in {1, 2}\nalldifferent(a, b, c)\n";

pub fn compiled(source: &str, kind: Kind, options: &Options) -> Result<Dataframe> {
    Problem::read(source, Some(kind))?[0].compile(options)
}

/// Every point of the product of `values`, in lexicographic order.
pub fn product<'a>(values: impl IntoIterator<Item = &'a [Rational]>) -> Vec<Vec<Rational>> {
    values.into_iter().fold(vec![Vec::new()], |points, values| {
        points
            .iter()
            .flat_map(|point| values.iter().map(|value| [point.as_slice(), std::slice::from_ref(value)].concat()))
            .collect()
    })
}

/// Each point of the domain with its loss, unless there are more than `most`.
pub fn candidates(frame: &Dataframe, most: u64) -> Option<Vec<(Vec<Rational>, Rational)>> {
    points(frame).ok().filter(|&points| points <= most)?;
    let domain = product(frame.wells().coordinates.iter().map(|coordinate| coordinate.domain.as_slice()));
    Some(
        domain
            .into_iter()
            .map(|point| (total(frame, |variable| point[variable].clone(), Metric::Padic), point))
            .map(|(loss, point)| (point, loss))
            .collect(),
    )
}

/// A single well on one coefficient, with a row of weight 1 for each allowed value.
pub fn well(prime: Prime, allowed: &[Rational]) -> Result<Dataframe> {
    let mut frame = Dataframe::new(prime, vec!["t".to_owned()]);
    allowed.iter().try_for_each(|value| frame.push(Role::Well, [Term::new(0, 1)], value.clone(), Rational::ONE, 0))?;
    Ok(frame)
}

/// The paper's Archimedean example: two coefficients pinned to 0, and a reward for their difference.
pub fn opposed_pair(pinning_weight: i64, reward: i64) -> Result<Dataframe> {
    let mut frame = Dataframe::new(Prime::FIVE, vec!["x1".to_owned(), "x2".to_owned()]);
    (0..2).try_for_each(|variable| {
        frame.push(Role::Well, [Term::new(variable, 1)], Rational::ZERO, pinning_weight.into(), 0)
    })?;
    frame.push(Role::Difference, [Term::new(0, 1), Term::new(1, -1)], Rational::ZERO, (-reward).into(), 0)?;
    Ok(frame)
}
