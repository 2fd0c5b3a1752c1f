//! `exhaustive`: tests every point of the domain, in blocks that can be shared among workers.
//!
//! Points are numbered in lexicographic order. Invariant: the parts' positions tile `0..points` and the
//! order of blocks is a permutation, so together the parts test each point exactly once.

mod merge;
mod odometer;
mod order;
mod sliced;

use std::ops::Range;
use std::sync::Arc;

use dyn_clone::DynClone;

use super::cost_model::{Cost, CostModel, Shape};
use super::engine::{Engine, Progress, WORK_IN_A_CALL};
use super::settings::Execution;
use super::settings::Settings;
use super::walk::kernel::with_kernel;
use super::watch::curve::Curve;
use super::watch::snapshot::Detail;
use super::watch::snapshot::Dot;
use super::watch::snapshot::Share;
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::rational::Rational;
use order::Order;

/// A scan is refused if the domain has more than two to this power of points.
const MOST_BITS: u32 = 44;
/// A snapshot lists this many of the latest improvements of the best point.
const MOST_RECORDS: usize = 64;

impl Dataframe {
    /// The number of points in the domain, which is what [`Method::Exhaustive`](crate::Method::Exhaustive) tests.
    ///
    /// # Errors
    /// If there are more than a scan is allowed to cover.
    pub fn points_to_scan(&self) -> Result<u64> {
        let points = self.domains().fold(1u64, |points, domain| points.saturating_mul(domain.len() as u64));
        if points <= 1 << MOST_BITS {
            return Ok(points);
        }
        let bits = (self.domain_bits().round() as u32).max(MOST_BITS + 1);
        Err(Error::new(format!(
            "too many points for exhaustive: about 2^{bits}, and the limit is 2^{MOST_BITS}; exact proves the minimum without visiting them all"
        )))
    }
}

dyn_clone::clone_trait_object!(Scanner);

trait Scanner: DynClone + Send {
    /// Tests consecutive points, reporting them in order.
    fn scan(&mut self, points: Range<u64>, findings: &mut Findings);
}

#[derive(Clone)]
struct Findings {
    least: Cost,
    best_point: u64,
    zero_cost_points: u64,
    /// Adding this offset to the number of a point in the current block gives the step at which the point is tested.
    point_to_step: u64,
    records: Curve<Cost>,
}

impl Findings {
    #[inline]
    fn report(&mut self, point: u64, cost: Cost) {
        self.zero_cost_points += u64::from(cost == 0);
        if cost < self.least {
            self.least = cost;
            self.best_point = point;
            self.records.push(point.wrapping_add(self.point_to_step), cost);
        }
    }
}

/// A scanner, and what it has found.
#[derive(Clone)]
pub(super) struct Scan {
    scanner: Box<dyn Scanner>,
    findings: Findings,
}

impl Scan {
    pub fn new(model: &Arc<CostModel>) -> Self {
        let scanner: Box<dyn Scanner> = match model.shape {
            Shape::Clauses => Box::new(sliced::BitSlicedScanner::new(model)),
            _ => with_kernel!(model, K => Box::new(odometer::Odometer::<K>::new(model))),
        };
        let findings = Findings {
            least: Cost::MAX,
            best_point: 0,
            zero_cost_points: 0,
            point_to_step: 0,
            records: Curve::default(),
        };
        Self { scanner, findings }
    }

    pub fn test(&mut self, points: Range<u64>) {
        self.scanner.scan(points, &mut self.findings);
    }

    pub fn zero_cost_points(&self) -> u64 {
        self.findings.zero_cost_points
    }
}

#[derive(Clone)]
pub(super) struct Exhaustive {
    model: Arc<CostModel>,
    scan: Scan,
    /// A second scan that counts the solutions, where `model` is a stand-in whose rows are not the original
    /// constraints.
    scan_of_constraints: Option<Scan>,
    can_all_hold: bool,
    order: Order,
    share: Share,
    step_limit: u64,
    last_point: u64,
}

