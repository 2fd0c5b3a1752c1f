//! `reweight`: local search with dynamic constraint weights, like the breakout method and PAWS. It takes the best move
//! under its own private weights, and at a local minimum it *bumps* the weight of each violated row by 1.
//!
//! Invariant: every private weight is from 1 to `heaviest`.

use std::sync::Arc;

use super::kernel::{Kernel, SCANNED_AT_ONCE, largest_degree};
use super::local::Walk;
use crate::lists::Lists;
use crate::random::Random;
use crate::search::cost_model::{Cost, CostModel, Shape};
use crate::search::prove::backtrack::{Backtracker, Network, Order};
use crate::search::settings::Settings;
use crate::search::watch::snapshot::{Choice, Move};

/// The percentage of steps with no improving move in which a neutral move is taken, if there is one. It is a tuned
/// value.
const NEUTRAL_CHANCE: usize = 15;
/// If more rows than this were violated at every local minimum, the floor is taken to be out of reach.
const FAR_FROM_THE_FLOOR: usize = 8;
/// Leg 1 begins with propagation and leg 2 with probing, and later legs repeat neither.
const LAST_PROPAGATED_LEG: usize = 2;

/// The least number of steps in a leg, which [`Schedule`] describes. It is a tuned value.
const FIRST_LEG: u64 = 100_000;
/// After this many steps without reaching the floor, the walk goes back to the full domains, since the least loss may
/// need a value that no solution has.
const NARROWED_STEPS: u64 = 6_000_000;
/// A colouring problem with more variables than this starts from a greedy colouring. A smaller one starts at random, so
/// that there is a descent to watch.
const LARGEST_RANDOM_START: usize = 100;

#[derive(Clone)]
pub struct Reweight<K> {
    model: Arc<CostModel>,
    domains: Lists<u32>,
    kernel: K,
    random: Random,
    /// The values that the caller has fixed for the first start.
    given: Vec<(usize, u32)>,
    /// Whether values that no solution has may be left out.
    may_narrow: bool,
    steps: u64,
    heavy: Vec<u32>,
    heaviest: i32,
    fewest_violated: usize,
    bumps_to_decay: u32,
    schedule: Schedule,
}

/// The schedule of the decay period d. After every d bumps, each weight above 1 falls by 1.
///
/// The best d differs a hundredfold between problems, and a failing run gives no sign of which way to change it. So the
/// run is divided into phases, called *legs*. Each leg takes the next period from `ladder`, a tuned list that often
/// returns to the usual period, and the legs grow longer with each pass through the list.
#[derive(Clone)]
struct Schedule {
    ladder: &'static [u32],
    leg: usize,
    first_length: u64,
    steps_left: u64,
    /// Whether so many rows have always been violated that the floor is likely out of reach.
    is_far_from_floor: bool,
}

impl Schedule {
    fn new(model: &CostModel, is_narrowed: bool) -> Self {
        // Narrowed domains give a rugged landscape, where weights must last longer. Problems with sums often do better
        // with short periods.
        let ladder: &[u32] = match (model.shape, is_narrowed) {
            (Shape::General, true) => &[32, 10, 24, 4, 12, 6, 40, 3],
            (Shape::General, false) => &[11, 16, 4, 9, 3, 60, 5, 2],
            (_, true) => &[32, 24, 40, 12],
            (_, false) => &[11, 16, 9, 60, 12, 24, 10, 240],
        };
        let first_length = FIRST_LEG.max(4 * model.constraints.len() as u64);
        Self { ladder, leg: 0, first_length, steps_left: first_length, is_far_from_floor: false }
    }

    fn period(&self) -> u32 {
        // When many rows must stay violated, long-lived weights only obscure the true costs, so every third leg decays
        // them quickly.
        if self.is_far_from_floor && self.leg % 3 == 1 { 2 } else { self.ladder[self.leg % self.ladder.len()] }
    }

    /// Counts a step, and says whether it begins a new leg.
    #[inline]
    fn count_step(&mut self) -> bool {
        self.steps_left -= 1;
        let is_over = self.steps_left == 0;
        if is_over {
            self.leg += 1;
            self.steps_left = self.first_length * (1 + self.leg / self.ladder.len()) as u64;
        }
        is_over
    }
}

