//! False labels. True is always 0. An informative label makes a clause's residual name its true literals.

use num_bigint::BigInt;

use super::{Dataframe, Row};
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::named;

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

/// The coefficient that a state's value stands for under the frame's labels.
pub fn coefficient(frame: &Dataframe, variable: usize, value: &Rational) -> Rational {
    if frame.labels == Some(Labels::Informative) && *value == Rational::ONE {
        informative(frame.prime, variable)
    } else {
        value.clone()
    }
}

/// Whether building every informative label of every row takes only milliseconds.
pub(crate) fn are_cheap(frame: &Dataframe) -> bool {
    frame.terms.total() <= 10_000
}

impl Row<'_> {
    /// The target under the frame's labels.
    #[inline]
    pub fn target(self) -> Rational {
        if self.frame.labels != Some(Labels::Informative) || self.uniform_target().is_zero() {
            return self.uniform_target().clone();
        }
        // A clause's target is the sum of its positive literals' labels, and a false well is one such literal.
        let positive = self.terms().iter().filter(|term| term.coefficient.is_positive());
        positive.map(|term| informative(self.frame.prime, term.variable as usize)).sum()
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

pub fn decode(prime: Prime, residual: &Rational) -> Option<Decoded> {
    if !residual.is_integer() || residual.is_positive() {
        return None;
    }
    let sum = -residual;
    let quotient = sum.big().numer() / prime.get();
    let variables = (0..quotient.bits()).filter(|&bit| quotient.bit(bit)).map(|bit| bit as usize).collect();
    Some(Decoded { count: prime.residue(&sum), quotient: Rational::integer(quotient), variables })
}
