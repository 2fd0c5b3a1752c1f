//! `auto`, explanations, further solutions and the fewest colours, each against brute force.

use std::sync::Arc;

use padic_core::random::Random;
use padic_core::search::{Another, Difficulty, Other};
use padic_core::sudoku::Grid;
use padic_core::{Fewest, Item, Method, Options, Problem, Rational, Search, Settings, Status};
use proptest::prelude::*;

use crate::support::*;

fn can_all_hold<'a>(variables: usize, clauses: impl Iterator<Item = &'a Vec<i32>> + Clone) -> bool {
    let holds = |bits: u32, literal: &i32| (bits >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
    (0..1 << variables).any(|bits| clauses.clone().all(|clause| clause.iter().any(|literal| holds(bits, literal))))
}

fn random_edges(seed: u64, size: usize) -> Vec<(usize, usize)> {
    let random = &mut Random::new(seed);
    let density = 3 + random.below(7);
    (0..size).flat_map(|a| (0..a).map(move |b| (b, a))).filter(|_| random.below(10) < density).collect()
}

fn graph(size: usize, edges: &[(usize, usize)]) -> Problem {
    let lines: String = edges.iter().map(|(a, b)| format!("e {} {}\n", a + 1, b + 1)).collect();
    problem(format!("p edge {size} {}\n{lines}", edges.len()))
}

fn is_colourable(size: usize, edges: &[(usize, usize)], colours: usize) -> bool {
    let colour = |code: usize, vertex: usize| code / colours.pow(vertex as u32) % colours;
    (0..colours.pow(size as u32 - 1)).any(|code| edges.iter().all(|&(a, b)| colour(code, a) != colour(code, b)))
}

fn has_completion(puzzle: &Grid) -> bool {
    completions(puzzle, 1) > 0
}

#[test]
fn three_lines_that_cannot_hold_end_in_a_proof_and_a_reason() {
    let source = "a\nnot a or b\nc or a\nnot b";
    let outcome = solve(&frame(source), Method::Auto);
    assert_eq!((outcome.status, &outcome.loss - &frame(source).floor().unwrap()), (Status::Minimum, Rational::ONE));
    let explanation = explained(&problem(source), &Options::default());
    assert_eq!(explanation.conflict, [1, 2, 4].map(Item::Line));
    assert_eq!(explanation.repairs, [1, 2, 4].map(Item::Line));
}

#[test]
fn a_patient_walk_arrives_where_reweight_does() {
    let frame = frame(generate(Difficulty::Hard, 1).to_string());
    let mut search = Search::new(frame.clone(), &Settings::new(Method::Auto, 0)).unwrap();
    search.set_patient(true);
    let together = finish(search);
    let alone = solve(&frame, Method::Reweight);
    assert_eq!((together.steps, together.x, together.method), (alone.steps, alone.x, Method::Reweight));
}

#[test]
fn the_walk_keeps_hard_clauses_and_finds_a_least_cover() {
    // A path whose odd vertices are the lighter: they are the least cover.
    let edges: String = (1..101).map(|vertex| format!("h {vertex} {} 0\n", vertex + 1)).collect();
    let costs: String = (1..=101).map(|vertex| format!("{} -{vertex} 0\n", 9 - 4 * (vertex % 2))).collect();
    let frame = Problem::read(edges + &costs, Some(padic_core::Kind::Wcnf)).unwrap()[0].compile(&Options::default());
    let frame = frame.unwrap();
    let mut settings = Settings::new(Method::Reweight, 0);
    (settings.max_steps, settings.restarts) = (Some(30_000), Some(1));
    let outcome = finish(Search::new(frame.clone(), &settings).unwrap());
    assert_eq!(&outcome.loss - &frame.floor().unwrap(), Rational::from(51 * 5));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn auto_ends_at_the_least_loss_and_its_bound_never_passes_it(seed: u64) {
        let frame = random_frame(seed);
        let (least, solutions) = brute_force(&frame);
        let mut search = Search::new(frame, &Settings::new(Method::Auto, seed)).unwrap();
        while !search.is_finished() {
            prop_assert!(search.outcome().lower_bound.unwrap() <= least);
            search.advance(1_000);
        }
        let outcome = search.outcome();
        prop_assert_eq!((outcome.status, outcome.loss), (if solutions > 0 { Status::Floor } else { Status::Minimum }, least));
    }

    #[test]
    fn a_conflict_has_nothing_to_spare_and_the_repairs_are_all_there_are(seed: u64, variables in 1..6usize, count in 1..22usize) {
        let clauses = random_clauses(&mut Random::new(seed), variables, count, 3);
        let explanation = explained(&problem(dimacs(variables, &clauses, String::new)), &Options::default());
        // The header is line 1.
        let lines = || (0..count).map(|clause| Item::Line(clause + 2));
        let hold = |is_kept: &dyn Fn(Item) -> bool| can_all_hold(variables, lines().zip(&clauses).filter(|(line, _)| is_kept(*line)).map(|(_, clause)| clause));
        prop_assert_eq!(explanation.is_reachable, Some(hold(&|_| true)));
        if !hold(&|_| true) {
            let conflict = &explanation.conflict;
            prop_assert!(!hold(&|line| conflict.contains(&line)));
            for &spared in conflict {
                prop_assert!(hold(&|line| line != spared && conflict.contains(&line)));
            }
            let repairs: Vec<Item> = lines().filter(|&removed| hold(&|line| line != removed)).collect();
            prop_assert_eq!(explanation.repairs, repairs);
        }
    }

    #[test]
    fn every_solution_is_given_once_and_then_no_more(seed: u64) {
        let frame = Arc::new(random_frame(seed));
        let solutions: Vec<_> = domain(&frame).into_iter().filter(|point| frame.loss(point).ok() == frame.floor()).collect();
        prop_assume!(solutions.len() <= 30);
        let mut lister = Another::new(frame.clone(), &[], seed).unwrap();
        let mut listed = Vec::new();
let mut seen = Vec::new();
        while let Other::Found(point) = std::iter::repeat_with(|| lister.advance()).flatten().next().unwrap() {
            listed.push(point);
        }
        loop {
            let mut another = Another::new(frame.clone(), &seen, seed).unwrap();
            let Other::Found(point) = std::iter::repeat_with(|| another.advance()).flatten().next().unwrap() else { break };
            seen.push(point);
        }
        for mut found in [listed, seen] {
            found.sort();
            prop_assert_eq!(&found, &solutions);
        }
    }

    #[test]
    fn the_fewest_colours_and_their_bound_equal_brute_force(seed: u64, size in 1..8usize) {
        let edges = random_edges(seed, size);
        let chromatic = (1..).find(|&colours| is_colourable(size, &edges, colours)).unwrap();
        let mut fewest = Fewest::new(&graph(size, &edges), seed).unwrap();
        while !fewest.is_finished() {
            prop_assert!(fewest.colours_at_least() <= chromatic);
            fewest.advance().unwrap();
        }
        prop_assert_eq!((fewest.colours(), fewest.colours_at_least()), (chromatic, chromatic));
        let frame = graph(size, &edges).compile(&options(|options| options.colours = Some(chromatic))).unwrap();
        prop_assert_eq!(fewest.outcome(frame).unwrap().status, Status::Floor);
    }

    #[test]
    fn the_bound_from_crowded_cliques_never_passes_the_least_loss(seed: u64, size in 3..8usize, colours in 1..4usize) {
        let frame = graph(size, &random_edges(seed, size)).compile(&options(|options| options.colours = Some(colours))).unwrap();
        let outcome = solve(&frame, Method::Exact);
        prop_assert_eq!((outcome.lower_bound, outcome.loss), (Some(brute_force(&frame).0), brute_force(&frame).0));
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_repairs_of_a_sudoku_are_the_clues_whose_removal_mends_it(seed: u64) {
        let random = &mut Random::new(seed);
        let mut puzzle = generate(Difficulty::Medium, seed);
        let clues: Vec<usize> = (0..81).filter(|&cell| puzzle.0[cell] != 0).collect();
        while has_completion(&puzzle) {
            puzzle.0[random.pick(&clues)] = 1 + random.below(9) as u8;
        }
        let keeping = |is_kept: &dyn Fn(Item) -> bool| Grid(std::array::from_fn(|cell| if is_kept(Item::Cell(cell)) { puzzle.0[cell] } else { 0 }));
        let explanation = explained(&problem(puzzle.to_string()), &Options::default());
        let mends = |removed: &Item| has_completion(&keeping(&|clue| clue != *removed));
        prop_assert_eq!(&explanation.repairs, &clues.iter().map(|&cell| Item::Cell(cell)).filter(mends).collect::<Vec<_>>());
        prop_assert!(!has_completion(&keeping(&|clue| explanation.conflict.contains(&clue))));
    }
}
