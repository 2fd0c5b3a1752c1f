//! Clauses that follow by counting, which a SAT solver would take very long to find for itself.

use rustsat::types::Lit;

use super::solver::Solver;
use crate::lists::pairs_of;
use crate::search::prove::cliques::{Clique, Cliques};

/// `waivers` has a literal for each constraint, and `has` gives the literal of a variable's value.
pub fn add(solver: &mut Solver, cliques: &Cliques, waivers: &[Lit], has: impl Fn(usize, u32) -> Lit) {
    for clique in &cliques.crowded {
        let is_waived = any_waived(solver, cliques, clique, waivers);
        solver.add([is_waived]);
    }
    let mut waived_houses = Vec::new();
    for house in &cliques.houses {
        let is_waived = any_waived(solver, cliques, house, waivers);
        for &value in &house.values {
            solver.add(house.variables.iter().map(|&variable| has(variable, value)).chain([is_waived]));
        }
        waived_houses.push(is_waived);
    }
    for (left, right) in pairs_of(&(0..cliques.families.len()).collect::<Vec<_>>()) {
        for houses in common_tilings(cliques, &cliques.families[left], &cliques.families[right]) {
            add_balance(solver, &houses, &waived_houses, cliques, &has);
        }
    }
}

/// A literal that holds exactly when a pair of the clique is waived.
fn any_waived(solver: &mut Solver, cliques: &Cliques, clique: &Clique, waivers: &[Lit]) -> Lit {
    let edges = pairs_of(&clique.variables).filter_map(|(a, b)| cliques.graph.edge(a, b));
    let constraints = edges.filter_map(|edge| cliques.graph.constraint(edge));
    let own: Vec<Lit> =
        constraints.map(|constraint| waivers[constraint]).filter(|&waiver| waiver != !solver.truth).collect();
    if own.is_empty() {
        return !solver.truth;
    }
    let any = solver.fresh();
    solver.add(own.iter().copied().chain([!any]));
    for waiver in own {
        solver.add([!waiver, any]);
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

/// Where the other houses of a common tiling have no clash, they fix how often each value appears in the last.
fn add_balance(
    solver: &mut Solver,
    houses: &[usize],
    waived: &[Lit],
    cliques: &Cliques,
    has: &impl Fn(usize, u32) -> Lit,
) {
    for &alone in houses.iter().filter(|&&house| waived[house] != !solver.truth).collect::<Vec<_>>() {
        let is_full = solver.fresh();
        solver.add(houses.iter().filter(|&&house| house != alone).map(|&house| waived[house]).chain([is_full]));
        let house = &cliques.houses[alone];
        for &value in &house.values {
            solver.add(house.variables.iter().map(|&variable| has(variable, value)).chain([!is_full]));
        }
        // A house that holds every value has no clash, so to waive one of its pairs would be a waste.
        solver.add([!is_full, !waived[alone]]);
    }
}
