//! Tests that one call of Pumpkin does a bounded amount of counted work, on programs that would otherwise make it long.

use super::conditions::{Condition, Program};
use super::{Atom, Learner, LearnerAnswer};
use crate::constraints::values::Values;
use crate::random::Random;
use crate::search::prove::{LONGEST_CALL, LONGEST_SLICE};

/// A call may post the last part of a program, search, and then measure and analyse one more conflict.
const MOST_WORK: u64 = LONGEST_CALL + 3 * LONGEST_SLICE;

fn program(variables: usize, most: i64) -> Program {
    Program { domains: vec![Values::between(0, most); variables], conditions: Vec::new(), has_inequality: true }
}

/// Calls the solver until it answers, and returns the answer and the number of calls. It checks each call against
/// `MOST_WORK`, and any solution against the program.
fn settle(learner: &mut Learner, assumed: &[Atom]) -> (LearnerAnswer, usize) {
    for calls in 1..1_000 {
        let before = learner.work();
        let answer = learner.solve(assumed, LONGEST_SLICE);
        assert!(learner.work() - before <= MOST_WORK, "call {calls} did {}", learner.work() - before);
        if let LearnerAnswer::Satisfiable(values) = &answer {
            for Condition { terms, forbidden, relaxation, .. } in &learner.program.conditions {
                let total = terms.iter().map(|&(variable, factor)| factor * values[variable]).sum();
                assert!(!forbidden.contains(total) || relaxation.is_some_and(|relaxation| values[relaxation] == 1));
            }
        }
        if !matches!(answer, LearnerAnswer::Unknown) {
            return (answer, calls);
        }
    }
    panic!("it is still open");
}

/// Gives each condition a relaxation variable, and returns the assumptions that no condition is relaxed.
fn all_assumed(program: &mut Program) -> Vec<Atom> {
    (0..program.conditions.len()).map(|condition| Atom::AtMost(program.make_optional(condition), 0)).collect()
}

#[test]
fn a_long_program_is_posted_in_parts_and_still_solved() {
    let mut program = program(15_000, 5);
    for first in 0..14_999 {
        program.push(vec![(first, 1), (first + 1, 1)], Values::at_most(2), 0);
    }
    let (answer, calls) = settle(&mut Learner::new(program), &[]);
    assert!(matches!(answer, LearnerAnswer::Satisfiable(_)) && calls > 2);
}

#[test]
fn a_conflict_between_wide_sums_is_not_analysed_at_length() {
    let mut program = program(4_000, 1);
    let terms = |period: usize| (0..4_000).map(|variable| (variable, (1 + variable % period) as i64)).collect();
    program.push(terms(3), Values::only(4_000).complement(), 0);
    program.push(terms(4), Values::only(4_900).complement(), 0);
    let mut learner = Learner::new(program);
    for _ in 0..6 {
        let before = learner.work();
        assert!(!matches!(learner.solve(&[], LONGEST_SLICE), LearnerAnswer::Core(_)));
        assert!(learner.work() - before <= MOST_WORK);
    }
}

#[test]
fn bounds_that_creep_round_a_cycle_are_blamed_on_all_of_it() {
    let mut program = program(3, 30_000);
    for first in 0..3 {
        program.push(vec![(first, 1), ((first + 1) % 3, -1)], Values::at_least(0), 0);
    }
    let assumed = all_assumed(&mut program);
    let mut learner = Learner::new(program);
    assert!(matches!(settle(&mut learner, &assumed).0, LearnerAnswer::Core(core) if core == [0, 1, 2]));
    assert!(matches!(settle(&mut learner, &assumed[1..]).0, LearnerAnswer::Satisfiable(_)));
}

/// Following every reason each time that it is met would take the 80th Fibonacci number of steps.
#[test]
fn the_core_of_a_chain_reads_each_reason_once() {
    let mut program = program(80, 500);
    program.push(vec![(0, 1)], Values::at_most(0), 0);
    for first in 0..78 {
        program.push(vec![(first, 1), (first + 1, 1), (first + 2, -2)], Values::at_least(-1), 0);
    }
    program.push(vec![(79, 1)], Values::at_least(20), 0);
    let assumed = all_assumed(&mut program);
    let mut learner = Learner::new(program);
    let LearnerAnswer::Core(core) = settle(&mut learner, &assumed).0 else { panic!("the chain rises past 20") };
    let blamed: Vec<Atom> = core.iter().map(|&place| assumed[place]).collect();
    assert!(matches!(settle(&mut learner, &blamed).0, LearnerAnswer::Core(_)));
}

#[test]
fn wide_sums_give_the_optimum_of_a_knapsack() {
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let mut draw = |most| (0..36).map(|item| (item, 1 + random.below(most) as i64)).collect::<Vec<_>>();
        let (sizes, gains) = (draw(6), draw(30));
        let mut best = [0; 9];
        for (&(_, size), &(_, gain)) in sizes.iter().zip(&gains).cycle().take(2 * 36) {
            (size as usize..9).rev().for_each(|room| best[room] = best[room].max(best[room - size as usize] + gain));
        }
        let mut program = program(36, 2);
        program.push(sizes, Values::at_least(9), 0);
        program.push(gains.clone(), Values::at_most(best[8] - 1), 0);
        program.push(gains, Values::at_most(best[8]), 0);
        let beyond = program.make_optional(2);
        let mut learner = Learner::new(program);
        assert!(matches!(settle(&mut learner, &[Atom::AtMost(beyond, 0)]).0, LearnerAnswer::Core(_)), "seed {seed}");
        assert!(matches!(settle(&mut learner, &[]).0, LearnerAnswer::Satisfiable(_)), "seed {seed}");
    }
}
