//! Depth-first search with propagation over a [`Network`]. It tries a value, and when that branch is exhausted it
//! removes the value. Variables are chosen by recent conflicts over domain size, in the manner of dom/wdeg.
//!
//! Invariant: every solution not yet returned lies within the board's domains, or within a board saved on `stack`
//! without the value that was tried there.

use std::sync::Arc;

use super::board::{Board, Saved};
use super::network::{Network, Propagator};
use super::{Conflict, Mask, Outcome, bits};
use crate::random::Random;

/// The conflicts before the first restart. Each later run is twice as long as the one before it.
const CONFLICTS_IN_THE_FIRST_RUN: u64 = 100;
/// Each conflict adds this many times the blame of the one before it, so that old conflicts fade as in VSIDS.
const GROWTH: f32 = 1.0003;
/// A conflict in a binary table blames its variables by this share of the usual amount. It is a tuned value.
const RELATION_BLAME: f32 = 0.25;

/// When the increment passes this, all blame is scaled down so that it cannot overflow.
const LARGEST_INCREMENT: f32 = 1e20;

/// The reciprocal of each domain size, and 0 for the sizes 0 and 1, which leave nothing to choose.
const SHARES: [f32; 65] = {
    let mut shares = [0.0; 65];
    let mut size = 2;
    while size < shares.len() {
        shares[size] = 1.0 / size as f32;
        size += 1;
    }
    shares
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Each solution is given exactly once.
    Systematic,
    /// Values are drawn at random from this seed, and the search restarts after ever longer runs. It may repeat a
    /// solution.
    Restarting(u64),
}

pub enum Step {
    /// A solution was found, and [`Backtracker::solution`] returns it.
    Solution,
    Exhausted,
    OutOfWork,
}

#[derive(Clone)]
pub struct Backtracker {
    network: Arc<Network>,
    board: Board,
    /// The board as it was before each of `guesses`.
    stack: Saved,
    guesses: Vec<(u16, Mask)>,
    /// Whether the board has reached a conflict or a solution, so that the last guess must be undone.
    is_spent: bool,
    /// Each variable's conflict activity, which grows when the variable takes part in a conflict.
    blame: Vec<f32>,
    increment: f32,
    random: Option<Random>,
    conflicts_left: u64,
    run_length: u64,
    live_sets: Vec<(Mask, u32)>,
}

impl Backtracker {
    pub fn new(network: Arc<Network>, domains: Vec<Mask>, order: Order) -> Self {
        Self {
            blame: network.first_blame.clone(),
            is_spent: domains.contains(&0),
            board: Board::new(&network.wiring, network.propagators.len(), domains),
            network,
            stack: Saved::default(),
            guesses: Vec::new(),
            increment: 1.0,
            random: if let Order::Restarting(seed) = order { Some(Random::new(seed)) } else { None },
            conflicts_left: CONFLICTS_IN_THE_FIRST_RUN,
            run_length: CONFLICTS_IN_THE_FIRST_RUN,
            live_sets: Vec::new(),
        }
    }

    /// The work so far, in estimated nanoseconds.
    pub fn work(&self) -> u64 {
        self.board.work
    }

    /// How much work the backtracker is entitled to once a competing solver has done `rival_work`.
    ///
    /// Without houses the two get equal time. With houses the backtracker nearly always finishes first, so it gets
    /// twice as much. On a grid with further rules a SAT solver either finishes early or not at all, so the
    /// backtracker's share rises steeply once the rival has had `RIVALS_CHANCE`. The factors are tuned values.
    pub fn due(&self, rival_work: u64) -> u64 {
        /// The work, in estimated nanoseconds, within which a SAT solver tends to finish if it will at all.
        const RIVALS_CHANCE: u64 = 150_000_000;
        match &*self.network {
            network if network.houses.is_empty() => rival_work,
            network if network.is_tiled && !network.is_plain_grid => {
                rival_work.saturating_add(rival_work.saturating_sub(RIVALS_CHANCE).saturating_mul(8))
            }
            _ => rival_work.saturating_mul(2),
        }
    }

