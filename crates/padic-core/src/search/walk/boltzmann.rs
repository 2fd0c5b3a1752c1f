//! Zubarev's rule for choosing a move: the probability of a move is proportional to exp(−β × its change of loss). β
//! goes linearly from its first to its last value over the steps of a start.

use crate::search::settings::Settings;

/// The weights of changes that exceed the least by less than this come from a table, and the others are computed
/// singly.
const TABULATED: usize = 24;

#[derive(Clone)]
pub struct Boltzmann {
    beta: (f64, f64),
    steps: u64,
    running_sums: Vec<f64>,
    is_plain: bool,
}

impl Boltzmann {
    /// Creates the rule. `unit` is the loss that a cost change of 1 stands for.
    pub fn new(settings: &Settings, unit: f64, is_plain: bool) -> Self {
        let unit = unit.min(1e100);
        let beta = (settings.beta.0 * unit, settings.beta.1 * unit);
        Self { beta, steps: settings.step_limit(), running_sums: Vec::new(), is_plain }
    }

    /// Samples a move, given `draw` uniform in 0 to 1. Returns the index of the first move whose running sum of weights
    /// reaches `draw` times their total.
    #[inline]
    pub fn pick(&mut self, changes: impl ExactSizeIterator<Item = i32> + Clone, step: u64, draw: f64) -> usize {
        let elapsed = (step - 1) as f64 / (self.steps - 1).max(1) as f64;
        let beta = self.beta.0 + (self.beta.1 - self.beta.0) * elapsed;
        let count = changes.len();
        let (least, most) =
            changes.clone().fold((i32::MAX, i32::MIN), |(least, most), change| (least.min(change), most.max(change)));
        // Changes are small integers, so one exponential and its powers serve them all.
        let tabulated = if self.is_plain { 0 } else { (most.abs_diff(least) as usize).min(TABULATED - 1) + 1 };
        let mut powers = [1.0; TABULATED];
        let ratio = libm::exp(-beta);
        (1..tabulated).for_each(|excess| powers[excess] = powers[excess - 1] * ratio);
        let mut total = 0.0;
        self.running_sums.clear();
        self.running_sums.extend(changes.map(|change| {
            let excess = change.abs_diff(least);
            total += powers[..tabulated]
                .get(excess as usize)
                .copied()
                .unwrap_or_else(|| libm::exp(-beta * f64::from(excess)));
            total
        }));
        let point = draw * total;
        self.running_sums.iter().filter(|&&sum| sum < point).count().min(count - 1)
    }
}
