//! Expands linear constraints into rows, and chooses the default prime.
//!
//! An equation is one positive row. Any other constraint is one negative row for each forbidden value that its form can
//! take. The prime is chosen so that on the domain every residual is zero or a p-adic unit, as the theorem requires.

use std::collections::{BTreeMap, BTreeSet};

use super::form::Form;
use super::values::Values;
use crate::error::{Error, Result};
use crate::frame::reach::Reach;
use crate::frame::{Dataframe, Role, Term, linear_form};
use crate::limits;
use crate::prime::Prime;
use crate::rational::Rational;

/// A budget of work, counted in operations on words of a bit set. Once it is spent, a form is assumed to take every
/// value in its range. The search for a prime has a separate budget of the same size.
const WORK: usize = 30_000_000;
/// What testing one row against one prime is charged against [`WORK`], so that the search for a prime is bounded.
const WORK_PER_ROW_TESTED: usize = 20;

/// What is asked of a linear form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The form must equal this value. That is one positive row.
    Equal(i64),
    /// The form must not equal this value. That is one negative row.
    Unequal(i64),
    /// The form must take one of these values. That is a negative row for each other value that the form can take, so
    /// at most one of the rows is violated.
    Among(Values),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear {
    /// Variables in ascending order, each with a coefficient that is not 0.
    pub terms: Vec<(usize, i64)>,
    pub relation: Relation,
    pub weight: Rational,
    pub line: u32,
    /// The rule or statement that produced the constraint. See [`crate::frame::Row::origins`].
    pub origin: Option<u32>,
    /// Whether the compiler added it to fix the value of a helper.
    pub defines_helper: bool,
}

impl Linear {
    /// Creates the constraint that `form` takes an allowed value, with weight 1 and no source line.
    pub fn new(form: &Form, allowed: &Values) -> Self {
        let allowed = allowed.shifted(-form.constant);
        let relation = match (allowed.single(), allowed.single_gap()) {
            (Some(value), _) => Relation::Equal(value),
            (_, Some(value)) => Relation::Unequal(value),
            _ => Relation::Among(allowed),
        };
        Self { terms: form.term_list(), relation, weight: Rational::ONE, line: 0, origin: None, defines_helper: false }
    }

    pub fn holds(&self, point: &[i64]) -> bool {
        let value: i64 = self.terms.iter().map(|&(variable, coefficient)| coefficient * point[variable]).sum();
        match &self.relation {
            Relation::Equal(target) => value == *target,
            Relation::Unequal(target) => value != *target,
            Relation::Among(allowed) => allowed.contains(value),
        }
    }

    pub fn form_text(&self, name: impl Fn(usize) -> String) -> String {
        let terms: Vec<Term> = self.terms.iter().map(|&(variable, factor)| Term::new(variable, factor)).collect();
        linear_form(&terms, name)
    }

    /// Writes the relation and its right-hand side in the model language, such as `<= 7`.
    pub fn relation_text(&self) -> String {
        match &self.relation {
            Relation::Equal(target) => format!("= {target}"),
            Relation::Unequal(target) => format!("!= {target}"),
            Relation::Among(allowed) => match allowed.runs() {
                [(i64::MIN, most)] => format!("<= {most}"),
                [(least, i64::MAX)] => format!(">= {least}"),
                [(i64::MIN, _), ..] => format!("not in {}", allowed.complement().in_braces()),
                [] => "in 1..0".to_owned(),
                _ => format!("in {}", allowed.in_braces()),
            },
        }
    }

    pub(super) fn push_row(&self, frame: &mut Dataframe, target: i64) -> Result<()> {
        let terms = self.terms.iter().map(|&(variable, coefficient)| Term::new(variable, coefficient));
        let (role, weight) = match self.relation {
            Relation::Equal(_) => (Role::Equation, self.weight.clone()),
            _ => (Role::Forbidden, -&self.weight),
        };
        frame.origins.extend(self.origin.map(|origin| (frame.row_count() as u32, origin)));
        frame.push(role, terms, target.into(), weight, self.line)
    }

    fn placed(&self, error: Error) -> Error {
        if self.line == 0 { error } else { error.placed(self.line as usize, 1) }
    }
}

/// The shape of a form lists each term's coefficient with the index of its variable's domain among the distinct
/// domains. Forms of the same shape take the same values, so those are computed once for each shape.
type Shape = Vec<(i64, usize)>;

struct Shapes<'a> {
    domains: Vec<&'a [i64]>,
    domain_of: Vec<usize>,
    /// The values that each shape attains, and the targets of its rows.
    known: BTreeMap<Shape, (Reach, BTreeSet<i64>)>,
    work: usize,
}

