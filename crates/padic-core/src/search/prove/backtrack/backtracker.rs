//! The search over a network: try a value, and when that branch is done, rule the value out.
//!
//! Invariant: every solution not yet given lies in the board's domains or in a frame of `stack`, less the value
//! that was tried there.

use std::sync::Arc;

use super::board::{Board, Conflict, Outcome};
use super::network::{Network, Propagator};
use super::{Mask, bits, is_settled};
use crate::random::Random;

const CONFLICTS_IN_THE_FIRST_RUN: u64 = 100;
/// Each conflict counts this much more than the one before it.
const GROWTH: f32 = 1.0003;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Each solution is given exactly once.
    Systematic,
    /// Values are drawn from a seed, and the search begins afresh after ever longer runs. It may repeat a solution.
    Restarting(u64),
}

pub enum Step {
    Solution(Vec<u32>),
    Exhausted,
    OutOfWork,
}

#[derive(Clone)]
pub struct Backtracker {
    network: Arc<Network>,
    board: Board,
    /// The domains before each guess, end to end, and the guesses.
    stack: Vec<Mask>,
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
        let watchers = |variable: usize| network.watchers[variable].iter().map(|word| word.1.count_ones()).sum::<u32>();
        Self {
            blame: (0..domains.len()).map(|variable| 1.0 + watchers(variable) as f32).collect(),
            is_spent: domains.contains(&0),
            board: Board::new(&network, domains),
            network,
            stack: Vec::new(),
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

    /// Whether some variables must take every one of their values between them, as a Sudoku's rows must.
    pub fn has_houses(&self) -> bool {
        matches!(self.network.propagators.first(), Some(Propagator::House { .. }))
    }

    /// The domains less what propagation alone rules out. `None` if it rules out a whole domain.
    pub fn narrowed(mut self) -> Option<Vec<Mask>> {
        (!self.is_spent && self.propagate().is_ok()).then_some(self.board.domains)
    }

    /// As `narrowed`, and less each value that propagation refutes once it is tried.
    pub fn probed(mut self) -> Option<Vec<Mask>> {
        const MOST_WORK: u64 = 5_000_000;
        (!self.is_spent && self.propagate().is_ok()).then_some(())?;
        let mut standing = self.board.domains.clone();
        for variable in 0..standing.len() as u16 {
            for value in bits(standing[usize::from(variable)]).map(|bit| 1 << bit) {
                if self.work() < MOST_WORK && self.keep_and_propagate(variable, value).is_err() {
                    self.board.restore(&standing);
                    self.keep_and_propagate(variable, !value).ok()?;
                    standing.copy_from_slice(&self.board.domains);
                }
                self.board.restore(&standing);
            }
        }
        Some(standing)
    }

    fn keep_and_propagate(&mut self, variable: u16, kept: Mask) -> Outcome {
        self.board.pruner(&self.network).keep(variable, kept)?;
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
                return Step::Solution(
                    self.board.domains.iter().flat_map(|&only| self.network.values_in(only)).collect(),
                );
            };
            self.guess(variable);
        }
        Step::OutOfWork
    }

    fn propagate(&mut self) -> Outcome {
        let network = &*self.network;
        let mut pruner = self.board.pruner(network);
        loop {
            pruner.revise_pairs(network)?;
            let Some(index) = pruner.next_awake() else { return Ok(()) };
            let propagator = &network.propagators[index];
            let outcome = match propagator {
                Propagator::House { variables, values } => pruner.place_each(variables, *values),
                Propagator::Sum(sum) => sum.propagate(&mut pruner, &mut self.live_sets),
                Propagator::Overlap(sides) => pruner.match_values(sides),
            };
            if outcome.is_err() {
                if let Propagator::Sum(sum) = propagator {
                    for variable in sum.variables() {
                        self.blame[usize::from(variable)] += 0.25 * self.increment;
                    }
                }
                return Err(Conflict);
            }
        }
    }

    /// The open variable with the most blame for each of its values.
    fn most_pressing(&mut self) -> Option<u16> {
        self.board.work += 50 + 4 * self.blame.len() as u64;
        let (mut chosen, mut highest) = (None, -1.0);
        for (variable, (&domain, &blame)) in self.board.domains.iter().zip(&self.blame).enumerate() {
            let score = blame / domain.count_ones() as f32;
            if score > highest && !is_settled(domain) {
                chosen = Some(variable as u16);
                highest = score;
            }
        }
        chosen
    }

    /// A value that a house can put in only two places splits the search in two, where `rival` would split it in more.
    fn value_with_two_places(&mut self, rival: u16) -> Option<(u16, Mask)> {
        let (domains, blame) = (&self.board.domains, &self.blame);
        let size = Some(domains[usize::from(rival)].count_ones()).filter(|&size| size > 2)?;
        let (mut chosen, mut highest) = (None, blame[usize::from(rival)] / size as f32);
        for propagator in &self.network.propagators {
            let Propagator::House { variables, .. } = propagator else { break };
            let (mut once, mut twice, mut thrice) = (0, 0, 0);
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
        self.stack.extend(&self.board.domains);
        self.guesses.push((variable, value));
        self.is_spent = self.board.pruner(&self.network).keep(variable, value).is_err();
    }

    /// Says whether there was a guess to take back.
    fn take_back(&mut self) -> bool {
        let Some((variable, value)) = self.guesses.pop() else { return false };
        self.go_back_to(self.guesses.len());
        self.is_spent = self.board.pruner(&self.network).keep(variable, !value).is_err();
        true
    }

    fn go_back_to(&mut self, depth: usize) {
        let start = depth * self.blame.len();
        self.board.restore(&self.stack[start..start + self.blame.len()]);
        self.stack.truncate(start);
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
            self.go_back_to(0);
            self.guesses.clear();
            self.is_spent = false;
            self.run_length *= 2;
            self.conflicts_left = self.run_length;
        }
    }
}
