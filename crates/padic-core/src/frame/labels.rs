//! False labels. True is always 0. An informative label makes a clause's residual name its true literals.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Dataframe, Row};
use crate::error::{Error, Result};
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::{counted, excerpt, named};

/// The coefficient that stands for "false". The choice does not change the loss.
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

/// Whether building every informative label of every row takes only milliseconds.
pub(crate) fn are_cheap(frame: &Dataframe) -> bool {
    frame.terms.total() <= 10_000
}

impl Row<'_> {
    /// The sets of a clause's variables whose literals could be the true ones, given the residual alone: two at most.
    /// `None` if the clause is too wide to try them all.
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
        // A clause's target is the sum of its positive literals' labels, and a false well is one such literal.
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
    /// `None` unless the residual is an integer of 0 or less, as a clause's is where each variable is true or false.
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