impl<'a> Shapes<'a> {
    fn new(domains: &'a [Vec<i64>]) -> Self {
        let mut distinct: Vec<&[i64]> = domains.iter().map(Vec::as_slice).collect();
        distinct.sort_unstable();
        distinct.dedup();
        let domain_of = domains.iter().map(|domain| distinct.partition_point(|other| *other < &domain[..])).collect();
        Self { domains: distinct, domain_of, known: BTreeMap::new(), work: WORK }
    }

    fn of(&mut self, terms: &[(usize, i64)]) -> Result<&mut (Reach, BTreeSet<i64>)> {
        let shape: Shape =
            terms.iter().map(|&(variable, coefficient)| (coefficient, self.domain_of[variable])).collect();
        Ok(match self.known.entry(shape) {
            std::collections::btree_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::btree_map::Entry::Vacant(place) => {
                let terms: Vec<(i64, &[i64])> =
                    place.key().iter().map(|&(coefficient, domain)| (coefficient, self.domains[domain])).collect();
                place.insert((Reach::of(&terms, &mut self.work).ok_or_else(too_large)?, BTreeSet::new()))
            }
        })
    }

    /// Returns the least prime that divides no nonzero residual. If the search exceeds its budget, it returns the first
    /// prime above every residual, which is always safe.
    fn least_prime(&self) -> Result<Prime> {
        let rows =
            || self.known.values().flat_map(|(reach, targets)| targets.iter().map(move |&target| (reach, target)));
        let largest = rows().map(|(reach, target)| reach.furthest_from(target)).max().unwrap_or(0);
        if largest >= (1 << 31) - 1 {
            return Err(too_large());
        }
        let mut work = WORK;
        let mut prime = Prime::above(self.domains.iter().map(|domain| domain.len()).max().unwrap_or(1) - 1);
        // A row that rules out one prime will probably rule out the next, so it is tested first.
        let mut culprit = None;
        while u64::from(prime.get()) <= largest && work > 0 {
            let mut divides = |&(reach, target): &(&Reach, i64)| {
                work = work.saturating_sub(WORK_PER_ROW_TESTED);
                reach.multiple_away_from(target, prime.get().into()).is_some()
            };
            culprit = culprit.into_iter().chain(rows()).find(&mut divides);
            if culprit.is_none() {
                return Ok(prime);
            }
            prime = Prime::above(prime.get() as usize);
            work = work.saturating_sub(prime.get().isqrt() as usize);
        }
        Ok(Prime::above(largest as usize))
    }
}

fn too_large() -> Error {
    Error::new("the numbers are too large: a prime must pass every residual, and the limit on primes is 2^31")
}

/// Expands the constraints into rows, each given as its constraint and its target. It also returns the default prime,
/// which must suit the domains and the disequalities in `pairs` too.
pub fn expand<'a>(
    constraints: impl Iterator<Item = &'a Linear>,
    pairs: &[(usize, usize)],
    domains: &[Vec<i64>],
) -> Result<(Vec<(&'a Linear, i64)>, Prime)> {
    let mut shapes = Shapes::new(domains);
    let mut rows = Vec::new();
    let other_rows = pairs.len() + domains.iter().map(Vec::len).sum::<usize>();
    let mut terms = 0;
    for constraint in constraints {
        let (reach, targets) = shapes.of(&constraint.terms).map_err(|error| constraint.placed(error))?;
        let first = rows.len();
        match &constraint.relation {
            Relation::Equal(target) | Relation::Unequal(target) => rows.push((constraint, *target)),
            Relation::Among(allowed) => {
                let forbidden = allowed.complement();
                let values = forbidden.runs().iter().flat_map(|&(least, most)| reach.within(least, most));
                rows.extend(values.take(limits::ROWS.most as usize + 1).map(|value| (constraint, value)));
            }
        }
        terms += (rows.len() - first) as u64 * constraint.terms.len() as u64;
        limits::ROWS.check_so_far(other_rows + rows.len()).map_err(|error| constraint.placed(error))?;
        limits::TERMS.check_so_far(terms).map_err(|error| constraint.placed(error))?;
        targets.extend(rows[first..].iter().map(|row| row.1));
    }
    // A domain's values must be distinct modulo p, which is to say that the difference of any two is a unit.
    for (a, b) in pairs.iter().copied().chain((0..domains.len()).map(|variable| (variable, variable))) {
        shapes.of(&[(a, 1), (b, -1)])?.1.insert(0);
    }
    Ok((rows, shapes.least_prime()?))
}
