//! Redundant clauses that follow from counting the values in all-different cliques. A SAT solver would take very long
//! to derive them for itself.

use rustsat::types::Lit;

use super::solver::Solver;
use crate::lists::pairs_of;
use crate::search::cost_model::cliques::{Clique, Cliques};

/// Looking up the edge of a pair of variables costs this much, in about nanoseconds.
const WORK_FOR_A_PAIR: u64 = 20;

/// The progress made in adding the implied clauses, so that the work can be spread over several calls.
#[derive(Default)]
pub struct Implied {
    crowded_done: usize,
    /// For each house that has been encoded, a literal that holds exactly when one of its not-equal constraints is
    /// relaxed.
    relaxed_houses: Vec<Lit>,
}

impl Implied {
    /// Adds the clauses of one more clique, or else those of the families, and says whether that was the last of them.
    ///
    /// `relaxations` has a literal for each constraint, and `has` gives the literal of a variable's value.
    pub fn extend(
        &mut self,
        solver: &mut Solver,
        cliques: &Cliques,
        relaxations: &[Lit],
        has: impl Fn(usize, u32) -> Lit,
    ) -> bool {
        if let Some(clique) = cliques.crowded.get(self.crowded_done) {
            let is_relaxed = any_relaxed(solver, cliques, clique, relaxations);
            solver.add([is_relaxed]);
            self.crowded_done += 1;
            return false;
        }
        if let Some(house) = cliques.houses.get(self.relaxed_houses.len()) {
            let is_relaxed = any_relaxed(solver, cliques, house, relaxations);
            for &value in &house.values {
                solver.add(house.variables.iter().map(|&variable| has(variable, value)).chain([is_relaxed]));
            }
            self.relaxed_houses.push(is_relaxed);
            return false;
        }
        for (left, right) in pairs_of(&(0..cliques.families.len()).collect::<Vec<_>>()) {
            for houses in common_tilings(cliques, &cliques.families[left], &cliques.families[right]) {
                add_balance(solver, &houses, &self.relaxed_houses, cliques, &has);
            }
        }
        true
    }
}

/// Returns a literal that holds exactly when one of the clique's not-equal constraints is relaxed.
fn any_relaxed(solver: &mut Solver, cliques: &Cliques, clique: &Clique, relaxations: &[Lit]) -> Lit {
    solver.add_work(WORK_FOR_A_PAIR * clique.variables.len().pow(2) as u64 / 2);
    let edges = pairs_of(&clique.variables).filter_map(|(a, b)| cliques.graph.edge(a, b));
    let constraints = edges.filter_map(|edge| cliques.graph.constraint(edge));
    let own: Vec<Lit> = constraints
        .map(|constraint| relaxations[constraint])
        .filter(|&relaxation| relaxation != !solver.truth)
        .collect();
    if own.is_empty() {
        return !solver.truth;
    }
    let any = solver.fresh();
    solver.add(own.iter().copied().chain([!any]));
    for relaxation in own {
        solver.add([!relaxation, any]);
    }
    any
}

/// The smallest sets of houses in which two families cover the same variables, as three rows and three boxes do.
fn common_tilings(cliques: &Cliques, left: &[usize], right: &[usize]) -> Vec<Vec<usize>> {
    let meet = |a: usize, b: usize| {
        cliques.houses[a].variables.iter().any(|variable| cliques.houses[b].variables.binary_search(variable).is_ok())
    };
    let mut ungrouped: Vec<usize> = left.iter().chain(right).copied().collect();
    let values = &cliques.houses[left[0]].values;
    if ungrouped.len() > 64 || ungrouped.iter().any(|&house| cliques.houses[house].values != *values) {
        return Vec::new();
    }
    let mut groups = Vec::new();
    while let Some(first) = ungrouped.pop() {
        let mut group = vec![first];
        while let Some(place) = ungrouped.iter().position(|&house| group.iter().any(|&member| meet(house, member))) {
            group.push(ungrouped.swap_remove(place));
        }
        groups.push(group);
    }
    groups
}

/// Adds clauses for a set of houses that covers the same variables twice. If all the other houses have distinct values,
/// counting shows that the remaining house holds every value too.
fn add_balance(
    solver: &mut Solver,
    houses: &[usize],
    relaxed: &[Lit],
    cliques: &Cliques,
    has: &impl Fn(usize, u32) -> Lit,
) {
    for &alone in houses.iter().filter(|&&house| relaxed[house] != !solver.truth).collect::<Vec<_>>() {
        let is_full = solver.fresh();
        solver.add(houses.iter().filter(|&&house| house != alone).map(|&house| relaxed[house]).chain([is_full]));
        let house = &cliques.houses[alone];
        for &value in &house.values {
            solver.add(house.variables.iter().map(|&variable| has(variable, value)).chain([!is_full]));
        }
        // A house that holds every value has no equal pair, so no optimal solution needs to relax any of its
        // constraints.
        solver.add([!is_full, !relaxed[alone]]);
    }
}
