//! A chart's axis, which maps exact values to pixels and chooses round tick values.

use padic_core::Rational;

#[derive(Clone)]
pub struct Scale {
    /// Positions are measured from here, so a small range far from 0 loses nothing to rounding.
    origin: Rational,
    span: f64,
    is_logarithmic: bool,
    pixels: [i32; 2],
    /// Whether every value is an integer, so that ticks should be too.
    is_whole: bool,
}

impl Scale {
    pub fn new<'a>(values: impl Iterator<Item = &'a Rational> + Clone, pixels: [i32; 2], is_logarithmic: bool) -> Self {
        let origin = values.clone().min().cloned().unwrap_or_default();
        let span = values.clone().max().map_or(0.0, |most| (most - &origin).to_f64());
        let is_whole = values.clone().all(Rational::is_integer);
        Self { origin, span: if span > 0.0 { span.min(1e300) } else { 10.0 }, is_logarithmic, pixels, is_whole }
    }

    pub fn pixel(&self, value: &Rational) -> i32 {
        let offset = (value - &self.origin).to_f64();
        let fraction =
            if self.is_logarithmic { (offset + 1.0).ln() / (self.span + 1.0).ln() } else { offset / self.span };
        self.pixels[0] + (fraction.min(1.0) * f64::from(self.pixels[1] - self.pixels[0])).round() as i32
    }

    /// Converts a pixel position to a value's distance from the least value on the axis.
    pub fn offset_at(&self, pixel: f64) -> f64 {
        let [first, last] = self.pixels.map(f64::from);
        let fraction = ((pixel - first) / (last - first)).clamp(0.0, 1.0);
        if self.is_logarithmic { (fraction * (self.span + 1.0).ln()).exp() - 1.0 } else { fraction * self.span }
    }

    /// Returns up to about `most` tick values, counted from `anchor` and spaced by 1, 2 or 5 times a power of ten. On a
    /// logarithmic axis they are powers of ten.
    pub fn ticks(&self, most: usize, anchor: &Rational) -> Vec<Rational> {
        let round =
            |digit: u32, exponent: i32| format!("{digit}e{exponent}").parse::<Rational>().unwrap_or(Rational::ONE);
        if self.is_logarithmic {
            let powers: Vec<Rational> =
                (0..20).map(|exponent| round(1, exponent)).take_while(|power| power.to_f64() <= self.span).collect();
            let stride = powers.len().div_ceil(most).max(1);
            return powers.into_iter().step_by(stride).collect();
        }
        let wanted = (self.span / most as f64).max(if self.is_whole { 1.0 } else { 1e-300 });
        let exponent = (wanted.ln() / std::f64::consts::LN_10).floor() as i32;
        let mut steps = [round(1, exponent), round(2, exponent), round(5, exponent)].into_iter();
        let step = steps.find(|step| step.to_f64() >= wanted).unwrap_or_else(|| round(1, exponent + 1));
        let before = ((&self.origin - anchor).to_f64() / step.to_f64()).ceil();
        let first = if before.abs() < 1e15 { anchor + &(&step * &(before as i64).into()) } else { self.origin.clone() };
        let ticks = std::iter::successors(Some(first), |tick| Some(tick + &step)).take(most + 2);
        ticks.take_while(|tick| (tick - &self.origin).to_f64() <= self.span).collect()
    }
}
