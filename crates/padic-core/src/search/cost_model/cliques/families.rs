//! Sorts houses into families. A house is an all-different set with as many values as variables, and a family is a set
//! of houses that covers each variable once, as a Sudoku's rows, its columns and its boxes each do.
//!
//! The houses of a family usually have the same shape, which means the same gaps between the indices of their
//! variables. Houses that join no family by shape, such as a jigsaw's regions, may still form one together.

use std::collections::HashSet;

use itertools::Itertools;

use super::Clique;

/// How many of the irregular houses are suspected, one at a time, of being a diagonal.
const MOST_HOUSES_SKIPPED: usize = 4;

pub fn of(houses: &[Clique]) -> Vec<Vec<usize>> {
    // Auxiliary variables of a rule are numbered last and are in no house of the largest size, so a family need not
    // cover them.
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
    // A diagonal among the remaining houses would spoil the tiling, so the tiling is tried again without each of the
    // first few.
    let without = |skipped: usize| -> Vec<usize> {
        order.iter().copied().filter(|&house| order.get(skipped) != Some(&house)).collect()
    };
    let irregular = tiling(houses, &order, variables)
        .or_else(|| (0..MOST_HOUSES_SKIPPED).find_map(|skipped| tiling(houses, &without(skipped), variables)));
    families.extend(irregular);
    families
}

/// Greedily takes each offered house that overlaps none taken before it. Returns those houses if they cover every
/// variable.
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
