//! The search over a network: try a value, and when that branch is done, rule the value out.
//!
//! Invariant: every solution not yet given lies in the board's domains or in a frame of `stack`, less the value
//! that was tried there.

use std::sync::Arc;

use super::board::{Board, Saved};
use super::network::{Network, Propagator};
use super::{Conflict, Mask, Outcome, bits};
use crate::random::Random;

const CONFLICTS_IN_THE_FIRST_RUN: u64 = 100;
/// Each conflict counts this much more than the one before it.
const GROWTH: f32 = 1.0003;
/// One over each size of domain, and 0 where there is no choice.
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
    /// Values are drawn from a seed, and the search begins afresh after ever longer runs. It may repeat a solution.
    Restarting(u64),
}

pub enum Step {
    /// `Backtracker::solution` gives it.
    Solution,
    Exhausted,
    OutOfWork,
}

#[derive(Clone)]
pub struct Backtracker {
    network: Arc<Network>,
    board: Board,
    /// The board before each guess, and the guesses.
    stack: Saved,
    guesses: Vec<(u16, Mask)>,
    /// Whether the board is spent, as a conflict or a solution, so that the last guess must be taken back.
    is_spent: bool,
    /// How much each variable has had to do with recent conflicts.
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

    /// The work so far, in about nanoseconds.
    pub fn work(&self) -> u64 {
        self.board.work
    }

    /// How much work it should have had, by the time that a rival has had so much.
    ///
    /// With houses to reason with it nearly always wins. On a grid with further rules, a SAT solver either wins
    /// soon or not at all.
    pub fn due(&self, rival_work: u64) -> u64 {
        const RIVALS_CHANCE: u64 = 150_000_000;
        match &*self.network {
            network if network.houses.is_empty() => rival_work,
            network if network.is_tiled && !network.is_plain_grid => {
                rival_work.saturating_add(rival_work.saturating_sub(RIVALS_CHANCE).saturating_mul(8))
            }
            _ => rival_work.saturating_mul(2),
        }
    }

    /// The domains less what propagation alone rules out. `None` if it rules out a whole domain.
    pub fn narrowed(mut self) -> Option<Vec<Mask>> {
        if self.is_spent || self.propagate().is_err() { None } else { Some(self.board.domains) }
    }

    /// As `narrowed`, and less each value that propagation refutes once it is tried, as far as the work allows.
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

    /// Goes on to the next solution, for about so much more work.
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

    /// The model's state, just after a step that found a solution.
    pub fn solution(&self) -> Vec<u32> {
        self.board.domains.iter().flat_map(|&only| self.network.values_in(only)).collect()
    }

    fn propagate(&mut self) -> Outcome {
        let network = &*self.network;
        let mut pruner = self.board.pruner(&network.wiring);
        loop {
            if pruner.revise_pairs().is_err() {
                for variable in pruner.board.failed_relation.take().into_iter().flatten() {
                    self.blame[usize::from(variable)] += 0.25 * self.increment;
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

    /// The open variable with the most blame for each of its values.
    fn most_pressing(&mut self) -> Option<u16> {
        // Blame finds where sums bind. Differences alone bind evenly, and the most telling choice does better.
        if self.network.is_plain_grid
            && let Some(variable) = self.board.furthest_reaching(&self.network.wiring)
        {
            return Some(variable);
        }
        self.board.work += 50 + 2 * self.blame.len() as u64;
        // A positive float's bits order as it does, so the largest key has the highest score, with no branch.
        let mut highest = 0;
        for (variable, (&domain, &blame)) in self.board.domains.iter().zip(&self.blame).enumerate() {
            let score = blame * SHARES[domain.count_ones() as usize];
            highest = highest.max(u64::from(score.to_bits()) << 16 | u64::from(!(variable as u16)));
        }
        (highest >> 16 != 0).then_some(!(highest as u16))
    }

    /// A value that a house can put in only two places splits the search in two, where `rival` would split it in more.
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

    /// Says whether there was a guess to take back.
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
        if self.increment > 1e20 {
            self.increment *= 1e-20;
            for blame in &mut self.blame {
                // Never so small as to be slow to divide.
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
