//! `mihara`: fits the positive complement of the dataframe modulo p by random sample consensus.
//!
//! A trial draws rows by weight until it has as many independent ones as there are variables, or runs out. It solves
//! them, and scores the fit by the weight of all the rows that it misses.
//!
//! Invariant: `best` has the least such weight of any trial.

mod forest;
mod groups;
mod urn;

use std::sync::Arc;

use super::cost_model::{Cost, CostModel, weight_of};
use super::engine::{Engine, Progress};
use super::settings::Settings;
use super::watch::curve::Curve;
use super::watch::snapshot::{Detail, Dot};
use crate::error::Result;
use crate::frame::complement::Complement;
use crate::frame::evaluate::Metric;
use crate::limits;
use crate::modular::{Echelon, Elimination};
use crate::prime::Prime;
use crate::random::Random;
use crate::rational::Rational;
use groups::Groups;
use urn::Urn;

/// A call returns after about this much arithmetic, in the middle of a trial if need be.
const WORK_IN_A_CALL: u64 = 5_000_000;

#[derive(Clone)]
pub(super) struct Mihara {
    model: Arc<CostModel>,
    prime: Prime,
    floor: Option<Rational>,
    groups: Arc<Groups>,
    urn: Urn,
    system: Box<dyn Elimination>,
    random: Random,
    step_limit: u64,
    progress: Progress,
    fit: Vec<u32>,
    best: Option<ConsensusFit>,
    consensus: Curve<Cost>,
    audit: Curve<Rational>,
}

#[derive(Clone)]
struct ConsensusFit {
    missed: Cost,
    point: Vec<Rational>,
    signed_loss: Rational,
}

impl Mihara {
    pub fn new(model: &Arc<CostModel>, settings: &Settings) -> Result<Self> {
        let size = model.domains.len();
        limits::MIHARA_VARIABLES.check(size)?;
        let Complement { frame, floor, .. } = Complement::of(&model.frame)?;
        let prime = frame.prime;
        let groups = Groups::of(&frame)?;
        let system: Box<dyn Elimination> =
            if !model.is_plain && groups.forms.iter().all(|form| forest::is_edge(form, prime)) {
                Box::new(forest::Forest::new(size, prime))
            } else {
                Box::new(Echelon::new(size, prime))
            };
        Ok(Self {
            model: model.clone(),
            prime,
            floor,
            urn: Urn::new(groups.draw_weights()),
            groups: Arc::new(groups),
            system,
            random: Random::new(settings.seed),
            step_limit: settings.step_limit(),
            progress: Progress { is_finished: settings.step_limit() == 0, ..Progress::default() },
            fit: vec![0; size],
            best: None,
            consensus: Curve::default(),
            audit: Curve::default(),
        })
    }

    fn finish_trial(&mut self) {
        self.system.solve(&mut self.fit);
        self.system.clear();
        self.urn.refill();
        self.progress.steps += 1;
        self.progress.is_finished = self.progress.steps == self.step_limit;
        let missed = self.groups.missed(&self.fit);
        if self.best.as_ref().is_none_or(|best| missed < best.missed) {
            self.keep(missed);
        }
    }

    /// Records the current fit as the best. Each residue is decoded to an allowed value that is congruent to it. If
    /// there is none, the residue itself is used, and the point is off the domain.
    fn keep(&mut self, missed: Cost) {
        let coordinates = self.model.frame.coordinates();
        let decoded = coordinates.iter().zip(&self.fit).map(|(coordinate, &residue)| {
            let allowed = coordinate.domain.iter().find(|value| self.prime.residue(value) == residue);
            allowed.cloned().unwrap_or(i64::from(residue).into())
        });
        let point: Vec<Rational> = decoded.collect();
        let is_on_domain = coordinates.iter().zip(&point).all(|(coordinate, value)| coordinate.allows(value));
        self.progress.is_finished |= is_on_domain && self.model.cost_at(&point) == 0;
        let signed_loss = self.model.frame.state_loss(&point, Metric::Padic);
        self.consensus.push(self.progress.steps, missed);
        self.audit.push(self.progress.steps, signed_loss.clone());
        self.best = Some(ConsensusFit { missed, point, signed_loss });
    }

    fn held_to_now(&self, mut dots: Vec<Dot>, loss: impl Fn(&ConsensusFit) -> Rational) -> Vec<Dot> {
        dots.extend(self.best.as_ref().map(|best| Dot { step: self.progress.steps, loss: loss(best) }));
        dots
    }
}

impl Engine for Mihara {
    fn advance(&mut self, steps: u64) {
        let goal = self.progress.steps.saturating_add(steps);
        let mut work = 0;
        while self.progress.steps < goal && !self.progress.is_finished && work < WORK_IN_A_CALL {
            let drawn = if self.system.rank() < self.fit.len() { self.urn.draw(&mut self.random) } else { None };
            let Some((group, within)) = drawn else {
                self.finish_trial();
                work += self.groups.forms.total() as u64 + 1;
                continue;
            };
            work += self.system.add(&self.groups.forms[group], self.groups.target_at(group, within));
        }
    }

    fn progress(&self) -> Progress {
        self.progress
    }

    fn best(&self) -> Vec<Rational> {
        self.best.as_ref().map_or_else(|| self.model.values(&self.model.first_state()), |best| best.point.clone())
    }

    fn curve(&self) -> Vec<Dot> {
        self.held_to_now(self.audit.dots(Rational::clone), |best| best.signed_loss.clone())
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        Some(Box::new(self.clone()))
    }

    fn detail(&self) -> Detail {
        let weight = |missed: &Cost| weight_of(*missed, &self.groups.unit);
        let consensus = self.held_to_now(self.consensus.dots(weight), |best| weight(&best.missed));
        Detail::Fit { consensus, floor: self.floor.clone(), prime: self.prime.get() }
    }
}
