//! `descend`: coordinate descent over the p-adic integers. It needs no wells, and each move gives one coefficient its
//! exactly optimal value while the others stay fixed.
//!
//! Invariant: `residuals` and `loss` are those of `point`, and no denominator of `point` has the prime in it.

mod line;
mod step;

use std::sync::Arc;

use super::engine::{Engine, Progress, WORK_IN_A_CALL};
use super::settings::Settings;
use super::watch::curve::Curve;
use super::watch::snapshot::{Choice, Detail, Dot, LoggedMove, Move};
use crate::frame::Dataframe;
use crate::lists::Lists;
use crate::random::Random;
use crate::rational::Rational;
use step::{Occurrence, Position, Step, bits_of};

/// Two coefficients can zigzag for ever, by ever smaller gains, towards a point that neither reaches alone. So a start
/// ends once a pass over all the coefficients gains less than the lightest row's weight divided by this number.
const NEGLIGIBLE: i64 = 1_000_000;
/// A move to a number with more bits than this is refused, because every later step would be slow. The limit does not
/// apply where one pass is exact.
const MOST_BITS: u64 = 1_200;
/// The most moves, and the most restarts, that are kept for snapshots.
const MOST_LOGGED: usize = 64;

#[derive(Clone)]
pub struct Descent {
    frame: Arc<Dataframe>,
    /// For each coefficient, the rows that it is in, each with the index of its term in that row.
    places: Arc<Lists<(u32, u32)>>,
    /// Each coefficient's occurrences, once a step has listed them.
    lines: Vec<Option<Arc<Vec<Occurrence>>>>,
    /// The step that the last call left unfinished.
    step: Option<Step>,
    is_exact: bool,
    settings: Settings,
    random: Random,
    point: Vec<Rational>,
    residuals: Vec<Rational>,
    loss: Rational,
    /// How many consecutive coefficients have been found to be at their best value.
    settled: usize,
    loss_before_round: Rational,
    least_gain: Rational,
    best: (Rational, Vec<Rational>),
    progress: Progress,
    curve: Curve<Rational>,
    moves: Vec<LoggedMove>,
    restarts: Vec<u64>,
}

fn places(frame: &Dataframe) -> Lists<(u32, u32)> {
    let rows = frame.rows().filter(|row| !row.weight().is_zero());
    let terms = rows
        .flat_map(|row| (0..).zip(row.variables()).map(move |(place, variable)| (variable, (row.index as u32, place))));
    Lists::grouped(frame.names().len(), terms)
}

/// Whether no weighted row has two coefficients. The coefficients are then independent, so one pass finds the least
/// loss.
pub fn is_exact_on(frame: &Dataframe) -> bool {
    frame.rows().all(|row| row.terms().len() <= 1 || row.weight().is_zero())
}

impl Descent {
    pub fn new(frame: Arc<Dataframe>, settings: &Settings) -> Self {
        let lightest = frame.rows().map(|row| row.weight().abs()).filter(|weight| !weight.is_zero()).min();
        let mut descent = Self {
            places: Arc::new(places(&frame)),
            lines: vec![None; frame.names().len()],
            step: None,
            is_exact: is_exact_on(&frame),
            frame,
            settings: settings.clone(),
            random: Random::new(settings.seed),
            point: Vec::new(),
            residuals: Vec::new(),
            loss: Rational::ZERO,
            settled: 0,
            loss_before_round: Rational::ZERO,
            least_gain: &lightest.unwrap_or_default() * &Rational::fraction(1.into(), NEGLIGIBLE.into()),
            best: Default::default(),
            progress: Progress::default(),
            curve: Curve::default(),
            moves: Vec::new(),
            restarts: Vec::new(),
        };
        descent.start(&settings.start);
        descent.progress.is_finished |= settings.step_limit() == 0 || descent.point.is_empty();
        descent
    }

