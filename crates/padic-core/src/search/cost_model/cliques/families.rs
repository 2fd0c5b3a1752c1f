//! Sorts houses into families that each tile all the variables, as a Sudoku's rows, columns and boxes do.
//!
//! Houses of one family usually have one shape: the same gaps between their variables. Those that fit no
//! family by shape, such as a jigsaw's regions, may still make one together.

use std::collections::HashSet;

use itertools::Itertools;

use super::Clique;

pub fn of(houses: &[Clique]) -> Vec<Vec<usize>> {
    // Variables that only serve some rule, and so come last, are in no house of the largest size.
    let largest = houses.iter().max_set_by_key(|house| house.variables.len());
    let variables = largest.iter().flat_map(|house| &house.variables).max().map_or(0, |last| last + 1);
    let shape = |&house: &usize| {
        let members = &houses[house].variables;
        members.iter().map(|member| member - members[0]).collect::<Vec<usize>>()
    };
    let mut order: Vec<usize> = (0..houses.len()).collect();
    order.sort_by_cached_key(|house| (shape(house), houses[*house].variables[0]));
    let mut families: Vec<Vec<usize>> = Vec::new();
    for alike in order.chunk_by(|a, b| shape(a) == shape(b)) {
        families.extend(tiling(houses, alike, variables));
    }
    let placed: HashSet<usize> = families.iter().flatten().copied().collect();
    order.retain(|house| !placed.contains(house));
    order.sort_by_key(|&house| houses[house].variables[0]);
    // A diagonal among them would spoil the tiling, so each of the first few is left out in turn.
    let without = |skipped: usize| -> Vec<usize> {
        order.iter().copied().filter(|&house| order.get(skipped) != Some(&house)).collect()
    };
    let irregular = tiling(houses, &order, variables)
        .or_else(|| (0..4).find_map(|skipped| tiling(houses, &without(skipped), variables)));
    families.extend(irregular);
    families
}

/// Takes each house that overlaps none taken before it, and gives them if they cover everything.
fn tiling(houses: &[Clique], offered: &[usize], variables: usize) -> Option<Vec<usize>> {
    if offered.iter().map(|&house| houses[house].variables.len()).sum::<usize>() < variables.max(1) {
        return None;
    }
    let mut is_covered = vec![false; variables];
    let mut taken = Vec::new();
    for &house in offered {
        let members = &houses[house].variables;
        if members.iter().all(|&member| is_covered.get(member) == Some(&false)) {
            taken.push(house);
            for &member in members {
                is_covered[member] = true;
            }
        }
    }
    (!is_covered.contains(&false)).then_some(taken)
}