impl Exhaustive {
    /// Prepares the scan. `counting` has the dataframe's own rows, and is the same as `model` unless that is a
    /// stand-in.
    pub fn new(
        model: &Arc<CostModel>,
        counting: &Arc<CostModel>,
        settings: &Settings,
        execution: Execution,
    ) -> Result<Self> {
        let points = model.frame.points_to_scan()?;
        let parts = u64::from(execution.parts.max(1));
        let boundary = |part: u32| (u128::from(points) * u128::from(part) / u128::from(parts)) as u64;
        let step_limit =
            settings.step_limit() / parts + u64::from(u64::from(execution.part) < settings.step_limit() % parts);
        Ok(Self {
            model: model.clone(),
            scan: Scan::new(model),
            scan_of_constraints: model.is_stand_in.then(|| Scan::new(counting)),
            can_all_hold: counting.unavoidable == 0,
            order: Order::new(points, settings.shuffled.then_some(settings.seed)),
            share: Share { start: boundary(execution.part), end: boundary(execution.part + 1), tested: 0 },
            step_limit,
            last_point: 0,
        })
    }

    fn left(&self) -> u64 {
        (self.share.end - self.share.start).min(self.step_limit) - self.share.tested
    }

    fn solutions(&self) -> u64 {
        let scan = self.scan_of_constraints.as_ref().unwrap_or(&self.scan);
        if self.can_all_hold { scan.zero_cost_points() } else { 0 }
    }
}

/// Estimates how many points a scan tests in `work` nanoseconds. Clauses are tested 128 points at a time, and the other
/// factors are tuned values.
pub(super) fn points_in(work: u64, model: &CostModel) -> u64 {
    match model.shape {
        Shape::Clauses => work * 128 / (16 + model.constraints.len() as u64 / 4),
        _ => (work / model.step_work(0)).max(1),
    }
}

/// Decodes the number of a point. Yields each variable with the index of its value in its domain, last variable first.
fn digits(model: &CostModel, mut point: u64) -> impl Iterator<Item = (usize, usize)> {
    (0..model.domains.len()).rev().map(move |variable| {
        let size = model.domains[variable].len() as u64;
        let digit = point % size;
        point /= size;
        (variable, digit as usize)
    })
}

fn values_at(model: &CostModel, point: u64) -> Vec<Rational> {
    let mut state = model.first_state();
    digits(model, point).for_each(|(variable, digit)| state[variable] = model.domains[variable][digit]);
    model.values(&state)
}

impl Engine for Exhaustive {
    fn advance(&mut self, steps: u64) {
        let goal = self.share.tested + steps.min(self.left());
        while self.share.tested < goal {
            let points = self.order.run(self.share.start + self.share.tested, goal - self.share.tested);
            self.scan.findings.point_to_step = (self.share.tested + 1).wrapping_sub(points.start);
            self.share.tested += points.end - points.start;
            self.last_point = points.end - 1;
            if let Some(scan) = &mut self.scan_of_constraints {
                scan.test(points.clone());
            }
            self.scan.test(points);
        }
    }

    fn most_steps(&self) -> u64 {
        points_in(WORK_IN_A_CALL, &self.model)
    }

    fn progress(&self) -> Progress {
        Progress {
            is_finished: self.left() == 0,
            steps: self.share.tested,
            lower_bound: if self.share.tested == self.order.points { self.scan.findings.least } else { 0 },
            best_cost: (self.share.tested > 0).then_some(self.scan.findings.least),
            solutions: Some(self.solutions()),
            ..Progress::default()
        }
    }

    fn best(&self) -> Vec<Rational> {
        values_at(&self.model, self.scan.findings.best_point)
    }

    fn current(&self) -> Vec<Rational> {
        values_at(&self.model, self.last_point)
    }

    fn curve(&self) -> Vec<Dot> {
        let mut dots = self.scan.findings.records.dots(|&cost| self.model.loss(cost));
        dots.extend(dots.last().map(|last| Dot { step: self.share.tested, loss: last.loss.clone() }));
        dots
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        Some(Box::new(self.clone()))
    }

    fn detail(&self) -> Detail {
        let has_loss = self.model.frame.hypotheses().loss_counts_violations();
        let records =
            if has_loss { self.scan.findings.records.dots(|&cost| self.model.loss(cost)) } else { Vec::new() };
        Detail::Scan { shares: vec![self.share], records: latest(records) }
    }
}

fn latest(mut records: Vec<Dot>) -> Vec<Dot> {
    records.drain(..records.len().saturating_sub(MOST_RECORDS));
    records
}
