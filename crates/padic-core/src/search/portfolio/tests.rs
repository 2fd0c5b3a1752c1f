//! Tests that no time slice of the provers does too much counted work.

use std::sync::Arc;

use super::provers::Provers;
use crate::random::Random;
use crate::search::cost_model::CostModel;
use crate::search::prove::{LONGEST_CALL, LONGEST_SLICE};
use crate::{Options, Problem};

/// Returns the work of each time slice of the provers, until they have done `work` in all.
fn slices(source: &str, work: u64) -> Vec<u64> {
    let frame = Problem::read(source, None).unwrap()[0].compile(&Options::default()).unwrap();
    let mut provers = Provers::new(&Arc::new(CostModel::new(Arc::new(frame), false).unwrap()), 0);
    let mut slices = Vec::new();
    while provers.work() < work && !provers.is_done() {
        let before = provers.work();
        provers.run_slice();
        slices.push(provers.work() - before);
    }
    slices
}

fn random_formula(variables: usize, clauses: usize) -> String {
    let mut random = Random::new(1);
    let mut literal = || format!("{}{} ", ["", "-"][random.below(2)], 1 + random.below(variables));
    let lines: String = (0..clauses).map(|_| literal() + &literal() + &literal() + "0\n").collect();
    format!("p cnf {variables} {clauses}\n{lines}")
}

#[test]
fn no_slice_does_much_more_than_the_longest_call() {
    let seating = "seat[1..45] in 1..45\nalldifferent(seat)\n\
        minimize sum(((i * j * j + 3 * i) mod 50) * (seat[i] = j) for i in 1..45, j in 1..45)";
    let long_sum = "x[1..120] in 0..9\nsum(2 * x[i] for i in 1..120) + x[1] - x[2] = 1001";
    for source in [seating, long_sum, &random_formula(8_000, 34_000)] {
        let longest = slices(source, 10 * LONGEST_CALL).into_iter().max().unwrap();
        assert!(longest <= LONGEST_CALL + 3 * LONGEST_SLICE, "{longest} for {source:.40}");
    }
}

#[test]
fn only_a_large_model_is_set_up_in_slices_of_its_own() {
    assert!(slices(&random_formula(100, 300), LONGEST_SLICE)[0] > 0);
    assert_eq!(slices(&random_formula(8_000, 34_000), LONGEST_SLICE)[..4], [0; 4]);
}
