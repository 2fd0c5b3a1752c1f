//! The kernel for rows that are clauses. It keeps the score of flipping each variable, as a SAT local search does.
//!
//! Invariant: each clause records how many of its literals are true and the xor of their variables, which is the
//! variable itself when just one is true. `changes[v]` is the working weight of the clauses that flipping `v` would
//! violate, minus that of the clauses it would satisfy.

use std::sync::Arc;

use super::{Kernel, Tally};
use crate::lists::Lists;
use crate::search::cost_model::CostModel;

#[derive(Clone)]
pub struct ClauseKernel {
    /// Each variable's first and last value, which are equal if it is pinned.
    values: Vec<[u32; 2]>,
    members: Lists<u32>,
    /// List `2v + side` has the clauses that hold when variable `v` takes `values[v][side]`.
    satisfied_by: Lists<u32>,
    state: Vec<u32>,
    clauses: Vec<Clause>,
    changes: Vec<i32>,
    tally: Tally,
}

#[derive(Clone, Copy, Default)]
struct Clause {
    holding: u32,
    holders: u32,
    weight: i32,
}

impl ClauseKernel {
    #[inline]
    fn side(&self, variable: usize, value: u32) -> usize {
        2 * variable + usize::from(value != self.values[variable][0])
    }
}

impl Kernel for ClauseKernel {
    fn new(model: &Arc<CostModel>, domains: Lists<u32>) -> Self {
        let values: Vec<[u32; 2]> = domains.iter().map(|domain| [domain[0], domain[domain.len() - 1]]).collect();
        let mut members = Lists::default();
        let mut sides = Vec::new();
        for (index, constraint) in (0..).zip(&model.constraints) {
            let literals = model.falsifying_values(constraint).into_iter().flatten();
            members.push(literals.clone().map(|(variable, _)| variable as u32));
            sides.extend(
                literals.map(|(variable, fails)| (2 * variable + usize::from(fails == values[variable][0]), index)),
            );
        }
        let satisfied_by = Lists::grouped(2 * values.len(), sides.into_iter());
        Self {
            values,
            members,
            satisfied_by,
            state: Vec::new(),
            clauses: Vec::new(),
            changes: Vec::new(),
            tally: Tally::new(model),
        }
    }

    fn load(&mut self, state: &[u32], weights: &[i32]) {
        self.state = state.to_vec();
        self.changes = vec![0; state.len()];
        self.clauses = vec![Clause::default(); weights.len()];
        for (variable, &value) in state.iter().enumerate() {
            for &index in &self.satisfied_by[self.side(variable, value)] {
                self.clauses[index as usize].holding += 1;
                self.clauses[index as usize].holders ^= variable as u32;
            }
        }
        self.tally.clear();
        for (index, &weight) in weights.iter().enumerate() {
            self.add_weight(index, weight);
            if self.clauses[index].holding == 0 {
                self.tally.insert(index);
            }
        }
    }

    fn state(&self) -> &[u32] {
        &self.state
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    #[inline]
    fn weight(&self, constraint: usize) -> i32 {
        self.clauses[constraint].weight
    }

    #[inline]
    fn add_weight(&mut self, constraint: usize, extra: i32) {
        let clause = &mut self.clauses[constraint];
        clause.weight += extra;
        match clause.holding {
            0 => self.members[constraint].iter().for_each(|&member| self.changes[member as usize] -= extra),
            1 => self.changes[clause.holders as usize] += extra,
            _ => {}
        }
    }

    #[inline]
    fn set(&mut self, variable: usize, value: u32) {
        let side = self.side(variable, value);
        let undoing = -self.changes[variable];
        let clauses = self.clauses.as_mut_slice();
        let changes = self.changes.as_mut_slice();
        // Where a clause has no single holder the update adds 0 to this variable, which saves a branch.
        let sole_holder = |clause: &Clause| if clause.holding == 1 { clause.holders as usize } else { variable };
        for &index in &self.satisfied_by[side] {
            let clause = &mut clauses[index as usize];
            changes[sole_holder(clause)] -= if clause.holding == 1 { clause.weight } else { 0 };
            if clause.holding == 0 {
                for &member in &self.members[index as usize] {
                    changes[member as usize] += clause.weight;
                }
                self.tally.remove(index as usize);
            }
            clause.holding += 1;
            clause.holders ^= variable as u32;
        }
        for &index in &self.satisfied_by[side ^ 1] {
            let clause = &mut clauses[index as usize];
            clause.holding -= 1;
            clause.holders ^= variable as u32;
            changes[sole_holder(clause)] += if clause.holding == 1 { clause.weight } else { 0 };
            if clause.holding == 0 {
                for &member in &self.members[index as usize] {
                    changes[member as usize] -= clause.weight;
                }
                self.tally.insert(index as usize);
            }
        }
        changes[variable] = undoing;
        self.state[variable] = value;
    }

    #[inline]
    fn variables(&self, constraint: usize) -> impl Iterator<Item = usize> {
        self.members[constraint].iter().map(|&member| member as usize)
    }

    /// `variables` never yields a pinned variable, so the variable can always be flipped.
    #[inline]
    fn least_change(&self, variable: usize) -> i32 {
        self.changes[variable]
    }

    #[inline]
    fn moves(&self, variable: usize, most: i32, mut visit: impl FnMut(u32, i32)) {
        let [first, last] = self.values[variable];
        if self.changes[variable] <= most && first != last {
            visit(first ^ last ^ self.state[variable], self.changes[variable]);
        }
    }
}
