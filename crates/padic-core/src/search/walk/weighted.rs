//! `reweight` where rows have unequal true weights, after SATLike and SPB-MaxSAT.
//!
//! Rows far heavier than the rest are *hard*. They start at a private weight of 1, and gain when the walk is stuck.
//! *Soft* rows keep their true weights, times one shared factor, which grows whenever the walk is stuck with no
//! hard row violated. Each class has its own kernel, so the factor changes without touching a row.

use std::sync::Arc;

use super::kernel::{Kernel, largest_degree};
use super::local::Walk;
use crate::lists::Lists;
use crate::random::Random;
use crate::search::cost_model::{Constraint, Cost, CostModel};
use crate::search::settings::Settings;
use crate::search::watch::snapshot::{Choice, Move};

/// Rows are hard if they are at least this many times heavier than the next lighter row, or outweigh all the lighter
/// rows together.
const HARD_GAP: Cost = 8;
/// The mean soft row has this working weight, which leaves room for lighter ones.
const MEAN_SOFT_WEIGHT: f64 = 64.0;
/// A step looks at this many violated hard rows at most. This and the numbers below are tuned values.
const SAMPLED_HARD_ROWS: usize = 12;
const SAMPLED_SOFT_ROWS: usize = 30;
/// The most neighbours of a variable that are examined after it moves.
const MOST_NEIGHBOURS: usize = 24;
/// The soft rows' factor grows by adding `FACTOR_STEP` and then multiplying by this.
const FACTOR_GROWTH: f64 = 1.01;
const FACTOR_STEP: f64 = 0.02;
/// Past this, the hard weights and the factor are halved together.
const LARGEST_FACTOR: f64 = 1_000.0;
/// Near the floor, one leg in this many also adds weight to violated soft rows, in case all of them can hold. A leg is
/// a phase of `STEPS_IN_A_LEG` steps.
const LEGS_IN_A_CYCLE: u64 = 8;
/// A state with at most this many violated soft rows counts as near the floor.
const MOST_VIOLATED_NEAR_FLOOR: usize = 16;
const STEPS_IN_A_LEG: u64 = 20_000;

/// A state is also near the floor if at most one soft row in this many is violated. It is a tuned value.
const ROWS_FOR_A_VIOLATION_NEAR_FLOOR: usize = 50;

/// A gap in the weights counts only if at least one row in this many lies below it. It is a tuned value.
const ROWS_FOR_A_LIGHT_ROW: usize = 20;

#[derive(Clone)]
pub struct Weighted<K> {
    model: Arc<CostModel>,
    hard: K,
    soft: K,
    hard_count: usize,
    soft_weights: Vec<i32>,
    heaviest: i32,
    factor: f64,
    random: Random,
    given: Vec<(usize, u32)>,
    steps: u64,
    is_seeking_floor: bool,
    /// The step at which each variable last changed.
    changed_at: Vec<u64>,
    /// For each variable, up to `MOST_NEIGHBOURS` variables that share a hard row with it.
    neighbours: Arc<Lists<u32>>,
    /// Neighbours of recently changed variables. They may now have improving moves, which a sample of the violated rows
    /// would often miss.
    promising: Vec<u32>,
    /// Scratch space for one variable's moves.
    hard_changes: Vec<i32>,
}

#[derive(Clone, Copy)]
struct Candidate {
    change: f64,
    changed_at: u64,
    variable: usize,
    value: u32,
}

/// The least cost of a hard row, or `Cost::MAX` if no row is hard.
fn hard_threshold(model: &CostModel) -> Cost {
    let mut costs: Vec<Cost> = model.constraints.iter().map(|constraint| constraint.cost).collect();
    costs.sort_unstable();
    let mut lighter = 0;
    let mut threshold = Cost::MAX;
    for (place, pair) in costs.windows(2).enumerate() {
        lighter += pair[0];
        // A gap counts only if enough rows lie below it, so that a few very light rows do not make all the others hard.
        let is_gap = pair[1] >= HARD_GAP * pair[0] && ROWS_FOR_A_LIGHT_ROW * (place + 1) >= costs.len();
        if pair[1] > pair[0] && (pair[1] > lighter || is_gap) {
            threshold = pair[1];
        }
    }
    threshold
}

