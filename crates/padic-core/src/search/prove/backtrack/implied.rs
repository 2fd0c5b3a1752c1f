//! Derives redundant sums from houses and cages, as the "innies and outies" rule of killer Sudoku does. A house holds
//! each of its values once, and a cage is a set of variables with a required total.
//!
//! A region made of whole houses has a known total. Subtracting the cages that lie mostly inside it leaves a short sum:
//! the cells inside that no such cage covers, minus the cells of those cages that lie outside.

use std::collections::BTreeSet;

use super::sum::{Terms, Totals};
use crate::search::cost_model::cliques::Cliques;

/// A derived sum with more terms than this prunes too little to pay for itself.
const MOST_TERMS: usize = 8;
/// Every run of consecutive houses in a family is tried as a region, so larger families are skipped.
const MOST_HOUSES_IN_A_FAMILY: usize = 25;

struct Cage {
    variables: Vec<usize>,
    total: i64,
}

pub fn sums(stated: &[(Terms, Totals)], cliques: &Cliques, bit_of_value: &[u32]) -> Vec<(Terms, Totals)> {
    let variables = cliques.graph.vertex_count();
    let cages = disjoint_cages(stated, variables);
    if cages.is_empty() {
        return Vec::new();
    }
    let mut regions: Vec<&[usize]> = Vec::new();
    let all_houses: Vec<usize> = (0..cliques.houses.len()).collect();
    regions.extend(all_houses.chunks(1));
    for family in cliques.families.iter().filter(|family| family.len() <= MOST_HOUSES_IN_A_FAMILY) {
        regions.extend((2..=family.len()).flat_map(|length| family.windows(length)));
    }
    let touching = touching_pairs(cliques, &cages);
    regions.extend(touching.iter().map(|pair| &pair[..]));

    let mut found: BTreeSet<(usize, Terms, i64)> = BTreeSet::new();
    for region in regions {
        let mut coefficients = vec![0; variables];
        let mut total = 0;
        for house in region.iter().map(|&house| &cliques.houses[house]) {
            total += house.values.iter().map(|&value| i64::from(bit_of_value[value as usize])).sum::<i64>();
            for &variable in &house.variables {
                coefficients[variable] = 1;
            }
        }
        found.extend(remainder(coefficients, total, &cages).map(|(form, total)| (form.len(), form, total)));
    }
    found.into_iter().map(|(_, form, total)| (form, Totals::only(total))).collect()
}

/// Collects the equations whose coefficients are all 1, skipping any that shares a variable with an earlier one.
fn disjoint_cages(stated: &[(Terms, Totals)], variables: usize) -> Vec<Cage> {
    let mut is_caged = vec![false; variables];
    let mut cages = Vec::new();
    for (form, totals) in stated {
        let is_cage = form.iter().all(|&(variable, coefficient)| coefficient == 1 && !is_caged[variable]);
        if is_cage && let Some(total) = totals.required() {
            let variables: Vec<usize> = form.iter().map(|term| term.0).collect();
            for &variable in &variables {
                is_caged[variable] = true;
            }
            cages.push(Cage { variables, total });
        }
    }
    cages
}

/// Finds pairs of houses of one family that the same cage reaches into, such as a box and the one below it.
fn touching_pairs(cliques: &Cliques, cages: &[Cage]) -> BTreeSet<[usize; 2]> {
    let mut pairs = BTreeSet::new();
    for family in &cliques.families {
        for cage in cages {
            let is_reached =
                |house: &&usize| cage.variables.iter().any(|cell| cliques.houses[**house].variables.contains(cell));
            let reached: Vec<usize> = family.iter().filter(is_reached).copied().collect();
            pairs.extend(reached.windows(2).map(|pair| [pair[0], pair[1]]));
        }
    }
    pairs
}

/// Subtracts from the region's sum the cages that lie mostly inside it. Returns the resulting equation if it is short
/// and at least one cage was subtracted.
fn remainder(mut coefficients: Vec<i64>, mut total: i64, cages: &[Cage]) -> Option<(Terms, i64)> {
    let mut is_changed = false;
    for cage in cages {
        let inside = cage.variables.iter().filter(|&&variable| coefficients[variable] == 1).count();
        if 2 * inside > cage.variables.len() {
            is_changed = true;
            total -= cage.total;
            for &variable in &cage.variables {
                coefficients[variable] -= 1;
            }
        }
    }
    let form: Terms = coefficients.into_iter().enumerate().filter(|&(_, coefficient)| coefficient != 0).collect();
    if !is_changed || form.len() > MOST_TERMS {
        return None;
    }
    let sign = form.first()?.1;
    Some((form.into_iter().map(|(variable, coefficient)| (variable, sign * coefficient)).collect(), sign * total))
}