impl<K: Kernel> Reweight<K> {
    pub fn new(model: &Arc<CostModel>, settings: &Settings, aims_at_floor: bool) -> Self {
        let given = model.given(&settings.start);
        let fewer = if aims_at_floor { narrowed(model, &given) } else { None };
        let may_narrow = fewer.as_ref().is_some_and(|fewer| model.shape == Shape::General || *fewer != model.domains);
        let domains = fewer.unwrap_or_else(|| model.domains.clone());
        let schedule = Schedule::new(model, domains != model.domains);
        Self {
            model: model.clone(),
            kernel: K::with_slopes(model, domains.clone()),
            domains,
            random: Random::new(settings.seed),
            given,
            may_narrow,
            steps: 0,
            heavy: Vec::with_capacity(model.constraints.len()),
            heaviest: (K::MOST_WEIGHT as usize / (largest_degree(model) + 1)) as i32,
            fewest_violated: usize::MAX,
            bumps_to_decay: schedule.period(),
            schedule,
        }
    }

    fn load(&mut self, state: &[u32]) {
        self.kernel.load(state, &vec![1; self.model.constraints.len()]);
        self.heavy.clear();
    }

    /// Begins a leg, which may narrow or restore the domains. All weights are reset to 1, because those built up under
    /// one period would distort the next. Returns a `Move::Narrow` if propagation was applied.
    #[cold]
    fn begin_leg(&mut self) -> Option<Move<u32>> {
        let mut state = self.kernel.state().to_vec();
        let is_narrowed = self.domains != self.model.domains;
        let mut action = None;
        if is_narrowed && self.steps >= NARROWED_STEPS {
            self.use_domains(self.model.domains.clone());
        } else if self.may_narrow
            && let Some(fewer) = propagated(&self.model, self.schedule.leg)
        {
            for (value, domain) in state.iter_mut().zip(fewer.iter()).filter(|(value, domain)| !domain.contains(value))
            {
                *value = self.random.pick(domain);
            }
            action = Some(Move::Narrow { values: self.domains.total().saturating_sub(fewer.total()) as u32 });
            self.use_domains(fewer);
        }
        self.load(&state);
        self.schedule.is_far_from_floor = self.fewest_violated > FAR_FROM_THE_FLOOR;
        self.bumps_to_decay = self.schedule.period();
        action
    }

    fn use_domains(&mut self, domains: Lists<u32>) {
        self.kernel = K::with_slopes(&self.model, domains.clone());
        self.domains = domains;
    }

    #[inline]
    fn best_value(&mut self, variable: usize, change: i32) -> u32 {
        let mut chosen = 0;
        let mut ties = 0;
        self.kernel.moves(variable, change, |value, _| {
            ties += 1;
            if ties == 1 || self.random.below(ties) == 0 {
                chosen = value;
            }
        });
        chosen
    }

    #[inline]
    fn bump(&mut self) -> Move<u32> {
        let rows = self.kernel.tally().violated().len();
        self.fewest_violated = self.fewest_violated.min(rows);
        for place in 0..rows {
            let constraint = self.kernel.tally().violated()[place];
            let weight = self.kernel.weight(constraint as usize);
            if weight == 1 {
                self.heavy.push(constraint);
            }
            self.kernel.add_weight(constraint as usize, i32::from(weight < self.heaviest));
        }
        self.bumps_to_decay -= 1;
        if self.bumps_to_decay == 0 {
            self.kernel.lighten(&mut self.heavy);
            self.bumps_to_decay = self.schedule.period();
        }
        Move::Bump { rows: rows as u32 }
    }
}

impl<K: Kernel> Walk for Reweight<K> {
    fn start(&mut self) -> Move<u32> {
        let mut state = if self.model.shape == Shape::Differences && self.domains.len() > LARGEST_RANDOM_START {
            greedy_state(&self.model, &self.domains, &mut self.random)
        } else {
            self.domains.iter().map(|domain| self.random.pick(domain)).collect()
        };
        for (variable, value) in self.given.drain(..) {
            state[variable] = value;
        }
        self.load(&state);
        Move::Start { h_cb: None }
    }