fn neighbours(model: &CostModel) -> Lists<u32> {
    let mut neighbours: Vec<Vec<u32>> = vec![Vec::new(); model.domains.len()];
    for row in model.constraints.iter().map(|constraint| model.row(constraint)) {
        for variable in row.variables() {
            let room = MOST_NEIGHBOURS - neighbours[variable].len();
            neighbours[variable]
                .extend(row.variables().filter(|&other| other != variable).map(|other| other as u32).take(room));
        }
    }
    let mut lists = Lists::default();
    for list in neighbours {
        lists.push(list);
    }
    lists
}

impl<K: Kernel> Weighted<K> {
    pub fn new(model: &Arc<CostModel>, settings: &Settings) -> Self {
        let threshold = hard_threshold(model);
        let hard = Arc::new(model.with_only(|constraint: &Constraint| constraint.cost >= threshold));
        let soft = Arc::new(model.with_only(|constraint: &Constraint| constraint.cost < threshold));
        let heaviest = (K::MOST_WEIGHT as usize / (largest_degree(model) + 1)) as i32;
        let costs = soft.constraints.iter().map(|constraint| constraint.cost as f64);
        let mean = costs.clone().sum::<f64>() / soft.constraints.len() as f64;
        let scale = (MEAN_SOFT_WEIGHT / mean).min(f64::from(heaviest) / costs.clone().fold(1.0, f64::max));
        Self {
            model: model.clone(),
            hard: K::new(&hard, model.domains.clone()),
            soft: K::new(&soft, model.domains.clone()),
            hard_count: hard.constraints.len(),
            soft_weights: costs.map(|cost| ((cost * scale).round() as i32).max(1)).collect(),
            heaviest,
            factor: 0.0,
            random: Random::new(settings.seed),
            given: model.given(&settings.start),
            // The count starts at 1 so that no variable appears to have changed in the previous step.
            steps: 1,
            is_seeking_floor: false,
            changed_at: vec![0; model.domains.len()],
            neighbours: Arc::new(neighbours(&hard)),
            promising: Vec::new(),
            hard_changes: Vec::new(),
        }
    }

    /// Decides whether the next leg adds weight to soft rows. If the last leg did, they go back to their true weights.
    fn begin_leg(&mut self) {
        let was_seeking_floor = std::mem::take(&mut self.is_seeking_floor);
        let is_near_floor = self.soft.tally().violated().len()
            <= MOST_VIOLATED_NEAR_FLOOR.max(self.soft_weights.len() / ROWS_FOR_A_VIOLATION_NEAR_FLOOR);
        self.is_seeking_floor = is_near_floor && self.steps / STEPS_IN_A_LEG % LEGS_IN_A_CYCLE == 1;
        if was_seeking_floor {
            let state = self.soft.state().to_vec();
            self.soft.load(&state, &self.soft_weights);
        }
    }

    /// Replaces `best` by the variable's best move if that is better. A tie goes to the variable that has been
    /// unchanged for longer.
    #[inline]
    fn consider(&mut self, variable: usize, best: &mut Option<Candidate>) {
        self.hard_changes.clear();
        self.hard.moves(variable, i32::MAX, |_, change| self.hard_changes.push(change));
        let factor = self.factor / MEAN_SOFT_WEIGHT;
        let changed_at = self.changed_at[variable];
        let mut hard_changes = self.hard_changes.iter();
        self.soft.moves(variable, i32::MAX, |value, soft_change| {
            let change = f64::from(hard_changes.next().copied().unwrap_or(0)) + factor * f64::from(soft_change);
            if best.is_none_or(|best| (change, changed_at) < (best.change, best.changed_at)) {
                *best = Some(Candidate { change, changed_at, variable, value });
            }
        });
    }

