//! Mihara's digitwise regression: recover a hidden linear law one p-adic digit at a time.
//!
//! Invariant: after `e` digits, each kept sample's remainder is `(y − c·x) / p^e`, an integer.

use serde::{Deserialize, Serialize};

use crate::chance::{log_choose, log_tail};
use crate::error::{Error, Result};
use crate::frame::export::csv_line;
use crate::limits;
use crate::modular::{Echelon, Elimination};
use crate::prime::Prime;
use crate::random::Random;
use crate::rational::Rational;
use crate::read::samples::{Sample, Samples};
use crate::text::{counted, grouped};

pub const DEFAULT_TRIALS: u64 = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Request {
    pub prime: Prime,
    pub precision: usize,
    /// The most trials for each digit.
    pub trials: u64,
    pub seed: u64,
    pub has_intercept: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fit {
    pub names: Vec<String>,
    pub digits: Vec<Digit>,
    /// Why the fit stopped short of the precision asked for.
    pub failure: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digit {
    pub values: Vec<u32>,
    /// The coefficients up to and including this digit.
    pub coefficients: Vec<Rational>,
    pub samples: usize,
    pub inliers: usize,
    pub trials: u64,
}

struct Kept {
    features: Vec<Rational>,
    form: Vec<(u32, u32)>,
    remainder: Rational,
}

pub fn fit(samples: &Samples, request: &Request, mut progress: impl FnMut(usize, usize)) -> Result<Fit> {
    limits::FIT_PRECISION.check(request.precision)?;
    if request.precision == 0 {
        return Err(Error::new("the precision must be at least 1 digit"));
    }
    let prime = request.prime;
    let names: Vec<String> =
        samples.names.iter().cloned().chain(request.has_intercept.then(|| "intercept".to_owned())).collect();
    let keep = |sample: &Sample| {
        let features: Vec<Rational> =
            sample.features.iter().cloned().chain(request.has_intercept.then_some(Rational::ONE)).collect();
        let form = (0..).zip(features.iter().map(|feature| prime.residue(feature))).collect();
        Kept { features, form, remainder: sample.response.clone() }
    };
    let mut kept: Vec<Kept> = samples.rows.iter().map(keep).collect();
    let mut random = Random::new(request.seed);
    let mut coefficients = vec![Rational::ZERO; names.len()];
    let mut fit = Fit { names, digits: Vec::new(), failure: None };
    for place in 0..request.precision {
        progress(place, request.precision);
        let (values, trials) = match last_digit(&kept, coefficients.len(), request, &mut random) {
            Ok(found) => found,
            Err(reason) => {
                return Ok(Fit { failure: Some(format!("digit {} was not found: {reason}", place + 1)), ..fit });
            }
        };
        let digit: Vec<Rational> = values.iter().map(|&value| i64::from(value).into()).collect();
        coefficients
            .iter_mut()
            .zip(&digit)
            .for_each(|(coefficient, digit)| *coefficient += &(digit * &prime.power(place as i64)));
        let samples = kept.len();
        kept.retain_mut(|sample| {
            let rest = &sample.remainder - &dot(&sample.features, &digit);
            let is_inlier = prime.residue(&rest) == 0;
            sample.remainder = if is_inlier { &rest * &prime.power(-1) } else { rest };
            is_inlier
        });
        fit.digits.push(Digit { values, coefficients: coefficients.clone(), samples, inliers: kept.len(), trials });
    }
    if is_within_chance(samples.rows.len(), kept.len(), coefficients.len(), request) {
        let (met, all) = (grouped(kept.len()), grouped(samples.rows.len()));
        fit.failure = Some(format!(
            "{met} of {all} samples agree, but noise would do as well once in a hundred times or more; give more samples or ask for more digits"
        ));
    }
    Ok(fit)
}

/// Whether noise could well give a law that so many samples meet in all the digits, counting every law that could
/// have been tried. Such a law is fixed by `size` of its samples, and each other meets it by chance.
fn is_within_chance(samples: usize, met: usize, size: usize, request: &Request) -> bool {
    let digits = request.precision as f64;
    let log_modulus = digits * libm::log(request.prime.get().into());
    let log_laws =
        log_choose(samples, size).min(digits * libm::log(request.trials as f64)).min(size as f64 * log_modulus);
    log_laws + log_tail(samples - size, met.saturating_sub(size), -log_modulus) >= libm::log(0.01)
}

fn dot(left: &[Rational], right: &[Rational]) -> Rational {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// A law modulo p that clearly more samples meet than chance would allow, and the trials that it took.
///
/// Any fit meets the n samples that it was solved from, and about one in p of the rest. A consensus must
/// meet more than halfway from that share to all of them.
fn last_digit(
    kept: &[Kept],
    size: usize,
    request: &Request,
    random: &mut Random,
) -> std::result::Result<(Vec<u32>, u64), String> {
    let prime = u64::from(request.prime.get());
    if kept.len() <= size {
        return Err(format!(
            "{} cannot both fix and confirm {}",
            counted(kept.len(), "sample"),
            counted(size, "coefficient")
        ));
    }
    let needed = size + ((kept.len() - size) as u64 * (prime + 1) / (2 * prime)) as usize + 1;
    let targets: Vec<u32> = kept.iter().map(|sample| request.prime.residue(&sample.remainder)).collect();
    let mut order: Vec<usize> = (0..kept.len()).collect();
    let (mut system, mut law, mut most_met) = (Echelon::new(size, request.prime), vec![0; size], 0);
    for trial in 1..=request.trials {
        system.clear();
        let mut drawn = 0;
        while system.rank() < size {
            if drawn == order.len() {
                return Err(format!(
                    "modulo {prime} the features fix only {} of the {size} coefficients",
                    system.rank()
                ));
            }
            let pick = drawn + random.below(order.len() - drawn);
            order.swap(drawn, pick);
            system.add(&kept[order[drawn]].form, targets[order[drawn]]);
            drawn += 1;
        }
        system.solve(&mut law);
        let predicted = |sample: &Kept| {
            sample
                .form
                .iter()
                .zip(&law)
                .fold(0, |sum, (term, &value)| (sum + u64::from(term.1) * u64::from(value)) % prime)
        };
        let met = kept.iter().zip(&targets).filter(|&(sample, &target)| predicted(sample) == u64::from(target)).count();
        if met >= needed {
            return Ok((law, trial));
        }
        most_met = most_met.max(met);
    }
    let (trials, met, all, needed) =
        (counted(request.trials, "trial"), grouped(most_met), grouped(kept.len()), grouped(needed));
    Err(format!("the best of {trials} met {met} of {all} samples, and a consensus needs {needed}"))
}

/// A made-up law, and samples of it.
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
    /// The law and its samples. A corrupted response is wrong from a random digit on.
    pub fn plant(&self) -> Result<(Vec<Rational>, Samples)> {
        limits::FIT_PRECISION.check(self.precision).and(limits::FIT_VARIABLES.check(self.coefficients))?;
        limits::ROWS.check(self.samples.saturating_mul(self.coefficients.max(1)))?;
        let (prime, mut random) = (self.prime, Random::new(self.seed));
        let base = Rational::from(i64::from(prime.get()));
        let number = |random: &mut Random| {
            (0..self.precision)
                .fold(Rational::ZERO, |high, _| &(&high * &base) + &(random.below(prime.get() as usize) as i64).into())
        };
        let law: Vec<Rational> = (0..self.coefficients).map(|_| number(&mut random)).collect();
        let mut rows = Vec::new();
        for index in 0..self.samples {
            let features: Vec<Rational> = law.iter().map(|_| number(&mut random)).collect();
            let mut response = dot(&features, &law);
            if index * 100 < self.samples * self.corrupted_percent.min(100) {
                let unit =
                    &(&number(&mut random) * &base) + &(1 + random.below(prime.get() as usize - 1) as i64).into();
                response += &(&unit * &prime.power(random.below(self.precision) as i64));
            }
            rows.push(Sample { features, response });
        }
        random.shuffle(&mut rows);
        let names = (1..=self.coefficients).map(|number| format!("x{number}")).collect();
        Ok((law, Samples { names, response: "y".to_owned(), rows }))
    }
}

impl Samples {
    pub fn to_csv(&self) -> String {
        let header =
            csv_line(self.names.iter().chain([&self.response]).map(|name| crate::frame::export::as_text(name)));
        let line = |row: &Sample| csv_line(row.features.iter().chain([&row.response]).map(Rational::to_string));
        [header].into_iter().chain(self.rows.iter().map(line)).collect()
    }
}
