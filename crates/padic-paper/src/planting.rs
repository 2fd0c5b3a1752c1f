//! Generates test data for digitwise regression: a random linear law, and samples of it of which some are corrupted.

use serde::{Deserialize, Serialize};

use padic_core::random::Random;
use padic_core::text::csv_line;
use padic_core::{Error, Prime, Rational};

const MOST_DIGITS: usize = 64;
const MOST_NUMBERS: usize = 2_000_000;

/// The parameters from which a random law and its samples are generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Planting {
    pub prime: Prime,
    pub precision: usize,
    pub coefficients: usize,
    pub samples: usize,
    pub corrupted_percent: usize,
    pub seed: u64,
}

impl Planting {
    /// Returns the law's coefficients, and its samples as CSV. A corrupted response is wrong from a random digit
    /// onwards.
    pub fn plant(&self) -> Result<(Vec<Rational>, String), Error> {
        if self.precision > MOST_DIGITS || self.samples.saturating_mul(self.coefficients.max(1)) > MOST_NUMBERS {
            return Err(Error::new("too large to plant: the limits are 64 digits and 2,000,000 numbers"));
        }
        let random = &mut Random::new(self.seed);
        let law: Vec<Rational> = (0..self.coefficients).map(|_| self.number(random)).collect();
        let mut lines = Vec::new();
        for index in 0..self.samples {
            let features: Vec<Rational> = law.iter().map(|_| self.number(random)).collect();
            let mut response: Rational = features.iter().zip(&law).map(|(feature, factor)| feature * factor).sum();
            if index * 100 < self.samples * self.corrupted_percent.min(100) {
                response += &self.noise(random);
            }
            lines.push(csv_line(features.iter().chain([&response]).map(Rational::to_string)));
        }
        random.shuffle(&mut lines);
        let names = (1..=self.coefficients).map(|number| format!("x{number}")).chain(["y".to_owned()]);
        Ok((law, csv_line(names) + &lines.concat()))
    }

    fn with_digit(&self, higher: &Rational, digit: usize) -> Rational {
        &(higher * &i64::from(self.prime.get()).into()) + &(digit as i64).into()
    }

    fn number(&self, random: &mut Random) -> Rational {
        let base = self.prime.get() as usize;
        (0..self.precision).fold(Rational::ZERO, |higher, _| self.with_digit(&higher, random.below(base)))
    }

    /// Draws an error to add to a response. It is a p-adic unit times a power of the prime below the precision, so it
    /// always changes a digit that is fitted.
    fn noise(&self, random: &mut Random) -> Rational {
        let higher = self.number(random);
        let unit = self.with_digit(&higher, 1 + random.below(self.prime.get() as usize - 1));
        (0..random.below(self.precision)).fold(unit, |noise, _| self.with_digit(&noise, 0))
    }
}
