//! Binomial probabilities. They are given as natural logarithms, since they can be far too small for a float.

/// The logarithm of the binomial coefficient, `count` choose `chosen`.
pub fn log_choose(count: usize, chosen: usize) -> f64 {
    let log_factorial = |number: usize| libm::lgamma(number as f64 + 1.0);
    log_factorial(count) - log_factorial(chosen) - log_factorial(count - chosen)
}

/// The log probability of exactly `hits` successes in `tries` trials. `log_chance` is that of one success.
pub fn log_binomial(tries: usize, hits: usize, log_chance: f64) -> f64 {
    log_choose(tries, hits) + hits as f64 * log_chance + (tries - hits) as f64 * libm::log1p(-libm::exp(log_chance))
}

/// The log probability of `hits` or more successes in `tries` trials. `log_chance` is that of one success.
pub fn log_tail(tries: usize, hits: usize, log_chance: f64) -> f64 {
    let terms = (hits..=tries).map(|count| log_binomial(tries, count, log_chance));
    let largest = terms.clone().fold(f64::MIN, f64::max);
    largest + libm::log(terms.map(|term| libm::exp(term - largest)).sum())
}