    #[inline]
    fn step(&mut self, _step: u64) -> Move<u32> {
        self.steps += 1;
        if self.schedule.count_step()
            && let Some(action) = self.begin_leg()
        {
            return action;
        }
        let (change, variable) = self.kernel.best_variable(&mut self.random);
        let choice = match change {
            ..0 => Choice::Best,
            0 if self.random.below(100) < NEUTRAL_CHANCE => Choice::Neutral,
            _ => return self.bump(),
        };
        let from = self.kernel.state()[variable];
        let to = self.best_value(variable, change);
        self.kernel.set(variable, to);
        Move::Set { variable: variable as u32, from, to, choice }
    }

    #[inline]
    fn cost(&self) -> Cost {
        self.kernel.tally().cost()
    }

    fn state(&self) -> &[u32] {
        self.kernel.state()
    }

    fn rows_looked_at(&self) -> usize {
        self.kernel.tally().violated().len().min(SCANNED_AT_ONCE)
    }
}

fn neighbours(model: &CostModel) -> Lists<u32> {
    let pairs = model.constraints.iter().filter_map(|constraint| constraint.unequal_pair());
    Lists::grouped(model.domains.len(), pairs.flat_map(|(a, b)| [(a, b as u32), (b, a as u32)]))
}

/// Returns the domains without the values that a pinned neighbour holds. A given value stays, so that the walk can
/// begin there. Returns `None` if narrowing does not apply, or shows the floor to be out of reach.
fn narrowed(model: &CostModel, given: &[(usize, u32)]) -> Option<Lists<u32>> {
    if model.shape == Shape::Clauses || model.is_plain || model.unavoidable > 0 {
        return None;
    }
    let mut domains = Lists::default();
    for (variable, (domain, neighbours)) in model.domains.iter().zip(neighbours(model).iter()).enumerate() {
        let pinned = neighbours.iter().map(|&other| &model.domains[other as usize]).filter(|other| other.len() == 1);
        let mut taken: Vec<u32> = pinned.map(|other| other[0]).collect();
        taken.retain(|&value| given.binary_search(&(variable, value)).is_err());
        taken.sort_unstable();
        domains.push(domain.iter().copied().filter(|value| domain.len() == 1 || taken.binary_search(value).is_err()));
    }
    let is_possible = domains.iter().all(|domain| !domain.is_empty());
    is_possible.then_some(domains)
}

/// Returns the domains without the values that propagation rules out. This would leave an easy puzzle with no walk to
/// watch, so it is done only after the first leg has failed. After the second leg, each value is also probed.
fn propagated(model: &CostModel, leg: usize) -> Option<Lists<u32>> {
    /// The work allowed for probing, in estimated nanoseconds, which keeps the step short.
    const WORK_FOR_PROBING: u64 = 20_000_000;
    if leg > LAST_PROPAGATED_LEG || !Network::may_take(model) {
        return None;
    }
    let network = Network::of(model, model.cliques())?;
    let backtracker = Backtracker::new(network.clone(), network.domains.clone(), Order::Systematic);
    let mut domains = Lists::default();
    for mask in if leg == 1 { backtracker.narrowed() } else { backtracker.probed(WORK_FOR_PROBING) }? {
        domains.push(network.values_in(mask));
    }
    Some(domains)
}

/// Gives each variable, most constrained first, the first value with the fewest clashes so far.
fn greedy_state(model: &CostModel, domains: &Lists<u32>, random: &mut Random) -> Vec<u32> {
    let neighbours = neighbours(model);
    let mut order: Vec<usize> = (0..domains.len()).collect();
    random.shuffle(&mut order);
    order.sort_by_key(|&variable| (domains[variable].len(), std::cmp::Reverse(neighbours[variable].len())));
    // The last count is for neighbours that have no value yet.
    let mut clashes = vec![0u32; model.alphabet.len() + 1];
    let mut state = vec![model.alphabet.len() as u32; domains.len()];
    for variable in order {
        for &other in &neighbours[variable] {
            clashes[state[other as usize] as usize] += 1;
        }
        let value = domains[variable].iter().copied().min_by_key(|&value| clashes[value as usize]);
        for &other in &neighbours[variable] {
            clashes[state[other as usize] as usize] = 0;
        }
        state[variable] = value.unwrap_or(0);
    }
    state
}