    /// Begins a start. A coefficient with no given value begins in one of its wells, or at a small integer if it has
    /// none.
    fn start(&mut self, given: &[Option<Rational>]) {
        let frame = &self.frame;
        let prime = self.frame.prime();
        let is_integral = |value: &&Rational| prime.valuation(value).is_none_or(|valuation| valuation >= 0);
        self.point.clear();
        for (variable, coordinate) in frame.coordinates().iter().enumerate() {
            self.point.push(
                match (given.get(variable).and_then(Option::as_ref).filter(is_integral), &coordinate.domain[..]) {
                    (Some(value), _) => value.clone(),
                    (None, []) => {
                        (self.random.below(prime.get().saturating_pow(2).min(1 << 31) as usize) as i64).into()
                    }
                    (None, domain) => domain[self.random.below(domain.len())].clone(),
                },
            );
        }
        self.residuals = frame.rows().map(|row| row.uniform_residual(&self.point)).collect();
        self.loss = frame.rows().map(|row| row.weight() * &prime.norm(&self.residuals[row.index])).sum();
        self.settled = 0;
        self.loss_before_round = self.loss.clone();
        self.record(Move::Start { h_cb: None });
    }

    fn record(&mut self, action: Move<Rational>) {
        if self.moves.is_empty() || self.loss < self.best.0 {
            self.best = (self.loss.clone(), self.point.clone());
        }
        self.curve.push(self.progress.steps, self.loss.clone());
        if self.moves.len() == MOST_LOGGED {
            self.moves.remove(MOST_LOGGED / 2);
        }
        self.moves.push(LoggedMove { step: self.progress.steps, action, loss: Some(self.loss.clone()) });
        self.progress.is_finished |= self.frame.floor().as_ref() == Some(&self.loss);
    }

    /// Makes the move that a finished step has found, if it lowers the loss.
    fn finish(&mut self, variable: usize, step: Step) {
        let Step { line, to, moved, change, .. } = step;
        self.lines[variable] = Some(line.clone());
        let is_too_long = !self.is_exact && bits_of(&to) > MOST_BITS;
        if !change.is_negative() || is_too_long {
            self.settled += 1;
            return self.curve.push(self.progress.steps, self.loss.clone());
        }
        for (own, residual) in line.iter().zip(moved) {
            self.residuals[own.row] = residual;
        }
        self.loss += &change;
        self.settled = 1;
        let from = std::mem::replace(&mut self.point[variable], to.clone());
        self.record(Move::Set { variable: variable as u32, from, to, choice: Choice::Best });
    }

    fn end_round(&mut self) {
        if &self.loss_before_round - &self.loss < self.least_gain {
            self.settled = self.point.len();
        }
        self.loss_before_round = self.loss.clone();
    }

    fn is_start_over(&self) -> bool {
        self.settled == self.point.len()
            || self.progress.steps - self.progress.steps_before_restart == self.settings.step_limit()
    }
}

impl Engine for Descent {
    /// Works on one step, which optimises one coefficient. If the coefficient is in very many rows, the step takes
    /// several calls.
    fn advance(&mut self, _steps: u64) {
        if self.is_start_over() {
            self.progress.restart += 1;
            self.progress.steps_before_restart = self.progress.steps;
            self.restarts.extend((self.restarts.len() < MOST_LOGGED).then_some(self.progress.steps));
            return self.start(&[]);
        }
        let variable = ((self.progress.steps - self.progress.steps_before_restart) % self.point.len() as u64) as usize;
        let mut step = self.step.take().unwrap_or_else(|| Step::new(&self.frame, self.lines[variable].clone()));
        let position = Position {
            frame: &self.frame,
            places: &self.places[variable],
            value: &self.point[variable],
            residuals: &self.residuals,
        };
        if !step.advance(&position, WORK_IN_A_CALL) {
            self.step = Some(step);
            return;
        }
        self.progress.steps += 1;
        self.finish(variable, step);
        let is_round_over = variable + 1 == self.point.len();
        if is_round_over {
            self.end_round();
        }
        let is_settled = self.is_exact && is_round_over;
        let is_last_start = self.progress.restart + 1 == self.settings.start_limit();
        self.progress.is_least_anywhere = is_settled && !self.frame.is_labelled();
        self.progress.is_finished |= is_settled || (is_last_start && self.is_start_over());
    }

    fn progress(&self) -> Progress {
        self.progress
    }

    fn best(&self) -> Vec<Rational> {
        self.best.1.clone()
    }

    fn current(&self) -> Vec<Rational> {
        self.point.clone()
    }

    fn curve(&self) -> Vec<Dot> {
        self.curve.dots(Rational::clone)
    }

    fn detail(&self) -> Detail {
        Detail::Walk { moves: self.moves.clone(), restarts: self.restarts.clone(), h_cb: Vec::new() }
    }

    fn fork(&self) -> Option<Box<dyn Engine>> {
        Some(Box::new(self.clone()))
    }
}
