//! Scans clauses 128 points at a time, one in each bit of a SIMD register.
//!
//! The low seven bits of a point choose its lane, and the rest its chunk. Invariant: a lane is dead once the
//! cost of its violated clauses reaches `limit`, the least cost that is neither a new best nor zero.
//! Costs add up in bit planes, where plane `i` holds bit `i` of every lane's cost. The sums start at
//! `2^planes − limit`, so reaching the limit is an overflow.

use std::ops::Range;

use wide::u64x2;

use super::{Findings, Scanner};
use crate::search::cost_model::{Cost, CostModel};

const LANE_BITS: u32 = 7;
const LANES: u64 = 1 << LANE_BITS;
/// How many clauses are applied between two checks of whether any lane is still alive.
const GROUP: usize = 4;

#[derive(Clone, Copy)]
struct Clause {
    /// The lanes in which all of the clause's literals on the seven lane variables are false.
    lanes: u64x2,
    /// The clause's other literals are all false in the chunks with `chunk & mask == pattern`.
    mask: u64,
    pattern: u64,
    cost: Cost,
}

impl Clause {
    #[inline]
    fn violated(&self, chunk: u64) -> u64x2 {
        self.lanes & u64x2::splat(u64::from(chunk & self.mask == self.pattern).wrapping_neg())
    }
}

#[derive(Clone)]
pub struct BitSlicedScanner {
    /// All the clauses. Those that are violated in the most lanes come first, so that lanes die early.
    clauses: Vec<Clause>,
    /// The clauses that `select` kept and whose own cost reaches the limit.
    at_limit: Vec<Clause>,
    /// The other clauses that `select` kept.
    below_limit: Vec<Clause>,
    planes: Vec<u64x2>,
    total_cost: Cost,
}

fn register(lanes: u128) -> u64x2 {
    u64x2::from_array([lanes as u64, (lanes >> 64) as u64])
}

fn bits(register: u64x2) -> u128 {
    let [low, high] = register.to_array();
    u128::from(low) | u128::from(high) << 64
}

impl BitSlicedScanner {
    pub fn new(model: &CostModel) -> Self {
        let mut bit_of = vec![0; model.domains.len()];
        let free = (0..bit_of.len()).rev().filter(|&variable| model.is_free(variable));
        (0..).zip(free).for_each(|(bit, variable)| bit_of[variable] = bit);
        let lanes_with: [u128; LANE_BITS as usize] =
            std::array::from_fn(|bit| (0..LANES).filter(|lane| lane >> bit & 1 == 1).map(|lane| 1u128 << lane).sum());
        let mut clauses = Vec::new();
        for constraint in &model.constraints {
            let mut lanes = u128::MAX;
            let mut mask = 0;
            let mut pattern = 0;
            for (variable, falsifying_value) in model.falsifying_values(constraint).into_iter().flatten() {
                let (bit, is_set): (u32, bool) = (bit_of[variable], falsifying_value != model.domains[variable][0]);
                match bit.checked_sub(LANE_BITS) {
                    None => lanes &= if is_set { lanes_with[bit as usize] } else { !lanes_with[bit as usize] },
                    Some(bit) => (mask, pattern) = (mask | 1 << bit, pattern | u64::from(is_set) << bit),
                }
            }
            clauses.push(Clause { lanes: register(lanes), mask, pattern, cost: constraint.cost });
        }
        clauses.sort_by_key(|clause| bits(clause.lanes).count_zeros());
        let total_cost = clauses.iter().map(|clause| clause.cost).sum();
        Self { clauses, at_limit: Vec::new(), below_limit: Vec::new(), planes: Vec::new(), total_cost }
    }

    /// Chunks `first..=last` share their high bits. This keeps only the clauses that those bits leave unsatisfied.
    fn select(&mut self, first: u64, last: u64, limit: Cost) {
        let common = u64::MAX << (u64::BITS - (first ^ last).leading_zeros());
        self.at_limit.clear();
        self.below_limit.clear();
        for clause in self.clauses.iter().filter(|clause| (first ^ clause.pattern) & clause.mask & common == 0) {
            if clause.cost >= limit { &mut self.at_limit } else { &mut self.below_limit }.push(*clause);
        }
        let harmless = Clause { lanes: u64x2::ZERO, mask: 0, pattern: 0, cost: 0 };
        self.at_limit.resize(self.at_limit.len().next_multiple_of(GROUP), harmless);
        self.planes.resize((Cost::BITS - (limit - 1).leading_zeros()) as usize, u64x2::ZERO);
    }

    /// Returns the lanes of the chunk whose cost stays under the limit, or `None` as soon as all are found to be dead.
    #[inline]
    fn survivors(&mut self, chunk: u64, mut dead: u64x2, limit: Cost) -> Option<u128> {
        for group in self.at_limit.as_chunks::<GROUP>().0 {
            dead = group.iter().fold(dead, |dead, clause| dead | clause.violated(chunk));
            if dead == u64x2::MAX {
                return None;
            }
        }
        for (bit, plane) in self.planes.iter_mut().enumerate() {
            *plane = if limit.wrapping_neg() >> bit & 1 == 1 { u64x2::MAX } else { u64x2::ZERO };
        }
        for clause in self.below_limit.iter().filter(|clause| chunk & clause.mask == clause.pattern) {
            let mut carry = u64x2::ZERO;
            let mut cost = clause.cost;
            for plane in &mut self.planes {
                let added = clause.lanes & u64x2::splat((cost as u64 & 1).wrapping_neg());
                (*plane, carry) = (*plane ^ added ^ carry, (*plane & added) | (carry & (*plane ^ added)));
                cost >>= 1;
            }
            dead |= carry;
            if dead == u64x2::MAX {
                return None;
            }
        }
        Some(!bits(dead))
    }

    fn report(&self, chunk: u64, mut alive: u128, limit: Cost, findings: &mut Findings) {
        if findings.least == 0 && limit == 1 {
            findings.zero_cost_points += u64::from(alive.count_ones());
            return;
        }
        while alive != 0 {
            let lane = alive.trailing_zeros();
            let sum: Cost = self.planes.iter().enumerate().map(|(bit, &plane)| (bits(plane) >> lane & 1) << bit).sum();
            findings.report(chunk * LANES + u64::from(lane), sum + limit - (1 << self.planes.len()));
            alive &= alive - 1;
        }
    }
}

impl Scanner for BitSlicedScanner {
    fn scan(&mut self, points: Range<u64>, findings: &mut Findings) {
        let first = points.start / LANES;
        let last = (points.end - 1) / LANES;
        let before = register(!(u128::MAX << (points.start % LANES)));
        let after = register(!(u128::MAX >> (LANES - 1 - (points.end - 1) % LANES)));
        let mut chunk = first;
        while chunk <= last {
            let least = findings.least;
            let limit = least.clamp(1, self.total_cost + 1);
            self.select(first, last, limit);
            while chunk <= last && findings.least == least {
                let outside =
                    if chunk == first { before } else { u64x2::ZERO } | if chunk == last { after } else { u64x2::ZERO };
                if let Some(alive) = self.survivors(chunk, outside, limit) {
                    self.report(chunk, alive, limit, findings);
                }
                chunk += 1;
            }
        }
    }
}