    /// Updates `best` with the moves of the variables in up to `rows` violated hard or soft rows. The variable that has
    /// just moved is tabu.
    fn best_in(&mut self, is_hard: bool, rows: usize, best: &mut Option<Candidate>) {
        let violated = if is_hard { &self.hard } else { &self.soft }.tally().violated().len();
        for sample in 0..rows.min(violated) {
            let place = if violated <= rows && rows > 1 { sample } else { self.random.below(violated) };
            let mut index = 0;
            loop {
                let kernel = if is_hard { &self.hard } else { &self.soft };
                let Some(variable) = kernel.variables(kernel.tally().violated()[place] as usize).nth(index) else {
                    break;
                };
                if self.changed_at[variable] + 1 != self.steps {
                    self.consider(variable, best);
                }
                index += 1;
            }
        }
    }

    fn best_promising(&mut self) -> Option<Candidate> {
        let mut best: Option<Candidate> = None;
        let mut promising = std::mem::take(&mut self.promising);
        promising.retain(|&variable| {
            let mut own = None;
            self.consider(variable as usize, &mut own);
            let improving = own.filter(|own| own.change < 0.0 && own.changed_at + 1 != self.steps);
            if improving.is_some_and(|own| best.is_none_or(|best| own.change < best.change)) {
                best = improving;
            }
            improving.is_some()
        });
        promising.truncate(2 * MOST_NEIGHBOURS);
        self.promising = promising;
        best
    }

    fn reweigh(&mut self) {
        for place in 0..self.hard.tally().violated().len() {
            let row = self.hard.tally().violated()[place] as usize;
            self.hard.add_weight(row, i32::from(self.hard.weight(row) < self.heaviest));
        }
        if self.is_seeking_floor {
            for place in 0..self.soft.tally().violated().len().min(SAMPLED_SOFT_ROWS) {
                let row = self.soft.tally().violated()[place] as usize;
                self.soft.add_weight(row, (MEAN_SOFT_WEIGHT as i32).min(self.heaviest - self.soft.weight(row)));
            }
        }
        if self.hard.tally().violated().is_empty() {
            self.factor = FACTOR_GROWTH * (self.factor + FACTOR_STEP);
        }
        if self.factor > LARGEST_FACTOR {
            self.factor /= 2.0;
            for row in 0..self.hard_count {
                self.hard.add_weight(row, -(self.hard.weight(row) / 2));
            }
        }
    }
}

impl<K: Kernel> Walk for Weighted<K> {
    fn start(&mut self) -> Move<u32> {
        let mut state: Vec<u32> = self.model.domains.iter().map(|domain| self.random.pick(domain)).collect();
        for (variable, value) in self.given.drain(..) {
            state[variable] = value;
        }
        self.hard.load(&state, &vec![1; self.hard_count]);
        self.soft.load(&state, &self.soft_weights);
        self.factor = FACTOR_STEP;
        Move::Start { h_cb: None }
    }

    fn step(&mut self, _step: u64) -> Move<u32> {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_IN_A_LEG) {
            self.begin_leg();
        }
        let mut best = self.best_promising();
        self.best_in(true, SAMPLED_HARD_ROWS, &mut best);
        self.best_in(false, SAMPLED_SOFT_ROWS, &mut best);
        let mut choice = Choice::Best;
        if best.is_none_or(|best| best.change >= 0.0) {
            // At a local minimum the weights are raised, and the best move in one random violated row is made even if
            // it is worse. The row is a hard one if any is violated.
            self.reweigh();
            best = None;
            choice = Choice::Random;
            self.best_in(!self.hard.tally().violated().is_empty(), 1, &mut best);
        }
        let Some(Candidate { variable, value, .. }) = best else {
            return Move::Bump { rows: self.hard.tally().violated().len() as u32 };
        };
        let from = self.hard.state()[variable];
        self.hard.set(variable, value);
        self.soft.set(variable, value);
        self.changed_at[variable] = self.steps;
        self.promising.extend(&self.neighbours[variable]);
        Move::Set { variable: variable as u32, from, to: value, choice }
    }

    fn cost(&self) -> Cost {
        self.hard.tally().cost() + self.soft.tally().cost()
    }

    fn state(&self) -> &[u32] {
        self.hard.state()
    }

    fn rows_looked_at(&self) -> usize {
        let looked_at = |kernel: &K, most: usize| kernel.tally().violated().len().min(most);
        2 * (looked_at(&self.hard, SAMPLED_HARD_ROWS) + looked_at(&self.soft, SAMPLED_SOFT_ROWS))
    }
}
