//! The reference evaluator of the loss. It computes true p-adic valuations and exact sums at any point, with no
//! shortcut, so the searches' faster arithmetic can be checked against it.
//!
//! A *state* is a point as a search gives it. It differs from the true coefficients only for a Boolean formula with
//! labels: a state always writes false as 1, whatever the variable's label is.

use std::borrow::Borrow;

use super::labels;
use super::{Dataframe, Row};
use crate::error::Error;
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::{counted, named};

/// How a residual is scored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The p-adic norm.
    #[default]
    Padic,
    /// The paper's variant: 0 for a zero residual, otherwise 1.
    Discrete,
    /// The square of the residual, as in ordinary least squares. It is there for comparison.
    Squared,
}

named!(Metric, "a metric", { Padic => "p-adic", Discrete => "discrete", Squared => "squared" });

impl Metric {
    #[inline]
    pub(crate) fn size(self, prime: Prime, residual: &Rational) -> Rational {
        match self {
            Self::Padic => prime.norm(residual),
            Self::Discrete => i64::from(!residual.is_zero()).into(),
            Self::Squared => residual * residual,
        }
    }
}

/// One row's arithmetic at one point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// The value of the row's linear form, `u·x`.
    pub dot: Rational,
    /// The row's target.
    pub target: Rational,
    /// `u·x` less the target.
    pub residual: Rational,
    /// The p-adic valuation of the residual, or `None` if the residual is 0.
    pub valuation: Option<i64>,
    /// The size of the residual under the chosen metric, which by default is its p-adic norm.
    pub norm: Rational,
    /// The weight times the norm.
    pub contribution: Rational,
}

impl Row<'_> {
    #[inline]
    fn dot<Value: Borrow<Rational>>(self, value: impl Fn(usize) -> Value) -> Rational {
        let mut sum = Rational::ZERO;
        for term in self.terms() {
            sum.add_product(&term.coefficient, value(term.variable as usize).borrow());
        }
        sum
    }

    /// The residual at a state, whose false values are all written 1.
    #[inline]
    pub(crate) fn uniform_residual(self, state: &[Rational]) -> Rational {
        &self.dot(|variable| &state[variable]) - self.uniform_target()
    }

    /// The residual at a state, with its false values replaced by the frame's labels.
    pub fn labelled_residual(self, state: &[Rational]) -> Rational {
        &self.dot(|variable| self.frame.labelled(variable, &state[variable])) - &self.target()
    }

    /// The row's arithmetic at a state, under the frame's labels.
    pub fn evaluate_state(self, state: &[Rational], metric: Metric) -> Evaluation {
        self.evaluate(|variable| self.frame.labelled(variable, &state[variable]), metric)
    }

    /// The row's arithmetic, where `value` gives each coefficient by its place.
    pub fn evaluate(self, value: impl Fn(usize) -> Rational, metric: Metric) -> Evaluation {
        let dot = self.dot(value);
        let target = self.target();
        let residual = &dot - &target;
        let norm = metric.size(self.frame.prime, &residual);
        let valuation = self.frame.prime.valuation(&residual);
        let contribution = self.weight() * &norm;
        Evaluation { dot, target, residual, valuation, norm, contribution }
    }

    /// Whether the row is violated at a state, which is a point as a search gives it. A well is violated when its
    /// coefficient is off the domain. A negative row is violated when its residual is zero, and any other positive row
    /// when its residual is not zero.
    ///
    /// # Panics
    /// If the point is too short.
    pub fn is_violated(self, state: &[Rational]) -> bool {
        match self.pinned_variable() {
            Some(variable) => !self.frame.coordinates()[variable].allows(&state[variable]),
            None => !self.weight().is_zero() && self.uniform_residual(state).is_zero() == self.weight().is_negative(),
        }
    }
}

impl Dataframe {
    /// The exact loss at any point of ℚⁿ, on or off the domain.
    ///
    /// # Errors
    /// If the point does not have one value for each coefficient.
    pub fn loss(&self, point: &[Rational]) -> Result<Rational, Error> {
        self.loss_under(Metric::Padic, point)
    }

    /// As [`Self::loss`], with another way to score a residual.
    ///
    /// # Errors
    /// If the point does not have one value for each coefficient.
    pub fn loss_under(&self, metric: Metric, point: &[Rational]) -> Result<Rational, Error> {
        check_length(self, point.len())?;
        Ok(self.total(metric, |row| &row.dot(|variable| &point[variable]) - &row.target()))
    }

    /// The loss at a *state*: a point as a search gives it, in which false is 1 whatever the labels.
    ///
    /// # Panics
    /// If the state is too short.
    pub fn state_loss(&self, state: &[Rational], metric: Metric) -> Rational {
        if self.is_labelled() && labels::are_cheap(self) {
            return self.total(metric, |row| row.labelled_residual(state));
        }
        // Labels that would be slow to build can be ignored, because the compiler allows them only where they change no
        // norm.
        self.total(metric, |row| row.uniform_residual(state))
    }

    fn total(&self, metric: Metric, residual: impl Fn(Row) -> Rational) -> Rational {
        let mut total = Rational::ZERO;
        let mut fractions = Rational::ZERO;
        for row in self.rows() {
            let size = metric.size(self.prime, &residual(row));
            // Fractions are summed separately, so that one of them does not force every later addition into big-number
            // arithmetic.
            let sum = if size.is_integer() && row.weight().is_integer() { &mut total } else { &mut fractions };
            sum.add_product(row.weight(), &size);
        }
        &total + &fractions
    }

    /// Whether a point, written as a search gives it, has an allowed value for each coefficient.
    pub fn is_on_domain(&self, point: &[Rational]) -> bool {
        let coordinates = self.coordinates();
        point.len() == coordinates.len()
            && coordinates.iter().zip(point).all(|(coordinate, value)| coordinate.allows(value))
    }

    /// Whether a point, written as a search gives it, satisfies every constraint and has each coefficient in one of its
    /// heaviest wells, which are the cheapest values.
    ///
    /// If the dataframe has a floor, these are exactly the points whose loss is the floor. If a hypothesis of the
    /// theorem fails, they are still the solutions of the problem.
    pub fn is_solved_by(&self, point: &[Rational]) -> bool {
        self.is_on_domain(point)
            && self.lighter_wells(point).is_empty()
            && !self.rows().any(|row| row.is_violated(point))
    }

    /// Each row's arithmetic at a point. The contributions add up to the loss.
    ///
    /// # Errors
    /// If the point does not have one value for each coefficient.
    pub fn evaluations(&self, point: &[Rational]) -> Result<impl Iterator<Item = Evaluation>, Error> {
        check_length(self, point.len())?;
        Ok(self.rows().map(|row| row.evaluate(|variable| point[variable].clone(), Metric::Padic)))
    }
}

pub fn check_length(frame: &Dataframe, length: usize) -> Result<(), Error> {
    if length == frame.names.len() {
        return Ok(());
    }
    let found = counted(length, "value");
    let expected = counted(frame.names.len(), "coefficient");
    Err(Error::new(format!("the point has {found}, but the dataframe has {expected}")))
}
