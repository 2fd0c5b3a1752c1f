//! Scans one point at a time, for rows of any shape. It counts like an odometer, so most steps change one variable.

use std::ops::Range;
use std::sync::Arc;

use super::{Findings, Scanner, digits};
use crate::search::cost_model::CostModel;
use crate::search::walk::kernel::Kernel;

#[derive(Clone)]
pub struct Odometer<K> {
    model: Arc<CostModel>,
    kernel: K,
    /// Each free variable with the index of its current value in its domain, last variable first.
    wheels: Vec<(usize, usize)>,
}

impl<K: Kernel> Odometer<K> {
    pub fn new(model: &Arc<CostModel>) -> Self {
        let mut kernel = K::new(model, model.domains.clone());
        kernel.load(&model.first_state(), &vec![0; model.constraints.len()]);
        Self { model: model.clone(), kernel, wheels: Vec::new() }
    }
}

impl<K: Kernel> Scanner for Odometer<K> {
    fn scan(&mut self, points: Range<u64>, findings: &mut Findings) {
        let domains = &self.model.domains;
        self.wheels.clear();
        self.wheels.extend(digits(&self.model, points.start).filter(|&(variable, _)| self.model.is_free(variable)));
        for &(variable, digit) in &self.wheels {
            if self.kernel.state()[variable] != domains[variable][digit] {
                self.kernel.set(variable, domains[variable][digit]);
            }
        }
        for point in points {
            findings.report(point, self.kernel.tally().cost());
            for (variable, digit) in &mut self.wheels {
                let domain = &domains[*variable];
                *digit = if *digit + 1 == domain.len() { 0 } else { *digit + 1 };
                self.kernel.set(*variable, domain[*digit]);
                if *digit != 0 {
                    break;
                }
            }
        }
    }
}