    /// Returns the domains after propagation alone, or `None` if propagation finds a conflict.
    pub fn narrowed(mut self) -> Option<Vec<Mask>> {
        if self.is_spent || self.propagate().is_err() { None } else { Some(self.board.domains) }
    }

    /// Returns the domains after propagation and failed-value probing, which removes each value whose assignment
    /// propagates to a conflict. Probing stops once `work` is spent. Returns `None` if there is no solution.
    pub fn probed(mut self, work: u64) -> Option<Vec<Mask>> {
        if self.is_spent || self.propagate().is_err() {
            return None;
        }
        loop {
            let before = self.board.domains.clone();
            for variable in 0..self.blame.len() as u16 {
                for value in bits(self.board.domains[usize::from(variable)]).map(|bit| 1 << bit) {
                    if self.work() >= work {
                        return Some(self.board.domains);
                    }
                    self.board.save(&mut self.stack);
                    let is_refuted = self.keep_and_propagate(variable, value).is_err();
                    self.board.restore(&mut self.stack, 0);
                    if is_refuted {
                        self.keep_and_propagate(variable, !value).ok()?;
                    }
                }
            }
            if self.board.domains == before {
                return Some(before);
            }
        }
    }

    fn keep_and_propagate(&mut self, variable: u16, kept: Mask) -> Outcome {
        self.board.pruner(&self.network.wiring).keep(variable, kept)?;
        self.propagate()
    }

    /// Searches for the next solution, for about `work` more nanoseconds.
    pub fn advance(&mut self, work: u64) -> Step {
        let goal = self.board.work.saturating_add(work);
        while self.board.work < goal {
            if self.is_spent && !self.take_back() {
                return Step::Exhausted;
            }
            if self.propagate().is_err() {
                self.note_conflict();
                continue;
            }
            let Some(variable) = self.most_pressing() else {
                self.is_spent = true;
                return Step::Solution;
            };
            self.guess(variable);
        }
        Step::OutOfWork
    }

    /// The solution as a state of the cost model. It is valid only just after `advance` has returned `Step::Solution`.
    pub fn solution(&self) -> Vec<u32> {
        self.board.domains.iter().flat_map(|&only| self.network.values_in(only)).collect()
    }

    fn propagate(&mut self) -> Outcome {
        let network = &*self.network;
        let mut pruner = self.board.pruner(&network.wiring);
        loop {
            if pruner.revise_pairs().is_err() {
                for variable in pruner.board.failed_relation.take().into_iter().flatten() {
                    self.blame[usize::from(variable)] += RELATION_BLAME * self.increment;
                }
                return Err(Conflict);
            }
            let Some(index) = pruner.next_awake() else { return Ok(()) };
            let propagator = &network.propagators[index];
            let outcome = match propagator {
                Propagator::House(house) => {
                    let (variables, values) = &network.houses[*house];
                    pruner.place_each(variables, *values)
                }
                Propagator::Sum(sum) => sum.propagate(&mut pruner, &mut self.live_sets),
                Propagator::Triple(triple) => triple.propagate(&mut pruner),
                Propagator::Guard(guard) => guard.propagate(&mut pruner, &mut self.live_sets),
                Propagator::Overlap(sides) => pruner.match_values(sides),
            };
            if outcome.is_err() {
                if !matches!(propagator, Propagator::House(_) | Propagator::Overlap(_)) {
                    for &variable in &network.scopes[index] {
                        self.blame[usize::from(variable)] += self.increment;
                    }
                }
                return Err(Conflict);
            }
        }
    }

