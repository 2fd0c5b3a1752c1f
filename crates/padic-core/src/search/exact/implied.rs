//! Clauses that follow by counting, which a SAT solver would take very long to find for itself.

use std::collections::HashMap;

use rustsat::types::Lit;

use super::encoding::Encoding;
use crate::compile::alldiff::pairs_of;
use crate::search::model::Model;
use crate::sudoku::UNITS;

pub fn add(encoding: &mut Encoding, model: &Model) {
    let is_sudoku = model.sudoku().is_some();
    let scopes: Vec<Vec<usize>> = match is_sudoku {
        true => UNITS.iter().map(|unit| unit.to_vec()).collect(),
        false => {
            model.frame.scopes.iter().map(|scope| scope.iter().map(|&variable| variable as usize).collect()).collect()
        }
    };
    if scopes.is_empty() {
        return;
    }
    let pairs = model
        .constraints
        .iter()
        .zip(&encoding.waivers)
        .filter_map(|(constraint, &waiver)| Some((model.unequal_pair(constraint)?, waiver)));
    let waivers: HashMap<(usize, usize), Lit> = pairs.map(|((a, b), waiver)| ((a.min(b), a.max(b)), waiver)).collect();
    let conflicted: Vec<Lit> = scopes.iter().map(|scope| add_scope(encoding, model, scope, &waivers)).collect();
    if is_sudoku {
        add_balances(encoding, &conflicted);
    }
}

/// Gives a literal that holds exactly when a pair of the scope is waived or is two equal pins. Without such
/// a pair, a scope with as many variables as values has every value, and one with more is impossible.
fn add_scope(encoding: &mut Encoding, model: &Model, scope: &[usize], waivers: &HashMap<(usize, usize), Lit>) -> Lit {
    let truth = encoding.solver.truth;
    let waiver = |(a, b): (usize, usize)| {
        let pins_clash = model.domains[a] == model.domains[b];
        waivers.get(&(a.min(b), a.max(b))).copied().unwrap_or(if pins_clash { truth } else { !truth })
    };
    let conflicted = encoding.solver.fresh();
    encoding.solver.add(pairs_of(scope).map(waiver).chain([!conflicted]));
    pairs_of(scope).for_each(|pair| encoding.solver.add([!waiver(pair), conflicted]));
    let mut values: Vec<u32> = scope.iter().flat_map(|&variable| model.domains[variable].iter().copied()).collect();
    values.sort_unstable();
    values.dedup();
    if values.len() < scope.len() {
        encoding.solver.add([conflicted]);
    } else if values.len() == scope.len() {
        for value in values {
            let clause: Vec<Lit> =
                scope.iter().map(|&variable| encoding.has(model, variable, value)).chain([conflicted]).collect();
            encoding.solver.add(clause);
        }
    }
    conflicted
}

/// Where two families of units tile the same cells, one unit alone cannot have a conflict: the others
/// would fix how often each digit appears in it.
fn add_balances(encoding: &mut Encoding, conflicted: &[Lit]) {
    let bands = (0..3).map(|band| (0..3).flat_map(|place| [3 * band + place, 18 + 3 * band + place]).collect());
    let stacks = (0..3).map(|stack| (0..3).flat_map(|place| [9 + 3 * stack + place, 18 + stack + 3 * place]).collect());
    for units in bands.chain(stacks).chain([(0..18).collect::<Vec<usize>>()]) {
        for &alone in &units {
            encoding
                .solver
                .add(units.iter().map(|&unit| if unit == alone { !conflicted[unit] } else { conflicted[unit] }));
        }
    }
}
