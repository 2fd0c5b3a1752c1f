use padic_core::frame::Complement;
use padic_core::random::Random;
use padic_core::search::Difficulty;
use padic_core::sudoku::{Grid, STANDARD};
use padic_core::{Method, Objective, Rational, Status};

use proptest::prelude::*;

use crate::support::*;

fn are_peers(a: usize, b: usize) -> bool {
    a != b && (a / 9 == b / 9 || a % 9 == b % 9 || (a / 27 == b / 27 && a % 9 / 3 == b % 9 / 3))
}

fn conflicts(grid: &Grid) -> i64 {
    (0..81)
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .filter(|&(a, b)| are_peers(a, b) && grid.0[a] != 0 && grid.0[a] == grid.0[b])
        .count() as i64
}

fn naive_count(grid: &mut Grid) -> u64 {
    let Some(cell) = grid.0.iter().position(|&digit| digit == 0) else { return u64::from(conflicts(grid) == 0) };
    let mut total = 0;
    for digit in 1..=9 {
        if (0..81).all(|other| !are_peers(cell, other) || grid.0[other] != digit) {
            grid.0[cell] = digit;
            total += naive_count(grid);
            grid.0[cell] = 0;
        }
    }
    total
}

fn solved() -> Grid {
    completion(&STANDARD)
}

#[test]
fn the_standard_puzzle_has_the_specified_objectives() {
    let compiled =
        |objective| problem(STANDARD.to_string()).compile(&options(|options| options.objective = objective)).unwrap();
    for (objective, rows, floor) in
        [(Objective::Minimal, 1_299, 7_758), (Objective::Expanded, 1_569, 12_798), (Objective::PerUnit, 1_461, 9_228)]
    {
        let frame = compiled(objective);
        assert_eq!((frame.row_count(), frame.floor(), frame.prime().get()), (rows, Some(floor.into()), 11));
        assert_eq!(frame.loss(&solved().point()).unwrap(), floor.into());
    }
    let minimal = compiled(Objective::Minimal);
    assert_eq!(minimal.loss(&STANDARD.point()).unwrap(), 9_142.into());
    let complement = Complement::of(&minimal).unwrap();
    assert_eq!((complement.frame.row_count(), complement.frame.prime().get()), (13_449, 19));
    assert_eq!(
        [complement.floor.unwrap(), complement.frame.loss(&solved().point()).unwrap()],
        [20_718.into(), 20_718.into()]
    );
}

#[test]
fn a_sudoku_as_text_or_as_csv_is_still_that_sudoku() {
    for source in [
        padic_core::sudoku::Puzzle::from(STANDARD).to_alldiff_text().unwrap(),
        frame(STANDARD.to_string()).to_csv().unwrap(),
    ] {
        let frame = frame(source);
        let outcome = solve(&frame, Method::RowSwap);
        assert_eq!(
            (frame.row_count(), outcome.loss, outcome.steps, outcome.x),
            (1_299, 7_758.into(), 227, solved().point())
        );
    }
}

#[test]
fn generated_puzzles_have_one_completion() {
    for (seed, &difficulty) in (0..).zip(Difficulty::ALL) {
        let puzzle = generate(difficulty, seed);
        assert_eq!(completions(&puzzle, 2), 1);
        let is_needed = |cell: usize| {
            let mut fewer = puzzle;
            fewer.0[cell] = 0;
            puzzle.0[cell] == 0 || completions(&fewer, 2) == 2
        };
        assert_eq!(
            (0..81).all(is_needed),
            matches!(difficulty, Difficulty::Minimal | Difficulty::Hard),
            "{difficulty}"
        );
    }
}

#[test]
fn a_count_that_runs_out_of_guesses_says_so() {
    let mut counter =
        padic_core::Counter::of_problem(&problem(Grid::EMPTY.to_string()), &padic_core::Options::default()).unwrap();
    counter.advance();
    assert!(!counter.count().is_complete && counter.count().solutions > 2.into());
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn the_loss_is_the_floor_plus_the_peer_conflicts(seed: u64) {
        let puzzle = generate(Difficulty::Easy, seed);
let random = &mut Random::new(seed);
        let filled = Grid(puzzle.0.map(|digit| if digit == 0 { 1 + random.below(9) as u8 } else { digit }));
        let expected = 168 * (81 - puzzle.clue_count() as i64) - 810 + conflicts(&filled);
        prop_assert_eq!(frame(puzzle.to_string()).loss(&filled.point()).unwrap(), expected.into());
    }

    #[test]
    fn completions_match_plain_backtracking(seed: u64, has_slip: bool) {
        let random = &mut Random::new(seed);
        let mut puzzle = Grid(solved().0.map(|digit| if random.below(81) < 45 { 0 } else { digit }));
        if has_slip {
            puzzle.0[random.below(81)] = 1 + random.below(9) as u8;
        }
        prop_assert_eq!(completions(&puzzle, i64::MAX) as u64, naive_count(&mut puzzle.clone()));
    }

    #[test]
    fn clashing_clues_get_their_minimum_conflict_grid(seed: u64) {
        let mut puzzle = solved();
let random = &mut Random::new(seed);
        (0..2).for_each(|_| puzzle.0[random.below(81)] = 1 + random.below(9) as u8);
        let corner = random.below(70);
        [0, 1, 9, 11].into_iter().for_each(|offset| puzzle.0[corner + offset] = 0);
        let blanks: Vec<usize> = (0..81).filter(|&cell| puzzle.0[cell] == 0).collect();
        let frame = frame(puzzle.to_string());
        let proved = solve(&frame, Method::Exact);
let scanned = solve(&frame, Method::Exhaustive);
        prop_assert_eq!((&proved.loss, proved.status), (&scanned.loss, scanned.status));
        prop_assert_ne!(proved.status, Status::Stopped);
        blanks.iter().for_each(|&cell| puzzle.0[cell] = proved.x[cell].to_i64().unwrap() as u8);
        prop_assert_eq!(proved.loss, &frame.floor().unwrap() + &Rational::from(conflicts(&puzzle)));
    }
}
