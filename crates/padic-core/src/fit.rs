//! Mihara's digitwise regression, which recovers a hidden linear law `y = c·x` from noisy samples, one p-adic digit at
//! a time. Each digit is found as in RANSAC: solve a random subset of the samples modulo p, and accept the solution if
//! enough of the others agree. Samples that disagree are dropped before the next digit.
//!
//! Invariant: after `e` digits, each kept sample's remainder is `(y − c·x) / p^e`, an integer.

use serde::{Deserialize, Serialize};

use crate::chance::{log_choose, log_tail};
use crate::error::{Error, Result};
use crate::limits;
use crate::modular::{Echelon, Elimination};
use crate::prime::Prime;
use crate::random::Random;
use crate::rational::Rational;
use crate::read::samples::Sample;
pub use crate::read::samples::Samples;
use crate::text::{counted, grouped};

const DEFAULT_TRIALS: u64 = 2_000;
/// A fit is rejected if pure noise would do as well with this probability or more. The message of failure quotes it.
const SIGNIFICANCE_LEVEL: f64 = 0.01;

/// The settings of a digitwise fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Request {
    /// The base of the digits.
    pub prime: Prime,
    /// How many digits to recover.
    pub precision: usize,
    /// The most trials for each digit.
    pub trials: u64,
    /// The same seed gives the same fit.
    pub seed: u64,
    /// Whether the law has a constant term.
    pub has_intercept: bool,
}

/// Returns the integer nearest to 0 that ends in the same `digits` base-p digits as `value`. For example, …4443 in base
/// 5 is −2.
///
/// `value` must be at least 0 and below `prime^digits`, as a fit's coefficients are.
pub fn nearest_to_zero(prime: Prime, digits: usize, value: &Rational) -> Rational {
    let base = Rational::from(i64::from(prime.get()));
    let modulus = (0..digits).fold(Rational::ONE, |power, _| &power * &base);
    let below = value - &modulus;
    if below.abs() < *value { below } else { value.clone() }
}

impl Request {
    /// Creates a request with 2,000 trials for each digit, the seed 0, and no constant term.
    pub fn new(prime: Prime, precision: usize) -> Self {
        Self { prime, precision, trials: DEFAULT_TRIALS, seed: 0, has_intercept: false }
    }
}

/// The law, as far as it was recovered.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fit {
    /// The coefficients' names.
    pub names: Vec<String>,
    /// The digits that were recovered, lowest first.
    pub digits: Vec<Digit>,
    /// Why the fit stopped short of the precision asked for.
    pub failure: Option<String>,
}

/// The result for one digit position, across all the coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Digit {
    /// Each coefficient's digit at this place.
    pub values: Vec<u32>,
    /// The coefficients up to and including this digit.
    pub coefficients: Vec<Rational>,
    /// How many samples agreed with the law on every lower digit.
    pub samples: usize,
    /// How many of those samples agree on this digit too.
    pub inliers: usize,
    /// How many trials it took to find this digit.
    pub trials: u64,
}

/// A sample that has agreed with the law on every digit so far. `form` holds its features modulo p.
struct Inlier {
    features: Vec<Rational>,
    form: Vec<(u32, u32)>,
    remainder: Rational,
}

/// Fits a law to the samples. `progress` is called with the number of digits done and the number asked for.
///
/// # Errors
/// If the precision is 0 or past the limit. A law that is not found is no error: see [`Fit::failure`].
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
        Inlier { features, form, remainder: sample.response.clone() }
    };
    let mut kept: Vec<Inlier> = samples.rows.iter().map(keep).collect();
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
        let met = grouped(kept.len());
        let all = grouped(samples.rows.len());
        fit.failure = Some(format!(
            "{met} of {all} samples agree, but noise would do as well once in a hundred times or more; give more samples or ask for more digits"
        ));
    }
    Ok(fit)
}

/// Whether pure noise could plausibly give a law that `met` of the samples satisfy in every digit.
///
/// The probability is a union bound over every law that could have been tried. Such a law is determined by `size` of
/// the samples, and each other sample satisfies it only by chance.
fn is_within_chance(samples: usize, met: usize, size: usize, request: &Request) -> bool {
    let digits = request.precision as f64;
    let log_modulus = digits * libm::log(request.prime.get().into());
    let log_laws =
        log_choose(samples, size).min(digits * libm::log(request.trials as f64)).min(size as f64 * log_modulus);
    log_laws + log_tail(samples - size, met.saturating_sub(size), -log_modulus) >= libm::log(SIGNIFICANCE_LEVEL)
}

fn dot(left: &[Rational], right: &[Rational]) -> Rational {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// Finds a law modulo p that clearly more samples satisfy than chance would allow. Returns it with the number of trials
/// that it took.
///
/// Any law satisfies the `size` samples that it was solved from, and about one in p of the rest by chance. To be
/// accepted, a law must get more than halfway from that share to all of the samples.
fn last_digit(
    kept: &[Inlier],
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
    let mut system = Echelon::new(size, request.prime);
    let mut law = vec![0; size];
    let mut most_met = 0;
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
        let predicted = |sample: &Inlier| {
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
    let trials = counted(request.trials, "trial");
    let met = grouped(most_met);
    let all = grouped(kept.len());
    let needed = grouped(needed);
    Err(format!("the best of {trials} met {met} of {all} samples, and a consensus needs {needed}"))
}
