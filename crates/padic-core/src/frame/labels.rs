//! Labels, which are the numbers that stand for "false" in a Boolean formula. True is always 0.
//!
//! Every label is 1 modulo p. With informative labels each variable has its own bit, so a clause's residual shows which
//! of its literals are true.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Dataframe, Row};
use crate::error::{Error, Result};
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::{counted, excerpt, named};

/// The choice of the number that stands for "false". It does not change the loss.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Labels {
    /// 1 for every variable.
    #[default]
    Uniform,
    /// `1 + p·2^i` for variable `i`, counted from 0.
    Informative,
}

named!(Labels, "a labelling", { Uniform => "uniform", Informative => "informative" });

pub fn informative(prime: Prime, variable: usize) -> Rational {
    Rational::integer((BigInt::from(prime.get()) << variable) + 1)
}

impl Dataframe {
    /// The coefficient that a state's value stands for: a variable's label for false, and otherwise the value itself.
    pub fn labelled(&self, variable: usize, value: &Rational) -> Rational {
        if !self.is_labelled() || *value != Rational::ONE {
            return value.clone();
        }
        self.own_labels.get(variable).cloned().unwrap_or_else(|| informative(self.prime, variable))
    }
}

/// Checks the labels that a user gave: there must be one for each variable, and each must be 1 modulo the prime.
pub(crate) fn check_own(labels: &[Rational], names: &[String], prime: Prime) -> Result<()> {
    if labels.len() != names.len() {
        let found = counted(labels.len(), "label");
        let expected = counted(names.len(), "variable");
        return Err(Error::new(format!("{found} for {expected}; give one for each, in order")));
    }
    match labels.iter().zip(names).find(|(label, _)| !label.is_integer() || prime.residue(label) != 1) {
        Some((label, name)) => {
            let name = excerpt(name);
            let label = excerpt(&label.to_string());
            Err(Error::new(format!(
                "the label of {name}, {label}, is not 1 modulo {prime}; {} and {} are",
                prime.get() + 1,
                2 * u64::from(prime.get()) + 1
            )))
        }
        None => Ok(()),
    }
}

/// Whether the dataframe is small enough that building the informative label of every term takes only milliseconds.
pub(crate) fn are_cheap(frame: &Dataframe) -> bool {
    // The label of variable i has about i bits, so the work grows faster than the number of terms.
    const MOST_TERMS: usize = 10_000;
    frame.terms.total() <= MOST_TERMS
}

impl Row<'_> {
    /// Works out from a clause's residual alone which of its literals could be the true ones. It returns up to two sets
    /// of variables, which is enough to show an ambiguity, or `None` if the clause is too wide to try every subset.
    pub fn true_sets(self, residual: &Rational) -> Option<Vec<Vec<usize>>> {
        const WIDEST: usize = 12;
        if self.terms().len() > WIDEST {
            return None;
        }
        let label = |&variable: &usize| self.frame.labelled(variable, &Rational::ONE);
        let adds_up = |set: &Vec<usize>| set.iter().map(label).sum::<Rational>() == -residual;
        Some(self.variables().powerset().filter(adds_up).take(2).collect())
    }

    /// The target under the frame's labels.
    #[inline]
    pub fn target(self) -> Rational {
        if !self.frame.is_labelled() || self.uniform_target().is_zero() {
            return self.uniform_target().clone();
        }
        // A clause's target is the sum of its positive literals' labels. The well at "false" has the same shape as a
        // clause of one positive literal.
        let positive = self.terms().iter().filter(|term| term.coefficient.is_positive());
        positive.map(|term| self.frame.labelled(term.variable as usize, &Rational::ONE)).sum()
    }
}

/// What a clause's residual says, read from the number alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Minus the residual, modulo p: how many literals hold.
    pub count: u32,
    /// Minus the residual, divided by p.
    pub quotient: Rational,
    /// The set bits of the quotient: under informative labels, the variables of the literals that hold.
    pub variables: Vec<usize>,
}

impl Decoded {
    /// Decodes a residual. It returns `None` unless the residual is an integer of 0 or less, which a clause's residual
    /// always is when each variable is true or false.
    pub fn of(prime: Prime, residual: &Rational) -> Option<Self> {
        if !residual.is_integer() || residual.is_positive() {
            return None;
        }
        let sum = -residual;
        let quotient = sum.big().numer() / prime.get();
        let variables = (0..quotient.bits()).filter(|&bit| quotient.bit(bit)).map(|bit| bit as usize).collect();
        Some(Self { count: prime.residue(&sum), quotient: Rational::integer(quotient), variables })
    }
}