    /// Chooses the variable to branch on, which is usually the unassigned one with the highest ratio of blame to domain
    /// size.
    fn most_pressing(&mut self) -> Option<u16> {
        // Blame shows where sums are tight. On a grid of differences alone all parts are equally tight, so it is better
        // to branch on the variable that prunes the most.
        if self.network.is_plain_grid
            && let Some(variable) = self.board.furthest_reaching(&self.network.wiring)
        {
            return Some(variable);
        }
        self.board.work += 50 + 2 * self.blame.len() as u64;
        // The bits of positive floats sort as the floats do, so a branch-free integer maximum finds the highest score.
        let mut highest = 0;
        for (variable, (&domain, &blame)) in self.board.domains.iter().zip(&self.blame).enumerate() {
            let score = blame * SHARES[domain.count_ones() as usize];
            highest = highest.max(u64::from(score.to_bits()) << 16 | u64::from(!(variable as u16)));
        }
        (highest >> 16 != 0).then_some(!(highest as u16))
    }

    /// Looks for a value that has only two places left in a house, and that scores better than the variable `rival`.
    /// Branching on it gives two branches, where `rival` would give more.
    fn value_with_two_places(&mut self, rival: u16) -> Option<(u16, Mask)> {
        let domains = &self.board.domains;
        let blame = &self.blame;
        let size = domains[usize::from(rival)].count_ones();
        if size == 2 {
            return None;
        }
        let mut chosen = None;
        let mut highest = blame[usize::from(rival)] / size as f32;
        for (variables, _) in &self.network.houses {
            let mut once = 0;
            let mut twice = 0;
            let mut thrice = 0;
            for domain in variables.iter().map(|&variable| domains[usize::from(variable)]) {
                thrice |= twice & domain;
                twice |= once & domain;
                once |= domain;
            }
            self.board.work += 10 + 3 * variables.len() as u64;
            for value in bits(twice & !thrice).map(|bit| 1 << bit) {
                let places = variables.iter().filter(|&&variable| domains[usize::from(variable)] & value != 0);
                let score = places.clone().map(|&variable| blame[usize::from(variable)]).sum::<f32>() / 4.0;
                if score > highest {
                    chosen = places.min().map(|&variable| (variable, value));
                    highest = score;
                }
            }
        }
        chosen
    }

    fn guess(&mut self, variable: u16) {
        let (variable, value) = self.value_with_two_places(variable).unwrap_or_else(|| {
            let domain = self.board.domains[usize::from(variable)];
            let place = self.random.as_mut().map_or(0, |random| random.below(domain.count_ones() as usize));
            (variable, 1 << bits(domain).nth(place).unwrap_or(0))
        });
        self.board.save(&mut self.stack);
        self.guesses.push((variable, value));
        self.is_spent = self.board.pruner(&self.network.wiring).keep(variable, value).is_err();
    }

    /// Undoes the last guess and removes its value. Returns whether there was a guess to undo.
    fn take_back(&mut self) -> bool {
        let Some((variable, value)) = self.guesses.pop() else { return false };
        self.board.restore(&mut self.stack, self.guesses.len());
        self.is_spent = self.board.pruner(&self.network.wiring).keep(variable, !value).is_err();
        true
    }

    fn note_conflict(&mut self) {
        self.is_spent = true;
        let Some(&(variable, _)) = self.guesses.last() else { return };
        self.blame[usize::from(variable)] += self.increment;
        self.increment *= GROWTH;
        if self.increment > LARGEST_INCREMENT {
            self.increment *= 1e-20;
            for blame in &mut self.blame {
                // The lower limit keeps blame from becoming a subnormal float, on which arithmetic is slow.
                *blame = (*blame * 1e-20).max(1e-20);
            }
        }
        self.conflicts_left = self.conflicts_left.saturating_sub(1);
        if self.conflicts_left == 0 && self.random.is_some() {
            self.board.restore(&mut self.stack, 0);
            self.guesses.clear();
            self.is_spent = false;
            self.run_length *= 2;
            self.conflicts_left = self.run_length;
        }
    }
}
